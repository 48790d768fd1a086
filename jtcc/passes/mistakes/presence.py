"""Finds the tests by which a program makes sure of a member before it uses it.

Inference cannot tell that such a test always fails, so it reaches code that is right and never runs.
"""

from collections.abc import Iterator

from jtcc.ir import ops
from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import FIRST_ARGUMENT, Block, Const, Op, Value
from jtcc.passes.inference.facts import Context, Fact, constant_key
from jtcc.passes.inference.state import Inference
from jtcc.passes.specialise.call_graph import all_callees

_QUESTIONS = (ops.CALL, ops.EQUAL, ops.IDENTICAL, ops.PEEK)


def keys_asked_for(state: Inference) -> set[str | None]:
    """By `contains`, anywhere: the use may be in another function."""
    return {
        constant_key(op.args[FIRST_ARGUMENT])
        for outline in {context.outline for context in postorder([state.main], all_callees, set())}
        for op in outline.block_of
        if op.code is ops.CALL and len(op.args) > FIRST_ARGUMENT and _is_method(op.args[0], "contains")
    }


def _is_method(callee: Value, name: str) -> bool:
    return isinstance(callee, Op) and callee.code is ops.FIND_METHOD and constant_key(callee.args[1]) == name


def questions_before(op: Op, context: Context) -> list[Op]:
    """The calls and comparisons that decide whether it runs."""
    conditions = [block.ops[-1].args[0] for block in _deciding_blocks(op, context)]
    return [each for each in _sources(conditions) if isinstance(each, Op) and each.code in _QUESTIONS]


def names_key(questions: list[Op], key: str) -> bool:
    """As `name == 'size'` and `has(shape, 'size')` do."""
    return any(isinstance(arg, Const) and arg.value == key for each in questions for arg in each.args)


def concerns(state: Inference, context: Context, questions: list[Op], holder: Fact) -> bool:
    """As `shape.kind == 'circle'` and `i < items.length()` do."""
    sites = _sites(state, holder)
    return any(sites & _sites(state, state.fact(context, value)) for value in _sources([*questions]))


def _sites(state: Inference, fact: Fact) -> set[object]:
    return {*state.maps.among(fact), *state.arrays.among(fact)}


def _deciding_blocks(op: Op, context: Context) -> list[Block]:
    """Each has one way on that leads to the operation, and one that does not in this pass of a loop."""
    leading, deciding = {context.outline.block_of[op]}, []
    for block in reversed(context.function.blocks):
        end = block.ops[-1]
        leads = [target in leading for target in end.targets]
        if any(leads) and block not in leading:
            leading.add(block)
            if end.code is ops.BRANCH and not all(leads):
                deciding.append(block)
    return deciding


def _sources(pending: list[Value]) -> Iterator[Value]:
    """These values, and all that they are computed from."""
    seen = set()
    while pending:
        if (value := pending.pop()) not in seen:
            seen.add(value)
            yield value
            pending += value.args if isinstance(value, Op) else []
