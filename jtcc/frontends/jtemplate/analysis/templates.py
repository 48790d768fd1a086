"""Matches a template with its instructions."""

import re
from collections.abc import Iterator

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.analysis.model import (
    Cut,
    LineEnd,
    LineStart,
    Piece,
    Scope,
    TemplateBlock,
    slots_in,
)
from jtcc.frontends.jtemplate.analysis.nesting import Item, last_lines
from jtcc.frontends.jtemplate.analysis.placeholders import (
    Leftovers,
    check_replacement,
    find_matches,
    matches_of,
    spellings,
    split_line,
)
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.tree import OMITTED, WHOLE_FILE
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Span
from jtcc.messages.suggestions import did_you_mean

MOST_LINES_SEARCHED, MOST_CHARACTERS_SEARCHED = 500, 2000
_IS_EXECUTABLE, _DROPS_LINE_END, _DROPS_BYTE = 1, 2, 4  # As in runtime_c/values/example_files.c.


def find_template(render: tree.Render, start: Scope) -> tree.Template | None:
    """In the innermost block that has one of the name: the nearest above in this file, or else the last."""
    for scope in start.outwards():
        named = scope.templates.get(render.template, [])
        in_file = [template for template in named if template.span.source is render.span.source]
        above = [template for template in in_file if template.span.start < render.span.start]
        if named:
            return (above or in_file[:1] or named)[-1]
    return None


def arrange_template(
    template: tree.Template, render: tree.Render, diagnostics: Diagnostics, may_be_cut_short: bool
) -> list[Piece]:
    arranger = _Arranger(template, render, diagnostics, may_be_cut_short)
    pieces = arranger.arrange(template.lines, [])
    arranger.warn_of_unmatched()
    return pieces


def labels_in(items: list[Item]) -> Iterator[str]:
    for item in items:
        yield from [item.label] if item.label is not None else []
        yield from labels_in(item.lines) if isinstance(item, tree.BraceBlock) else []


