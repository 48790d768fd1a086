"""Finding references and renaming, across the programs that share a file."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from os.path import realpath

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from jtcc.editors.places import name_of
from jtcc.editors.session import Session
from jtcc.editors.texts import MOST_FILES, Analysis, programs_to_search
from jtcc.frontends.jtemplate.editing.references import LIBRARY, MEMBER, Mention, Subject, subjects_of
from jtcc.frontends.jtemplate.editing.renaming import CannotRename, Edit, current_name, edits_for
from jtcc.frontends.jtemplate.editing.template_parts import is_in_a_path, literals_of
from jtcc.messages.source import Span

REQUEST_FAILED = -32803

Key = tuple[str, int]  # A file and an offset, which is -1 less the offset in a file's path.


def _key(analysis: Analysis, span: Span) -> Key:
    return analysis.loader.resolve(span.source.name), -1 - span.start if is_in_a_path(span) else span.start


def _subjects(analyses: list[Analysis]) -> Iterator[tuple[str, dict[Key, Mention]]]:
    for analysis in analyses:
        if document := analysis.document:
            for subject in analysis.run(partial(subjects_of, document.program)):
                yield subject.kind, {_key(analysis, each.span): each for each in subject.mentions}


def _joined(analyses: list[Analysis], path: str, is_wanted: Callable[[Span], bool]) -> Subject | None:
    """The subject that has such a mention in that file, with all that share a mention with it."""
    subjects = list(_subjects(analyses))
    hits = (
        (kind, key)
        for kind, each in subjects
        for key, mention in each.items()
        if key[0] == path and key[1] >= 0 and is_wanted(mention.span)
    )
    kind, start = next(hits, (None, None))
    if kind is None:
        return None
    found: dict[Key, Mention] = {}
    while more := {
        key: mention
        for _, each in subjects
        if start in each or not found.keys().isdisjoint(each)
        for key, mention in each.items()
        if key not in found or mention.is_declaration > found[key].is_declaration
    }:
        found |= more
    return Subject(kind, [found[key] for key in sorted(found)])


def _subject_at(
    session: Session, params: types.ReferenceParams | types.PrepareRenameParams | types.RenameParams
) -> tuple[Subject | None, list[Analysis]]:
    session.catch_up()
    uri, texts = params.text_document.uri, session.texts()
    path = realpath(name_of(uri))

    def is_here(span: Span) -> bool:
        return span.start <= session.places.offset(span.source, params.position) <= span.end

    analyses = (
        [session.analyses[uri]] if uri in session.analyses else session.programs_that_may_read({path}, texts)
    )
    subject = _joined(analyses, path, is_here)
    if subject and subject.kind != LIBRARY:
        files = {realpath(each.span.source.name) for each in subject.mentions}
        analyses = session.programs_that_may_read(files, texts)
        subject = _joined(analyses, path, is_here)
    return subject, analyses


def references(session: Session, params: types.ReferenceParams) -> list[types.Location]:
    subject, _ = _subject_at(session, params)
    mentions = [each for each in (subject.mentions if subject else []) if not is_in_a_path(each.span)]
    return [
        session.places.location(each.span)
        for each in mentions
        if params.context.include_declaration or not each.is_declaration
    ]


def prepare_rename(
    session: Session, params: types.PrepareRenameParams
) -> types.PrepareRenamePlaceholder | None:
    subject, _ = _subject_at(session, params)
    if not subject:
        return None
    path = realpath(name_of(params.text_document.uri))
    ranges = (
        session.places.range(each.span)
        for each in subject.mentions
        if realpath(each.span.source.name) == path
    )
    try:
        return types.PrepareRenamePlaceholder(
            next(each for each in ranges if each.start <= params.position <= each.end), current_name(subject)
        )
    except CannotRename as cause:
        raise JsonRpcException(str(cause), REQUEST_FAILED) from None


def rename(session: Session, params: types.RenameParams) -> types.WorkspaceEdit | None:
    subject, analyses = _subject_at(session, params)
    if not subject:
        return None
    try:
        edits = edits_for(subject, params.new_name)
        _check(session, analyses, edits, params.new_name)
    except CannotRename as cause:
        raise JsonRpcException(str(cause), REQUEST_FAILED) from None
    changes: dict[str, list[types.TextEdit]] = {}
    for span, text in edits:
        changes.setdefault(session.places.uri(span.source.name), []).append(
            types.TextEdit(session.places.range(span), text)
        )
    return types.WorkspaceEdit(changes=changes)


def _check(session: Session, analyses: list[Analysis], edits: list[Edit], name: str) -> None:
    """It tries the edits out. Every mention must still go with just those that it went with."""
    if broken := next((each for each in analyses if each.loader.diagnostics.has_errors), None):
        raise CannotRename(f"{broken.name} has errors, which may hide a use; mend those first")
    if len(programs_to_search(session.roots)) > MOST_FILES:
        raise CannotRename(f"the workspace has over {MOST_FILES} programs, so a use could be missed")
    texts = session.texts()
    edited: dict[str, str] = {}
    for span, text in sorted(edits, key=lambda edit: -edit[0].start):
        old = edited.get(path := realpath(span.source.name), span.source.text)
        edited[path] = old[: span.start] + text + old[span.end :]
    trials = [Analysis(each.name, texts | edited, session.include) for each in analyses]
    is_sound = not any(each.loader.diagnostics.has_errors for each in trials)
    if not is_sound or (_grouping(trials), _literals(trials)) != (_grouping(analyses), _literals(analyses)):
        raise CannotRename(f"`{name}` would clash with something else, and change what the program means")


def _literals(analyses: list[Analysis]) -> list[list[list[str]]]:
    return [each.run(partial(literals_of, each.document.program)) for each in analyses if each.document]


def _grouping(analyses: list[Analysis]) -> Counter[tuple[int, ...]]:
    """Each subject as the ranks of its mentions among all, which a rename leaves as they are."""
    subjects = [each for kind, each in _subjects(analyses) if kind != MEMBER]
    ranks = {key: rank for rank, key in enumerate(sorted({key for each in subjects for key in each}))}
    return Counter(tuple(sorted(map(ranks.__getitem__, each))) for each in subjects)
