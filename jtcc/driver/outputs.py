"""The files that the compiler writes: each whole or not at all, and never over a source."""

import os
import time
from contextlib import suppress

from jtcc.frontends import LANGUAGES
from jtcc.inputs.loader import STANDARD_INPUT
from jtcc.messages.diagnostics import FatalError

# By name, these would be replaced or emptied when they are redirected to a file.
_STREAMS = {"-": 1, "/dev/stdout": 1, "/dev/stderr": 2}
_MODEL_EXTENSIONS = (".json", ".yaml", ".yml", ".xml", ".csv", ".tsv", ".toml", ".ini", ".svd")


def default_output(source_name: str, extension: str = "") -> str:
    if source_name == STANDARD_INPUT:
        return "a" + (extension or ".out")
    return os.path.splitext(source_name)[0] + extension


def write_output(path: str, data: bytes, sources: list[str], is_executable: bool = False) -> None:
    """`-` is standard output."""
    try:
        if path in _STREAMS:
            with open(_STREAMS[path], "wb", closefd=False) as file:
                file.write(data)
        elif _is_a_source(path, sources):
            raise FatalError(f"the output would overwrite the source {path}; give it another name")
        elif is_executable and _is_a_model(path):
            raise FatalError(f"the executable would overwrite the data in {path}; give it another name")
        elif not _would_restart_make(path, data, sources):
            write_whole(path, data, 0o777 if is_executable else 0o666)
    except OSError as error:
        name = "standard output" if path == "-" else path
        raise FatalError(f"cannot write {name}: {error.strerror}") from None


def _is_a_source(path: str, sources: list[str]) -> bool:
    if not os.path.isfile(path):
        return False
    if os.path.splitext(path)[1].lower() in LANGUAGES:
        with open(path, "rb") as file:
            if file.read(4) != b"\x7fELF":
                return True
    return any(os.path.samefile(path, name) for name in filter(os.path.exists, sources))


def _is_a_model(path: str) -> bool:
    if os.path.splitext(path)[1].lower() not in _MODEL_EXTENSIONS or not os.path.isfile(path):
        return False
    with open(path, "rb") as file:
        return file.read(4) not in (b"", b"\x7fELF")


def _would_restart_make(path: str, data: bytes, sources: list[str]) -> bool:
    """With a source from the future, make always compiles again. If that dated the output, a depfile made
    by running it would be remade too, and make would start over without end."""
    with suppress(OSError):
        if any(os.stat(name).st_mtime_ns > time.time_ns() for name in sources) and os.path.isfile(path):
            with open(path, "rb") as file:
                return file.read() == data and os.access(path, os.X_OK)
    return False


def write_whole(path: str, data: bytes, mode: int = 0o666) -> None:
    # Renaming would replace /dev/null itself. For a folder, or no name, this gives the right error.
    if not os.path.basename(path) or (os.path.exists(path) and not os.path.isfile(path)):
        with open(path, "wb") as file:
            file.write(data)
        return
    replace_entry(os.path.realpath(path), data, mode)


def replace_entry(path: str, data: bytes, mode: int) -> None:
    """Puts a new file under this very name. A symbolic link is replaced, not followed."""
    draft = os.path.join(os.path.dirname(path), f".jtcc-{os.urandom(8).hex()}")
    try:
        with open(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode), "wb") as file:
            file.write(data)
        os.replace(draft, path)
    except BaseException:
        with suppress(OSError):
            os.unlink(draft)
        raise
