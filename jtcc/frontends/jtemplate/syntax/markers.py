"""Reads the `jt:` comments of an example file, and gives the lines and blocks that a written template has."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.tree import OMITTED
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source, Span

Items = list[tree.TemplateLine | tree.BraceBlock]

_FORM = re.compile(
    r"""jt: [ \t\xa0]* (?: file [ \t\xa0]+ (?P<whole>\w+)
        | (?P<label>\w+) (?P<opens>[ \t\xa0]*\{)? | (?P<closes>\}) )
        [ \t\xa0]* (?P<closer> \*+/\}? | --> | \*\) | -\} )? [ \t\xa0]* $""",
    re.VERBOSE | re.MULTILINE,
)
# By what ends the comment. A doubled sign, as in Lisp's `;;`, counts whole if no text touches it.
_OPENERS = {
    None: r"(?<!\S)(?://+|#+|--+|;+|%+)|//|#|(?<!<!)--|;|%|'",
    "*/": r"/\*+",
    "*/}": r"\{/\*+",
    "-->": "<!--",
    "*)": r"\(\*",
    "-}": r"\{-",
}
_LONGEST_OPENER = 200
_NEAR_MARKER = re.compile(r"""[^"`]*?(?<!\S)(?://+|#+|--+|;+|%+|\{?/\*+|<!--|\(\*|\{-)[ \t\xa0]*""")


class Marker(NamedTuple):
    form: re.Match[str]
    span: Span
    line_start: int
    text_end: int  # Of what stays in its line.

    @property
    def is_alone(self) -> bool:
        return self.text_end == self.line_start


class Marked(NamedTuple):
    items: Items
    whole: Marker | None  # `jt: file LABEL`
    has_markers: bool


def _markers(source: Source) -> Iterator[Marker]:
    text = source.text
    for form in _FORM.finditer(text):
        line_start = text.rfind("\n", 0, form.start()) + 1
        before = text[line_start : form.start()].rstrip(" \t\xa0")
        opener = _OPENERS[form["closer"] and re.sub(r"\*+", "*", form["closer"])]
        found = re.compile(f"(?:{opener})$").search(before, max(len(before) - _LONGEST_OPENER, 0))
        if found:
            kept = before[: found.start()].rstrip(" \t\xa0")
            yield Marker(form, Span(source, form.start(), form.end()), line_start, line_start + len(kept))


def _warn_of_near_markers(source: Source, marked_lines: set[int], diagnostics: Diagnostics) -> None:
    for found in re.finditer("jt:.*", source.text):
        start = source.text.rfind("\n", 0, found.start()) + 1
        if start not in marked_lines and _NEAR_MARKER.fullmatch(source.text, start, found.start()):
            hint = "a marker ends its line, and holds only `jt:` and `label`, `label {`, `}` or `file label`"
            message = "this comment is no marker, so it stays in the output"
            diagnostics.warning("not-a-marker", Span(source, *found.span()), message, hint)


def read_markers(source: Source, diagnostics: Diagnostics) -> Marked:
    reader, done = _Reader(source, diagnostics), 0
    markers = list(_markers(source))
    _warn_of_near_markers(source, {marker.line_start for marker in markers}, diagnostics)
    for marker in markers:
        reader.add_lines(done, marker.line_start)
        reader.add_marker(marker)
        done = marker.span.end + 1
    reader.add_lines(done, len(source.text))
    return Marked(reader.finish(), reader.whole, has_markers=done > 0)


class _Reader:
    def __init__(self, source: Source, diagnostics: Diagnostics) -> None:
        self.source = source
        self.diagnostics = diagnostics
        self.top: Items = []
        self.open: list[tree.BraceBlock] = []
        self.waiting: list[Marker] = []  # Labels that stood alone, for the line to come.
        self.whole: Marker | None = None

    def add_lines(self, start: int, end: int) -> None:
        text = self.source.text
        while start < end:
            first_end = text.find("\n", start, end) if self.waiting else -1
            last_end = first_end if first_end >= 0 else end - (text[end - 1] == "\n")
            self._add(self._lines(start, last_end))
            start = last_end + 1

    def add_marker(self, marker: Marker) -> None:
        form = marker.form
        if form["whole"]:
            self._label_whole_file(marker)
        elif not form["opens"] and not form["closes"]:
            self.waiting.append(marker)
        elif not marker.is_alone:
            hint = "move it to a line of its own; `jt: label` after text makes a block of one line"
            self.diagnostics.error(marker.span, "a marker with a brace must be alone on its line", hint)
        if not marker.is_alone:
            self._add(self._lines(marker.line_start, marker.text_end))
        if form["opens"]:
            block = tree.BraceBlock(marker.span, form["label"], [])
            self._add(block)
            self.open.append(block)
        elif form["closes"]:
            self._close(marker)

    def finish(self) -> Items:
        self._refuse_waiting()
        for block in self.open:
            hint = "end it with the comment `jt: }` on a line of its own"
            self.diagnostics.error(block.span, f"block `{block.label}` is never closed", hint)
        return self.top

    def _lines(self, start: int, end: int) -> tree.ExampleLines:
        return tree.ExampleLines(Span(self.source, start, end), None, self.source.text[start:end], None)

    def _add(self, item: tree.TemplateLine | tree.BraceBlock) -> None:
        is_omitted = item.label == OMITTED
        while self.waiting:
            marker = self.waiting.pop()
            item = tree.BraceBlock(marker.span, marker.form["label"], [item])
            is_omitted |= item.label == OMITTED
        if not is_omitted:
            (self.open[-1].lines if self.open else self.top).append(item)

    def _close(self, marker: Marker) -> None:
        self._refuse_waiting()
        if self.open:
            self.open.pop()
        else:
            self.diagnostics.error(marker.span, "this `}` closes no block", "one opens with `jt: label {`")

    def _label_whole_file(self, marker: Marker) -> None:
        if self.whole:
            message = f"this file is a block already, by the marker on line {self.whole.span.line}"
            self.diagnostics.error(marker.span, message)
        self.whole = self.whole or marker

    def _refuse_waiting(self) -> None:
        for marker in self.waiting:
            self.diagnostics.error(marker.span, f"no line follows for block `{marker.form['label']}`")
        self.waiting = []
