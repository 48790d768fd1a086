"""Lists the files of a folder that is a template, and searches one for programs."""

import os
import stat
from collections.abc import Callable, Iterator
from itertools import islice

from jtcc.inputs.unreadable import UnreadableSource

FolderEntry = tuple[str, bool]  # A file's path below the folder, and whether it is executable.

MOST_ENTRIES = 100_000  # Links to folders can multiply a few names beyond any bound.


def files_below(root: str, note_folder: Callable[[str], None]) -> list[FolderEntry]:
    """In the order of their paths. A link is followed if it stays inside."""
    top = os.path.realpath(root)
    files: list[FolderEntry] = []
    pending: list[tuple[str, tuple[str, ...]]] = [("", (top,))]  # With the real folders on the way to it.
    seen = 0
    while pending:
        folder, way = pending.pop()
        note_folder(os.path.join(root, folder).rstrip("/") or "/")
        for name in _names_in(root, folder):
            path, seen = os.path.join(folder, name), seen + 1
            if seen > MOST_ENTRIES:
                raise UnreadableSource(f"it has over {MOST_ENTRIES:,} files and folders")
            real, mode = _follow(os.path.join(way[-1], name), path, top)
            if stat.S_ISREG(mode):
                files.append((path, bool(mode & stat.S_IXUSR)))
            elif not stat.S_ISDIR(mode):
                raise UnreadableSource(f"`{path}` is neither a file nor a folder")
            elif real in way:
                raise UnreadableSource(f"the link `{path}` leads back to a folder that holds it")
            else:
                pending.append((path, (*way, real)))
    return sorted(files, key=lambda entry: os.fsencode(entry[0]))


def _names_in(root: str, folder: str) -> list[str]:
    try:
        names = sorted(set(os.listdir(os.path.join(root, folder))) - {".git"})
    except OSError as error:
        raise UnreadableSource(f"`{folder or '.'}`: {error.strerror}") from None
    # Emacs keeps such a dangling link beside each file that is being edited.
    names = [name for name in names if name[:2] != ".#" or os.path.exists(os.path.join(root, folder, name))]
    for name in names:
        if "\n" in name or "\r" in name:
            raise UnreadableSource(f"the name {os.path.join(folder, name)!r} holds a line end")
    return names


def _follow(name: str, shown: str, top: str) -> tuple[str, int]:
    """The real path, and the mode."""
    is_link = os.path.islink(name)
    real = os.path.realpath(name) if is_link else name
    if is_link and os.path.commonpath([real, top]) != top:
        raise UnreadableSource(f"the link `{shown}` leaves the folder")
    try:
        return real, os.stat(name).st_mode
    except OSError as error:
        raise UnreadableSource(f"{'the link ' * is_link}`{shown}`: {error.strerror}") from None


def programs_below(root: str, most_folders: int | None = None) -> Iterator[str]:
    """The JTemplate files, less those that a tool has put there."""
    for folder, inner, names in islice(os.walk(root), most_folders):
        is_foreign = "pyvenv.cfg" in names or "CACHEDIR.TAG" in names
        inner[:] = [] if is_foreign else sorted(set(inner) - {".git", ".hg", "node_modules", "__pycache__"})
        yield from filter(
            os.path.isfile, (os.path.join(folder, name) for name in sorted(names) if name.endswith(".jtp"))
        )
