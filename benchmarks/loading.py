"""Loading 9 MB in each format beside a library that is known for it, and the examples as whole jobs."""

import csv
import json
import shutil
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.catalog import PROGRAMS
from benchmarks.job_models import write_svd
from benchmarks.jobs import JOBS, QUICK_DIVISOR, Desk, Job
from benchmarks.kit_models import write_model
from benchmarks.launch import Command, RunFailed
from benchmarks.races import PeerMissing, Race, Timer, Track

LOADING, WHOLE_JOBS = "loading", "jobs"
SOURCES = PROGRAMS / LOADING
MODEL_BYTES, BYTES_PER_ENTITY = 9_000_000, 2600


def _write_json(path: Path, size: int) -> None:
    write_model(path, size // BYTES_PER_ENTITY)


def _write_yaml(path: Path, size: int) -> None:
    _write_json(path, size)
    lines = ["entities:"]
    for entity in json.loads(path.read_bytes())["entities"]:
        lines += [f"  - name: {entity['name']}", f"    tags: [{', '.join(entity['tags'])}]", "    fields:"]
        for field in entity["fields"]:
            texts = {
                key: value if isinstance(value, str) else json.dumps(value) for key, value in field.items()
            }
            lines += [f"    {'  ' if place else '- '}{key}: {texts[key]}" for place, key in enumerate(texts)]
    path.write_text("\n".join([*lines, ""]), encoding="utf-8")


def _write_csv(path: Path, size: int) -> None:
    _write_json(path, size * 3 // 2)
    entities, columns = (
        json.loads(path.read_bytes())["entities"],
        ["name", "type", "required", "width", "description"],
    )
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["entity", *columns])
        writer.writerows(
            [each["name"], *map(field.get, columns)] for each in entities for field in each["fields"]
        )


def _library(name: str, track: Track) -> list[str | Path]:
    executable = track.launcher.folder / f"load-{name}"
    words: list[str | Path] = [
        shutil.which("c++") or "c++",
        "-O2",
        f"-D{name.upper()}",
        SOURCES / "load.cpp",
        "-o",
        executable,
    ]
    try:
        track.launcher.run(Command([*words, f"-l{name}"]))
    except RunFailed:
        raise PeerMissing from None
    return [executable]


def _loaders(
    extension: str, write: Callable[[Path, int], None], library: str | None, track: Track
) -> tuple[Timer, Timer]:
    peer = _library(library, track) if library else [sys.executable, SOURCES / "load.py"]
    model, own = track.launcher.folder / f"loaded{extension}", track.launcher.folder / "load"
    write(model, MODEL_BYTES // (QUICK_DIVISOR if track.quick else 1))
    track.launcher.run(Command([track.jtcc, SOURCES / "load.jtp", "-o", own]))

    def time(*words: str | Path) -> float:
        is_loaded, _, seconds = track.launcher.run(Command([*words, model])).output.partition("\n")
        if is_loaded != "true":
            raise RunFailed(f"{words[0]} did not load the model")
        return float(seconds)

    return partial(time, own), partial(time, *peer)


def _whole_job(job: Job, track: Track) -> tuple[Timer, Timer]:
    desk = Desk(job, track, is_large=True)
    track.launcher.run(Command([track.jtcc, desk.program, "-o", desk.folder / "generator"]))
    return partial(desk.time, desk.folder / "generator"), desk.time_peer


LOADING_RACES = (
    Race(LOADING, "JSON", "simdjson", 1.0, partial(_loaders, ".json", _write_json, "simdjson")),
    Race(LOADING, "XML", "pugixml", 1.2, partial(_loaders, ".xml", write_svd, "pugixml")),
    Race(LOADING, "YAML", "libfyaml", 0.15, partial(_loaders, ".yaml", _write_yaml, "fyaml")),
    Race(LOADING, "CSV", "`DictReader`", 0.1, partial(_loaders, ".csv", _write_csv, None)),
    *(
        Race(WHOLE_JOBS, f"{job.title}, {job.large_megabytes} MB", "Jinja2", 0.05, partial(_whole_job, job))
        for job in JOBS
    ),
)
