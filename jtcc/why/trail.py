"""Reads the log that runtime_c/trail writes. Lines of a text count from 0 here."""

import json
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

TextReference = int | str  # A logged text's number, or a text too short to have one.


class Site(NamedTuple):
    file: str
    line: int
    what: str
    given: str = ""  # For a placeholder, the place of its replacement.

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


class Context(NamedTuple):
    outer: int  # 0 is the main program.
    site: TextReference
    key: str | None = None  # These three are a loop's.
    element: str | None = None
    place: str | None = None


class Slot(NamedTuple):
    first_line: int
    site: TextReference
    value: int
    line_feeds: int
    lines_touched: int
    preview: str


class Run(NamedTuple):
    """A template's line as it was emitted once, or an example file's lines between two markers."""

    first_line: int
    context: int
    site: TextReference
    slots: list[Slot]


class Joined(NamedTuple):
    context: int
    site: TextReference
    parts: list[int]  # For each: its number, its first line, and how many lines it touches.


class Derived(NamedTuple):
    context: int
    site: TextReference
    function: str
    source: int


class Written(NamedTuple):
    path: str
    context: int
    site: TextReference
    text: TextReference | None = None  # None if it was opened for writing, which leaves no trail.
    with_kept_regions: TextReference = ""


class Printed(NamedTuple):
    start: int
    end: int
    how: Joined


class Trail:
    def __init__(self, log: Iterable[bytes]) -> None:
        self.texts: dict[int, str] = {}
        self.contexts: dict[int, Context] = {}
        self.origins: dict[int, list[Run] | Joined | Derived] = {}
        self.written: list[Written] = []
        self.printed: list[Printed] = []
        self._calls: dict[int, list[Run]] = defaultdict(list)
        for line in log:
            if line.endswith(b"\n"):  # A program that was killed may have left half of one.
                self._add(*json.loads(line.decode(errors="surrogateescape")))

    def text(self, reference: TextReference) -> str:
        return reference if isinstance(reference, str) else self.texts[reference]

    def site(self, reference: TextReference) -> Site:
        return Site(**json.loads(self.text(reference)))

    def _add(self, name: str, first: Any, *rest: Any) -> None:
        match name:
            case "text":
                self.texts[first] = rest[0]
            case "context":
                self.contexts[first] = Context(*rest)
            case "line":
                self._calls[first].append(Run._make([*rest, []]))
            case "slot":
                self._calls[first][-1].slots.append(Slot(*rest))
            case "rendered":
                self.origins[first] = self._calls.pop(rest[0], [])
            case "joined":
                self.origins[first] = Joined(*rest)
            case "derived":
                self.origins[first] = Derived(*rest)
            case "written" | "opened":
                self.written.append(Written(first, *rest))
            case "printed":
                self.printed.append(Printed(first, rest[0], Joined(*rest[1:])))
        self.origins.pop(0, None)
