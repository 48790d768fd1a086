"""The runtime built with AddressSanitizer and UBSan, and programs linked against it."""

import fcntl
import shutil
import subprocess
import sys
from pathlib import Path

from jtcc.installation.runtime_parts import parts_needed_by
from support.harness import ROOT, capped

FOLDER = ROOT / "build/sanitized"
FUZZ_TARGETS = {
    reader: FOLDER / f"tests/fuzz/fuzz_{reader}" for reader in ("json", "yaml", "csv", "decoding", "settings")
}

LINK_FLAGS = ["-fsanitize=address,undefined", "-Wl,--gc-sections"]
if shutil.which("ld.gold"):
    LINK_FLAGS.append("-fuse-ld=gold")  # It reads the sanitizers' libraries several times faster.

# A finding ends the program by a signal, which no test can take for the exit code that it expects.
OPTIONS = {
    "ASAN_OPTIONS": "abort_on_error=1:hard_rss_limit_mb=2048",
    "UBSAN_OPTIONS": "abort_on_error=1:print_stacktrace=1",
}


def _run_tool(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr


class SanitizedRuntime:
    def __init__(self):
        """Brings the build up to date. Of parallel workers, the first does that while the others wait."""
        cmake, ninja = (Path(sys.executable).with_name(name) for name in ("cmake", "ninja"))
        settings = ["-DJTCC_SANITIZE=ON", "-DCMAKE_C_COMPILER=cc", f"-DCMAKE_MAKE_PROGRAM={ninja}"]
        settings.append(f"-DPython_EXECUTABLE={sys.executable}")
        FOLDER.mkdir(parents=True, exist_ok=True)
        with open(FOLDER / "lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            _run_tool(cmake, "-S", ROOT, "-B", FOLDER, "-G", "Ninja", *settings)
            targets = [path.name for path in FUZZ_TARGETS.values()]
            _run_tool(cmake, "--build", FOLDER, "--target", "jtrt_static", *targets)

    def link(self, objects, executable):
        files = [executable.with_suffix(f".{number}.o") for number in range(len(objects))]
        for file, object_code in zip(files, objects, strict=True):
            file.write_bytes(object_code)
        libraries = [f"-l{part.library}" for part in parts_needed_by(objects)]
        inputs = [*files, FOLDER / "libjtrt.a", *libraries, "-lm"]
        _run_tool("cc", *LINK_FLAGS, "-o", executable, *inputs)
        return executable

    def run(self, command, folder, stdin=b""):
        """AddressSanitizer reserves terabytes of addresses, so it caps resident memory itself."""
        env = {"JT_GC_STRESS": "1", **OPTIONS}
        return capped(command, folder, stdin, env, memory="unlimited")
