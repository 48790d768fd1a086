"""Renders a template."""

import re

from generated.evaluator.values import bounded, require, text, truth
from jtcc.frontends.jtemplate.syntax import tree


def render(walker, node, cells):
    instructions = {instruction.label: instruction for instruction in node.instructions}
    require(all(item.label in (None, *instructions) for item in walker.names.templates[node.template].lines))

    def emit(items, cells, reaching, own_label=None, own=()):
        """One pass through a block. `reaching` has the replacements of the braces around it, inner first."""
        output = ""
        while items:
            item, end = items[0], 1
            if isinstance(item, tree.BraceBlock):
                output += repeat(item.lines, cells, reaching, instructions[item.label], has_braces=True)
            elif item.label in (None, own_label):
                output += _replace(item.text, [*(own if item.label else ()), *reaching]) + "\n"
            else:
                end += max(index for index, other in enumerate(items) if other.label == item.label)
                output += repeat(items[:end], cells, reaching, instructions[item.label], has_braces=False)
            items = items[end:]
        return bounded(output)

    def repeat(items, cells, reaching, instruction, has_braces):
        output = ""
        passes = (
            walker.passes(instruction, cells) if instruction.iteration else [walker.enter(instruction, cells)]
        )
        for inner in passes:
            if instruction.condition and not truth(walker.value(instruction.condition, inner)):
                continue
            own = []
            for step in instruction.steps:
                if isinstance(step, tree.Replacement):
                    own += _spellings(step, text(walker.value(step.value, inner)))
                else:
                    walker.value(step, inner)
            block = emit(items, inner, own + reaching if has_braces else reaching, instruction.label, own)
            if block and output and instruction.separator:
                require(isinstance(instruction.separator, tree.Literal))  # When it is evaluated is left open.
                output = output[:-1] + text(walker.value(instruction.separator, inner)) + "\n"
            output += block
        return output

    return emit(walker.names.templates[node.template].lines, cells, [])


def _spellings(replacement, value):
    pairs = [(replacement.placeholder, value)]
    if "cases" in replacement.modifiers:
        pairs = zip(_in_each_case(replacement.placeholder), _in_each_case(value), strict=True)
    return [(placeholder, replacement.modifiers, spelled) for placeholder, spelled in pairs]


def _in_each_case(name):
    require(re.fullmatch(r"([A-Z]?[a-z]+[0-9]*[ _-]?)*", name) and not re.search("[0-9][a-z]", name))
    words = [word.lower() for word in re.findall("[A-Z]?[a-z]+[0-9]*", name)]
    capitals = [word.capitalize() for word in words]
    snake = "_".join(words)
    return ["".join(words[:1] + capitals[1:]), "".join(capitals), snake, "-".join(words), snake.upper()]


def _matches(line, replacements):
    """In the order of the line. Of two that overlap, the one whose replacement comes first stays."""
    found = []
    for placeholder, modifiers, value in replacements:
        pattern = rf"(?<!\w){re.escape(placeholder)}(?!\w)" if "word" in modifiers else re.escape(placeholder)
        for match in re.finditer(pattern, line):
            if all(match.end() <= start or end <= match.start() for start, end, *_ in found):
                found.append((*match.span(), modifiers, value))
    return sorted(found)


def _replace(line, replacements):
    output, done = "", 0
    for start, end, modifiers, value in _matches(line, replacements):
        output += line[done:start]
        if "indent" in modifiers:
            value = _continue_lines(value, line[: len(line) - len(line.lstrip())])
        elif "prefix" in modifiers:
            margin = output.rpartition("\n")[2]
            value = _continue_lines(value, margin)
            if (value + line[end:] + "\n").startswith("\n"):
                output = output.removesuffix(margin) + margin.rstrip()
        output, done = output + value, end
    return output + line[done:]


def _continue_lines(value, margin):
    def continued(line_end):
        is_empty = re.match(r"\r?\n|\Z", value[line_end.end() :])
        return "\n" + (margin.rstrip() if is_empty else margin)

    value = re.sub(r"\r?\n\Z", "", value)
    return re.sub("\n", continued, value)
