"""Build, check and time one benchmark in each of its implementations."""

from collections.abc import Mapping
from dataclasses import replace

from benchmarks.catalog import Benchmark, Workload
from benchmarks.implementations import JTCC, Implementation, prepare
from benchmarks.launch import Command, Launcher, RunFailed
from benchmarks.results import Result, Results

Tools = Mapping[Implementation, str | None]


def time_program(
    benchmark: Benchmark, workload: Workload, tools: Tools, runs: int, launcher: Launcher, results: Results
) -> None:
    """Add the benchmark's result. Implementations take turns, so a busy spell slows them all alike."""
    result = Result(benchmark)
    results.programs.append(result)
    commands: dict[Implementation, Command] = {}
    chosen = [each for each in (JTCC, *benchmark.peers) if each in tools]
    for run in range(runs):
        for each in chosen:
            tool = tools[each]
            if tool is None:
                result.notes[each] = "missing"
            if tool is None or each in result.notes or (each.is_slow and run > 0):
                continue
            try:
                if each not in commands:
                    command = prepare(each, tool, benchmark.source(each), launcher)
                    commands[each] = replace(command, words=[*command.words, str(workload.size)])
                measured = launcher.run(commands[each], workload.answer)
            except RunFailed as failure:
                result.best.pop(each, None)
                result.notes[each] = "FAILED"
                results.failures.append(f"{benchmark.name}, {each.title}: {failure}")
                continue
            if each not in result.best or measured.cpu_seconds < result.best[each].cpu_seconds:
                result.best[each] = measured
