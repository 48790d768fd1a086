"""Splits a template line at its placeholders."""

from collections.abc import Iterator

from jtcc.frontends.jtemplate.analysis.model import Slot
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.messages.diagnostics import Diagnostics

MODIFIERS = ("word", "indent", "prefix")


def check_replacement(replacement: tree.Replacement, diagnostics: Diagnostics) -> None:
    span, modifiers = replacement.span, replacement.modifiers
    if not replacement.placeholder:
        diagnostics.error(span, "a placeholder cannot be empty")
    elif unknown := [modifier for modifier in modifiers if modifier not in MODIFIERS]:
        advice = "put a placeholder of several words in quotes"
        diagnostics.error(span, f"`{unknown[0]}` is not `word`, `indent` or `prefix`", advice)
    elif len(set(modifiers)) < len(modifiers) or {"indent", "prefix"} <= set(modifiers):
        diagnostics.error(span, "a placeholder can have one `word`, and one `indent` or `prefix`")


def split_line(
    line: tree.TemplateLine, replacements: list[tree.Replacement], diagnostics: Diagnostics
) -> list[str | Slot]:
    text = line.text
    margin = text[: len(text) - len(text.lstrip(" \t"))]
    matches = [(start, each) for each in replacements for start in placeholder_starts(text, each)]
    parts: list[str | Slot] = []
    done, previous = 0, ""
    for start, replacement in sorted(matches, key=lambda match: match[0]):
        end = start + len(replacement.placeholder)
        span, placeholder = line.span_of(start, end), replacement.placeholder
        if start < done:
            advice = "rename one, or put `word` before the shorter"
            diagnostics.error(span, f"placeholders `{previous}` and `{placeholder}` overlap", advice)
        elif "word" not in replacement.modifiers and (_runs_on(text, start) or _runs_on(text, end)):
            advice = "write `word` before it to match whole words only"
            diagnostics.warning(span, f"placeholder `{placeholder}` matches inside a word", advice)
        parts += [text[done:start], Slot(replacement, margin)]
        if end > done:
            done, previous = end, placeholder
    return [*parts, text[done:]]


def placeholder_starts(text: str, replacement: tree.Replacement) -> Iterator[int]:
    size = len(replacement.placeholder)
    start = text.find(replacement.placeholder) if size else -1
    while start >= 0:
        neighbours = text[max(start - 1, 0) : start] + text[start + size : start + size + 1]
        is_match = "word" not in replacement.modifiers or not any(c.isalnum() or c == "_" for c in neighbours)
        if is_match:
            yield start
        start = text.find(replacement.placeholder, start + (size if is_match else 1))


def _runs_on(text: str, boundary: int) -> bool:
    """Whether a word goes on across this place, with no change of case to mark it."""
    if not 0 < boundary < len(text):
        return False
    before, after = text[boundary - 1], text[boundary]
    return before.isalpha() and after.isalpha() and before.isupper() == after.isupper()
