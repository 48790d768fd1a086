"""Run one command within limits, and measure it."""

import os
import signal
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

MAX_SECONDS = 300
MAX_RESIDENT_KIB = 4 * 1024 * 1024
MAX_FILE_BYTES = 64 * 1024 * 1024  # Bounds the output, but also the executable that a compiler writes.
KEPT_OUTPUT_BYTES = 2000


class RunFailed(Exception):
    """A command failed, broke a limit or printed the wrong answer."""


@dataclass(frozen=True)
class Command:
    words: Sequence[str | Path]
    environment: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Measurement:
    cpu_seconds: float
    wall_seconds: float
    peak_kib: int
    output: str


class Launcher:
    """Starts commands through launcher.c, with a scratch folder as their working and cache folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._executable = folder / "launcher"
        source = Path(__file__).with_name("launcher.c")
        try:
            subprocess.run(["cc", "-O1", source, "-o", self._executable], check=True, timeout=MAX_SECONDS)
        except (OSError, subprocess.SubprocessError) as error:
            raise RunFailed(f"cannot build the launcher with `cc`: {error}") from error

    def run(self, command: Command, answer: str | None = None) -> Measurement:
        """Run a command that must succeed and, when an answer is given, print just that."""
        report, stdout, stderr = (self.folder / name for name in ("report", "stdout", "stderr"))
        limits = map(str, (MAX_SECONDS, MAX_RESIDENT_KIB, MAX_FILE_BYTES))
        with stdout.open("wb") as out, stderr.open("wb") as err:
            launched = subprocess.run(
                [self._executable, report, *limits, *command.words],
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
                cwd=self.folder,
                env={**os.environ, "XDG_CACHE_HOME": str(self.folder / "cache"), **command.environment},
            )
        if launched.returncode != 0:
            raise RunFailed(f"the launcher failed with code {launched.returncode}")
        ending, code, cpu, wall, peak = report.read_text().split()
        if (ending, code) != ("exit", "0"):
            raise RunFailed(f"{_describe_ending(ending, int(code))}\n{_read_start(stderr)}".strip())
        output = _read_start(stdout)
        if answer is not None and output != answer:
            raise RunFailed(f"wrong answer: expected {answer!r}, got {output!r}")
        return Measurement(float(cpu), float(wall), int(peak), output)


def _describe_ending(ending: str, code: int) -> str:
    if ending == "signal":
        return f"killed by a signal: {signal.strsignal(code)}"
    return {
        "exit": f"exit code {code}",
        "time": f"stopped after {MAX_SECONDS} s",
        "memory": f"stopped for using over {MAX_RESIDENT_KIB // 1024} MiB",
        "interrupt": "interrupted",
    }[ending]


def _read_start(path: Path) -> str:
    with path.open("rb") as file:
        return file.read(KEPT_OUTPUT_BYTES).decode(errors="replace").strip()
