"""The command behind `./dev fuzz`."""

import argparse
import sys
import time

from generated import false_alarms
from generated.failures import check_seed
from generated.programs import FAMILIES, program_for
from generated.runner import Runner

MOST_FAILURES, PROGRESS_INTERVAL = 10, 500


def main():
    parser = argparse.ArgumentParser(
        "./dev fuzz", description="Compare each level and tier with a plain evaluator."
    )
    parser.add_argument("--from", dest="first", type=int, default=0, metavar="N", help="the first seed")
    parser.add_argument("--count", type=int, default=1000, metavar="M", help="how many programs to run")
    parser.add_argument("--family", choices=FAMILIES, help="only these programs; by default, each in turn")
    parser.add_argument("--one-level", action="store_true", help="one level for each seed, in turn")
    parser.add_argument("--no-shrink", action="store_true", help="print a failing program as it is")
    parser.add_argument("--show", action="store_true", help="print the program of the first seed, and stop")
    parser.add_argument("--warnings", action="store_true", help="look for false warnings instead")
    arguments = parser.parse_args()
    if arguments.warnings:
        if arguments.family == "jflat":
            parser.error("JFlat has no warnings from inference")
        seeds = range(arguments.first, arguments.first + arguments.count)
        counts, reports = false_alarms.survey(seeds, arguments.family)
        print(*reports[:MOST_FAILURES], f"{len(seeds)} programs, {len(reports)} false warnings", sep="\n")
        print("".join(f"{count} {name}\n" for name, count in counts.most_common()), end="")
        return 1 if reports else 0
    if arguments.show:
        print(program_for(arguments.first, arguments.family).source, end="")
        return 0
    failures, start = 0, time.monotonic()
    with Runner() as runner:
        for done in range(1, arguments.count + 1):
            seed = arguments.first + done - 1
            if report := check_seed(
                runner, seed, arguments.family, arguments.one_level, not arguments.no_shrink
            ):
                failures += 1
                print(report, flush=True)
            if done % PROGRESS_INTERVAL == 0 or done == arguments.count or failures == MOST_FAILURES:
                print(f"{done} programs, {failures} failed, {time.monotonic() - start:.0f} s", flush=True)
            if failures == MOST_FAILURES:
                break
    return 1 if failures else 0


sys.exit(main())
