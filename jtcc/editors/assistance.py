"""The requests that help at the cursor, and formatting."""

from difflib import SequenceMatcher
from os.path import commonprefix

from lsprotocol import types

from jtcc.editors.places import name_of
from jtcc.editors.session import Session
from jtcc.frontends.jtemplate.editing.completion import Completion, completions
from jtcc.frontends.jtemplate.editing.definitions import definitions
from jtcc.frontends.jtemplate.editing.document import Document
from jtcc.frontends.jtemplate.editing.fixes import fixes_for
from jtcc.frontends.jtemplate.editing.signatures import Signature, signatures_at
from jtcc.frontends.jtemplate.formatting.layout import formatted
from jtcc.messages.diagnostics import CompileError
from jtcc.messages.source import Source, Span

_ROLES = {"member": "Field"}
_OWN_ROLES = ("member", "variable")  # These are listed before the library's names.


def definition(session: Session, params: types.DefinitionParams) -> list[types.Location]:
    return list(
        map(
            session.places.location, session.ask(params.text_document.uri, params.position, definitions) or []
        )
    )


def hover(session: Session, params: types.HoverParams) -> types.Hover | None:
    """While a text has errors, its last sound version speaks for what has not changed since."""

    def describe(document: Document, offset: int) -> tuple[Span, str] | None:
        sound = session.last_sound.get(params.text_document.uri)
        earlier = sound.document if sound else None
        found = _as_before(earlier, document.source, offset) if earlier and earlier is not document else None
        return found or document.describe(offset)

    found = session.ask(params.text_document.uri, params.position, describe)
    return found and types.Hover(
        types.MarkupContent(types.MarkupKind.Markdown, found[1]), session.places.range(found[0])
    )


def _as_before(earlier: Document, source: Source, offset: int) -> tuple[Span, str] | None:
    old, new = earlier.source.text, source.text
    shift = 0 if offset < len(commonprefix([old, new])) else len(new) - len(old)
    if shift and len(new) - offset > len(commonprefix([old[::-1], new[::-1]])):
        return None
    found = earlier.describe(offset - shift)
    span = Span(source, found[0].start + shift, found[0].end + shift) if found else None
    return (span, found[1]) if found and span and span.text == found[0].text else None


def completion(session: Session, params: types.CompletionParams) -> list[types.CompletionItem]:
    def edit_of(found: Completion) -> types.TextEdit | None:
        return types.TextEdit(session.places.range(found.replaces), found.text) if found.replaces else None

    return [
        types.CompletionItem(
            found.text,
            kind=types.CompletionItemKind[_ROLES.get(found.role, found.role.title())],
            detail=found.usage,
            documentation=found.doc,
            sort_text=f"{found.role not in _OWN_ROLES:d}{found.text}",
            text_edit=edit_of(found),
        )
        for found in session.ask(params.text_document.uri, params.position, completions) or []
    ]


def signature_help(session: Session, params: types.SignatureHelpParams) -> types.SignatureHelp | None:
    found, given = session.ask(params.text_document.uri, params.position, signatures_at) or ([], 0)

    def converted(signature: Signature) -> types.SignatureInformation:
        start, parameters = len(signature.name) + 1, []
        for name in signature.parameters:
            parameters.append(types.ParameterInformation((start, start + len(name))))
            start += len(name) + len(", ")
        takes_the_rest = bool(parameters) and signature.parameters[-1].endswith("...")
        active = min(given, len(parameters) - 1) if takes_the_rest else given
        return types.SignatureInformation(
            f"{signature.name}({', '.join(signature.parameters)})", signature.doc, parameters, active
        )

    signatures = list(map(converted, found))
    return types.SignatureHelp(signatures, 0, signatures[0].active_parameter) if found else None


def code_actions(session: Session, params: types.CodeActionParams) -> list[types.CodeAction] | None:
    uri, places = params.text_document.uri, session.places

    def actions(document: Document) -> list[types.CodeAction]:
        lines = range(params.range.start.line + 1, params.range.end.line + 2)
        return [
            types.CodeAction(
                fix.title,
                types.CodeActionKind.QuickFix,
                [places.diagnostic(found, found.file)],
                edit=types.WorkspaceEdit(changes={uri: [types.TextEdit(places.range(fix.span), fix.text)]}),
            )
            for found in session.published[uri]
            if found.file == name_of(uri) and found.line in lines
            for fix in fixes_for(document, found)
        ]

    return session.with_document(uri, actions)


def formatting(session: Session, params: types.DocumentFormattingParams) -> list[types.TextEdit] | None:
    """A text with a syntax error stays as it is. The edits are of single lines, so that marks stay put."""

    def edits(document: Document) -> list[types.TextEdit]:
        source = document.source
        old, new = (
            text.encode(errors="surrogatepass").splitlines(True)
            for text in (source.original_text(0, len(source.text)), formatted(source))
        )

        def start_of(line: int) -> types.Position:
            return session.places.position(source, source.offset_of(line + 1, 1))

        return [
            types.TextEdit(
                types.Range(start_of(first), start_of(end)),
                b"".join(new[new_first:new_end]).decode(errors="surrogatepass"),
            )
            for change, first, end, new_first, new_end in SequenceMatcher(None, old, new).get_opcodes()
            if change != "equal"
        ]

    try:
        return session.with_document(params.text_document.uri, edits)
    except CompileError:
        return None
