"""The compiler's threads, and whether this process has room for them."""

import os
import resource
from _thread import allocate_lock, stack_size
from collections.abc import Callable

TYPE_CHECKING = False  # Importing `typing` or `threading` would slow a cached run.
if TYPE_CHECKING:
    from threading import Thread

# Stacks, LLVM and the C library's arenas all count against a limit on memory, used or not.
_LEAST = {resource.RLIMIT_AS: 3 << 29, resource.RLIMIT_DATA: 3 << 29, resource.RLIMIT_NOFILE: 256}

_starting = allocate_lock()  # The size of new stacks is a setting of the whole process.


def is_cramped() -> bool:
    """With a standard stream closed, the program would write into the next file that a thread opens."""
    try:
        for descriptor in range(3):
            os.fstat(descriptor)
    except OSError:
        return True
    return any(0 <= resource.getrlimit(limit)[0] < least for limit, least in _LEAST.items())


def start_thread(work: Callable[[], None], stack_bytes: int) -> "Thread | None":
    """None if the system refuses."""
    from threading import Thread

    thread = Thread(target=work, daemon=True)
    with _starting:
        usual_size = stack_size(stack_bytes)
        try:
            thread.start()
        except RuntimeError:
            return None
        finally:
            stack_size(usual_size)
    return thread
