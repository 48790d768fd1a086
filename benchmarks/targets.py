"""The performance targets, and whether a run met them."""

import math
import statistics
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from benchmarks import time_kit
from benchmarks.all_races import RACES
from benchmarks.catalog import BENCHMARKS, CLASSICS, DYNAMIC, JFLAT, PLAIN, TATA, TEMPLATES, TYPED
from benchmarks.implementations import CLANG, CPYTHON, JINJA2, JITS, JTCC, NODE
from benchmarks.launch import Measurement
from benchmarks.results import Result, Results
from benchmarks.time_compiler import BARE_PYTHON, CASES, GROUP
from benchmarks.time_growth import GROWTH, GROWTH_CASES

Ratio = Callable[[Result], float | None]
MEMORY, MEAN_ROW = "memory", "geometric mean"

# Both stand for "tenfold, not a hundredfold". Large data misses the caches, and tables double.
MOST_TIME_GROWTH, MOST_MEMORY_GROWTH = 30, 20


@dataclass(frozen=True)
class Verdict:
    """A ratio and its limit. Lower is always better."""

    table: str
    row: str  # The first cell of the row that it stands beside.
    subject: str
    value: float | None
    limit: float
    must_be_below: bool = False
    has_a_cell: bool = True  # Whether that row gives the ratio already.

    @property
    def outcome(self) -> str:
        if self.value is None:
            return "not measured"
        met = self.value < self.limit if self.must_be_below else self.value <= self.limit
        return "met" if met else "MISSED"


def geometric_mean(ratios: Sequence[float | None]) -> float | None:
    """None unless every ratio is known, so that a failed benchmark cannot improve a mean."""
    known = [ratio for ratio in ratios if ratio is not None]
    return statistics.geometric_mean(known) if known and len(known) == len(ratios) else None


def judge(results: Results) -> list[Verdict]:
    """A verdict for each target whose benchmarks were all part of the run."""
    return [
        *_judge_programs(results),
        *_judge_kit(results),
        *_judge_growth(results),
        *_judge_compiler(results),
        *_judge_races(results),
    ]


def _judge_programs(results: Results) -> Iterator[Verdict]:
    def over_c(result: Result) -> float | None:
        return result.ratio(CLANG)

    def over_jits(result: Result) -> float | None:
        return result.ratio(*(jit for jit in JITS if jit in result.benchmark.peers))

    jits = "the fastest JIT"
    if typed := _complete_group(results, TYPED):
        yield _mean(TYPED, CLANG.title, typed, over_c, 1)
        yield replace(_worst(TYPED, jits, typed, over_jits, 1), must_be_below=True)
    classics = [result for result in results.programs if result.benchmark.name in CLASSICS]
    if len(classics) == len(CLASSICS):
        yield _worst(TYPED, f"{CLANG.title} ({', '.join(CLASSICS)})", classics, over_c, 1.5)
    if dynamic := _complete_group(results, DYNAMIC):
        yield replace(_mean(DYNAMIC, jits, dynamic, over_jits, 0.28), has_a_cell=False)
        yield _worst(DYNAMIC, jits, dynamic, over_jits, 1)
    if plain := _complete_group(results, PLAIN):
        yield replace(_mean(PLAIN, jits, plain, over_jits, 0.5), has_a_cell=False)
        yield _worst(PLAIN, jits, plain, over_jits, 1.1)
    if templates := _complete_group(results, TEMPLATES):
        yield _mean(TEMPLATES, CLANG.title, templates, over_c, 1)
        yield _worst(TEMPLATES, CLANG.title, templates, over_c, 1.3)
        yield _mean(TEMPLATES, JINJA2.title, templates, lambda result: result.ratio(JINJA2), 1 / 20)
    if jflat := _complete_group(results, JFLAT):
        yield _worst(JFLAT, CLANG.title, jflat, over_c, 1.3)
    if tata := _complete_group(results, TATA):
        yield _worst(TATA, CPYTHON.title, tata, lambda result: result.ratio(CPYTHON), 1 / 5)
    if beside_node := [result for result in results.programs if NODE in result.benchmark.peers]:
        memory = _worst(MEMORY, NODE.title, beside_node, _memory_over_node, 1)
        yield replace(memory, must_be_below=True, has_a_cell=False)


