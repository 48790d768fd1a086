"""Renders a template."""

import re

from generated.evaluator.values import bounded, text, truth


def render(walker, node, cells):
    instructions = {instruction.label: instruction for instruction in node.instructions}

    def emit(lines, cells, own_label=None, replacements=None):
        """The text of one pass through a block."""
        output = ""
        while lines:
            label, end = lines[0].label, 1
            if label is None:
                output += lines[0].text + "\n"
            elif label == own_label:
                output += _replace(lines[0].text, replacements) + "\n"
            else:
                end += max(index for index, line in enumerate(lines) if line.label == label)
                output += repeat(lines[:end], cells, instructions[label])
            lines = lines[end:]
        return bounded(output)

    def repeat(lines, cells, instruction):
        output = ""
        for inner in walker.passes(instruction, cells) if instruction.iteration else [cells]:
            if instruction.condition and not truth(walker.value(instruction.condition, inner)):
                continue
            if output and instruction.separator:
                output = output[:-1] + text(walker.value(instruction.separator, inner)) + "\n"
            replacements = {
                each.placeholder: (each.modifiers, text(walker.value(each.value, inner)))
                for each in instruction.replacements
            }
            output += emit(lines, inner, instruction.label, replacements)
        return output

    return emit(walker.names.templates[node.template].lines, cells)


def _replace(line, replacements):
    if not replacements:
        return line
    patterns = [
        rf"(?<!\w){re.escape(placeholder)}(?!\w)" if "word" in modifiers else re.escape(placeholder)
        for placeholder, (modifiers, _) in replacements.items()
    ]
    output, *pieces = re.split(f"({'|'.join(patterns)})", line)
    for placeholder, following in zip(pieces[::2], pieces[1::2], strict=True):
        modifiers, value = replacements[placeholder]
        if "indent" in modifiers:
            value = _continue_lines(value, line[: len(line) - len(line.lstrip())])
        elif "prefix" in modifiers:
            value = _continue_lines(value, output.rpartition("\n")[2])
        output += value + following
    return output


def _continue_lines(value, margin):
    first, *later = value.removesuffix("\n").split("\n")
    return "\n".join([first, *(margin + line if line else margin.rstrip() for line in later)])
