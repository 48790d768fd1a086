"""Facts in the user's words."""

from jtcc.ir.types import Kind, each_kind, kind_name
from jtcc.passes.inference.facts import Fact, kinds_of
from jtcc.passes.inference.state import Inference

MOST_KINDS_LISTED, MOST_KEYS_LISTED, DEEPEST = 4, 6, 2


def describe(state: Inference, fact: Fact, depth: int = 0) -> str:
    kinds = each_kind(kinds_of(fact) & ~Kind.ABSENT)
    if len(kinds) > MOST_KINDS_LISTED:
        return "anything"
    # Void last, as the exception that it usually is.
    names = [
        _describe_kind(state, fact, kind, depth) for kind in sorted(kinds, key=lambda kind: kind == Kind.VOID)
    ]
    text = " or ".join(names) or "nothing"
    return f"({text})" if depth and len(names) > 1 else text


def _describe_kind(state: Inference, fact: Fact, kind: int, depth: int) -> str:
    if kind == Kind.ARRAY and depth < DEEPEST and (elements := state.elements(fact)):
        return f"array of {describe(state, elements, depth + 1)}"
    if kind == Kind.MAP and not depth:
        keys = list(dict.fromkeys(key for site in state.maps.among(fact) for key in site.named))
        if keys:
            return f"map {{{', '.join(keys[:MOST_KEYS_LISTED])}{', ...' * (len(keys) > MOST_KEYS_LISTED)}}}"
    return kind_name(kind)
