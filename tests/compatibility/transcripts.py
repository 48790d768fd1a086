"""Runs the cases. In `tests`, `python -m compatibility.transcripts BIN` records those with no result yet.

BIN is the folder of a released version's `jtcc` and `python`.
"""

import os
import shutil
import sys
import tempfile
import tomllib
from pathlib import Path

from support.harness import capped

FOLDER = Path(__file__).parent
CASES = tomllib.loads((FOLDER / "cases.toml").read_text())


def result_file(name):
    return FOLDER / "results" / f"{name}.txt"


def transcript(name, tools):
    """Each command with its output and exit code. The wording of standard error is no promise."""
    text = b""
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(FOLDER / "files", Path(scratch, "files"))
        env = {"PATH": f"{tools}:{os.environ['PATH']}", "XDG_CACHE_HOME": scratch}
        for command in CASES[name]:
            outcome = capped(["sh", "-c", command], folder, env=env)
            text += b"$ %s\n%s[exit code %d]\n" % (command.encode(), outcome.stdout, outcome.code)
    return text


if __name__ == "__main__":
    for name in CASES:
        if not result_file(name).exists():
            result_file(name).write_bytes(transcript(name, Path(sys.argv[1]).absolute()))
