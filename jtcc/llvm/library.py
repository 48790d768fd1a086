"""The few functions of llvmlite's shared library that jtcc calls.

llvmlite's own Python layer takes four times as long to import as LLVM takes to load, and holds one lock
around every call. Threads that each have a context of their own need no lock. These functions are not
llvmlite's public interface, which is why `pyproject.toml` names one minor release.
"""

import os
from collections.abc import Callable
from ctypes import CDLL, byref, c_bool, c_char_p, c_size_t, c_void_p, string_at
from importlib.util import find_spec
from threading import Lock
from typing import Any

from jtcc.messages.diagnostics import FatalError

# A thread's heap would otherwise grow by single pages, and each step holds up the other threads.
_M_TOP_PAD, HEAP_STEP_BYTES = -2, 4 << 20

_loading = Lock()
_loaded: list[CDLL] = []


def is_loaded() -> bool:
    return bool(_loaded)


def load() -> CDLL:
    with _loading:
        if not _loaded:
            library = _open()
            library.LLVMPY_InitializeNativeTarget()
            library.LLVMPY_InitializeNativeAsmPrinter()
            _loaded.append(library)
    return _loaded[0]


def load_every_target() -> None:
    library = load()
    with _loading:
        for part in ("TargetInfos", "Targets", "TargetMCs", "AsmPrinters"):
            library[f"LLVMPY_InitializeAll{part}"]()


def _open() -> CDLL:
    package = find_spec("llvmlite")
    if not package or not package.origin:
        raise FatalError("the package llvmlite is missing; install jtcc with `pip install .`")
    path = os.path.join(os.path.dirname(package.origin), "binding", "libllvmlite.so")
    c_library = CDLL(None)
    if hasattr(c_library, "mallopt"):
        c_library.mallopt(_M_TOP_PAD, HEAP_STEP_BYTES)
    c_library.dlopen(os.fsencode(path), os.RTLD_NOW)  # Unlike the next line, this lets other threads run.
    try:
        return CDLL(path)
    except OSError as cause:
        raise FatalError(f"cannot load LLVM: {cause}") from None


def _function(name: str, result: type[Any] | None) -> Callable[..., Any]:
    function = load()[f"LLVMPY_{name}"]  # A new object each time, so that threads share no `restype`.
    function.restype = result
    return function


def do(name: str, *arguments: object) -> None:
    _function(name, None)(*arguments)


def make(name: str, *arguments: object) -> c_void_p:
    return c_void_p(_function(name, c_void_p)(*arguments))


def text_from(name: str, *arguments: object) -> bytes:
    """For a function whose last parameter receives a text."""
    return _call_with_text(name, None, arguments)[1]


def checked(name: str, *arguments: object) -> c_void_p:
    """For a function whose last parameter receives the cause of a failure."""
    result, cause = _call_with_text(name, c_void_p, arguments)
    if not result:
        raise RuntimeError(cause.decode(errors="replace"))
    return c_void_p(result)


def verify(module: c_void_p) -> None:
    is_broken, cause = _call_with_text("VerifyModule", c_bool, (module,))
    if is_broken:
        raise RuntimeError(cause.decode(errors="replace"))


def take_bytes(buffer: c_void_p) -> bytes:
    data = string_at(make("GetBufferStart", buffer), _function("GetBufferSize", c_size_t)(buffer))
    do("DisposeMemoryBuffer", buffer)
    return data


def _call_with_text(name: str, result: type[Any] | None, arguments: tuple[object, ...]) -> tuple[Any, bytes]:
    text = c_char_p()
    returned, copy = _function(name, result)(*arguments, byref(text)), text.value
    do("DisposeString", text)
    return returned, copy or b""
