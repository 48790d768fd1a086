"""Run programs at one size and at ten times that, to show that time and memory grow in proportion."""

from collections.abc import Sequence
from dataclasses import dataclass

from benchmarks.catalog import PROGRAMS
from benchmarks.implementations import JTCC, prepare
from benchmarks.launch import Command, Launcher, Measurement, RunFailed
from benchmarks.results import Growth, Results

GROWTH = "growth"
FACTOR = 10
QUICK_SIZE = 200


@dataclass(frozen=True)
class GrowthCase:
    """Its program prints the size that it is given, but has to do the work to find it."""

    name: str
    title: str
    size: int  # The smaller one.
    most_megabytes: int | None = None  # At the larger size.


GROWTH_CASES = (
    GrowthCase("append_variable", "`s += x` on a variable", 2_000_000),
    GrowthCase("append_member", "`s += x` on a member", 2_000_000),
    GrowthCase("both_ends", "growing and peeling a string at both ends", 500_000),
    GrowthCase("char_at", "`charAt` over a non-ASCII string", 500_000),
    GrowthCase("char_at_many", "`charAt` over many and growing strings", 500_000),
    GrowthCase("remove_keys", "removing every key", 100_000),
    GrowthCase("distinct_keys", "distinct keys", 100_000),
    GrowthCase("distinct_shapes", "distinct shapes", 100_000),
    GrowthCase("colliding_keys", "keys chosen to collide", 100_000),
    GrowthCase("unique_records", "`unique` of similar records", 50_000),
    GrowthCase("settings_formats", "reading TOML, INI, properties and env", 20_000),
    GrowthCase("model_places", "`Data.where` of each record, on one line", 20_000),
    GrowthCase("yaml_nesting", "YAML brackets nested ever deeper", 900),
    GrowthCase("yaml_records", "YAML records with anchors and merges", 20_000),
    GrowthCase("cyclic_garbage", "short-lived cyclic maps", 2_000_000, most_megabytes=64),
)


def time_growth(
    cases: Sequence[GrowthCase], jtcc: str, runs: int, quick: bool, launcher: Launcher, results: Results
) -> None:
    for case in cases:
        try:
            results.growth[case.name] = _measure(case, jtcc, runs, quick, launcher)
        except RunFailed as failure:
            results.growth[case.name] = None
            results.failures.append(f"{case.name}, jtcc: {failure}")


def _measure(case: GrowthCase, jtcc: str, runs: int, quick: bool, launcher: Launcher) -> Growth:
    """The fastest run of each size. They take turns, so a busy spell slows both alike."""
    program = prepare(JTCC, jtcc, PROGRAMS / GROWTH / f"{case.name}.jtp", launcher)
    size = QUICK_SIZE if quick else case.size
    samples: dict[int, list[Measurement]] = {size: [], size * FACTOR: []}
    for _ in range(runs):
        for each, measured in samples.items():
            measured.append(launcher.run(Command([*program.words, str(each)]), str(each)))
    small, large = (min(measured, key=lambda run: run.cpu_seconds) for measured in samples.values())
    return Growth(size, small, large)
