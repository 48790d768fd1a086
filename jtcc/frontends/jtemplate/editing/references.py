"""Which places in a program's files name the same thing."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.analysis.model import Program, Variable
from jtcc.frontends.jtemplate.editing.template_parts import items_of, placeholders_of
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.messages.source import Span

VARIABLE, LIBRARY, MEMBER, LABEL, PLACEHOLDER = "variable", "library name", "member", "label", "placeholder"


class Mention(NamedTuple):
    span: Span
    is_declaration: bool = False
    spelling: int | None = None  # In template text: which of its placeholder's.
    has_cases: bool = False


class Subject(NamedTuple):
    """Two that share a mention are one, as where an instruction serves several blocks."""

    kind: str
    mentions: list[Mention]


def subjects_of(program: Program) -> list[Subject]:
    return [*_variables(program), *_members(program), *_labels(program), *_placeholders(program)]


def _variables(program: Program) -> Iterator[Subject]:
    """A template goes with the function that its instructions declare."""
    found: dict[Variable, list[Mention]] = {}
    for node, variable in program.variables.items():
        if node.span.text == variable.name:
            found.setdefault(variable, []).append(Mention(node.span, node is variable.first_mention))
    for variable, mentions in found.items():
        yield Subject(LIBRARY if variable.is_library_name or variable.name == "this" else VARIABLE, mentions)
    for render, template in program.templates.items():
        yield Subject(VARIABLE, [Mention(template.span), Mention(render.span, True)])


def _members(program: Program) -> Iterator[Subject]:
    """By name alone, since a key can also come from a model."""
    found: dict[str, list[Mention]] = {}
    for node in trees.walk(
        [*program.statements, *(each for kept in program.imported.values() for each in kept)]
    ):
        key = (
            node.key
            if isinstance(node, tree.MapEntry)
            else tree.constant_key(node)
            if isinstance(node, tree.Index)
            else None
        )
        if key and isinstance(node, trees.Located) and node.span.text == key:
            found.setdefault(key, []).append(Mention(node.span, isinstance(node, tree.MapEntry)))
    return (Subject(MEMBER, mentions) for mentions in found.values())


def label_span(item: tree.TemplateLine | tree.BraceBlock) -> Span | None:
    """In an example file, the label is a word of its marker."""
    if isinstance(item, tree.TemplateLine):
        return item.label_span
    if not item.span.text.startswith("jt:"):
        return item.span if item.span.text == item.label else None
    *_, word = re.finditer(rf"(?<!\w){re.escape(item.label)}(?!\w)", item.span.text)
    return Span(item.span.source, item.span.start + word.start(), item.span.start + word.end())


def _labels(program: Program) -> Iterator[Subject]:
    found: dict[tree.Instruction, list[Mention]] = {}
    for item, instruction, _ in items_of(program):
        if instruction:
            mentions = found.setdefault(instruction, [Mention(instruction.span, True)])
            mentions += [Mention(span)] if (span := label_span(item)) else []
    return (Subject(LABEL, mentions) for mentions in found.values())


def _placeholders(program: Program) -> Iterator[Subject]:
    found = {
        replacement: [Mention(replacement.span, True, None, "cases" in replacement.modifiers)]
        for render in program.templates
        for instruction in render.instructions
        for replacement in instruction.replacements
    }
    for line, match in placeholders_of(program):
        mentions = found[match.replacement]
        mentions.append(
            Mention(line.span_of(match.start, match.end), False, match.spelling, mentions[0].has_cases)
        )
    return (Subject(PLACEHOLDER, mentions) for mentions in found.values())
