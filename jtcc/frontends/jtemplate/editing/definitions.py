"""Where "go to definition" leads.

A label leads to its instruction and back, and so do a placeholder and a template's name.
"""

from jtcc.frontends.jtemplate.analysis.imports import imported_name
from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.analysis.nesting import Item
from jtcc.frontends.jtemplate.editing.document import Document, covers
from jtcc.frontends.jtemplate.editing.template_parts import items_of, placeholders_of
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.inputs.loader import Loader
from jtcc.inputs.unreadable import UnreadableSource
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
        case tree.BraceBlock():
            return _of_label(program, node)
        case tree.Instruction():
            items = [item for item, instruction, _ in items_of(program) if instruction is node]
            return [getattr(item, "label_span", None) or item.span for item in items[:1]]
        case tree.Replacement():
            return [
                line.span_of(*match[:2])
                for line, match in placeholders_of(program)
                if match.replacement is node
            ]
        case tree.Import() | tree.TemplateFrom():
            return _start_of_file(node, document.loader)
    return []


def _of_name(document: Document, name: tree.Expression) -> list[Span]:
    declared = document.declaration_of(document.program.variables[name])
    if declared is not name:
        return [declared.span] if declared else []
    pairs = document.program.templates.items()
    return [template.span for render, template in pairs if render.span is name.span] or [name.span]


def _of_line(program: Program, line: tree.TemplateLine, offset: int) -> list[Span]:
    if covers(line.label_span, offset):
        return _of_label(program, line)
    return [
        match.replacement.span
        for each, match in placeholders_of(program)
        if each is line and covers(line.span_of(match.start, match.end), offset)
    ]


def _of_label(program: Program, item: Item) -> list[Span]:
    return [instruction.span for each, instruction, _ in items_of(program) if each is item and instruction]


def _start_of_file(node: tree.Import | tree.TemplateFrom, loader: Loader) -> list[Span]:
    try:
        return [Span(loader.load(imported_name(node, loader)), 0, 0)]
    except UnreadableSource:
        return []
