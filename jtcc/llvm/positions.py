"""The table of `JtPosition`s, from which the runtime reports errors and warnings."""

from struct import Struct

from jtcc.ir.nodes import Frame, Position
from jtcc.messages.source import Source
from jtcc.messages.warnings import allowed_at

LONGEST_QUOTED_LINE = 160
MOST_NAMED_LOOPS = 8
_ENTRY = Struct("<10i")


class Positions:
    def __init__(self, sources: dict[str, Source]) -> None:
        self.numbered: list[Position] = []
        self.texts = bytearray()  # C strings, which the entries give by offset.
        self._table = bytearray()
        self._sources = sources
        self._numbers: dict[Position | None, int] = {None: -1}
        self._offsets: dict[str | Frame, int] = {}

    def number_of(self, position: Position | None) -> int:
        if position is not None and position not in self._numbers:
            self._table += _ENTRY.pack(*self._entry(position))
            self._numbers[position] = len(self._table) // _ENTRY.size - 1
            self.numbered.append(position)
        return self._numbers[position]

    def table(self) -> bytes:
        return bytes(self._table)

    def go_on_after(self, table: bytes, texts: bytes) -> None:
        """They start with what is here so far, and hold more that running code may still refer to."""
        assert table.startswith(self._table) and texts.startswith(self.texts)
        self._table, self.texts = bytearray(table), bytearray(texts)

    def _entry(self, position: Position) -> tuple[int, ...]:
        source = self._sources.get(position.file)
        quoted = source.line_text(position.line)[: LONGEST_QUOTED_LINE + 1] if source else ""
        if len(quoted) > LONGEST_QUOTED_LINE:
            quoted = quoted[:LONGEST_QUOTED_LINE] + "..."
        if not quoted.isprintable():
            quoted = "".join(letter if letter.isprintable() or letter == "\t" else " " for letter in quoted)
        return (
            self._text(position.file),
            position.line,
            position.column if source else 0,
            self._text(position.frame.name, owner=position.frame),
            self._text(position.note),
            self.number_of(position.inlined_at),
            self._text(quoted),
            self._text("".join(f"{name} " for name in allowed_at(source, position.line)) if source else ""),
            len(position.loops),
            self._text("".join(f"{note}\n" for note in position.loops[::-1][:MOST_NAMED_LOOPS])),
        )

    def _text(self, text: str, owner: Frame | None = None) -> int:
        """Each function gets a text of its own, by which the runtime tells it from others of its name."""
        key = owner or text
        if key not in self._offsets:
            self._offsets[key] = len(self.texts)
            self.texts += text.replace("\0", "\\0").encode(errors="surrogateescape") + b"\0"
        return self._offsets[key]
