"""jtcc compiles JTemplate to native code. docs/python-api.md describes what this module offers."""

from jtcc.driver.api import Compiled, Finished, check, compile, run
from jtcc.installation.version import __version__
from jtcc.messages.diagnostics import CompileError, Diagnostic, Error, FatalError, InternalError

__all__ = [
    "CompileError",
    "Compiled",
    "Diagnostic",
    "Error",
    "FatalError",
    "Finished",
    "InternalError",
    "__version__",
    "check",
    "compile",
    "run",
]
