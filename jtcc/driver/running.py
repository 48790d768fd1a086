"""Runs a program in this process."""

from __future__ import annotations

import os
import signal
import time
from _thread import start_new_thread
from ctypes import c_char_p, c_int, c_uint64, c_void_p

from jtcc.driver.image import Image
from jtcc.driver.pipeline import Compilation
from jtcc.driver.runnable import Runnable

TYPE_CHECKING = False  # Importing `typing` would slow a cached run.
if TYPE_CHECKING:
    from typing import NoReturn

SECONDS_BETWEEN_LOOKS = 0.01
# The optimiser starts once the program has run for so many looks, and made so many passes through quick code.
FEWEST_LOOKS, FEWEST_PASSES = 3, 50_000


def run_in_process(
    compilation: Compilation, code: Runnable, arguments: list[str], inputs: list[str], file_log: int = -1
) -> NoReturn:
    """The program takes the process over, and ends it. It names the files that it uses to `file_log`."""
    image = Image(code)
    runtime, loader = image.runtime, compilation.loader
    c_int.in_dll(runtime, "jt_file_log").value = file_log
    for name in inputs:
        runtime.jt_build_step_note_input(os.fsencode(name))
    for example in loader.examples:
        runtime.jt_output_protect(os.fsencode(loader.resolve(example)))

    # Python ignores the first two and traps the third. An executable does neither.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _undo_locale_coercion()
    if code.switch_point_count:
        _keep_watch(compilation, code, image)
    vector = (c_char_p * (len(arguments) + 1))(*map(os.fsencode, arguments))
    runtime.jt_process_run(c_void_p(image.program), len(arguments), vector)
    raise AssertionError("the runtime returned")


def _keep_watch(compilation: Compilation, code: Runnable, image: Image) -> None:
    """From a thread, which ends with the process. Most programs end before it has anything to do."""

    def watch() -> None:
        try:
            looks = 0
            while image.waiting_point() is None and (
                looks < FEWEST_LOOKS or sum(image.passes()) < FEWEST_PASSES
            ):
                time.sleep(SECONDS_BETWEEN_LOOKS)
                looks += 1
            from jtcc.driver.optimiser import Optimiser

            Optimiser(compilation, code, image).work()
        except Exception as cause:  # The program is still right, only slower.
            if compilation.options.verify and not isinstance(cause, MemoryError):
                _fail_loudly()
        finally:
            image.runtime.jt_switching_stop()

    forced = os.environ.get("JTCC_SWITCH_AFTER", "")
    image.runtime.jt_switching_start(c_uint64(int(forced) if forced.isdecimal() and len(forced) < 19 else 0))
    try:
        start_new_thread(watch, ())
    except RuntimeError:  # There is no room for one.
        image.runtime.jt_switching_stop()


def _fail_loudly() -> None:
    import traceback

    traceback.print_exc()
    os._exit(70)


def _undo_locale_coercion() -> None:
    """In the C locale, Python sets LC_CTYPE as it starts. The program must see what it was given."""
    try:
        with open("/proc/self/environ", "rb") as file:
            given = [entry for entry in file.read().split(b"\0") if entry.startswith(b"LC_CTYPE=")]
    except OSError:
        return
    if given:
        os.environb[b"LC_CTYPE"] = given[0].partition(b"=")[2]
    else:
        os.environ.pop("LC_CTYPE", None)
