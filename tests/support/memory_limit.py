"""A cap on memory for work that the compiler does inside the test process."""

import resource

from support.harness import MEMORY_BYTES


def limit_memory():
    """Only the soft limit is lowered, so the harness can still give a program more."""
    soft, hard = resource.getrlimit(resource.RLIMIT_AS)
    if soft == resource.RLIM_INFINITY or soft > MEMORY_BYTES:
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, hard))
