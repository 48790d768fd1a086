"""Time the compiler itself, on the wall clock, beside a bare start of Python."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from benchmarks import generate
from benchmarks.launch import Command, Launcher, RunFailed
from benchmarks.results import Results

GROUP = "compiler"
BARE_PYTHON = "python"
QUICK_DIVISOR = 15


@dataclass(frozen=True)
class Case:
    name: str
    title: str
    generator: Callable[[int], generate.Program]
    size: int
    baseline: str  # The limit is a multiple of this case's time.
    limit: float
    is_cached_jit: bool = False


CASES = (
    Case("hello", "hello world to an executable", generate.greetings, 1, BARE_PYTHON, 25),
    Case("cached_jit", "cached --jit of 1,500 lines", generate.application, 150, BARE_PYTHON, 8, True),
    Case("program", "1,500 lines, 150 functions", generate.application, 150, BARE_PYTHON, 150),
    Case("large_program", "15,000 lines, 1,500 functions", generate.application, 1500, "program", 12),
    Case("literal", "25,000-entry literal", generate.literal, 25_000, "hello", 20),
    Case("long_template", "10,000-line template", generate.long_template, 10_000, "hello", 20),
)


def time_compiler(
    cases: Sequence[Case], jtcc: str | None, runs: int, quick: bool, launcher: Launcher, results: Results
) -> None:
    """Add the least wall time of each case, and of the cases that their limits refer to."""
    needed = {name for case in cases for name in (case.name, case.baseline)}
    cases = [case for case in CASES if case.name in needed]
    results.compiler_seconds.update((case.name, None) for case in cases)
    if jtcc is None:
        return
    timers = {BARE_PYTHON: partial(_time_bare_python, launcher)}
    for case in cases:
        program = case.generator(max(1, case.size // QUICK_DIVISOR) if quick else case.size)
        timer = _time_cached_jit if case.is_cached_jit else _time_cold_build
        source = f"{case.name}.jtp"
        (launcher.folder / source).write_text(program.source)
        timers[case.name] = partial(timer, jtcc, source, program.answer, launcher)

    samples: dict[str, list[float]] = {name: [] for name in timers}
    for _ in range(runs):
        for name in list(samples):
            try:
                samples[name].append(timers[name]())
            except RunFailed as failure:
                del samples[name]
                results.failures.append(f"{name}, jtcc: {failure}")
    results.compiler_seconds.update((name, min(seconds)) for name, seconds in samples.items())


def _time_bare_python(launcher: Launcher) -> float:
    return launcher.run(Command([sys.executable, "-c", "pass"])).wall_seconds


def _time_cold_build(jtcc: str, source: str, answer: str, launcher: Launcher) -> float:
    executable = (launcher.folder / source).with_suffix("")
    build = launcher.run(Command([jtcc, "-O2", "--no-cache", source, "-o", executable]))
    launcher.run(Command([executable]), answer)
    return build.wall_seconds


def _time_cached_jit(jtcc: str, source: str, answer: str, launcher: Launcher) -> float:
    command = Command([jtcc, "--jit", source])
    launcher.run(command, answer)  # Fills the cache.
    return launcher.run(command, answer).wall_seconds
