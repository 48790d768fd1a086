"""Tells an editor what inference found for the values that a front end marked."""

from itertools import islice
from typing import NamedTuple

from jtcc.inputs.samples import example_text
from jtcc.ir import ops
from jtcc.ir.nodes import Module
from jtcc.ir.rewrite import all_ops
from jtcc.ir.types import Kind
from jtcc.passes.inference.describe import describe, signature_of
from jtcc.passes.inference.facts import Fact, kinds_of
from jtcc.passes.inference.state import Inference
from jtcc.passes.mistakes.model_reads import places_in
from jtcc.passes.mistakes.search import infer_and_warn
from jtcc.passes.specialise.call_graph import CallGraph

MOST_MEMBERS = 200  # A map with more is a table, whose keys no program spells out.


class Observation(NamedTuple):
    kinds: int
    description: str
    members: dict[str, str]  # What the sample has there, each with an example value.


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
    members = {fact: _sampled_members(state, fact) for fact in texts}
    return {
        key: Observation(kinds_of(fact), texts[fact], members[fact]) for key, fact in facts.items() if fact
    }


def _sampled_members(state: Inference, fact: Fact) -> dict[str, str]:
    found: dict[str, str] = {}
    for place in places_in(state, fact):
        for key in islice((key for key in place.keys if key not in found), MOST_MEMBERS - len(found)):
            found[key] = example_text(place.member(key).example)
    return found
