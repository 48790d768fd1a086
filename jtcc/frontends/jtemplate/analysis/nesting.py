"""Checks that a template's blocks nest. That needs no instructions, so every template is checked."""

from itertools import zip_longest

from jtcc.frontends.jtemplate.syntax import tree
from jtcc.messages.diagnostics import Diagnostics

Item = tree.TemplateLine | tree.BraceBlock


def last_lines(items: list[Item]) -> dict[str | None, tree.TemplateLine]:
    """Where the block of each label ends. It cannot reach past the braces around it."""
    return {item.label: item for item in items if isinstance(item, tree.TemplateLine)}


def check_nesting(template: tree.Template, diagnostics: Diagnostics) -> None:
    _check(template.lines, (), {}, diagnostics)


def _check(
    items: list[Item], braces: tuple[str, ...], homes: dict[str, tuple[str, ...]], diagnostics: Diagnostics
) -> None:
    """`braces` are the labels of the braces around; `homes` has those around each label's first line."""
    ends = last_lines(items)
    open_labels: dict[str, None] = {}  # Outermost first.
    for item in items:
        label = item.label
        if label is None:
            continue
        if label in braces or (isinstance(item, tree.BraceBlock) and label in open_labels):
            diagnostics.error(item.span, f"this is inside block `{label}` already", "give it another label")
        elif isinstance(item, tree.TemplateLine):
            open_labels.setdefault(label)
            inner, home = next(reversed(open_labels)), homes.setdefault(label, braces)
            if inner != label:
                message = f"blocks `{label}` and `{inner}` cross; `{inner}` must end before this line"
                diagnostics.error(item.span, message)
            elif home != braces:
                other = next(a or b for a, b in zip_longest(home, braces) if a != b)
                hint = f"give it another label, or write each part as `{label} {{` … `}}`"
                diagnostics.error(item.span, f"blocks `{label}` and `{other}` cross", hint)
            if item is ends[label]:
                del open_labels[label]
        if isinstance(item, tree.BraceBlock):
            _check(item.lines, (*braces, label), homes, diagnostics)
