"""Splits a template line at its placeholders."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from jtcc.frontends.jtemplate.analysis.model import Lines, Piece, Slot
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.messages.diagnostics import Diagnostics

MODIFIERS = ("word", "indent", "prefix", "cases")
_SAMPLE_WORD = r"[A-Z]+\d*(?![^\W\dA-Z_])|[A-Z]?[^\WA-Z_]+"


class Match(NamedTuple):
    start: int
    end: int
    replacement: tree.Replacement
    spelling: int


def spellings(replacement: tree.Replacement) -> tuple[str, ...]:
    """The texts that it replaces. Those of `cases` are in the order of the runtime's `jt_names_cases`."""
    return (
        in_five_cases(replacement.placeholder)
        if "cases" in replacement.modifiers
        else (replacement.placeholder,)
    )


@cache
def in_five_cases(sample: str) -> tuple[str, ...]:
    words = [word.lower() for word in re.findall(_SAMPLE_WORD, sample)]
    capitals = [word.capitalize() for word in words]
    snake = "_".join(words)
    five = "".join(words[:1] + capitals[1:]), "".join(capitals), snake, "-".join(words), snake.upper()
    return five if len(set(five)) == len(five) else (sample,)


def check_replacement(replacement: tree.Replacement, diagnostics: Diagnostics) -> None:
    span, modifiers = replacement.span, replacement.modifiers
    if not replacement.placeholder:
        diagnostics.error(span, "a placeholder cannot be empty")
    elif unknown := [modifier for modifier in modifiers if modifier not in MODIFIERS]:
        advice = "put a placeholder of several words in quotes"
        diagnostics.error(span, f"`{unknown[0]}` is not `word`, `indent`, `prefix` or `cases`", advice)
    elif len(set(modifiers)) < len(modifiers) or {"indent", "prefix"} <= set(modifiers):
        diagnostics.error(span, "a placeholder can have one `word`, and one `indent` or `prefix`")
    elif "cases" in modifiers and len(spellings(replacement)) == 1:
        message = "`cases` needs two words or more, so that its five spellings differ"
        diagnostics.error(span, message, "write such as `cases 'sample name'`")


def find_matches(
    line: tree.TemplateLine, instructions: list[tree.Instruction], diagnostics: Diagnostics
) -> list[Match]:
    """In the order of the text. `instructions` go from the outermost in, and an inner placeholder wins."""
    kept: list[Match] = []
    for instruction in reversed(instructions):
        found = [match for each in instruction.replacements for match in matches_of(each, line.text)]
        found = sorted([each for each in found if not _overlaps(each.start, each.end, kept)], key=_start)
        _check_matches(line, found, diagnostics)
        kept = sorted(kept + found, key=_start) if kept else found
    return kept


def _start(match: Match) -> int:
    return match.start


def _overlaps(start: int, end: int, matches: list[Match]) -> bool:
    before = bisect_left(matches, end, key=_start)
    return before > 0 and matches[before - 1].end > start


def _check_matches(line: tree.TemplateLine, matches: list[Match], diagnostics: Diagnostics) -> None:
    done, previous = 0, ""
    for start, end, replacement, _ in matches:
        span, placeholder = line.span_of(start, end), line.text[start:end]
        is_plain = {"word", "cases"}.isdisjoint(replacement.modifiers)
        if start < done:
            advice = "rename one, or put `word` before the shorter"
            diagnostics.error(span, f"placeholders `{previous}` and `{placeholder}` overlap", advice)
        elif is_plain and (_runs_on(line.text, start) or _runs_on(line.text, end)):
            advice = "write `word` before it to match whole words only"
            diagnostics.warning(
                "inside-word", span, f"placeholder `{placeholder}` matches inside a word", advice
            )
        if end > done:
            done, previous = end, placeholder


def split_line(line: tree.TemplateLine, matches: list[Match]) -> list[Piece]:
    text = line.text

    def between(start: int, end: int) -> Piece:
        return Lines(line.span_of(start, end)) if text.find("\n", start, end) >= 0 else text[start:end]

    parts: list[Piece] = []
    done = 0
    for start, end, replacement, spelling in matches:
        margin = ""
        if "indent" in replacement.modifiers:
            before = text[text.rfind("\n", 0, start) + 1 : end]
            margin = before[: len(before) - len(before.lstrip(" \t"))]
        ends_line = text[end : end + 1] in ("", "\n")
        parts += [
            between(done, start),
            Slot(replacement, spelling, margin, ends_line, line.span_of(start, end)),
        ]
        done = max(done, end)
    return [*parts, between(done, len(text))]


def matches_of(replacement: tree.Replacement, text: str) -> Iterator[Match]:
    for number, spelling in enumerate(spellings(replacement)):
        start = text.find(spelling) if spelling else -1
        while start >= 0:
            end = start + len(spelling)
            is_match = "word" not in replacement.modifiers or _is_whole_word(text, start, end)
            if is_match:
                yield Match(start, end, replacement, number)
            start = text.find(spelling, end if is_match else start + 1)


def _is_whole_word(text: str, start: int, end: int) -> bool:
    neighbours = text[max(start - 1, 0) : start] + text[end : end + 1]
    return not any(letter.isalnum() or letter == "_" for letter in neighbours)


class Leftovers:
    """Warns of a placeholder in a line that no replacement of it reaches, which would stay in the output."""

    def __init__(self, replacements: list[tree.Replacement], diagnostics: Diagnostics) -> None:
        self.diagnostics = diagnostics
        texts = sorted({text for each in replacements for text in spellings(each) if text}, key=len)
        self._any = re.compile(rf"(?:{'|'.join(map(re.escape, texts[::-1])) or '(?!)'})(?!\w)")

    def check(self, line: tree.TemplateLine, matches: list[Match], reaching: list[tree.Instruction]) -> None:
        for found in self._any.finditer(line.text):
            # A look behind in the pattern would make the search several times slower.
            if _overlaps(*found.span(), matches) or not _is_whole_word(line.text, *found.span()):
                continue
            hint = "add it to this line's instruction, or put the lines in a block: `label {` … `}`"
            if line.label is None and not reaching:
                hint = "give this line a label with that replacement, or put the lines in `label {` … `}`"
            message = f"placeholder `{found[0]}` is not replaced in this line"
            self.diagnostics.warning("unreplaced-placeholder", line.span_of(*found.span()), message, hint)


def _runs_on(text: str, boundary: int) -> bool:
    """Whether a word goes on across this place, with no change of case to mark it."""
    if not 0 < boundary < len(text):
        return False
    before, after = text[boundary - 1], text[boundary]
    return before.isalpha() and after.isalpha() and before.isupper() == after.isupper()
