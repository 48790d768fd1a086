"""Chooses the context for a call. More contexts give sharper facts, and cost compile time."""

from collections.abc import Hashable

from jtcc.ir.nodes import Function
from jtcc.ir.types import Kind
from jtcc.passes.inference.facts import ClosureSite, Context, Fact, is_one_kind, is_one_site, kinds_of
from jtcc.passes.inference.state import Inference

# A function may have this many clones by type, or more while they hold this few operations in all.
CLONES_OF_ANY_FUNCTION, CLONED_OPERATIONS = 6, 1200
# A function that makes objects may have these besides: one for each call in `main`, and one for each class.
MOST_BY_CALL, MOST_BY_CLASS, LARGEST_FACTORY = 24, 48, 120
_SEVERAL = -1  # In a key, it stands for any mixture of kinds.
_CATCH_ALL = "the rest"  # The key of the context that takes all calls once the others are used up.


def _entry(site: ClosureSite) -> Function:
    assert site.code.entry
    return site.code.entry


def _type_key(state: Inference, fact: Fact) -> Hashable:
    kinds = kinds_of(fact)
    if kinds == Kind.FUNCTION:
        return fact if len(state.closures.among(fact)) == 1 else kinds
    if kinds == Kind.ARRAY:
        elements = kinds_of(state.elements(fact))
        return kinds, elements if is_one_kind(elements) else _SEVERAL
    return kinds if is_one_kind(kinds) else _SEVERAL


def _choices(state: Inference, function: Function, inputs: list[Fact]) -> list[tuple[str, Hashable, int]]:
    """Ways to tell contexts apart, the finest first: a name, the key, and how many may be made that way."""
    outline = state.outline(function)
    size = len(outline.block_of)
    types = tuple([_type_key(state, inputs[index]) for index in outline.used_inputs])
    choices: list[tuple[str, Hashable, int]] = []
    if outline.class_inputs is not None and size <= LARGEST_FACTORY:
        assert state.task
        if state.task[0] is state.main:
            choices.append(("call", state.task, MOST_BY_CALL))
        candidates = [inputs[index] for index in outline.class_inputs]
        classes = tuple([fact if is_one_site(fact) else 0 for fact in candidates])
        if any(classes):
            choices.append(("class", (types, classes), MOST_BY_CLASS))
    return [*choices, ("types", types, max(CLONES_OF_ANY_FUNCTION, CLONED_OPERATIONS // size))]


def context_for(state: Inference, site: ClosureSite, inputs: list[Fact]) -> Context | None:
    """None while the call has to wait for its context."""
    function = _entry(site)
    outline = state.outline(function)
    assert state.task
    if function.is_library:  # One shared `push` would mix up the elements of every array.
        return outline.contexts.get(state.task) or state.new_context(function, state.task)
    for way, key, most in _choices(state, function, inputs):
        if (way, key) in outline.contexts:
            return outline.contexts[way, key]
        if outline.context_counts[way] < most:
            if not state.may_create_context:
                state.postponed[state.task] = None
                return None
            outline.context_counts[way] += 1
            return state.new_context(function, (way, key))
    return outline.contexts.get(_CATCH_ALL) or state.new_context(function, _CATCH_ALL)


def generic_context(state: Inference, site: ClosureSite) -> Context:
    """The context for the calls that stay indirect."""
    if site.generic is None:
        contexts = state.outline(_entry(site)).contexts
        key = site if len(contexts) < CLONES_OF_ANY_FUNCTION else _CATCH_ALL
        site.generic = contexts.get(key) or state.new_context(_entry(site), key)
    return site.generic