class _Arranger:
    def __init__(
        self, template: tree.Template, render: tree.Render, diagnostics: Diagnostics, may_be_cut_short: bool
    ) -> None:
        self.template = template
        self.render = render
        self.diagnostics = diagnostics
        self.may_be_cut_short = may_be_cut_short
        self.labels = set(labels_in(template.lines))
        self.instructions = _instructions_by_label(render, self.labels, diagnostics)
        self.started: set[str] = set()  # The labels that have a block by now.
        written = [item for instruction in self.instructions.values() for item in instruction.replacements]
        for replacement in written:
            check_replacement(replacement, diagnostics)
        self.unmatched = {replacement.span: replacement for replacement in written}
        self.leftovers = Leftovers(written, diagnostics)

    def arrange(self, items: list[Item], reaching: list[tree.Instruction]) -> list[Piece]:
        """`reaching` holds the instructions of the brace blocks around, outermost first."""
        whole: list[Piece] = []
        ends = last_lines(items)
        open_blocks: dict[str, TemplateBlock] = {}  # Outermost first.
        for item in items:
            pieces = next(reversed(open_blocks.values())).pieces if open_blocks else whole
            if isinstance(item, tree.ExampleFile):
                pieces += self._file(item, reaching)
            elif isinstance(item, tree.ByteOrderMark):
                pieces.append(item.text)
            elif isinstance(item, tree.BraceBlock):
                instruction = self._instruction_for(item.label, item.span)
                pieces.append(TemplateBlock(instruction, self.arrange(item.lines, [*reaching, instruction])))
            elif item.label is None:
                pieces += self._line(item, reaching)
            else:
                if item.label not in open_blocks:
                    instruction = self._instruction_for(item.label, item.label_span or item.span)
                    pieces.append(open_blocks.setdefault(item.label, TemplateBlock(instruction, [])))
                block = open_blocks.pop(item.label) if item is ends[item.label] else open_blocks[item.label]
                block.pieces.extend(self._line(item, [*reaching, block.instruction]))
        return whole

    def _line(self, line: tree.TemplateLine, instructions: list[tree.Instruction]) -> list[Piece]:
        matches = find_matches(line, instructions, self.diagnostics)
        for match in matches:
            self.unmatched.pop(match.replacement.span, None)
        self.leftovers.check(line, matches, instructions)
        return [LineStart(line.span), *split_line(line, matches), LineEnd(_last_line_with_an_end(line.span))]

    def _file(self, file: tree.ExampleFile, reaching: list[tree.Instruction]) -> list[Piece]:
        for instruction in reaching:
            if instruction.separator:
                self.diagnostics.error(instruction.separator.span, "whole files cannot have a separator")
        path, text = self._line(file.path, reaching)[:-1], self.arrange(file.lines, reaching)
        ending = _DROPS_LINE_END if file.lacks_last_line_end else 0
        if file.as_bytes is not None and not any(slots_in(text)):
            text, ending = [LineStart(file.span), file.as_bytes, "\n"], _DROPS_BYTE
        elif file.encoding != "utf-8":
            message = "this file is not UTF-8; its bytes stay as they are, but values are put in as UTF-8"
            if file.encoding == "utf-16":
                message = "this file is UTF-16, but what is made of it is UTF-8"
            self.diagnostics.warning("encoding", file.span, message, "save it as UTF-8")
        return [Cut(file.number), *path, "\n", Cut(ending | _IS_EXECUTABLE * file.is_executable), *text]

    def _instruction_for(self, label: str, span: Span) -> tree.Instruction:
        """Each further block gets a copy, since its variables and their scopes are its own."""
        if label not in self.instructions:
            is_optional = label == WHOLE_FILE and isinstance(self.template, tree.Example)
            if not self.may_be_cut_short and not is_optional:
                self._report_missing_instruction(label, span)
            self.instructions[label] = tree.Instruction(span, label, None, None, None, [])
        if label in self.started:
            return trees.copy_of(self.instructions[label])
        self.started.add(label)
        return self.instructions[label]

    def _report_missing_instruction(self, label: str, span: Span) -> None:
        strays = [each.label for each in self.render.instructions if each.label not in self.labels]
        hint = f"add `{label} once;` to the instructions"
        if did_you_mean(label, strays):
            hint = "an instruction has a label like it; spell both the same"
        self.diagnostics.error(span, f"label `{label}` has no instruction", hint)

    def warn_of_unmatched(self) -> None:
        for replacement in self.unmatched.values():
            message = f"placeholder `{replacement.placeholder}` matches nothing"
            self.diagnostics.warning(
                "unmatched-placeholder", replacement.span, message, _hint_for(replacement, self.template)
            )


def _last_line_with_an_end(lines: Span) -> Span:
    """An example's last line may have none of its own, and then takes that of the line above."""
    text = lines.source.text
    offset = lines.end if text.find("\n", lines.end) >= 0 else max(text.rfind("\n"), 0)
    return Span(lines.source, offset, offset)


def _hint_for(replacement: tree.Replacement, template: tree.Template) -> str | None:
    lines = list(tree.lines_in(template.lines))
    for line in lines:
        if match := next(matches_of(replacement, line.text), None):
            place = line.span_of(match.start, match.end)
            reason = "replacements apply only to lines with their own label"
            if any(isinstance(item, tree.BraceBlock) for item in template.lines):
                reason = "outside the blocks of this label, or where an inner placeholder wins"
            file = "" if place.source is replacement.span.source else f" of {place.source.name}"
            return f"it is on line {place.line}{file}, but {reason}"
    if "cases" in replacement.modifiers:
        return f"it stands for {', '.join(f'`{text}`' for text in spellings(replacement))}"
    texts = [line.text[:MOST_CHARACTERS_SEARCHED] for line in lines[:MOST_LINES_SEARCHED]]
    words = {word for text in texts for word in re.findall(r"\w+", text)}
    return did_you_mean(replacement.placeholder, words)


def _instructions_by_label(
    render: tree.Render, labels: set[str], diagnostics: Diagnostics
) -> dict[str, tree.Instruction]:
    instructions: dict[str, tree.Instruction] = {}
    for instruction in render.instructions:
        label = instruction.label
        if label not in labels:
            message = f"template `{render.template}` has no label `{label}`"
            hint = "in an example file, `omit` needs no instruction" if label == OMITTED else None
            diagnostics.error(instruction.span, message, hint or did_you_mean(label, labels))
        elif label in instructions:
            diagnostics.error(instruction.span, f"label `{label}` already has an instruction")
        else:
            instructions[label] = instruction
    return instructions