def _judge_kit(results: Results) -> Iterator[Verdict]:
    def seconds(best: Measurement) -> float:
        return best.wall_seconds

    def memory(best: Measurement) -> float:
        return best.peak_kib

    # The limits of 12 and 1.1 stand for "ten times as long" and "as fast", with room for noise.
    for subject, case, baseline, figure, limit in [
        ("time over Node", time_kit.PARSE, time_kit.PARSE_NODE, seconds, 1),
        ("memory over Node", time_kit.PARSE, time_kit.PARSE_NODE, memory, 1),
        ("time over 50 MB", time_kit.PARSE_LARGE, time_kit.PARSE, seconds, 12),
        ("time over Jinja2", time_kit.JOB, time_kit.JOB_JINJA2, seconds, 0.1),
        ("time over a literal model", time_kit.LOADED, time_kit.LITERAL, seconds, 1.1),
    ]:
        if case.key in results.kit:
            own, other = results.kit[case.key], results.kit.get(baseline.key)
            value = None
            if isinstance(own, Measurement) and isinstance(other, Measurement):
                value = figure(own) / figure(other)
            yield Verdict(
                time_kit.KIT,
                case.title,
                subject,
                value,
                limit,
                must_be_below=figure is memory,
                has_a_cell=False,
            )


def _judge_growth(results: Results) -> Iterator[Verdict]:
    for case in GROWTH_CASES:
        if case.name not in results.growth:
            continue
        growth = results.growth[case.name]
        yield Verdict(GROWTH, case.title, "time", growth.time_ratio if growth else None, MOST_TIME_GROWTH)
        memory = growth.memory_ratio if growth else None
        yield Verdict(GROWTH, case.title, "memory", memory, MOST_MEMORY_GROWTH)
        if case.most_megabytes:
            share = growth.large.peak_kib * 1024 / (case.most_megabytes * 1e6) if growth else None
            subject = f"peak over {case.most_megabytes} MB"
            yield Verdict(GROWTH, case.title, subject, share, 1, must_be_below=True, has_a_cell=False)


def _judge_compiler(results: Results) -> Iterator[Verdict]:
    seconds = results.compiler_seconds
    titles = {case.name: case.title for case in CASES}
    for case in CASES:
        if case.name in seconds:
            own, baseline = seconds[case.name], seconds.get(case.baseline)
            value = own / baseline if own and baseline else None
            in_starts = case.baseline == BARE_PYTHON
            subject = "Python starts" if in_starts else f'over "{titles[case.baseline]}"'
            yield Verdict(GROUP, case.title, subject, value, case.limit, has_a_cell=in_starts)


def _judge_races(results: Results) -> Iterator[Verdict]:
    for race in RACES:
        if times := results.races.get((race.group, race.title)):
            yield Verdict(
                race.group,
                race.title,
                "",
                None if isinstance(times, str) else times[0] / times[1],
                race.limit,
            )


def _complete_group(results: Results, group: str) -> list[Result]:
    found = results.in_group(group)
    return found if len(found) == sum(benchmark.group == group for benchmark in BENCHMARKS) else []


def _memory_over_node(result: Result) -> float | None:
    if JTCC not in result.best or NODE not in result.best:
        return None
    return result.best[JTCC].peak_kib / result.best[NODE].peak_kib


def _mean(table: str, peer: str, results: Sequence[Result], ratio: Ratio, limit: float) -> Verdict:
    return Verdict(table, MEAN_ROW, f"over {peer}", geometric_mean([ratio(each) for each in results]), limit)


def _worst(table: str, peer: str, results: Sequence[Result], ratio: Ratio, limit: float) -> Verdict:
    """A benchmark that was not measured counts as the worst."""
    worst = max(results, key=lambda each: math.inf if (value := ratio(each)) is None else value)
    return Verdict(table, worst.benchmark.name, f"worst over {peer}", ratio(worst), limit)
