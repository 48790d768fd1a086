"""Errors and warnings, as data. `reporting.py` draws them."""

from __future__ import annotations

from jtcc.messages.source import Span


class Diagnostic:
    """Lines and columns count from 1, in characters. The end is just past the last character."""

    def __init__(
        self,
        severity: str,
        message: str,
        hint: str | None,
        file: str,
        line: int,
        column: int,
        end_line: int,
        end_column: int,
        source_line: str,
        name: str | None = None,
    ) -> None:
        self.severity = severity  # "error" or "warning".
        self.message = message
        self.hint = hint
        self.file = file
        self.line = line
        self.column = column
        self.end_line = end_line
        self.end_column = end_column
        self.source_line = source_line
        self.name = name  # Of a warning, even one that counts as an error.

    @property
    def named_message(self) -> str:
        return f"{self.message} [{self.name}]" if self.name else self.message

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}: {self.severity}: {self.named_message}"

    def __repr__(self) -> str:
        return f"<Diagnostic {self}>"


class Error(Exception):
    """Any failure of the compiler."""


class CompileError(Error):
    """The program has errors. `diagnostics` holds them, and its warnings."""

    def __init__(self, diagnostics: list[Diagnostic]) -> None:
        super().__init__(diagnostics)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


class FatalError(Error):
    """A fault with no place in a source file, such as a missing linker."""


class InternalError(Error):
    """A fault in jtcc itself."""


class Diagnostics:
    def __init__(self) -> None:
        # Keyed by what is shown, because a file that is imported twice is checked twice.
        self._found: dict[tuple[str, int, int, str], Diagnostic] = {}
        self._met: set[tuple[str, str, int]] = set()
        self.has_errors = False

    def error(self, span: Span, message: str, hint: str | None = None) -> None:
        self._add_at("error", span, message, hint, None)

    def warning(self, name: str, span: Span, message: str, hint: str | None = None) -> None:
        from jtcc.messages.warnings import LATER, ORIGINAL, allowed_at

        assert name in ORIGINAL or name in LATER
        self._met.add((name, span.source.name, span.line))
        if name not in allowed_at(span.source, span.line):
            self._add_at("warning", span, message, hint, name)

    def has_met(self, name: str, file: str, line: int) -> bool:
        """Whether that line drew that warning, shown or allowed."""
        return (name, file, line) in self._met

    def _add_at(self, severity: str, span: Span, message: str, hint: str | None, name: str | None) -> None:
        source = span.source
        place = span.line, span.column, source.line_of(span.end), source.column_of(span.end)
        self.add(Diagnostic(severity, message, hint, source.name, *place, source.line_text(span.line), name))

    def add(self, found: Diagnostic) -> None:
        self.has_errors |= found.severity == "error"
        self._found[found.file, found.line, found.column, found.message] = found

    def in_order(self) -> list[Diagnostic]:
        return [self._found[key] for key in sorted(self._found)]

    def treat_warnings_as_errors(self, all_of_them: bool) -> None:
        from jtcc.messages.warnings import ORIGINAL

        for found in self._found.values():
            if all_of_them or found.name in ORIGINAL:
                found.severity, self.has_errors = "error", True

    def raise_any_errors(self) -> None:
        if self.has_errors:
            raise CompileError(self.in_order())
