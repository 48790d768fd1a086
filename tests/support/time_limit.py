"""A cap on time for work that the compiler does inside the test process."""

import ctypes
import signal
import threading
from contextlib import contextmanager


@contextmanager
def time_limit(seconds):
    earlier_threads = set(threading.enumerate())

    def give_up(_signal, _frame):
        for thread in set(threading.enumerate()) - earlier_threads:  # Each stage runs on a thread of its own.
            ctypes.pythonapi.PyThreadState_SetAsyncExc(
                ctypes.c_ulong(thread.ident), ctypes.py_object(SystemExit)
            )
        raise TimeoutError(f"still not done after {seconds} seconds")

    usual_handler = signal.signal(signal.SIGALRM, give_up)
    signal.alarm(seconds)
    try:
        yield
    finally:
        signal.alarm(0)
        signal.signal(signal.SIGALRM, usual_handler)
