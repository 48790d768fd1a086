"""Links with the system's C compiler."""

import os
import re
import shlex
import subprocess
import tempfile
from contextlib import suppress

from jtcc.installation.built import built_file, is_self_contained
from jtcc.installation.runtime_parts import Part, parts_needed_by
from jtcc.messages.diagnostics import FatalError


def link_with_cc(objects: list[bytes], is_static: bool) -> bytes:
    driver, parts = _driver(), parts_needed_by(objects)
    with tempfile.TemporaryDirectory(prefix="jtcc-") as folder:
        executable = os.path.join(folder, "program")
        paths = [f"{executable}{number}.o" for number in range(len(objects))]
        for path, object_code in zip(paths, objects, strict=True):
            with open(path, "wb") as file:
                file.write(object_code)
        inputs = [*paths, built_file("libjtrt.a"), *_libraries(parts, is_static), "-lm"]
        _run([*driver, "-o", executable, "-Wl,--gc-sections", "-Wl,--as-needed", *inputs], parts, is_static)
        if not os.path.isfile(executable):
            raise FatalError(f"the linker `{driver[0]}` wrote no executable")
        with open(executable, "rb") as file:
            return file.read()


def _libraries(parts: list[Part], is_static: bool) -> list[str]:
    if is_self_contained():
        own = [built_file(f"lib{part.library}.a") for part in reversed(parts)]
        return [*own, "-static" if is_static else "-ldl"]
    if not is_static:
        return [f"-l{part.library}" for part in parts]
    return ["-static", *(flag for part in reversed(parts) for flag in _static_libraries(part))]


def _static_libraries(part: Part) -> list[str]:
    """An archive does not say what it needs in turn. Some of that may be C++."""
    with suppress(OSError, subprocess.CalledProcessError):
        command = ["pkg-config", "--static", "--libs", part.pkg_config_name]
        flags = subprocess.run(command, capture_output=True, check=True, text=True).stdout.split()
        return [*flags, "-lstdc++"] if "-licuuc" in flags else flags
    return [f"-l{part.library}"]


def _driver() -> list[str]:
    try:
        return shlex.split(os.environ.get("CC", "")) or ["cc"]
    except ValueError as cause:
        raise FatalError(f"cannot understand the variable CC: {cause}") from None


def _run(command: list[str], parts: list[Part], is_static: bool) -> None:
    try:
        linker = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    except OSError as error:
        advice = "unset CC, and jtcc links by itself"
        if not os.environ.get("CC", "").strip():
            advice = (
                "this copy of jtcc needs it for such a program, unlike the wheel that `./dev wheel` makes"
            )
        raise FatalError(f"cannot run the linker `{command[0]}`: {error.strerror}; {advice}") from None
    if linker.returncode:
        messages = linker.stderr.decode(errors="replace")
        if (
            is_static
            and parts
            and (archives := re.findall(r"(?:cannot|unable to) find (?:library )?-l([\w.+-]+)", messages))
        ):
            listed = ", ".join(f"lib{name}.a" for name in dict.fromkeys(archives))
            raise FatalError(f"--static needs {listed}, which this system lacks; link without --static")
        if missing := [part.package for part in parts if f"-l{part.library}" in messages]:
            raise FatalError(f"this program needs a system library; install {' and '.join(missing)}")
        summary = f"the linker `{command[0]}` failed with code {linker.returncode}"
        raise FatalError(f"{summary}\n{messages}".rstrip())
