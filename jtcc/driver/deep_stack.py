"""Room for the stages that recurse over the program: a sum of 5,000 terms is a tree 5,000 deep."""

import sys
import threading
from collections.abc import Callable
from typing import TypeVar

from jtcc.installation.threads import start_thread

STACK_BYTES = 256 << 20
MOST_FRAMES = 100_000_000  # Python's own frames are on the heap, so memory is the limit.
SWITCH_SECONDS = 0.0001  # A thread that runs LLVM would wait this long between any two of its calls.

Result = TypeVar("Result")

_one_at_a_time = threading.Lock()  # These settings belong to the whole process.


def on_deep_stack(work: Callable[[], Result]) -> Result:
    results: list[Result] = []
    errors: list[BaseException] = []

    def run() -> None:
        usual_limit, usual_interval = sys.getrecursionlimit(), sys.getswitchinterval()
        sys.setswitchinterval(SWITCH_SECONDS)
        sys.setrecursionlimit(max(MOST_FRAMES, usual_limit))
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)
        sys.setrecursionlimit(usual_limit)
        sys.setswitchinterval(usual_interval)

    with _one_at_a_time:
        if not (thread := start_thread(run, STACK_BYTES)):
            raise MemoryError
        thread.join()
    if errors:
        raise errors[0]
    return results[0]
