"""Tells an editor what inference found for the values that a front end marked."""

from typing import NamedTuple

from jtcc.ir import ops
from jtcc.ir.nodes import Module
from jtcc.ir.rewrite import all_ops
from jtcc.ir.types import Kind
from jtcc.passes.inference.describe import describe, signature_of
from jtcc.passes.inference.facts import Fact, kinds_of
from jtcc.passes.mistakes.search import infer_and_warn
from jtcc.passes.specialise.call_graph import CallGraph


class Observation(NamedTuple):
    kinds: int
    description: str


def observe(module: Module) -> dict[object, Observation]:
    """By the subject of each `observe` that some value reaches."""
    state = infer_and_warn(module)
    facts: dict[object, Fact] = {}
    signatures: dict[object, set[str]] = {}
    for context in CallGraph(state).contexts:
        if context.function.position and context is not state.main:
            signatures.setdefault(context.function, set()).add(signature_of(state, context))
        for op in all_ops(context.function):
            if op.code is ops.OBSERVE and context.outline.block_of[op] in context.reached:
                facts[op.subject] = facts.get(op.subject, 0) | state.fact(context, op.args[0])

    def text_of(fact: Fact) -> str:
        called = {text for site in state.closures.among(fact) for text in signatures.get(site.code.entry, ())}
        if kinds_of(fact) & ~Kind.ABSENT == Kind.FUNCTION and called:
            return " or ".join(f"function{text}" for text in sorted(called))
        return describe(state, fact)

    texts = {fact: text_of(fact) for fact in set(facts.values())}
    return {key: Observation(kinds_of(fact), texts[fact]) for key, fact in facts.items() if fact}
