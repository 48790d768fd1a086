"""Source text, and places in it."""

from bisect import bisect_right
from itertools import accumulate


class Source:
    """A decoded file. Every line of `text` ends in LF, whatever it ended in on disk."""

    def __init__(self, name: str, raw_text: str) -> None:
        self.name = name
        self.text = raw_text.replace("\r\n", "\n").replace("\r", "\n")
        self.has_directives = "jtcc:" in raw_text
        self.has_stray_returns = "\n" in raw_text and raw_text.count("\r") > raw_text.count("\r\n")
        self._raw_text = raw_text
        self._line_starts = [0, *accumulate(len(line) + 1 for line in self.text.split("\n"))]
        self._line_ends: list[str] = []
        self._last_line = 0, ""

    def line_of(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    def column_of(self, offset: int) -> int:
        return offset - self._line_starts[self.line_of(offset) - 1] + 1

    def line_text(self, line: int) -> str:
        if line != self._last_line[0]:  # Many messages may quote one very long line.
            self._last_line = line, self.text[self._line_starts[line - 1] : self._line_starts[line] - 1]
        return self._last_line[1]

    def offset_of(self, line: int, column: int) -> int:
        if line >= len(self._line_starts):
            return len(self.text)
        return self._line_starts[line - 1] + min(column - 1, len(self.line_text(line)))

    def original_line_end(self, line: int) -> str:
        if not self._line_ends:
            offset = 0
            for number in range(1, len(self._line_starts)):
                offset += len(self.line_text(number))
                pair = self._raw_text[offset : offset + 2]
                self._line_ends.append(pair if pair == "\r\n" else pair[:1] or "\n")
                offset += len(self._line_ends[-1])
        return self._line_ends[line - 1]

    def original_text(self, start: int, end: int) -> str:
        """With the line ends that it has on disk."""
        *lines, last = self.text[start:end].split("\n")
        numbered = enumerate(lines, self.line_of(start))
        return "".join(line + self.original_line_end(number) for number, line in numbered) + last


class Span:
    __slots__ = ("end", "source", "start")

    def __init__(self, source: Source, start: int, end: int) -> None:
        self.source = source
        self.start = start
        self.end = end

    @property
    def line(self) -> int:
        return self.source.line_of(self.start)

    @property
    def column(self) -> int:
        return self.source.column_of(self.start)

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    def __str__(self) -> str:
        return f"{self.source.name}:{self.line}:{self.column}"
