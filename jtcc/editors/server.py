"""`jtcc lsp`: the Language Server Protocol over standard input and output."""

import gc
from collections.abc import Callable
from os.path import abspath, join, normpath, realpath
from typing import TypeVar

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import from_fs_path, to_fs_path

from jtcc.driver.pipeline import Compilation
from jtcc.frontends.jtemplate.editing.completion import completions
from jtcc.frontends.jtemplate.editing.definitions import definitions
from jtcc.frontends.jtemplate.editing.document import Document
from jtcc.inputs.options import Options
from jtcc.installation.version import __version__
from jtcc.messages.diagnostics import Diagnostic, Error
from jtcc.messages.source import Span

Answer = TypeVar("Answer")

_SEVERITIES = {"error": types.DiagnosticSeverity.Error, "warning": types.DiagnosticSeverity.Warning}
_ROLES = {"member": "Field"}


def _name_of(uri: str) -> str:
    return to_fs_path(uri) or uri


class Server(LanguageServer):
    def __init__(self) -> None:
        super().__init__("jtcc", __version__, types.TextDocumentSyncKind.Full)
        self.include: list[str] = []
        self.analyses: dict[str, tuple[Compilation, Document | None]] = {}

    def refresh(self, changed_uri: str) -> None:
        """Analyse the text that changed, and each open one that imports it. Unsaved text counts."""
        texts = {document.uri: document.source for document in self.workspace.text_documents.values()}
        changed = realpath(_name_of(changed_uri))
        reads = {uri: known.loader.resolved.values() for uri, (known, _) in self.analyses.items()}
        importers = [uri for uri, paths in reads.items() if changed in paths]
        for uri in dict.fromkeys([changed_uri, *importers]):
            self.analyses.pop(uri, None)
            found = self._analyse(uri, texts) if uri in texts else []
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, found))

    def _analyse(self, uri: str, texts: dict[str, str]) -> list[types.Diagnostic]:
        name = _name_of(uri)
        compilation = Compilation(name, Options(include=self.include))
        loader = compilation.loader
        for each, text in texts.items():
            loader.unsaved[realpath(_name_of(each))] = text.encode(errors="replace")
        self.analyses[uri] = compilation, None
        try:
            document = compilation.run_stage(lambda: Document(compilation.source(), loader))
        except Error as error:
            return [self._converted(Diagnostic("error", str(error), None, name, 1, 1, 1, 1, ""), name)]
        self.analyses[uri] = compilation, document
        return [
            self._converted(found, name)
            for found in compilation.diagnostics.in_order()
            if found.file == name or found.severity == "error"
        ]

    def _converted(self, found: Diagnostic, name: str) -> types.Diagnostic:
        message = found.message if found.file == name else str(found)
        end = found.end_column if found.end_line == found.line else len(found.source_line) + 1
        ends = [self._position(found.line, column, found.source_line) for column in (found.column, end)]
        return types.Diagnostic(
            types.Range(*(ends if found.file == name else [types.Position(0, 0)] * 2)),
            f"{message}\nhint: {found.hint}" if found.hint else message,
            _SEVERITIES[found.severity],
            code=found.name,
            source="jtcc",
        )

    def _position(self, line: int, column: int, text: str) -> types.Position:
        return types.Position(line - 1, self.workspace.position_codec.client_num_units(text[: column - 1]))

    def range_of(self, span: Span) -> types.Range:
        source = span.source
        places = [(source.line_of(offset), source.column_of(offset)) for offset in (span.start, span.end)]
        return types.Range(*[self._position(line, column, source.line_text(line)) for line, column in places])

    def ask(
        self, uri: str, position: types.Position, question: Callable[[Document, int], Answer]
    ) -> Answer | None:
        compilation, document = self.analyses.get(uri, (None, None))
        if compilation is None or document is None:
            return None
        source = document.source
        start = source.offset_of(position.line + 1, 1)
        text = source.line_text(source.line_of(start))
        codec = self.workspace.position_codec
        within = codec.position_from_client_units([text + "\n"], types.Position(0, position.character))
        offset = source.offset_of(position.line + 1, within.character + 1)
        return compilation.run_stage(lambda: question(document, offset))


def _on_initialize(server: Server, params: types.InitializeParams) -> None:
    """A relative folder starts at the workspace, since an editor may start the server anywhere."""
    options = params.initialization_options
    given = options.get("include") if isinstance(options, dict) else None
    folders = given if isinstance(given, list) else [given]
    root_uri = params.root_uri or next((folder.uri for folder in params.workspace_folders or []), None)
    root = (to_fs_path(root_uri) if root_uri else params.root_path) or ""
    server.include = [abspath(join(root, folder)) for folder in folders if isinstance(folder, str)]


def _on_change(server: Server, params: types.DidChangeTextDocumentParams) -> None:
    server.refresh(params.text_document.uri)


def _definition(server: Server, params: types.DefinitionParams) -> list[types.Location]:
    uri = params.text_document.uri
    spans = server.ask(uri, params.position, definitions) or []
    names = {span: span.source.name for span in spans}
    return [
        types.Location(uri if name == _name_of(uri) else from_fs_path(normpath(name)), server.range_of(span))
        for span, name in names.items()
    ]


def _hover(server: Server, params: types.HoverParams) -> types.Hover | None:
    found = server.ask(params.text_document.uri, params.position, Document.describe)
    if found is None:
        return None
    span, text = found
    return types.Hover(types.MarkupContent(types.MarkupKind.Markdown, text), server.range_of(span))


def _completion(server: Server, params: types.CompletionParams) -> list[types.CompletionItem]:
    return [
        types.CompletionItem(
            found.text,
            kind=types.CompletionItemKind[_ROLES.get(found.role, found.role.title())],
            detail=found.usage,
            documentation=found.doc,
        )
        for found in server.ask(params.text_document.uri, params.position, completions) or []
    ]


def serve() -> None:
    gc.enable()  # Unlike a compilation, this lives long.
    server = Server()
    server.feature(types.INITIALIZE)(_on_initialize)
    for event in (
        types.TEXT_DOCUMENT_DID_SAVE,
        types.TEXT_DOCUMENT_DID_OPEN,
        types.TEXT_DOCUMENT_DID_CHANGE,
        types.TEXT_DOCUMENT_DID_CLOSE,
    ):
        server.feature(event)(_on_change)
    server.feature(types.TEXT_DOCUMENT_DEFINITION)(_definition)
    server.feature(types.TEXT_DOCUMENT_HOVER)(_hover)
    after_a_dot = types.CompletionOptions(trigger_characters=["."])
    server.feature(types.TEXT_DOCUMENT_COMPLETION, after_a_dot)(_completion)
    server.start_io()
