"""Turns the hint of a diagnostic into an edit, where it names just one."""

import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.editing.document import Document
from jtcc.frontends.jtemplate.editing.references import label_span
from jtcc.frontends.jtemplate.editing.template_parts import placeholders_of
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.messages.diagnostics import Diagnostic
from jtcc.messages.source import Span

# By the start of a hint: what to write in place of the marked text, which `{}` stands for.
_REWRITES = {
    "the value that stands for nothing is `Void`": "Void",
    "declare it with `let`": "let",
    "the receiver is `this`": "this",
    "write `else if`": "else if",
    "write `true`": "true",
    "write `false`": "false",
    "write `Float.infinity`": "Float.infinity",
    "declare it with `let ": "let {}",
    "add a point to make it a float": "{}.0",
    "write `\\\\` for a backslash": "\\{}",
    "put a backslash before it": "\\{}",
    "it is a no-break space": " ",
}


class Fix(NamedTuple):
    title: str
    span: Span
    text: str


def fixes_for(document: Document, found: Diagnostic) -> Iterator[Fix]:
    source, hint = document.source, found.hint or ""
    span = Span(
        source, source.offset_of(found.line, found.column), source.offset_of(found.end_line, found.end_column)
    )
    if meant := re.search(r"did you mean `(.+?)`\?", hint):
        yield Fix(f"Change to `{meant[1]}`", span, _respelt(span.text, meant[1]))
    elif rewrite := next((text for start, text in _REWRITES.items() if hint.startswith(start)), None):
        yield Fix(f"Change to `{rewrite.replace('{}', span.text)}`", span, rewrite.replace("{}", span.text))
    elif found.message.startswith("expected `;` before"):
        yield Fix("Add `;`", span, ";")
    elif re.match(r"`\w+` is a method, so call it", hint):
        yield Fix("Call it", span, span.text + "()")
    elif "leave out `let`" in hint and (
        word := re.search(r"\b(let|var)\s+$", source.text[: span.start][-40:])
    ):
        yield Fix("Assign to the outer variable", Span(source, span.start - len(word[0]), span.start), "")
    elif hint.startswith("write `items = items.") and (
        name := re.search(r"^\s*([\w$]+)\.$", found.source_line[: found.column - 1])
    ):
        start = span.start - len(name[1]) - 1
        yield Fix(f"Assign the result to `{name[1]}`", Span(source, start, start), f"{name[1]} = ")
    else:
        yield from _of_templates(document, span, hint)
    if found.severity == "warning":
        start, margin = source.offset_of(found.line, 1), re.split(r"\S", found.source_line)[0]
        yield Fix(
            f"Allow `{found.name}` here", Span(source, start, start), f"{margin}// jtcc: allow {found.name}\n"
        )


def _respelt(written: str, meant: str) -> str:
    """An import keeps its folder, and a string its quotes."""
    if written[:1] not in ("'", '"'):
        return meant
    folder = os.path.dirname(written[1:-1]) if meant.endswith(".jtp") else ""
    return written[0] + os.path.join(folder, meant) + written[0]


def _of_templates(document: Document, span: Span, hint: str) -> Iterator[Fix]:
    program = document.program
    if hint.startswith("write `word` before it"):
        for line, match in placeholders_of(program):
            name = match.replacement.span
            if (
                line.span.source is span.source is name.source
                and line.span_of(match.start, match.end).start == span.start
            ):
                yield Fix("Match whole words only", Span(name.source, name.start, name.start), "word ")
    elif missing := re.match(r"add `(.+ once;)` to the instructions", hint):
        for render, template in program.templates.items():
            items = (
                each
                for each in trees.walk([template])
                if isinstance(each, tree.TemplateLine | tree.BraceBlock)
            )
            if (
                span.start in [label.start for item in items if (label := label_span(item))]
                and render.span.source is span.source
            ):
                start = span.source.text.find("{", render.span.end) + 1
                margin = re.split(r"\S", span.source.line_text(render.span.line))[0]
                yield Fix(
                    f"Add `{missing[1]}`", Span(span.source, start, start), f"\n{margin}    {missing[1]}"
                )
