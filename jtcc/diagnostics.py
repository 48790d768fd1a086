"""Errors and warnings: collected as data, and drawn in one place."""

from jtcc.source import Span

EXCERPT_WIDTH = 160


class FatalError(Exception):
    """A fault with no place in a source file, such as a missing linker."""


class CompileError(Exception):
    """The program has errors, which are in its `Diagnostics`."""


class Diagnostic:
    def __init__(self, severity: str, span: Span, message: str) -> None:
        self.severity = severity
        self.span = span
        self.message = message

    def render(self) -> str:
        span = self.span
        text, column = span.source.line_text(span.line), span.column - 1
        if column > EXCERPT_WIDTH * 3 // 4:
            text, column = "..." + text[column - EXCERPT_WIDTH // 2 :], EXCERPT_WIDTH // 2 + 3
        if len(text) > EXCERPT_WIDTH:
            text = text[:EXCERPT_WIDTH] + "..."
        text = "".join(letter if letter.isprintable() or letter == "\t" else " " for letter in text)
        indent = "".join("\t" if letter == "\t" else " " * _width(letter) for letter in text[:column])
        carets = "^" * max(1, sum(map(_width, text[column : column + span.end - span.start])))
        return (
            f"{span}: {self.severity}: {self.message}\n"
            f"{span.line:5} | {text}\n"
            f"{'':{max(5, len(str(span.line)))}} | {indent}{carets}\n"
        )


def _width(letter: str) -> int:
    if letter.isascii():
        return 1
    import unicodedata

    return 0 if unicodedata.combining(letter) else 2 if unicodedata.east_asian_width(letter) in "WF" else 1


class Diagnostics:
    def __init__(self) -> None:
        # Keyed by what is shown, because a file that is imported twice is checked twice.
        self._found: dict[tuple[str, int, str], Diagnostic] = {}
        self.has_errors = False

    def error(self, span: Span, message: str) -> None:
        self.has_errors = True
        self._found[span.source.name, span.start, message] = Diagnostic("error", span, message)

    def warning(self, span: Span, message: str) -> None:
        self._found[span.source.name, span.start, message] = Diagnostic("warning", span, message)

    def render(self) -> str:
        return "".join(self._found[key].render() for key in sorted(self._found))
