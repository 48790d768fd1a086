"""Facts in the user's words."""

from jtcc.ir.nodes import FIRST_ARGUMENT, RECEIVER
from jtcc.ir.types import Kind, each_kind, kind_name
from jtcc.passes.inference.facts import Context, Fact, kinds_of
from jtcc.passes.inference.state import Inference

MOST_KINDS_LISTED, MOST_KEYS_LISTED, DEEPEST = 4, 6, 2


def describe(state: Inference, fact: Fact, depth: int = 0) -> str:
    kinds = each_kind(kinds_of(fact) & ~Kind.ABSENT)
    if len(kinds) > MOST_KINDS_LISTED:
        return "anything"
    kinds.sort(key=lambda kind: kind == Kind.VOID)  # Last, as the exception that it usually is.
    names = [_describe_kind(state, fact, kind, depth) for kind in kinds]
    text = " or ".join(names) or "nothing"
    return f"({text})" if depth and len(names) > 1 else text


def _describe_kind(state: Inference, fact: Fact, kind: int, depth: int) -> str:
    if kind == Kind.ARRAY and depth < DEEPEST and (elements := state.elements(fact)):
        return f"array of {describe(state, elements, depth + 1)}"
    if kind == Kind.MAP and not depth:
        keys = list(dict.fromkeys(key for site in state.maps.among(fact) for key in site.named))
        if keys:
            more = ", ..." if len(keys) > MOST_KEYS_LISTED else ""
            return "map {" + ", ".join(keys[:MOST_KEYS_LISTED]) + more + "}"
    return kind_name(kind)


def signature_of(state: Inference, context: Context) -> str:
    function, receiver = context.function, context.function.params[RECEIVER]
    inputs = list(zip(function.param_names, function.params[FIRST_ARGUMENT:], strict=True))
    if RECEIVER in context.outline.used_inputs and state.fact(context, receiver) != Kind.VOID:
        inputs.insert(0, ("this", receiver))
    listed = ", ".join(f"{name}: {describe(state, state.fact(context, param))}" for name, param in inputs)
    return f"({listed}) -> {describe(state, context.result.fact)}"
