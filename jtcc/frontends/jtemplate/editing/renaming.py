"""The edits that rename a variable, a label, or a placeholder together with its occurrences."""

import re

from jtcc.frontends.jtemplate.analysis.placeholders import in_five_cases
from jtcc.frontends.jtemplate.editing.references import LABEL, PLACEHOLDER, VARIABLE, Mention, Subject
from jtcc.frontends.jtemplate.editing.template_parts import is_in_a_path
from jtcc.frontends.jtemplate.syntax.scanner import KEYWORDS, SYNONYMS, is_name
from jtcc.frontends.jtemplate.syntax.tree import OMITTED, WHOLE_FILE
from jtcc.frontends.lalr import Token
from jtcc.messages.source import Span

Edit = tuple[Span, str]


class CannotRename(Exception):
    pass


def current_name(subject: Subject) -> str:
    """It raises `CannotRename` where no new name would do."""
    if subject.kind not in (VARIABLE, LABEL, PLACEHOLDER):
        raise CannotRename(f"a {subject.kind} cannot be renamed, since not every use of it is in sight")
    if path := next((each.span for each in subject.mentions if is_in_a_path(each.span)), None):
        raise CannotRename(f"this placeholder is also in the name of {path.source.name}; rename both by hand")
    declared = next((each.span for each in subject.mentions if each.is_declaration), subject.mentions[0].span)
    return str(declared.value) if isinstance(declared, Token) else declared.text


def edits_for(subject: Subject, name: str) -> list[Edit]:
    old = current_name(subject)
    if subject.kind == PLACEHOLDER:
        if not name or not name.isprintable():
            raise CannotRename("a placeholder is some text on one line")
        if any(each.has_cases for each in subject.mentions) and len(in_five_cases(name)) == 1:
            raise CannotRename("a placeholder with `cases` needs two words or more")
        return [(each.span, _spelt(each, name)) for each in subject.mentions]
    is_label = subject.kind == LABEL
    if not (is_name(name) or (is_label and re.fullmatch("0|[1-9][0-9]{0,17}", name))):
        raise CannotRename(f"`{name}` is not a name")
    if name in SYNONYMS or (not is_label and name in (*KEYWORDS, "this")):
        raise CannotRename(f"`{name}` is a keyword")
    is_of_an_example = (
        not all(isinstance(each.span, Token) for each in subject.mentions) or len(subject.mentions) == 1
    )
    if is_label and is_of_an_example and {old, name} & {WHOLE_FILE, OMITTED}:
        raise CannotRename("`file` and `omit` mean something of their own in an example file")
    return [(each.span, name) for each in subject.mentions]


def _spelt(mention: Mention, name: str) -> str:
    if mention.spelling is not None:
        return in_five_cases(name)[mention.spelling] if mention.has_cases else name
    if is_name(name) and name not in SYNONYMS and mention.span.text[0] not in "'\"":
        return name
    return "'" + name.replace("\\", "\\\\").replace("'", "\\'") + "'"
