"""The choices that affect the code that is generated. All of them are part of the cache's key."""


class Options:
    def __init__(
        self,
        *,
        optimise: bool = True,
        newline: str = "lf",
        float_digits: int = 0,
        for_jit: bool = False,
        verify: bool = False,
    ) -> None:
        self.optimise = optimise
        self.newline = newline  # What templates end lines with: "lf", "crlf" or "source".
        self.float_digits = float_digits  # Significant digits of a printed float; 0 for the fewest exact.
        self.for_jit = for_jit  # The runtime is then a shared library, which may be mapped far away.
        self.verify = verify  # Check the IR after every pass.
