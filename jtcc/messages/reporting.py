"""Draws diagnostics, for people or for tools."""

import os
from contextlib import suppress

from jtcc.messages.diagnostics import Diagnostic
from jtcc.messages.progress import Progress

EXCERPT_WIDTH = 160
_STYLES = {"error": "1;31", "warning": "1;33", "hint": "1;36", "place": "1", "margin": "34"}


class Reporter:
    """Writes to standard error."""

    def __init__(self, command: str) -> None:
        self.command = command
        self.as_json = False
        self.shows_warnings = True
        self.in_colour = os.isatty(2) and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"

    def report(self, diagnostics: list[Diagnostic]) -> None:
        shown = [found for found in diagnostics if self.shows_warnings or found.severity == "error"]
        self.write("".join(map(self._format, shown)))

    def progress(self, source: str) -> Progress:
        return Progress(is_wanted=not self.as_json and source != "-")  # That may be someone typing.

    def _format(self, found: Diagnostic) -> str:
        return _json_line(vars(found)) if self.as_json else draw(found, self.in_colour)

    def report_failure(self, message: str) -> None:
        if self.as_json:
            nowhere = dict.fromkeys(vars(Diagnostic("", "", "", "", 0, 0, 0, 0, "")))
            self.write(_json_line(nowhere | {"severity": "error", "message": message}))
        else:
            self.write(f"{self.command}: {_paint('error:', 'error', self.in_colour)} {message}\n")

    def write(self, text: str) -> None:
        with suppress(OSError), open(2, "wb", closefd=False) as file:
            file.write(text.encode(errors="surrogateescape"))


def _json_line(members: object) -> str:
    import json

    return json.dumps(members) + "\n"


def _paint(text: str, style: str, in_colour: bool) -> str:
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if in_colour else text


def draw(found: Diagnostic, in_colour: bool = False) -> str:
    def paint(text: str, style: str) -> str:
        return _paint(text, style, in_colour)

    text, indent, carets = _excerpt(found)
    number = f"{found.line:5}"
    place = paint(f"{found.file}:{found.line}:{found.column}:", "place")
    lines = [
        f"{place} {paint(found.severity + ':', found.severity)} {found.named_message}",
        f"{paint(number + ' |', 'margin')} {text}",
        f"{paint(' ' * len(number) + ' |', 'margin')} {indent}{paint(carets, found.severity)}",
    ]
    if found.hint:
        lines.append(f"{paint('hint:', 'hint')} {found.hint}")
    return "\n".join(lines) + "\n"


def _excerpt(found: Diagnostic) -> tuple[str, str, str]:
    """The part of the line to quote, the space to put before the carets, and the carets."""
    text, start = found.source_line, found.column - 1
    size = found.end_column - found.column if found.end_line == found.line else len(text) - start
    if start > EXCERPT_WIDTH * 3 // 4:
        text, start = "..." + text[start - EXCERPT_WIDTH // 2 : start + EXCERPT_WIDTH], EXCERPT_WIDTH // 2 + 3
    if len(text) > EXCERPT_WIDTH:
        text = text[:EXCERPT_WIDTH] + "..."
    text = "".join(letter if letter.isprintable() or letter == "\t" else " " for letter in text)
    # Tabs stay tabs, so the carets line up at any tab width.
    indent = "".join("\t" if letter == "\t" else " " * _width(letter) for letter in text[:start])
    carets = "^" * max(1, sum(map(_width, text[start : start + size])))
    return text, indent, carets


def _width(letter: str) -> int:
    if letter.isascii():
        return 1
    import unicodedata

    if unicodedata.category(letter) in ("Mn", "Me"):  # It combines with the letter before it.
        return 0
    return 2 if unicodedata.east_asian_width(letter) in ("W", "F") else 1
