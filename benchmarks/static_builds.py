"""Static executables beside ordinary ones. From the wheel, they have another C library."""

from functools import partial

from benchmarks.catalog import BENCHMARKS, Benchmark
from benchmarks.implementations import JTCC
from benchmarks.launch import Command
from benchmarks.races import Race, Timer, Track

STATIC = "static"
# These allocate or copy the most.
_NAMES = ("html_table", "classes", "nested", "binary_trees", "word_count", "peel_text", "csv_import")


def _both(benchmark: Benchmark, track: Track) -> tuple[Timer, Timer]:
    workload = benchmark.quick if track.quick else benchmark.full

    def timer(name: str, *flags: str) -> Timer:
        executable = track.launcher.folder / name
        track.launcher.run(Command([track.jtcc, *flags, benchmark.source(JTCC), "-o", executable]))
        return lambda: (
            track.launcher.run(Command([executable, str(workload.size)]), workload.answer).wall_seconds
        )

    return timer("static", "--static"), timer("ordinary")


STATIC_RACES = tuple(
    Race(STATIC, each.name, "the default", 1.1, partial(_both, each))
    for each in BENCHMARKS
    if each.name in _NAMES
)
