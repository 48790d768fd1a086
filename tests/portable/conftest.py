"""These build the wheel, and fetch root file systems. They take many minutes, so CI leaves them out."""

import fcntl
import platform
import subprocess
import zipfile

import pytest
from support.harness import ROOT


@pytest.fixture(scope="session")
def wheel(tmp_path_factory, worker_id):
    """Of parallel workers, the first builds it while the others wait."""
    shared = (
        tmp_path_factory.getbasetemp() if worker_id == "master" else tmp_path_factory.getbasetemp().parent
    )
    with open(shared / "wheel.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (shared / "unpacked").exists():
            subprocess.run([ROOT / "dev", "wheel"], check=True, timeout=3000)
            zipfile.ZipFile(_newest()).extractall(shared / "unpacked")
    return _newest(), shared / "unpacked"


def _newest():
    return max((ROOT / "dist").glob(f"*_{platform.machine()}.whl"), key=lambda path: path.stat().st_mtime)
