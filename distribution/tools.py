"""Runs the build's tools, and shows their output only when one fails."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "build/wheel"


class BuildFailed(Exception):
    pass


def run(*words: str | Path, folder: Path = ROOT) -> str:
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ.get('PATH', '')}"
    settings = {
        "PATH": path,
        "ZIG_GLOBAL_CACHE_DIR": str(WORK / "zig"),
        "ZIG_LOCAL_CACHE_DIR": str(WORK / "zig"),
    }
    try:
        done = subprocess.run(
            words, cwd=folder, env=os.environ | settings, capture_output=True, text=True, errors="replace"
        )
    except OSError as cause:
        raise BuildFailed(f"cannot run {words[0]}: {cause.strerror}") from None
    if done.returncode:
        raise BuildFailed(f"{(done.stdout + done.stderr)[-6000:]}\n{' '.join(map(str, words))} failed")
    return done.stdout
