"""Elements of arrays whose element kinds are known."""

from functools import partial

from jtcc.ir import ops
from jtcc.ir.builder import boxed, unboxed
from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import Op, Value
from jtcc.ir.opcode import ANY, Opcode, OpcodeWith
from jtcc.ir.types import ABSENT, DYNAMIC, INT, Kind, type_holding
from jtcc.passes.inference.facts import kinds_of
from jtcc.passes.specialise.cloner import Case, Cloner, Rule

INDEXED = (Kind.ARRAY, Kind.INT)


def _element_kinds(c: Cloner, original: Value) -> int:
    return kinds_of(c.state.elements(c.fact(original)))


def _check_index(c: Cloner, op: Op, array: Value, index: Value) -> int:
    """Gives the kinds of the elements."""
    kinds = _element_kinds(c, op.args[0])
    if kinds:
        c.require(c.emit(ops.IN_BOUNDS, index, c.emit(ops.ARRAY_LENGTH, array, payload=kinds)), op)
    else:
        c.give_up(op)
    return kinds


def get(c: Cloner, op: Op, array: Value, index: Value) -> Value:
    kinds = _check_index(c, op, array, index)
    return c.emit(ops.ARRAY_LOAD, array, index, payload=kinds, type=type_holding(kinds))


def peek(c: Cloner, op: Op, array: Value, index: Value) -> Value:
    kinds, done = _element_kinds(c, op.args[0]), c.new_block(DYNAMIC)
    if not kinds:
        return boxed(ABSENT)
    c.jump_unless(
        c.emit(ops.IN_BOUNDS, index, c.emit(ops.ARRAY_LENGTH, array, payload=kinds)), done, boxed(ABSENT)
    )
    c.fall_into(done, c.emit(ops.ARRAY_LOAD, array, index, payload=kinds, type=type_holding(kinds)))
    return done.params[0]


def assign(c: Cloner, op: Op, array: Value, index: Value) -> Value:
    old, kinds, new = get(c, op, array, index), _element_kinds(c, op.args[0]), op.args[2]
    c.require(c.same_kind(old, kinds, c.value(new), c.kinds(new)), op)
    return c.emit(ops.ARRAY_STORE, array, index, c.as_kind(new, kinds), payload=kinds)


def declare(c: Cloner, op: Op, array: Value, index: Value) -> Value:
    kinds = _check_index(c, op, array, index)
    return c.emit(ops.ARRAY_STORE, array, index, c.value(op.args[2]), payload=kinds)


def _with_element_kinds(code: OpcodeWith[int], c: Cloner, op: Op) -> Value:
    kinds = _element_kinds(c, op if op.code is ops.ARRAY_NEW else op.args[0])
    if op.code is ops.ARRAY_LENGTH and not kinds:
        return unboxed(0)
    result = type_holding(kinds) if op.code.result is ANY else None
    return c.emit(code, *c.arguments(op), payload=kinds, type=result)


def _may_change_while_read(c: Cloner, snapshot: Op) -> bool:
    outline = c.context.outline
    readers = [outline.block_of[user] for user in outline.users[snapshot] if user.type is not INT]
    between = postorder(readers, outline.predecessors.__getitem__, {outline.block_of[snapshot]})
    arrays = c.fact(snapshot.args[0]) & c.state.arrays.bits
    return any(c.plan.calls.overwritten_by(c.context, op) & arrays for block in between for op in block.ops)


def _snapshot(c: Cloner, op: Op) -> Value:
    # Pushing does no harm, since a loop takes the length once.
    if _may_change_while_read(c, op):
        return c.unchanged(op)
    in_place = Case((Kind.ARRAY,), lambda array: array)
    return c.by_cases(op, [in_place, Case((Kind.MAP,), partial(c.emit, ops.MAP_KEYS_TO_READ))])


_TYPED = (ops.ARRAY_NEW, ops.ARRAY_LENGTH, ops.ARRAY_LOAD, ops.ARRAY_PUSH, ops.ARRAY_POP)

RULES: dict[Opcode, Rule] = {
    **{code: partial(_with_element_kinds, code) for code in _TYPED},
    ops.SNAPSHOT: _snapshot,
}
