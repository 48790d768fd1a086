"""What the `jtcc` and `jtemplate` commands share: reporting, the cache, and how the process ends."""

from __future__ import annotations

import argparse
import gc
import os
import signal
from collections.abc import Callable

from jtcc.cache import Cache
from jtcc.diagnostics import CompileError, FatalError
from jtcc.pipeline import Compilation

TYPE_CHECKING = False  # Importing `typing` would slow a cached run.
if TYPE_CHECKING:
    from typing import NoReturn

BAD_INPUT, INTERNAL_FAILURE = 2, 70


def help_formatter(prog: str) -> argparse.HelpFormatter:
    # Given a width, argparse does not import shutil to ask for it.
    return argparse.RawDescriptionHelpFormatter(prog, max_help_position=28, width=100)


def run_command(name: str, work: Callable[[], None]) -> NoReturn:
    gc.disable()  # The compiler keeps nearly all that it allocates.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    code = BAD_INPUT
    try:
        work()
        code = 0
    except CompileError:
        pass
    except FatalError as error:
        report(f"{name}: error: {error}\n")
    except OSError as error:
        report(f"{name}: error: {error.strerror}{f': {error.filename}' if error.filename else ''}\n")
    except MemoryError:
        report(f"{name}: error: out of memory\n")
    except Exception as error:
        if os.environ.get("JTCC_VERIFY"):
            import traceback

            report(traceback.format_exc())
        report(f"{name}: internal error: {error!r}\nThis is a fault in jtcc, not in your program.\n")
        code = INTERNAL_FAILURE
    os._exit(code)  # Freeing a large program piece by piece would take longer than linking it.


def report(text: str) -> None:
    try:
        _write_fully(2, text.encode(errors="surrogateescape"))
    except OSError:
        return


def write_output(data: bytes) -> None:
    try:
        _write_fully(1, data)
    except OSError as error:
        raise FatalError(f"cannot write standard output: {error.strerror}") from None


def _write_fully(descriptor: int, data: bytes) -> None:
    with open(descriptor, "wb", closefd=False) as file:
        file.write(data)


def emit_and_report(compilation: Compilation, stage: str) -> bytes:
    try:
        return compilation.emit(stage)
    finally:
        report(compilation.diagnostics.render())


def object_code_of(compilation: Compilation, use_cache: bool) -> bytes:
    if not use_cache:
        return emit_and_report(compilation, "obj")
    cache = Cache(compilation.source_name, compilation.options, compilation.loader)
    if found := cache.look_up():
        report(found[1])
        return found[0]
    object_code = emit_and_report(compilation, "obj")
    cache.store(object_code, compilation.diagnostics.render())
    return object_code
