"""The choices that affect a compilation. All of them are part of the cache's key."""

from __future__ import annotations

import os
from collections.abc import Sequence

from jtcc.installation.built import HOST_PROCESSOR

TYPE_CHECKING = False  # Importing `typing` would slow a cached run.
if TYPE_CHECKING:
    from typing import TypedDict

    class Choices(TypedDict, total=False):
        """The options of the Python API."""

        optimise: bool | None
        newline: str
        include: Sequence[str | os.PathLike[str]]
        debug: bool
        static: bool
        cpu: str
        target: str | None
        warnings_as_errors: bool
        strict: bool
        cache: bool


NEWLINES, CPUS = ("lf", "crlf", "source"), ("baseline", "native")
PROCESSORS = ("x86_64", "aarch64")
TARGETS = tuple(f"{processor}-linux" for processor in PROCESSORS)


class Options:
    def __init__(
        self,
        *,
        optimise: bool | None = None,
        newline: str = "lf",
        include: Sequence[str | os.PathLike[str]] = (),
        debug: bool = False,
        static: bool = False,
        cpu: str = "baseline",
        target: str | None = None,
        warnings_as_errors: bool = False,
        strict: bool = False,
        cache: bool = True,
        float_digits: int = 0,
        for_jit: bool = False,
        leaves_trail: bool = False,
    ) -> None:
        if newline not in NEWLINES or cpu not in CPUS:
            raise ValueError(f"newline must be one of {NEWLINES}, and cpu one of {CPUS}")
        if isinstance(include, str):
            raise TypeError("include must be a sequence of folders")
        self.optimise = optimise is not False
        self.is_tiered = optimise is None and for_jit  # Start with quick code, and optimise if it runs long.
        self.newline = newline  # What templates end lines with.
        self.include = [os.fspath(folder) for folder in include]  # Searched for imports.
        self.debug_folder = (
            os.getcwd() if debug and not for_jit else None
        )  # Where a debugger looks for sources.
        self.static = static
        self.cpu = cpu
        self.processor = target.partition("-")[0] if target else HOST_PROCESSOR
        self.is_cross = self.processor != HOST_PROCESSOR
        if target not in (None, *TARGETS) or (self.is_cross and (for_jit or cpu == "native")):
            raise ValueError(f"target must be one of {TARGETS}, and this machine's to run or to use its cpu")
        self.warnings_as_errors = warnings_as_errors
        self.strict = strict  # Every warning is an error, also when the program runs.
        self.cache = cache
        self.float_digits = float_digits  # Significant digits of a printed float; 0 for the fewest exact.
        self.for_jit = for_jit  # The runtime is then a shared library, which may be mapped far away.
        self.leaves_trail = leaves_trail  # For `--why`. It goes with `optimise=False`.
        self.reads_samples = False  # Set by what only checks a program: code never depends on a model.
        self.verify = bool(os.environ.get("JTCC_VERIFY"))  # Check the IR after every pass.
