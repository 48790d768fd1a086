"""Closes the braces that a file leaves open, so that the rest of it can still be checked."""

from jtcc.frontends.lalr import END, INVALID, Token
from jtcc.messages.diagnostics import Diagnostics

# How many braces are open where each of these can stand.
_DEPTHS = {"public": 1, "private": 1, "constructor": 1, "class": 0, END: 0}


def with_braces_closed(tokens: list[Token], diagnostics: Diagnostics) -> list[Token]:
    """Which block lacks its `}` is a guess. So the body also gets a broken statement, which may return."""
    missing = sum((token.kind == "{") - (token.kind == "}") for token in tokens)
    if any(token.kind == INVALID for token in tokens):  # It may hold the brace.
        return tokens
    mended: list[Token] = []
    depth = 0
    for token in tokens:
        surplus = depth - _DEPTHS.get(token.kind, depth)
        if 0 < surplus <= missing and mended[-1].kind in (";", "{", "}"):
            found = "the end of the file" if token.kind == END else f"`{token.text}`"
            diagnostics.error(token, f"expected `}}`, found {found}")
            for closed in range(depth, depth - surplus, -1):
                kinds = (INVALID, ";", "}") if closed == 2 else ("}",)
                mended += [Token(token.source, token.start, token.start, kind, "") for kind in kinds]
            depth, missing = depth - surplus, missing - surplus
        depth += (token.kind == "{") - (token.kind == "}")
        mended.append(token)
    return mended
