"""Processes that must not outlive the command."""

import ctypes
import os
import signal

_PR_SET_PDEATHSIG = 1


def fork_helper() -> int:
    """As `os.fork`, but the child is killed when the calling thread ends, however that happens."""
    parent, child = os.getpid(), os.fork()
    if not child:
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
        if os.getppid() != parent:
            os._exit(1)
    return child
