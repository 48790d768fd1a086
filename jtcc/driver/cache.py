"""Keeps object code between runs.

An entry holds everything that its code was made from, in full, and is used only if all of that is
still the same. So a file name that two programs share costs a compilation, never a wrong program.
"""

import marshal
import os
import zlib
from contextlib import suppress
from functools import cache

from jtcc.driver.outputs import replace_entry
from jtcc.inputs.folders import FolderEntry
from jtcc.inputs.loader import Loader
from jtcc.inputs.unreadable import UnreadableSource
from jtcc.installation.built import package_folders
from jtcc.installation.version import __version__
from jtcc.messages.diagnostics import Diagnostic

MOST_BYTES, MOST_ENTRIES = 128 << 20, 1000
_CHECKSUM_BYTES, _SMALL_ENTRY_BYTES = 4, 1 << 20

# For each name that was looked at: its resolved path, and its content if it was read.
Sources = dict[str, tuple[str, bytes | None]]
Product = dict[str, object]


class Cache:
    """The entry for one program. Any trouble with the folder only means that nothing is cached."""

    def __init__(self, folder: str, program: object, is_native: bool, loader: Loader) -> None:
        """`program` says which program it is, with what options, and what is made of it."""
        self.loader = loader
        self.key = repr((program, _compiler_stamp(), is_native and _processor()))
        self.folder = folder
        self.path = os.path.join(folder, f"{zlib.crc32(ascii(program).encode()):08x}")
        self.outdated: Product | None = None  # What `look_up` found for other versions of the sources.

    def look_up(self) -> Product | None:
        """Gives what was stored, and reports the warnings again."""
        try:
            with open(self.path, "rb", opener=_open_entry) as file:
                is_ours = os.fstat(file.fileno()).st_uid == os.geteuid()
                checksum, body = file.read(_CHECKSUM_BYTES), file.read()
            if not is_ours or checksum != _checksum(body):
                return None
            key, sources, listings, examples, missing, product, warnings = marshal.loads(body)
        except (OSError, EOFError, ValueError, TypeError):
            return None
        if key != self.key:
            return None
        if any(map(os.path.exists, missing)) or not self._are_unchanged(sources, listings):
            self.outdated = product
            return None
        with suppress(OSError):
            os.utime(self.path, follow_symlinks=False)
        self.loader.examples, self.loader.missing = examples, missing
        for fields in warnings:
            self.loader.diagnostics.add(Diagnostic(**fields))
        return dict(product)

    def store(self, product: Product) -> None:
        loader = self.loader
        sources = {name: (path, loader.contents.get(name)) for name, path in loader.resolved.items()}
        warnings = [vars(found) for found in loader.diagnostics.in_order()]
        body = marshal.dumps(
            (self.key, sources, loader.listings, loader.examples, loader.missing, product, warnings)
        )
        with suppress(OSError):
            os.makedirs(self.folder, 0o700, exist_ok=True)
            is_new = not os.path.lexists(self.path) or len(body) > _SMALL_ENTRY_BYTES
            replace_entry(self.path, _checksum(body) + body, 0o600)
            if is_new:  # An edit need not wait for a look at every entry.
                self._drop_least_used()

    def _are_unchanged(self, sources: Sources, listings: dict[str, list[FolderEntry]]) -> bool:
        """In the order they were read. After a change, later files may no longer be part of the program."""
        try:
            return all(
                self.loader.resolve(name) == path and (content is None or self.loader.read(name) == content)
                for name, (path, content) in sources.items()
            ) and all(self.loader.list_folder(name) == files for name, files in listings.items())
        except UnreadableSource:
            return False

    def _drop_least_used(self) -> None:
        entries = []
        with os.scandir(self.folder) as listing:
            for entry in listing:
                with suppress(OSError):  # Another compiler may be dropping entries too.
                    entries.append((entry.stat(follow_symlinks=False), entry.path))
        entries.sort(key=lambda entry: -entry[0].st_mtime_ns)
        total = 0
        for count, (status, path) in enumerate(entries, 1):
            total += status.st_size
            if total > MOST_BYTES or count > MOST_ENTRIES:
                with suppress(OSError):
                    os.unlink(path)


def _open_entry(path: str, flags: int) -> int:
    """Neither follows a link, nor waits on a pipe."""
    return os.open(path, flags | os.O_NOFOLLOW | os.O_NONBLOCK)


def cache_folder() -> str:
    base = os.environ.get("XDG_CACHE_HOME", "")
    if not os.path.isabs(base):
        base = os.path.expanduser("~/.cache")
    return os.path.join(base if os.path.isabs(base) else os.devnull, "jtcc")


def _processor() -> str:
    """Machines may share a home folder."""
    with suppress(OSError), open("/proc/cpuinfo") as file:
        return next((line for line in file if line.startswith(("flags", "Features"))), "")
    return os.uname().nodename


def _checksum(body: bytes) -> bytes:
    return zlib.crc32(body).to_bytes(_CHECKSUM_BYTES, "little")


@cache
def _compiler_stamp() -> tuple[str, int]:
    """It changes with any file of the package, the runtime included, even if the version does not.

    It is taken once, so a process that outlives an upgrade stores nothing in the name of the new release.
    """
    files = []
    folders = package_folders()
    for folder in folders:  # It grows meanwhile.
        with os.scandir(folder) as listing:
            for entry in listing:
                if not entry.is_dir():
                    status = entry.stat()
                    files.append(f"{entry.path} {status.st_size} {status.st_mtime_ns}")
                elif entry.name != "__pycache__":
                    folders.append(entry.path)
    return __version__, zlib.crc32(os.fsencode("\0".join(sorted(files))))
