"""`jtcc lsp`: the Language Server Protocol over standard input and output."""

import gc
import logging
from collections.abc import Callable
from os.path import abspath, join
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from jtcc.editors import assistance, references, structure
from jtcc.editors.places import name_of
from jtcc.editors.session import Session
from jtcc.frontends.jtemplate.editing.completion import QUOTES


def _on_initialize(session: Session, params: types.InitializeParams) -> None:
    """A relative folder starts at the workspace, since an editor may start the server anywhere."""
    options = params.initialization_options
    given = options.get("include") if isinstance(options, dict) else None
    folders = given if isinstance(given, list) else [given]
    uris = [params.root_uri, *(folder.uri for folder in params.workspace_folders or [])]
    session.roots = list(dict.fromkeys(map(name_of, filter(None, uris)))) or list(
        filter(None, [params.root_path])
    )
    root = session.roots[0] if session.roots else ""
    session.include = [abspath(join(root, folder)) for folder in folders if isinstance(folder, str)]


def _on_change(session: Session, params: types.DidChangeTextDocumentParams) -> None:
    session.note_change(params.text_document.uri)


def _on_change_on_disk(session: Session, params: types.DidChangeWatchedFilesParams) -> None:
    """A sample of a model is read apart from the sources, so any file may count."""
    for uri in session.analyses:
        session.note_change(uri)


_FEATURES: dict[str, tuple[Callable[..., Any], object]] = {
    types.INITIALIZE: (_on_initialize, None),
    types.TEXT_DOCUMENT_DID_OPEN: (_on_change, None),
    types.TEXT_DOCUMENT_DID_CHANGE: (_on_change, None),
    types.TEXT_DOCUMENT_DID_SAVE: (_on_change, None),
    types.TEXT_DOCUMENT_DID_CLOSE: (_on_change, None),
    types.WORKSPACE_DID_CHANGE_WATCHED_FILES: (_on_change_on_disk, None),
    types.TEXT_DOCUMENT_DEFINITION: (assistance.definition, None),
    types.TEXT_DOCUMENT_HOVER: (assistance.hover, None),
    types.TEXT_DOCUMENT_COMPLETION: (
        assistance.completion,
        types.CompletionOptions(trigger_characters=[".", *QUOTES]),
    ),
    types.TEXT_DOCUMENT_SIGNATURE_HELP: (assistance.signature_help, types.SignatureHelpOptions(["(", ","])),
    types.TEXT_DOCUMENT_CODE_ACTION: (
        assistance.code_actions,
        types.CodeActionOptions([types.CodeActionKind.QuickFix]),
    ),
    types.TEXT_DOCUMENT_FORMATTING: (assistance.formatting, None),
    types.TEXT_DOCUMENT_REFERENCES: (references.references, None),
    types.TEXT_DOCUMENT_PREPARE_RENAME: (references.prepare_rename, None),
    types.TEXT_DOCUMENT_RENAME: (references.rename, None),
    types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL: (structure.semantic_tokens, structure.LEGEND),
    types.TEXT_DOCUMENT_DOCUMENT_SYMBOL: (structure.document_symbols, None),
    types.TEXT_DOCUMENT_FOLDING_RANGE: (structure.folds, None),
    types.WORKSPACE_SYMBOL: (structure.workspace_symbols, None),
    "jtcc/exampleMarks": (structure.example_marks, None),
}


def _is_no_refusal(record: logging.LogRecord) -> bool:
    """pygls would log the traceback of an answer such as "this cannot be renamed"."""
    return not (record.exc_info and isinstance(record.exc_info[1], JsonRpcException))


def serve() -> None:
    # Unlike a compilation, this lives long. But one analysis should not pay for many collections.
    gc.freeze()
    gc.set_threshold(200_000, 2, 2)
    gc.enable()
    logging.getLogger("pygls.protocol.json_rpc").addFilter(_is_no_refusal)
    session = Session()
    for method, (handler, options) in _FEATURES.items():
        session.feature(method, options)(handler)
    session.start_io()
