"""Between our places in a text and the protocol's, which count from 0 and usually in UTF-16."""

from os.path import abspath, realpath

from lsprotocol import types
from pygls.uris import from_fs_path, to_fs_path
from pygls.workspace import PositionCodec

from jtcc.messages.diagnostics import Diagnostic
from jtcc.messages.source import Source, Span

_SEVERITIES = {"error": types.DiagnosticSeverity.Error, "warning": types.DiagnosticSeverity.Warning}


def name_of(uri: str) -> str:
    return to_fs_path(uri) or uri


class Places:
    def __init__(self, codec: PositionCodec, open_uris: list[str]) -> None:
        self._codec = codec
        self._open_uris = open_uris

    def uri(self, name: str) -> str:
        """That of an open file is the editor's own spelling."""
        same = (uri for uri in self._open_uris if realpath(name_of(uri)) == realpath(name))
        return next(same, None) or from_fs_path(abspath(name)) or name

    def units(self, text: str) -> int:
        return len(text) if text.isascii() else self._codec.client_num_units(text)

    def position(self, source: Source, offset: int) -> types.Position:
        line = source.line_of(offset)
        return types.Position(line - 1, self.units(source.line_text(line)[: source.column_of(offset) - 1]))

    def range(self, span: Span) -> types.Range:
        return types.Range(self.position(span.source, span.start), self.position(span.source, span.end))

    def location(self, span: Span) -> types.Location:
        return types.Location(self.uri(span.source.name), self.range(span))

    def offset(self, source: Source, position: types.Position) -> int:
        text = source.line_text(source.line_of(source.offset_of(position.line + 1, 1)))
        within = self._codec.position_from_client_units([text + "\n"], types.Position(0, position.character))
        return source.offset_of(position.line + 1, within.character + 1)

    def diagnostic(self, found: Diagnostic, name: str) -> types.Diagnostic:
        """One in another file stands at the start of this one."""
        message = found.message if found.file == name else str(found)
        end = found.end_column if found.end_line == found.line else len(found.source_line) + 1
        ends = [
            types.Position(found.line - 1, self.units(found.source_line[: column - 1]))
            for column in (found.column, end)
        ]
        return types.Diagnostic(
            types.Range(*(ends if found.file == name else [types.Position(0, 0)] * 2)),
            f"{message}\nhint: {found.hint}" if found.hint else message,
            _SEVERITIES[found.severity],
            code=found.name,
            source="jtcc",
        )
