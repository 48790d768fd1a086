"""The names of the warnings, by which a comment can allow one. docs/warnings.md describes each."""

from __future__ import annotations

import re

from jtcc.messages.source import Source

# `-Werror` covers just these, which the first release had, so that no new warning breaks a build.
ORIGINAL = {
    *("always-throws", "copied-variable", "encoding", "foreign-habit", "inside-word", "misplaced-default"),
    *("no-instructions", "repeated-key", "unknown-member", "unmatched-placeholder", "unused"),
    *("not-a-list", "shadowing-set", "unknown-name"),
}
LATER = {
    "argument-count",
    "missing-member",
    "type-change",
    "uncalled-method",
    "unreplaced-placeholder",
    "not-a-marker",
    "not-in-model",
    "not-in-every-record",
    "unreadable-sample",
}

_ALLOW = r"//\s*jtcc:\s*allow\s+([\w-]+(?:[\s,]+[\w-]+)*)"


def allowed_at(source: Source, line: int) -> list[str]:
    """By a comment on that line, or among the comment lines just above it."""
    if not source.has_directives:
        return []
    texts = [source.line_text(line)]
    while (line := line - 1) and (text := source.line_text(line).lstrip()).startswith("//"):
        texts.append(text)
    return [
        name for text in texts for names in re.findall(_ALLOW, text) for name in re.split(r"[\s,]+", names)
    ]
