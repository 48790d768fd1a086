"""jtcc compiles JTemplate to native code. docs/python-api.md describes what this module offers."""

__version__ = "0.1.0"

from jtcc.api import Compiled, Finished, check, compile, run
from jtcc.diagnostics import CompileError, Diagnostic, Error, FatalError, InternalError

__all__ = [
    "CompileError",
    "Compiled",
    "Diagnostic",
    "Error",
    "FatalError",
    "Finished",
    "InternalError",
    "check",
    "compile",
    "run",
]
