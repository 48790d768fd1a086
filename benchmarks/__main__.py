"""Build, check and time programs beside their peers, and time the compiler itself.

The exit code is 1 when jtcc is missing, or any program fails or prints a wrong answer.
A missing peer or a missed target is only reported.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks import docs
from benchmarks.all_races import RACE_GROUPS, RACES
from benchmarks.catalog import BENCHMARKS, GROUPS
from benchmarks.chart import draw_chart
from benchmarks.implementations import JTCC, PEERS, locate, version
from benchmarks.launch import Launcher, RunFailed
from benchmarks.races import time_races
from benchmarks.results import Results
from benchmarks.tables import measurement_tables
from benchmarks.targets import judge
from benchmarks.time_compiler import CASES, GROUP, time_compiler
from benchmarks.time_growth import GROWTH, GROWTH_CASES, time_growth
from benchmarks.time_kit import KIT, KIT_CASES, time_kit
from benchmarks.time_programs import Tools, time_program

ALL_GROUPS = [*GROUPS, KIT, GROWTH, GROUP, *RACE_GROUPS]
NAMES = [
    *ALL_GROUPS,
    *(benchmark.name for benchmark in BENCHMARKS),
    *dict.fromkeys(case.benchmark for case in KIT_CASES),
    *(case.name for case in GROWTH_CASES),
    *(case.name for case in CASES),
]
PEER_NAMES = [peer.name for peer in PEERS]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(NAMES)} (default: all)")
    parser.add_argument("--runs", type=int, metavar="N", help="runs of each (default: 5, or 1 with --quick)")
    parser.add_argument(
        "--peers",
        nargs="*",
        choices=PEER_NAMES,
        default=PEER_NAMES,
        metavar="PEER",
        help=f"any of {', '.join(PEER_NAMES)} (default: all); with none, only jtcc runs",
    )
    parser.add_argument("--quick", action="store_true", help="check the answers at tiny sizes")
    parser.add_argument("--write-docs", action="store_true", help="update docs/performance.md and its chart")
    options = parser.parse_args()
    if options.runs is None:
        options.runs = 1 if options.quick else 5
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    if unknown := [name for name in options.names if name not in NAMES]:
        parser.error(f"unknown benchmark {unknown[0]!r}; choose from {', '.join(NAMES)}")
    if options.write_docs and (options.quick or options.names):
        parser.error("--write-docs needs every benchmark at full size")
    if options.write_docs and not docs.page_has_markers():
        parser.error(f"{docs.PAGE} must exist and hold {docs.START} and then {docs.END}")
    return options


def measure(options: argparse.Namespace, tools: Tools, launcher: Launcher) -> Results:
    wanted = set(options.names or NAMES)
    results = Results()
    for benchmark in BENCHMARKS:
        if wanted & {benchmark.name, benchmark.group}:
            print(f"running {benchmark.name}", file=sys.stderr)
            workload = benchmark.quick if options.quick else benchmark.full
            time_program(benchmark, workload, tools, options.runs, launcher, results)
    if kit_cases := [case for case in KIT_CASES if wanted & {case.benchmark, KIT}]:
        print("timing the generator kit", file=sys.stderr)
        time_kit(kit_cases, tools, options.runs, options.quick, launcher, results)
    growth_cases = [case for case in GROWTH_CASES if wanted & {case.name, GROWTH}]
    if growth_cases and (jtcc := tools[JTCC]):
        print("measuring growth", file=sys.stderr)
        time_growth(growth_cases, jtcc, options.runs, options.quick, launcher, results)
    if cases := [case for case in CASES if wanted & {case.name, GROUP}]:
        print("timing the compiler", file=sys.stderr)
        time_compiler(cases, tools[JTCC], options.runs, options.quick, launcher, results)
    if (races := [race for race in RACES if race.group in wanted]) and (jtcc := tools[JTCC]):
        print("timing jtcc beside single peers", file=sys.stderr)
        time_races(races, jtcc, options.runs, options.quick, launcher, results)
    return results


def run(options: argparse.Namespace, launcher: Launcher) -> list[str]:
    """Measure and report. Returns the failures."""
    tools = {each: locate(each) for each in (JTCC, *PEERS) if each is JTCC or each.name in options.peers}
    results = measure(options, tools, launcher)
    if tools[JTCC] is None:
        results.failures.append("jtcc is missing: it is neither beside this Python nor on PATH")
    verdicts = [] if options.quick else judge(results)  # Tiny sizes time little but start-up.
    tables = measurement_tables(results, verdicts)
    print(tables)
    if options.write_docs and not results.failures:
        versions = {
            each: version(each, tool, launcher) if tool else "missing" for each, tool in tools.items()
        }
        docs.write_docs(tables, draw_chart(results), versions, options.runs)
    return results.failures


def main() -> int:
    options = parse_options()
    try:
        with tempfile.TemporaryDirectory(prefix="jtcc-benchmarks-") as folder:
            failures = run(options, Launcher(Path(folder)))
    except RunFailed as failure:
        failures = [str(failure)]
    except KeyboardInterrupt:
        return 130
    for message in failures:
        print(f"error: {message}", file=sys.stderr)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
