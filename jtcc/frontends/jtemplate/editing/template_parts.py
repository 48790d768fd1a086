"""Walks the templates of an analysed program, each beside its instructions."""

from collections.abc import Iterator

from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.analysis.nesting import Item
from jtcc.frontends.jtemplate.analysis.placeholders import Match, find_matches
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Span


def items_of(program: Program) -> Iterator[tuple[Item, tree.Instruction | None, list[tree.Instruction]]]:
    """Each line and brace block, with its own instruction, and all whose replacements reach it."""
    for render, template in program.templates.items():
        by_label: dict[str | None, tree.Instruction] = {
            each.label: each for each in reversed(render.instructions)
        }
        pending: list[tuple[Item, list[tree.Instruction]]] = [(item, []) for item in reversed(template.lines)]
        while pending:
            item, reaching = pending.pop()
            if instruction := by_label.get(item.label):
                reaching = [*reaching, instruction]
            yield item, instruction, reaching
            if isinstance(item, tree.ExampleFile):
                yield item.path, None, reaching
            if isinstance(item, tree.BraceBlock):
                pending += [(inner, reaching) for inner in reversed(item.lines)]


def placeholders_of(program: Program) -> Iterator[tuple[tree.TemplateLine, Match]]:
    for line, _, reaching in items_of(program):
        if isinstance(line, tree.TemplateLine):
            for match in find_matches(line, reaching, Diagnostics()):
                yield line, match


def literals_of(program: Program) -> list[list[str]]:
    """For each line, the texts around its placeholders."""
    found = []
    for line, _, reaching in items_of(program):
        if isinstance(line, tree.TemplateLine):
            ends = [
                0,
                *(end for match in find_matches(line, reaching, Diagnostics()) for end in match[:2]),
                None,
            ]
            found.append([line.text[start:end] for start, end in zip(ends[::2], ends[1::2], strict=True)])
    return found


def is_in_a_path(span: Span) -> bool:
    """Whether it lies in the path of a file of a template folder, and not in what the file holds."""
    return bool(span.source.text) and span.source.name.endswith(f"/{span.source.text}")
