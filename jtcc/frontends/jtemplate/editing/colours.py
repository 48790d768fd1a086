"""What each piece of a text is, for an editor to colour. The names are those of the protocol."""

from collections.abc import Iterator
from itertools import pairwise

from jtcc.frontends.jtemplate.analysis.model import Program, Variable
from jtcc.frontends.jtemplate.editing.references import LABEL, MEMBER, PLACEHOLDER, Subject, subjects_of
from jtcc.frontends.jtemplate.editing.template_parts import is_in_a_path
from jtcc.frontends.jtemplate.library.declarations import MAP_NAMES
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.scanner import KEYWORDS, comments_between, scan
from jtcc.frontends.lalr import END, INVALID, Token
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source, Span

COLOURS = (
    "keyword",
    "comment",
    "string",
    "number",
    "operator",
    "namespace",
    "variable",
    "parameter",
    "function",
    "method",
    "property",
    "decorator",
    "macro",
)
_OF_TEMPLATES = {LABEL: "decorator", PLACEHOLDER: "macro"}
_BY_KIND = dict.fromkeys(KEYWORDS, "keyword") | {"INTEGER": "number", "FLOAT": "number", "NAME": "variable"}
_BY_KIND |= dict.fromkeys(["STRING", "TEXT_START", "TEXT_MIDDLE", "TEXT_END"], "string")
_UNCOLOURED = {*"()[]{},;.", END, INVALID}
_CONTEXTUAL = {"always", "separator", "from", "word", "indent", "prefix", "cases"}

Coloured = tuple[Span, str]


def marks_of(program: Program) -> list[Coloured]:
    """Labels and placeholders, in all its files."""
    return _marks_among(subjects_of(program))


def _marks_among(subjects: list[Subject]) -> list[Coloured]:
    return [
        (each.span, _OF_TEMPLATES[subject.kind])
        for subject in subjects
        if subject.kind in _OF_TEMPLATES
        for each in subject.mentions
        if not is_in_a_path(each.span)
    ]


def colours_of(source: Source, program: Program) -> list[Coloured]:
    """In order, and none overlaps another."""
    tokens, subjects = scan(source, Diagnostics()), subjects_of(program)
    marks = {span.start: (span, colour) for span, colour in _marks_among(subjects) if span.source is source}
    known = {
        node.span.start: _of_variable(variable)
        for node, variable in program.variables.items()
        if node.span.source is source and node.span.text == variable.name
    }
    members = {
        each.span.start
        for subject in subjects
        if subject.kind == MEMBER
        for each in subject.mentions
        if each.span.source is source
    }
    found: list[Coloured] = []
    done = 0
    for token, following in pairwise(tokens):
        found += [(span, "comment") for span in comments_between(source, done, token.start)]
        done = token.end
        if token.kind == "LINE":
            found += _template_line(token, marks)
        elif token.start in marks:
            found.append(marks[token.start])
        elif token.start in known:
            found.append((token, "function" if following.kind == "(" else known[token.start]))
        elif token.start in members:
            found.append((token, "method" if following.kind == "(" else "property"))
        elif token.kind == "NAME" and token.text in _CONTEXTUAL:
            found.append((token, "keyword"))
        elif token.kind not in _UNCOLOURED:
            is_template = token.kind == "NAME" and (following.kind == "{" or following.text == "from")
            found.append((token, "function" if is_template else _BY_KIND.get(token.kind, "operator")))
    return found + [(span, "comment") for span in comments_between(source, done, len(source.text))]


def _of_variable(variable: Variable) -> str:
    if variable.is_library_name and variable.name in MAP_NAMES:
        return "namespace"
    if isinstance(variable.first_mention, tree.Parameter):
        return "keyword" if variable.name == "this" else "parameter"
    return "function" if isinstance(variable.only_value, tree.FunctionLiteral) else "variable"


def _template_line(line: Token, marks: dict[int, Coloured]) -> Iterator[Coloured]:
    yield Span(line.source, line.start, line.start + 1), "operator"
    done = line.start + 1
    for start in range(done, line.end):
        if start in marks and start >= done:
            yield Span(line.source, done, start), "string"
            yield marks[start]
            done = marks[start][0].end
    yield Span(line.source, done, line.end), "string"
