"""Whether this process has room for threads of the compiler beside the program."""

import os
import resource

# Stacks, LLVM and the C library's arenas all count against a limit on memory, used or not.
_LEAST = {resource.RLIMIT_AS: 3 << 29, resource.RLIMIT_DATA: 3 << 29, resource.RLIMIT_NOFILE: 256}


def is_cramped() -> bool:
    """With a standard stream closed, the program would write into the next file that a thread opens."""
    try:
        for descriptor in range(3):
            os.fstat(descriptor)
    except OSError:
        return True
    return any(0 <= resource.getrlimit(limit)[0] < least for limit, least in _LEAST.items())
