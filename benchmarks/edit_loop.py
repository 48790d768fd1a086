"""The time from an edit to its output under `--jit`, and what the quick start costs a long program."""

import os
import shutil
import subprocess
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count

from benchmarks.catalog import BENCHMARKS, Benchmark
from benchmarks.implementations import JTCC
from benchmarks.jobs import BANNER, JOBS, Desk, Job
from benchmarks.launch import MAX_SECONDS, Command, RunFailed
from benchmarks.races import Race, Timer, Track

EDITS, LONG = "edits", "long"
SECONDS_BETWEEN_SAVES, SECONDS_BETWEEN_LOOKS = 0.3, 0.0005
# Each runs for two seconds or more. The first two have their loops in the main program.
LONG_SIZES = {
    "spectral_norm": 9000,
    "nbody": 25_000_000,
    "fib": 45,
    "word_count": 25_000_000,
    "html_table": 50_000,
    "virtual_calls": 800_000,
}

Edit = Callable[[str, int], str]  # Given the program and a number, it makes a version that none before was.


def _text_edit(source: str, number: int) -> str:
    return source.replace(BANNER, f"{BANNER} {number}")


def _code_edit(source: str, number: int) -> str:
    return _text_edit(source, number) + f"if (args.length() > {number + 9}) println(args.slice({number}));\n"


def _saver(desk: Desk, edit: Edit) -> Callable[[], int]:
    source, numbers = desk.program.read_text(encoding="utf-8"), count()

    def save() -> int:
        desk.program.write_text(edit(source, number := next(numbers)), encoding="utf-8")
        return number

    return save


def _rerun(
    job: Job, edit: Edit | None, track: Track, is_large: bool = False, is_first: bool = False
) -> tuple[Timer, Timer]:
    desk = Desk(job, track, is_large)
    save = _saver(desk, edit) if edit else lambda: 0

    def run() -> float:
        save()
        if is_first:
            shutil.rmtree(desk.cache, ignore_errors=True)
        return desk.time(track.jtcc, "--jit", desk.program)

    run()
    return run, desk.time_peer


def _watched(job: Job, edit: Edit, track: Track) -> tuple[Timer, Timer]:
    desk = Desk(job, track, is_large=False)
    save, output = _saver(desk, edit), desk.folder / "watched"
    words = [track.jtcc, "--watch", "--jit", str(desk.program), str(desk.model), str(output)]
    environment = {**os.environ, "XDG_CACHE_HOME": str(desk.cache)}
    watcher = track.at_end.enter_context(subprocess.Popen(words, env=environment, stderr=subprocess.DEVNULL))
    track.at_end.callback(watcher.terminate)

    def run() -> float:
        time.sleep(SECONDS_BETWEEN_SAVES)
        began, first_line = time.perf_counter(), f"{BANNER} {save()}\n".encode()
        while not (output.exists() and output.read_bytes().startswith(first_line)):
            if watcher.poll() is not None or time.perf_counter() - began > MAX_SECONDS:
                raise RunFailed("--watch gave no output")
            time.sleep(SECONDS_BETWEEN_LOOKS)
        seconds = time.perf_counter() - began
        shutil.copy(output, desk.output)
        desk.check()
        time.sleep(SECONDS_BETWEEN_SAVES)  # So that the peer has the machine to itself.
        return seconds

    run()
    return run, desk.time_peer


def _first_long_run(benchmark: Benchmark, track: Track) -> tuple[Timer, Timer]:
    size, answers = benchmark.quick.size if track.quick else LONG_SIZES[benchmark.name], set()

    def run(*flags: str) -> float:
        shutil.rmtree(track.launcher.folder / "cache", ignore_errors=True)
        measured = track.launcher.run(
            Command([track.jtcc, *flags, "--jit", benchmark.source(JTCC), str(size)])
        )
        answers.add(measured.output)
        if len(answers) > 1:
            raise RunFailed(f"the tiers give different answers: {answers}")
        return measured.wall_seconds

    return run, partial(run, "-O2")


def _races() -> Iterator[Race]:
    for job in JOBS:
        for title, limit, prepare in [
            ("nothing changed", 0.4, partial(_rerun, job, None)),
            ("template text edited", 1.0, partial(_rerun, job, _text_edit)),
            ("code edited", 1.5, partial(_rerun, job, _code_edit)),
            (
                f"code edited, {job.large_megabytes} MB model",
                0.5,
                partial(_rerun, job, _code_edit, is_large=True),
            ),
            ("first run", 2.5, partial(_rerun, job, None, is_first=True)),
            ("`--watch`, text edited", 0.75, partial(_watched, job, _text_edit)),
            ("`--watch`, code edited", 0.75, partial(_watched, job, _code_edit)),
        ]:
            yield Race(EDITS, f"{job.title}: {title}", "Jinja2", limit, prepare)
    for benchmark in BENCHMARKS:
        if benchmark.name in LONG_SIZES:
            yield Race(
                LONG, benchmark.name, "`-O2 --jit`", 1.25, partial(_first_long_run, benchmark), most_runs=2
            )


EDIT_RACES = tuple(_races())
