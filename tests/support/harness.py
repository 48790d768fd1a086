"""Runs the compiler and compiled programs, with caps on time, memory and output."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
JTCC = str(Path(sys.executable).with_name("jtcc"))
WITH_JTCC = {"PATH": f"{Path(JTCC).parent}:{os.environ['PATH']}"}
JTEMPLATE = str(Path(sys.executable).with_name("jtemplate"))
PRLIMIT = shutil.which("prlimit") or "prlimit"  # Some tests empty the PATH.

SECONDS, MEMORY_BYTES, FILE_BYTES = 60, 4 << 30, 64 << 20


class Outcome(NamedTuple):
    code: int
    stdout: bytes
    err: str

    @property
    def out(self):
        return self.stdout.decode(errors="surrogateescape")


def capped(command, folder, stdin=b"", env=None, memory=MEMORY_BYTES, file_bytes=FILE_BYTES):
    # Setting the limits from Python would fork this large process, which costs more than most programs do.
    limits = [PRLIMIT, f"--as={memory}", f"--fsize={file_bytes}", "--core=0", "--"]
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        process = subprocess.run(
            [*limits, *map(str, command)],
            cwd=folder,
            input=stdin,
            stdout=out,
            stderr=err,
            env={**os.environ, **(env or {})},
            timeout=SECONDS,
        )
        out.seek(0)
        err.seek(0)
        outcome = Outcome(process.returncode, out.read(), err.read().decode(errors="replace"))
    assert "Traceback (most recent call last)" not in outcome.err, outcome.err
    assert outcome.code >= 0, f"ended by signal {-outcome.code}: {outcome.err}"
    return outcome


class Workspace:
    """A scratch folder to write programs in, and to run them from."""

    def __init__(self, folder):
        self.folder = folder

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def read(self, name):
        return (self.folder / name).read_bytes().decode()

    def run(self, *command, **options):
        return capped(command, self.folder, **options)

    def jtcc(self, *arguments, **options):
        return self.run(JTCC, *arguments, **options)

    def jit(self, source, *flags, **options):
        self.write("main.jtp", source)
        return self.jtcc(*flags, "--jit", "main.jtp", **options)

    def build(self, source, *flags):
        self.write("main.jtp", source)
        compiled = self.jtcc(*flags, "main.jtp")
        assert compiled.code == 0, compiled.err
        return self.folder / "main"
