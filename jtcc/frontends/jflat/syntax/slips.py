"""What to write instead of the Java that JFlat lacks."""

import re

from jtcc.frontends.lalr import Token

# Each is matched against the source around the error, in which `@` marks the token that did not fit.
_SLIPS = [
    (r"@\+\+\s*\w", "write `i++`, as a statement of its own"),
    (r"%@=", "write `x = x % y`"),
    (r"\(\s*@(int|float|char)\s*\)", "there are no casts; `0 + f` gives an int, and `0.0 + i` a float"),
    (
        r"(public|private)\s+\w+\s*@\(",
        "a method needs a result type; a constructor starts with `constructor`",
    ),
    (r"\b(int|float|char|bool)\s+\w+[^;(]*@,", "declare each variable on its own"),
    (r"\d@[eE][-+]?\d", "a number has no exponent"),
    (r"\bstatic\s+(\w+\s+)?@", "there are no static members"),
]


def hint_for_slip(token: Token) -> str | None:
    text = token.source.text
    around = f"{text[max(0, token.start - 60) : token.start]}@{text[token.start : token.start + 20]}"
    return next((hint for pattern, hint in _SLIPS if re.search(pattern, around)), None)
