"""Room for the stages that recurse over the program: a sum of 5,000 terms is a tree 5,000 deep."""

import sys
from collections.abc import Callable

STACK_BYTES = 256 << 20
MOST_FRAMES = 1_000_000


def on_deep_stack(work: Callable[[], bytes]) -> bytes:
    import threading

    outcome: list[bytes | BaseException] = []

    def run() -> None:
        try:
            outcome.append(work())
        except BaseException as error:
            outcome.append(error)

    sys.setrecursionlimit(max(MOST_FRAMES, sys.getrecursionlimit()))
    usual_size = threading.stack_size(STACK_BYTES)
    thread = threading.Thread(target=run, daemon=True)
    try:
        thread.start()
    except RuntimeError:
        raise MemoryError from None
    finally:
        threading.stack_size(usual_size)
    thread.join()
    if isinstance(outcome[0], BaseException):
        raise outcome[0]
    return outcome[0]
