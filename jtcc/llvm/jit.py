"""Links object code into this process with ORC, and runs it."""

import ctypes
import os
import signal
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from llvmlite import binding

from jtcc.installation.built import built_file
from jtcc.installation.runtime_parts import parts_needed_by
from jtcc.messages.diagnostics import FatalError


def run_in_process(
    object_code: bytes,
    arguments: list[str],
    sources: list[str],
    examples: Sequence[str] = (),
    file_log: int = -1,
) -> NoReturn:
    """The program takes the process over, and ends it. It names the files that it uses to `file_log`."""
    runtime = ctypes.CDLL(built_file("libjtrt.so"), ctypes.RTLD_GLOBAL)
    for part in parts_needed_by(object_code):
        try:
            ctypes.CDLL(built_file(part.module_name), ctypes.RTLD_GLOBAL)
        except OSError as cause:
            raise FatalError(
                f"this program needs a system library; install {part.package} ({cause})"
            ) from None
    ctypes.c_int.in_dll(runtime, "jt_file_log").value = file_log
    for source in sources:
        runtime.jt_build_step_note_input(os.fsencode(source))
    for example in examples:
        runtime.jt_output_protect(os.fsencode(os.path.realpath(example)))
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    engine = binding.create_lljit_compiler(use_jit_link=True)
    library = binding.JITLibraryBuilder().add_object_img(object_code).add_current_process()
    linked = library.export_symbol("jt_program").link(engine, "program")

    # Python ignores the first two and traps the third. An executable does neither.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _undo_locale_coercion()
    vector = (ctypes.c_char_p * (len(arguments) + 1))(*map(os.fsencode, arguments))
    runtime.jt_process_run(ctypes.c_void_p(linked["jt_program"]), len(arguments), vector)
    raise AssertionError("the runtime returned")


def _undo_locale_coercion() -> None:
    """In the C locale, Python sets LC_CTYPE as it starts. The program must see what it was given."""
    with suppress(OSError), open("/proc/self/environ", "rb") as file:
        given = [entry for entry in file.read().split(b"\0") if entry.startswith(b"LC_CTYPE=")]
        if given:
            os.environb[b"LC_CTYPE"] = given[0].partition(b"=")[2]
        else:
            os.environ.pop("LC_CTYPE", None)
