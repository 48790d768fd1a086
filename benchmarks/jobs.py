"""The OpenAPI and SVD examples, each beside the same job in Python with Jinja2."""

import importlib.util
import shutil
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from benchmarks.catalog import PROGRAMS
from benchmarks.implementations import ROOT
from benchmarks.job_models import write_openapi, write_svd
from benchmarks.launch import Command, RunFailed
from benchmarks.races import PeerMissing, Track

QUICK_DIVISOR = 100
BANNER = "// Generated. Do not edit."  # The first line of each output, which an edit may add to.


@dataclass(frozen=True)
class Job:
    title: str
    example: str
    program: str
    small_model: str
    large_model: str
    large_megabytes: int
    write_large_model: Callable[[Path, int], None]


JOBS = (
    Job("OpenAPI", "openapi", "client.jtp", "library.yaml", "large.json", 10, write_openapi),
    Job("SVD", "registers", "header.jtp", "device.svd", "large.svd", 9, write_svd),
)


class Desk:
    """A copy of one example, with a model and a cache of its own."""

    def __init__(self, job: Job, track: Track, is_large: bool) -> None:
        if not all(map(importlib.util.find_spec, ("jinja2", "yaml"))):
            raise PeerMissing
        self.job, self.track = job, track
        self.folder = Path(tempfile.mkdtemp(dir=track.launcher.folder))
        shutil.copytree(ROOT / "examples" / job.example, self.folder, dirs_exist_ok=True)
        self.program, self.output, self.cache = (
            self.folder / name for name in (job.program, "output", "cache")
        )
        self.model = self.folder / (job.large_model if is_large else job.small_model)
        if is_large:
            job.write_large_model(
                self.model, job.large_megabytes * 10**6 // (QUICK_DIVISOR if track.quick else 1)
            )
        self.time_peer()
        self.answer = self._written()

    def time_peer(self) -> float:
        return self._time([sys.executable, PROGRAMS / "jobs" / f"{self.job.example}.py"])

    def time(self, *words: str | Path) -> float:
        seconds = self._time([*words])
        self.check()
        return seconds

    def check(self) -> None:
        if self._written() != self.answer:
            raise RunFailed("the output differs from that of Jinja2")

    def _time(self, words: list[str | Path]) -> float:
        self.output.unlink(missing_ok=True)
        command = Command([*words, self.model, self.output], {"XDG_CACHE_HOME": str(self.cache)})
        return self.track.launcher.run(command).wall_seconds

    def _written(self) -> bytes:
        return self.output.read_bytes().partition(b"\n")[2]
