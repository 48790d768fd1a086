"""Matches a template with its instructions."""

import re
from collections.abc import Container

from jtcc.frontends.jtemplate.analysis.model import LineEnd, Piece, Scope, Slot, TemplateBlock
from jtcc.frontends.jtemplate.analysis.placeholders import check_replacement, split_line
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.suggestions import did_you_mean

MOST_LINES_SEARCHED = 500


def find_template(render: tree.Render, start: Scope) -> tree.Template | None:
    """In the innermost block that has one of the name: the nearest above in this file, or else the last."""
    for scope in start.outwards():
        named = scope.templates.get(render.template, [])
        in_file = [template for template in named if template.span.source is render.span.source]
        above = [template for template in in_file if template.span.start < render.span.start]
        if named:
            return (above or in_file[:1] or named)[-1]
    return None


def check_nesting(template: tree.Template, diagnostics: Diagnostics) -> None:
    """It needs no instructions, so a template that has none yet is checked too."""
    last_lines = {line.label: line for line in template.lines}
    open_labels: dict[str, None] = {}  # Outermost first.
    for line in template.lines:
        if line.label is None:
            continue
        open_labels.setdefault(line.label)
        if (inner := next(reversed(open_labels))) != line.label:
            message = f"blocks `{line.label}` and `{inner}` cross; `{inner}` must end before this line"
            diagnostics.error(line.span, message)
        if line is last_lines[line.label]:
            del open_labels[line.label]


def arrange_template(
    template: tree.Template, render: tree.Render, diagnostics: Diagnostics, may_be_cut_short: bool
) -> list[Piece]:
    last_lines = {line.label: line for line in template.lines if line.label is not None}
    instructions = _instructions_by_label(render, set(last_lines), diagnostics)
    unmatched = {item for instruction in instructions.values() for item in instruction.replacements}
    for replacement in unmatched:
        check_replacement(replacement, diagnostics)
    whole: list[Piece] = []
    open_blocks: dict[str, list[Piece]] = {}  # Outermost first.
    for line in template.lines:
        pieces = next(reversed(open_blocks.values()), whole)
        if line.label is None:
            pieces += [line.text, LineEnd(line.span)]
            continue
        if line.label not in instructions:
            if not may_be_cut_short:
                _report_missing_instruction(line, render, last_lines, diagnostics)
            instructions[line.label] = tree.Instruction(line.span, line.label, None, None, None, [])
        if line.label not in open_blocks:
            open_blocks[line.label] = []
            pieces.append(TemplateBlock(instructions[line.label], open_blocks[line.label]))
        parts = split_line(line, instructions[line.label].replacements, diagnostics)
        unmatched.difference_update(part.replacement for part in parts if isinstance(part, Slot))
        open_blocks[line.label] += [*parts, LineEnd(line.span)]
        if line is last_lines[line.label]:
            del open_blocks[line.label]
    for replacement in unmatched:
        message = f"placeholder `{replacement.placeholder}` matches nothing"
        diagnostics.warning(replacement.span, message, _hint_for(replacement, template))
    return whole


def _report_missing_instruction(
    line: tree.TemplateLine, render: tree.Render, labels: Container[str], diagnostics: Diagnostics
) -> None:
    strays = [each.label for each in render.instructions if each.label not in labels]
    hint = f"add `{line.label} once;` to the instructions"
    if did_you_mean(line.label or "", strays):
        hint = "an instruction has a label like it; spell both the same"
    diagnostics.error(line.label_span or line.span, f"label `{line.label}` has no instruction", hint)


def _hint_for(replacement: tree.Replacement, template: tree.Template) -> str | None:
    for line in template.lines:
        if replacement.placeholder in line.text and "word" not in replacement.modifiers:
            number = line.span.line
            return f"it is on line {number}, but replacements apply only to lines with their own label"
    words = {word for line in template.lines[:MOST_LINES_SEARCHED] for word in re.findall(r"\w+", line.text)}
    return did_you_mean(replacement.placeholder, words)


def _instructions_by_label(
    render: tree.Render, labels: set[str], diagnostics: Diagnostics
) -> dict[str, tree.Instruction]:
    instructions: dict[str, tree.Instruction] = {}
    for instruction in render.instructions:
        label = instruction.label
        if label not in labels:
            message = f"template `{render.template}` has no label `{label}`"
            diagnostics.error(instruction.span, message, did_you_mean(label, labels))
        elif label in instructions:
            diagnostics.error(instruction.span, f"label `{label}` already has an instruction")
        else:
            instructions[label] = instruction
    return instructions
