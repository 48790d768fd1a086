"""Shows on a terminal what a long compile is doing."""

import os
import signal
import time
from contextlib import suppress

SECONDS_UNTIL_SHOWN, SECONDS_BETWEEN_UPDATES = 2.0, 0.25
_CLEAR_LINE = "\r\x1b[K"

_stage = [""]


def enter_stage(name: str) -> None:
    _stage[0] = name


class Progress:
    """A context for the main thread, which only waits while another compiles. It leaves no trace."""

    def __init__(self, is_wanted: bool) -> None:
        self.is_wanted = is_wanted and os.isatty(2) and os.environ.get("TERM") != "dumb"
        self.is_shown = False
        self.start = time.monotonic()

    def __enter__(self) -> None:
        if self.is_wanted:
            self.usual = signal.signal(signal.SIGALRM, self._show)
            signal.setitimer(signal.ITIMER_REAL, SECONDS_UNTIL_SHOWN, SECONDS_BETWEEN_UPDATES)

    def __exit__(self, *_: object) -> None:
        if self.is_wanted:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, self.usual)
        if self.is_shown:
            self._write("")

    def _show(self, *_: object) -> None:
        self.is_shown = True
        self._write(f"jtcc: {_stage[0]}, {time.monotonic() - self.start:.0f} s")

    def _write(self, text: str) -> None:
        with suppress(OSError):
            os.write(2, (_CLEAR_LINE + text).encode())
