"""The names of the warnings, by which a comment can allow one."""

from __future__ import annotations

import re

from jtcc.messages.source import Source

# `-Werror` covers just these, which the first release had, so that no new warning breaks a build.
ORIGINAL = {
    "always-throws": "An operation that fails whenever it is reached",
    "copied-variable": "A change to a variable that an inner function has already copied",
    "encoding": "A file that is not UTF-8",
    "foreign-habit": "JavaScript that is valid here, but does something else",
    "inside-word": "A placeholder that matches inside a word",
    "misplaced-default": "A `default` that is not the last label",
    "no-instructions": "A template without instructions",
    "not-a-list": "Tata: a word for lists, on something else",
    "repeated-key": "A key that a map literal has twice",
    "shadowing-set": "Tata: a `set` that hides an outer name",
    "unknown-member": "A method or member that nothing defines",
    "unknown-name": "Tata: a name that nothing sets",
    "unmatched-placeholder": "A placeholder that matches nothing",
    "unused": "A variable or template that is never used",
}
LATER = {
    "argument-count": "A call with a number of arguments that its callee does not take",
    "missing-member": "A member that no map there can have",
    "type-change": "An assignment that is sure to fail",
    "uncalled-method": "A method that is read, but not called",
    "unreplaced-placeholder": "A placeholder in a line that no replacement of it reaches",
}

_ALLOW = re.compile(r"//\s*jtcc:\s*allow\s+([\w-]+(?:[\s,]+[\w-]+)*)")


def allowed_at(source: Source, line: int) -> list[str]:
    """By a comment on that line, or among the comment lines just above it."""
    if not source.has_directives:
        return []
    texts = [source.line_text(line)]
    while (line := line - 1) and (text := source.line_text(line).lstrip()).startswith("//"):
        texts.append(text)
    return [name for text in texts for names in _ALLOW.findall(text) for name in re.split(r"[\s,]+", names)]
