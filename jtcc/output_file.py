"""Writes a file whole or not at all."""

import os
from contextlib import suppress


def write_whole(path: str, data: bytes, mode: int = 0o666) -> None:
    # Renaming would replace /dev/null itself. For a folder, or no name, this gives the right error.
    if not os.path.basename(path) or (os.path.exists(path) and not os.path.isfile(path)):
        with open(path, "wb") as file:
            file.write(data)
        return
    path = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(path), f".jtcc-{os.urandom(8).hex()}")
    try:
        with open(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode), "wb") as file:
            file.write(data)
        os.replace(draft, path)
    except BaseException:
        with suppress(OSError):
            os.unlink(draft)
        raise
