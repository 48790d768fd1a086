"""Time the generator kit on the wall clock: loading models, rendering from them, and writing files."""

import hashlib
import shutil
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from benchmarks.catalog import PROGRAMS
from benchmarks.implementations import JINJA2, JTCC, NODE, Implementation, prepare
from benchmarks.kit_models import write_model
from benchmarks.launch import Command, Launcher, Measurement, RunFailed
from benchmarks.results import Results
from benchmarks.time_programs import Tools

KIT = "kit"
SOURCES = PROGRAMS / KIT
QUICK_DIVISOR = 100
ROUNDS, QUICK_ROUNDS = 120_000, 1000

# By whether the run is quick.
JOB_DIGESTS = {False: "a9307b9b1d1d06dc", True: "601eebbd8ac82ab8"}
RENDER_ANSWERS = {False: "533446800 188299", True: "2592000 330220"}

Timer = Callable[[], Measurement]


@dataclass(frozen=True)
class Setup:
    implementation: Implementation
    tool: str
    model: Path
    totals: str
    quick: bool
    launcher: Launcher

    def command(self, program: str, *arguments: str | Path, folder: Path = SOURCES) -> Command:
        source = folder / f"{program}{self.implementation.extension}"
        command = prepare(self.implementation, self.tool, source, self.launcher)
        return replace(command, words=[*command.words, *arguments])


def _parse(setup: Setup) -> Timer:
    return partial(_time_inside, setup.command("parse", setup.model), setup.totals, setup.launcher)


def _job(setup: Setup) -> Timer:
    return partial(_time_job, setup.command("job", setup.model), JOB_DIGESTS[setup.quick], setup.launcher)


def _render_loaded(setup: Setup) -> Timer:
    return _render(setup, "loaded", f"Data.load('{setup.model.name}')")


def _render_literal(setup: Setup) -> Timer:
    return _render(setup, "literal", setup.model.read_text(encoding="utf-8").replace(": null", ": void"))


def _render(setup: Setup, name: str, expression: str) -> Timer:
    folder = shutil.copytree(PROGRAMS, setup.launcher.folder / f"{name}-sources") / KIT
    (folder / "model.jtp").write_text(f"let model = {expression};\n", encoding="utf-8")
    (folder / "render.jtp").rename(folder / f"{name}.jtp")  # The executable takes its name from the source.
    command = setup.command(name, str(QUICK_ROUNDS if setup.quick else ROUNDS), folder=folder)
    return partial(_time_inside, command, RENDER_ANSWERS[setup.quick], setup.launcher)


@dataclass(frozen=True)
class KitCase:
    benchmark: str
    title: str
    implementation: Implementation
    entities: int
    build: Callable[[Setup], Timer]

    @property
    def key(self) -> tuple[str, Implementation]:
        return self.title, self.implementation


PARSE = KitCase("json_parse", "parse 50 MB of JSON", JTCC, 20_000, _parse)
PARSE_NODE = replace(PARSE, implementation=NODE)
PARSE_LARGE = replace(PARSE, title="parse 500 MB of JSON", entities=200_000)
JOB = KitCase("whole_run", "load, render and write 200 files", JTCC, 200, _job)
JOB_JINJA2 = replace(JOB, implementation=JINJA2)
LOADED = KitCase("loaded_model", "render a loaded model", JTCC, 200, _render_loaded)
LITERAL = replace(LOADED, title="render a literal model", build=_render_literal)
KIT_CASES = (PARSE, PARSE_NODE, PARSE_LARGE, JOB, JOB_JINJA2, LOADED, LITERAL)


def time_kit(
    cases: Sequence[KitCase], tools: Tools, runs: int, quick: bool, launcher: Launcher, results: Results
) -> None:
    """Add the fastest run of each case. Cases take turns, so a busy spell slows them all alike."""
    cases = [case for case in cases if case.implementation in tools]
    totals: dict[Path, str] = {}
    timers: dict[KitCase, Timer] = {}

    def build(case: KitCase, tool: str) -> Timer:
        entities = case.entities // QUICK_DIVISOR if quick else case.entities
        model = launcher.folder / f"model-{entities}.json"
        if model not in totals:
            totals[model] = write_model(model, entities)
        return case.build(Setup(case.implementation, tool, model, totals[model], quick, launcher))

    for _ in range(runs):
        for case in cases:
            tool, best = tools[case.implementation], results.kit.get(case.key)
            if tool is None:
                results.kit[case.key] = "missing"
            if tool is None or isinstance(best, str):
                continue
            try:
                if case not in timers:
                    timers[case] = build(case, tool)
                measured = timers[case]()
            except RunFailed as failure:
                results.kit[case.key] = "FAILED"
                results.failures.append(f"{case.title}, {case.implementation.title}: {failure}")
                continue
            if best is None or measured.wall_seconds < best.wall_seconds:
                results.kit[case.key] = measured


def _time_inside(command: Command, answer: str, launcher: Launcher) -> Measurement:
    """Run a program that prints its answer, and then the seconds that the part of interest took."""
    measured = launcher.run(command)
    printed, _, seconds = measured.output.partition("\n")
    _check(printed, answer)
    return replace(measured, wall_seconds=float(seconds))


def _time_job(command: Command, answer: str, launcher: Launcher) -> Measurement:
    """Run a program that fills an empty folder. The answer is a digest of the files' names and bytes."""
    folder = Path(tempfile.mkdtemp(dir=launcher.folder))
    measured = launcher.run(replace(command, words=[*command.words, folder]))
    digest = hashlib.sha256()
    for path in sorted(folder.iterdir()):
        digest.update(path.name.encode() + b"\0" + path.read_bytes() + b"\0")
    _check(digest.hexdigest()[:16], answer)
    return measured


def _check(found: str, answer: str) -> None:
    if found != answer:
        raise RunFailed(f"wrong answer: expected {answer!r}, got {found!r}")
