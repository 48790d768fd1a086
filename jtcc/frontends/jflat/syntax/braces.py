"""Closes the braces that a file leaves open, so that the rest of it can still be checked."""

from jtcc.frontends.lalr import END, INVALID, Token
from jtcc.messages.diagnostics import Diagnostics

_IN_A_CLASS, _IN_A_METHOD = 1, 2  # How many braces are open there.


def with_braces_closed(
    tokens: list[Token], diagnostics: Diagnostics
) -> tuple[list[Token], list[list[Token]]]:
    """Also gives each member that may have lacked one.

    Which block lacks its `}` is a guess. So the body also gets a broken statement, which may return.
    """
    missing = sum((token.kind == "{") - (token.kind == "}") for token in tokens)
    if missing <= 0 or any(token.kind == INVALID for token in tokens):  # That may hold the brace.
        return tokens, []
    mended: list[Token] = []
    members: list[list[Token]] = []
    depth = member_start = 0
    for index, token in enumerate(tokens):
        wanted = _depth_of(tokens[index : index + 3])
        if wanted is not None and 0 < depth - wanted <= missing and mended[-1].kind in (";", "{", "}"):
            found = "the end of the file" if token.kind == END else f"`{token.text}`"
            diagnostics.error(token, f"expected `}}`, found {found}")
            members.append(tokens[member_start:index])
            for closed in range(depth, wanted, -1):
                kinds = (INVALID, ";", "}") if closed == _IN_A_METHOD else ("}",)
                mended += [Token(token.source, token.start, token.start, kind, "") for kind in kinds]
            depth, missing = wanted, missing - (depth - wanted)
        member_start = member_start if wanted is None else index
        depth += (token.kind == "{") - (token.kind == "}")
        mended.append(token)
    return mended, members


def _depth_of(tokens: list[Token]) -> int | None:
    """Of what these start, if it can stand at only one. A type can start with `class` too."""
    match [token.kind for token in tokens]:
        case ["public" | "private" | "constructor", *_]:
            return _IN_A_CLASS
        case ["class", "NAME", "{" | "extends"]:
            return 0
    return 0 if tokens[0].kind == END else None
