"""Where "go to definition" leads.

A label leads to its instruction and back, and so do a placeholder and a template's name.
"""

from collections.abc import Iterator

from jtcc.frontends.jtemplate.analysis.imports import imported_name
from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.analysis.placeholders import placeholder_starts
from jtcc.frontends.jtemplate.editing.document import Document, covers
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.inputs.loader import Loader, UnreadableSource
from jtcc.messages.source import Span


def definitions(document: Document, offset: int) -> list[Span]:
    node, program = document.node_at(offset), document.program
    match node:
        case tree.Name() | tree.Parameter() if node in program.variables:
            return _of_name(document, node)
        case tree.Index():
            return [value.span for value in program.given_members.get(str(tree.constant_key(node)), [])]
        case tree.Template():
            return [render.span for render, template in program.templates.items() if template is node]
        case tree.TemplateLine():
            return _of_line(program, node, offset)
        case tree.Instruction():
            lines = [line for line, instruction in _instructed_lines(program) if instruction is node]
            return [line.label_span for line in lines if line.label_span][:1]
        case tree.Replacement():
            lines = [line for line, owner in _instructed_lines(program) if node in owner.replacements]
            return [place for line in lines for place in _places(line, node)]
        case tree.Import():
            return _start_of_file(node, document.loader)
    return []


def _of_name(document: Document, name: tree.Expression) -> list[Span]:
    declared = document.declaration_of(document.program.variables[name])
    if declared is not name:
        return [declared.span] if declared else []
    pairs = document.program.templates.items()
    return [template.span for render, template in pairs if render.span is name.span] or [name.span]


def _of_line(program: Program, line: tree.TemplateLine, offset: int) -> list[Span]:
    instructions = [instruction for each, instruction in _instructed_lines(program) if each is line]
    if covers(line.label_span, offset):
        return [instruction.span for instruction in instructions]
    return [
        replacement.span
        for instruction in instructions
        for replacement in instruction.replacements
        if any(covers(place, offset) for place in _places(line, replacement))
    ]


def _instructed_lines(program: Program) -> Iterator[tuple[tree.TemplateLine, tree.Instruction]]:
    for render, template in program.templates.items():
        by_label: dict[str | None, list[tree.Instruction]] = {}
        for instruction in render.instructions:
            by_label.setdefault(instruction.label, []).append(instruction)
        for line in template.lines:
            for instruction in by_label.get(line.label, []):
                yield line, instruction


def _places(line: tree.TemplateLine, replacement: tree.Replacement) -> list[Span]:
    size = len(replacement.placeholder)
    return [line.span_of(start, start + size) for start in placeholder_starts(line.text, replacement)]


def _start_of_file(node: tree.Import, loader: Loader) -> list[Span]:
    try:
        return [Span(loader.load(imported_name(node, loader)), 0, 0)]
    except UnreadableSource:
        return []
