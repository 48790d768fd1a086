"""Reads and decodes source files, and keeps a record of each one read."""

import codecs
import os
import stat
from collections.abc import Sequence

from jtcc.inputs.folders import FolderEntry, files_below
from jtcc.inputs.unreadable import UnreadableSource
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source, Span

STANDARD_INPUT = "<stdin>"
LONGEST_FOLDER_NAME = 500

# One in ten random bytes is one of these. Text has next to none.
_CONTROLS = [chr(code) for code in range(32) if chr(code) not in "\t\n\v\f\r\x1b"]
MOST_STRAY_CONTROLS = 16
_SAMPLE_SIZE = 4096

Record = tuple[dict[str, bytes], dict[str, str], dict[str, list[FolderEntry]], set[str]]


class Loader:
    def __init__(self, diagnostics: Diagnostics, search_path: Sequence[str] = ()) -> None:
        self.diagnostics = diagnostics
        self.search_path = search_path
        self.missing: set[str] = set()  # Where an import was looked for in vain.
        self.unsaved: dict[str, bytes] = {}  # What an editor holds, by resolved path.
        self.contents: dict[str, bytes] = {}
        self.resolved: dict[str, str] = {}
        self.examples: list[str] = []  # The files and folders that are templates.
        self.listings: dict[str, list[FolderEntry]] = {}
        self.folders: dict[str, None] = {}  # Those that were listed. A new file changes their date.
        self.is_replay = False
        self.checked_with: Sequence[str] | None = (
            None  # Set if the file is only checked: these may import it.
        )

    def record(self) -> Record:
        return self.contents, self.resolved, self.listings, self.missing

    def replay(self, record: Record) -> None:
        """From now on it finds just what another loader found, however the disk has changed."""
        contents, resolved, listings, missing = record
        self.contents, self.resolved = dict(contents), dict(resolved)
        self.listings, self.missing, self.is_replay = dict(listings), set(missing), True

    def exists(self, name: str) -> bool:
        if self.is_replay:
            return name not in self.missing
        return self.resolve(name) in self.unsaved or os.path.exists(name)

    def is_folder(self, name: str) -> bool:
        return name in self.listings if self.is_replay else os.path.isdir(name)

    def source_files(self) -> list[str]:
        return [name for name in (*self.contents, *self.folders) if name != STANDARD_INPUT]

    def find(self, path: str, importer: str, folders: Sequence[str] = ()) -> str:
        """The name of an imported file: beside its importer, in `folders`, or on the search path."""
        path = os.fsdecode(path.encode(errors="surrogateescape"))  # UTF-8 on disk, whatever the locale.
        beside = os.path.dirname(importer)
        if len(beside) > LONGEST_FOLDER_NAME:  # Each `../folder/` in a chain of imports adds to it.
            beside = os.path.relpath(os.path.realpath(beside))
        names = [os.path.join(folder, path) for folder in (beside, *folders, *self.search_path)]
        for name in names:
            if self.exists(name):
                return name
            self.missing.add(name)
        return names[0]

    def resolve(self, name: str) -> str:
        """The path that tells whether two names are one file."""
        if name not in self.resolved:
            try:
                self.resolved[name] = os.path.realpath(name)
            except (OSError, ValueError):  # Reading it will say what is wrong.
                self.resolved[name] = name
        return self.resolved[name]

    def read(self, name: str) -> bytes:
        if name not in self.contents:
            path = self.resolve(name)
            self.contents[name] = self.unsaved[path] if path in self.unsaved else _read_bytes(name)
        return self.contents[name]

    def load(self, name: str, keeps_bytes: bool = False) -> Source:
        text, encoding, first_fault = decode(self.read(name), keeps_bytes)
        source = Source(name, text)
        if encoding == "windows-1252":
            message = "this file is not valid UTF-8, so it is read as Windows-1252"
            self.diagnostics.warning(
                "encoding", Span(source, first_fault, first_fault + 1), message, "save it as UTF-8"
            )
        return source

    def list_folder(self, name: str) -> list[FolderEntry]:
        if name not in self.listings:
            self.listings[name] = files_below(name, self._note_folder)
        return self.listings[name]

    def _note_folder(self, name: str) -> None:
        self.resolve(name)
        self.folders[name] = None


def decode(data: bytes, keeps_bytes: bool = False) -> tuple[str, str, int]:
    """The text, its encoding, and where it stops being UTF-8."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        try:
            return _checked(data.decode("utf-16")), "utf-16", 0
        except UnicodeDecodeError as error:
            raise UnreadableSource(f"it starts as UTF-16, but is damaged at byte {error.start}") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        text = data.decode(errors="surrogateescape" if keeps_bytes else "strict")
        return _checked(text, may_hold_zero=keeps_bytes), "utf-8", 0
    except UnicodeDecodeError as error:
        offset = error.start - data.count(b"\r\n", 0, error.start)
        _checked(data[:_SAMPLE_SIZE].decode("latin-1"))  # Before the slow decoding of what may be a picture.
        return _decode_windows_1252(data), "windows-1252", offset


def _read_bytes(name: str) -> bytes:
    try:
        with open(0 if name == STANDARD_INPUT else name, "rb", closefd=name != STANDARD_INPUT) as file:
            if stat.S_ISCHR(os.fstat(file.fileno()).st_mode) and not file.isatty():
                if file.read(1):  # /dev/zero would never end.
                    raise UnreadableSource("it is a device, not a file")
                return b""
            return file.read()
    except OSError as error:
        raise UnreadableSource(error.strerror) from None
    except ValueError:
        raise UnreadableSource("its name holds a zero byte") from None


def _checked(text: str, may_hold_zero: bool = False) -> str:
    start = text[:_SAMPLE_SIZE]
    has_many_controls = sum(map(start.count, _CONTROLS)) > max(MOST_STRAY_CONTROLS, len(start) // 20)
    if has_many_controls or ("\0" in start and not may_hold_zero):
        raise UnreadableSource("it is binary, or UTF-16 without a byte-order mark")
    return text


def _decode_windows_1252(data: bytes) -> str:
    # Windows reads the five bytes that this code page leaves undefined as control characters.
    letters = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(0x80, 0xA0)}
    return data.decode("latin-1").translate(letters)
