"""Results as Markdown tables, aligned so that they also read well in a terminal."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from benchmarks.all_races import RACE_GROUPS, RACES
from benchmarks.catalog import GROUP_TITLES, GROUPS
from benchmarks.implementations import JTCC, PEERS, Implementation
from benchmarks.launch import Measurement
from benchmarks.results import Result, Results
from benchmarks.targets import MEAN_ROW, MEMORY, MOST_MEMORY_GROWTH, MOST_TIME_GROWTH, Verdict, geometric_mean
from benchmarks.time_compiler import BARE_PYTHON, CASES, GROUP
from benchmarks.time_growth import GROWTH, GROWTH_CASES
from benchmarks.time_kit import KIT

Row = Sequence[str]


class Table(NamedTuple):
    name: str  # As verdicts refer to it.
    title: str
    caption: str
    rows: Sequence[Row]


def format_ratio(ratio: float | None) -> str:
    if ratio is None:
        return "-"
    return f"{ratio:.3f}" if ratio < 0.1 else f"{ratio:.2f}"


def measurement_tables(results: Results, verdicts: Sequence[Verdict]) -> str:
    tables = [_time_table(group, found) for group in GROUPS if (found := results.in_group(group))]
    if results.programs:
        tables.append(_memory_table(results.programs))
    if results.kit:
        tables.append(_kit_table(results))
    if results.growth:
        tables.append(_growth_table(results))
    if results.compiler_seconds:
        tables.append(_compiler_table(results))
    tables += [_race_table(group, results) for group in dict.fromkeys(group for group, _ in results.races)]
    return "\n".join(_section(_with_targets(table, verdicts)) for table in tables)


def _with_targets(table: Table, verdicts: Sequence[Verdict]) -> Table:
    """Adds a column that puts each target beside the first row with its name."""
    by_row: dict[str, list[str]] = {}
    for verdict in verdicts:
        # The heading of the growth table gives the limits that all its rows share.
        goes_without_saying = table.name == GROWTH and verdict.has_a_cell and verdict.outcome == "met"
        if verdict.table == table.name and not goes_without_saying:
            by_row.setdefault(verdict.row, []).append(_target(verdict))
    if not by_row:
        return table
    heading, *rows = table.rows
    rows = [[*row, "; ".join(by_row.pop(row[0], []))] for row in rows]
    return table._replace(rows=[[*heading, "Target"], *rows])


def _target(verdict: Verdict) -> str:
    figure = (
        "" if verdict.has_a_cell or verdict.value is None else f" is {format_ratio(verdict.value)}, target"
    )
    limit = f"{'<' if verdict.must_be_below else '≤'} {verdict.limit:g}"
    return f"{verdict.subject}{figure} {limit}: {verdict.outcome}".lstrip()


def _time_table(group: str, results: Sequence[Result]) -> Table:
    peers = _peers_in(results)
    rows = [["Benchmark", JTCC.title, *(peer.title for peer in peers)]]
    for result in results:
        row = [result.benchmark.name]
        for each in (JTCC, *peers):
            cell = _cell(result, each, lambda best: f"{best.cpu_seconds:.3f}")
            ratio = None if each is JTCC else result.ratio(each)
            row.append(cell if ratio is None else f"{cell} ({format_ratio(ratio)})")
        rows.append(row)
    means = [
        geometric_mean([result.ratio(peer) for result in results if peer in result.benchmark.peers])
        for peer in peers
    ]
    rows.append([MEAN_ROW, "", *(f"({format_ratio(mean)})" if mean else "-" for mean in means)])
    caption = "CPU seconds. In brackets, jtcc's time over the peer's: above 1, jtcc is slower."
    return Table(group, GROUP_TITLES[group], caption, rows)


def _memory_table(results: Sequence[Result]) -> Table:
    columns = [JTCC, *_peers_in(results)]
    rows = [["Benchmark", *(each.title for each in columns)]]
    for result in results:
        cells = (_cell(result, each, lambda best: f"{best.peak_kib / 1024:.1f}") for each in columns)
        rows.append([result.benchmark.name, *cells])
    return Table(MEMORY, "Peak memory", "Resident MiB.", rows)


def _kit_table(results: Results) -> Table:
    rows = [["Case", "Run by", "Seconds", "Peak MiB"]]
    for (title, implementation), best in results.kit.items():
        if isinstance(best, str):
            cells = [best, "-"]
        else:
            cells = [f"{best.wall_seconds:.4f}", f"{best.peak_kib / 1024:.1f}"]
        rows.append([title, implementation.title, *cells])
    caption = (
        "Wall time. Parsing and rendering are timed inside the program. "
        "Writing files, and peak memory, count the whole process."
    )
    return Table(KIT, "Generator kit", caption, rows)


def _growth_table(results: Results) -> Table:
    time_ratio, memory_ratio = f"Ratio ≤ {MOST_TIME_GROWTH}", f"Ratio ≤ {MOST_MEMORY_GROWTH}"
    rows = [["Case", "n", "Seconds", "At 10n", time_ratio, "Peak MiB", "At 10n", memory_ratio]]
    for case in GROWTH_CASES:
        if growth := results.growth.get(case.name):
            both = growth.small, growth.large
            times = [*(f"{run.cpu_seconds:.3f}" for run in both), format_ratio(growth.time_ratio)]
            peaks = [*(f"{run.peak_kib / 1024:.1f}" for run in both), format_ratio(growth.memory_ratio)]
            rows.append([case.title, f"{growth.size:,}", *times, *peaks])
        elif case.name in results.growth:
            rows.append([case.title, "FAILED", *["-"] * 6])
    caption = "CPU time and peak memory at a size n, and at ten times that. Quadratic work would give 100."
    return Table(GROWTH, "Growth", caption, rows)


def _compiler_table(results: Results) -> Table:
    unit = results.compiler_seconds.get(BARE_PYTHON)
    rows = [["Case", "Seconds", "Python starts"]]
    for name, title in [(BARE_PYTHON, "python -c pass"), *((case.name, case.title) for case in CASES)]:
        if name in results.compiler_seconds:
            seconds = results.compiler_seconds[name]
            cells = [f"{seconds:.3f}", f"{seconds / unit:.1f}"] if seconds and unit else ["-", "-"]
            rows.append([title, *cells])
    return Table(GROUP, "Compiler", "Wall time. Builds are cold, at -O2, and include linking.", rows)


def _race_table(group: str, results: Results) -> Table:
    rows = [["Case", "jtcc", "Peer", "Its seconds", "Ratio"]]
    for race in RACES:
        match results.races.get((race.group, race.title)) if race.group == group else None:
            case str(note):
                rows.append([race.title, "-", race.peer, note, "-"])
            case (own, peer):
                rows.append([race.title, f"{own:.3f}", race.peer, f"{peer:.3f}", format_ratio(own / peer)])
    return Table(group, *RACE_GROUPS[group], rows)


def _peers_in(results: Sequence[Result]) -> list[Implementation]:
    return [peer for peer in PEERS if any(peer in each.best or peer in each.notes for each in results)]


def _cell(result: Result, implementation: Implementation, show: Callable[[Measurement], str]) -> str:
    if implementation in result.best:
        return show(result.best[implementation])
    return result.notes.get(implementation, "-")


def _section(table: Table) -> str:
    _, title, caption, rows = table
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    lines = []
    for first, *others in [rows[0], rule, *rows[1:]]:
        cells = [first.ljust(widths[0]), *map(str.rjust, others, widths[1:])]
        lines.append(f"| {' | '.join(cells)} |\n")
    return f"### {title}\n\n{caption}\n\n{''.join(lines)}"
