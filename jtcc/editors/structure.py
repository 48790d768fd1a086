"""The requests about a text as a whole: its colours, symbols and folds."""

from collections.abc import Iterator
from functools import partial
from os.path import realpath
from typing import Any

from lsprotocol import types

from jtcc.driver.deep_stack import on_deep_stack
from jtcc.editors.places import name_of
from jtcc.editors.session import Session
from jtcc.editors.texts import programs_to_search, text_of
from jtcc.frontends.jtemplate.editing.colours import COLOURS, Coloured, colours_of, marks_of
from jtcc.frontends.jtemplate.editing.outline import Outline, Symbol
from jtcc.messages.source import Source

LEGEND = types.SemanticTokensLegend(list(COLOURS), [])


def semantic_tokens(session: Session, params: types.SemanticTokensParams) -> types.SemanticTokens:
    uri = params.text_document.uri
    if session.is_program(uri):
        coloured = (
            session.with_document(uri, lambda document: colours_of(document.source, document.program)) or []
        )
    else:
        coloured = _marks_in(session, uri, session.texts())
    data, last, places = [], types.Position(0, 0), session.places
    for span, colour in coloured:
        offset = span.start
        for line in span.text.split("\n"):  # Not every editor takes a token of several lines.
            if line:
                start = places.position(span.source, offset)
                column = start.character - last.character * (start.line == last.line)
                data += [start.line - last.line, column, places.units(line), COLOURS.index(colour), 0]
                last = start
            offset += len(line) + 1
    return types.SemanticTokens(data)


def example_marks(session: Session, params: Any) -> list[dict[str, object]]:
    """For an editor that leaves an example file to its own language's server. It sends the text."""
    texts = session.texts() | {realpath(name_of(params.uri)): params.text}
    return [
        {"range": session.places.range(span), "kind": colour}
        for span, colour in _marks_in(session, params.uri, texts)
    ]


def _marks_in(session: Session, uri: str, texts: dict[str, str]) -> list[Coloured]:
    path, found = realpath(name_of(uri)), {}
    for analysis in session.programs_that_may_read({path}, texts):
        assert analysis.document
        for span, colour in analysis.run(partial(marks_of, analysis.document.program)):
            if analysis.loader.resolve(span.source.name) == path:
                found[span.start] = span, colour
    return [found[start] for start in sorted(found)]


def document_symbols(
    session: Session, params: types.DocumentSymbolParams
) -> list[types.DocumentSymbol] | None:
    places = session.places

    def converted(symbol: Symbol) -> types.DocumentSymbol:
        ranges = places.range(symbol.whole), places.range(symbol.span)
        return types.DocumentSymbol(
            symbol.name,
            types.SymbolKind[symbol.kind],
            *ranges,
            children=list(map(converted, symbol.children)),
        )

    return session.with_document(
        params.text_document.uri, lambda document: list(map(converted, Outline(document.source).symbols()))
    )


def workspace_symbols(session: Session, params: types.WorkspaceSymbolParams) -> list[types.SymbolInformation]:
    """Those whose names hold the query's letters, in order."""
    session.catch_up()
    texts, places = session.texts(), session.places
    opened = [each.name for each in session.analyses.values() if each.document]

    def matching(symbols: list[Symbol], holder: str | None) -> Iterator[types.SymbolInformation]:
        for symbol in symbols:
            letters = iter(symbol.name.lower())
            if all(letter in letters for letter in params.query.lower()):
                kind = types.SymbolKind[symbol.kind]
                yield types.SymbolInformation(
                    location=places.location(symbol.span), name=symbol.name, kind=kind, container_name=holder
                )
            yield from matching(symbol.children, symbol.name)

    paths = dict.fromkeys(map(realpath, [*opened, *programs_to_search(session.roots)]))
    sources = (Source(path, text_of(path, texts).removeprefix("\ufeff")) for path in paths)
    return on_deep_stack(
        lambda: [found for source in sources for found in matching(Outline(source).symbols(), None)]
    )


def folds(session: Session, params: types.FoldingRangeParams) -> list[types.FoldingRange]:
    found = session.with_document(params.text_document.uri, lambda document: Outline(document.source).folds())
    return [
        types.FoldingRange(first - 1, last - 1, kind=types.FoldingRangeKind.Comment if is_comment else None)
        for first, last, is_comment in found or []
    ]
