"""The rules for reading and changing arrays and maps."""

from jtcc.ir import ops
from jtcc.ir.nodes import Op
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import Kind
from jtcc.passes.inference.factories import MEMBER_READS
from jtcc.passes.inference.facts import (
    BOOLEAN,
    Context,
    Fact,
    constant_key,
)
from jtcc.passes.inference.members import (
    KEY,
    always_has,
    declare_member,
    every_member,
    members,
    open_site,
    reassign_member,
)
from jtcc.passes.inference.state import Inference, Rule

_TRUTHS_AND_SITES = BOOLEAN | ~Kind.ANY


def _get(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    container, key = args
    fact = state.elements(container) if key & Kind.INT else 0
    if key & KEY:
        fact |= members(state, container, constant_key(op.args[1]))
    return fact


def _find(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    key = constant_key(op.args[1])
    is_always_there = all(always_has(state, site, key) for site in state.maps.among(args[0]))
    is_always_there &= not args[0] & Kind.ARRAY
    return _get(state, context, op, args) | (0 if is_always_there else Kind.ABSENT)


def _assign(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    """An assignment keeps the kind of what it replaces, so only a truth or a site can be news."""
    container, key, value = args
    if key & Kind.INT:
        context.overwrites[op] = container
        for array in state.arrays.among(container):
            state.write(array.elements, state.only(value, state.read(array.elements)))
    if key & KEY and value & _TRUTHS_AND_SITES:
        for site in state.maps.among(container):
            reassign_member(state, site, constant_key(op.args[1]), value)
    return 0


def _declare(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    container, key, value = args
    if key & Kind.INT:
        context.overwrites[op] = container
        _push(state, context, op, [container, value])
    read = _read_under_same_key(op)
    declared = _copied_members(state, context, read) if read else [(constant_key(op.args[1]), value)]
    for site in state.maps.among(container) if key & KEY else ():
        for name, fact in declared:
            if fact:
                declare_member(state, site, name, fact)
    return 0


def _read_under_same_key(declaration: Op) -> Op | None:
    """The `b[key]` of `let a[key] = b[key]`, where the key is computed. Classes inherit this way."""
    _, key, value = declaration.args
    if (
        isinstance(value, Op)
        and value.code in MEMBER_READS
        and value.args[1] is key
        and not constant_key(key)
    ):
        return value
    return None


def _copied_members(state: Inference, context: Context, read: Op) -> list[tuple[str | None, Fact]]:
    """Such a copy can only give each key of `b` its own value. None stands for the keys with no name."""
    source = state.fact(context, read.args[0])
    copied: list[tuple[str | None, Fact]] = [(None, state.elements(source))]
    if read.code is ops.FROM_MEMBER and source & Kind.ARRAY:
        copied = [(None, state.fact(context, read))]
    for site in state.maps.among(source):
        copied += every_member(state, site)
    return copied


def _push(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    for array in state.arrays.among(args[0]):
        state.write(array.elements, args[1])
    return 0


def _element(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.elements(args[0])


def _pop(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    context.overwrites[op] = args[0]
    return state.elements(args[0])


def _insert(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    context.overwrites[op] = args[0]
    return _push(state, context, op, [args[0], args[2]])


def _remove_element(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    context.overwrites[op] = args[0]
    return 0


def _remove(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    for site in state.maps.among(args[0]):
        open_site(state, site)
    return 0


def _keys(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.array_site((context, op), Kind.STRING).fact


def _values(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.array_site((context, op), members(state, args[0], None)).fact


def _snapshot(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    # A copy holds what its original holds, and nobody writes to it, so it can pass for the original.
    return state.only(args[0], Kind.ARRAY) | (_keys(state, context, op, args) if args[0] & Kind.MAP else 0)


RULES: dict[Opcode, Rule] = {
    ops.GET: _get,
    ops.FROM_MEMBER: lambda state, context, op, args: args[2],
    ops.MAP_FIND: _find,
    ops.PEEK: _find,
    ops.ASSIGN: _assign,
    ops.DECLARE: _declare,
    ops.ARRAY_PUSH: _push,
    ops.ARRAY_LOAD: _element,
    ops.ARRAY_POP: _pop,
    ops.ARRAY_INSERT: _insert,
    ops.ARRAY_REMOVE: _remove_element,
    ops.MAP_REMOVE: _remove,
    ops.MAP_KEYS: _keys,
    ops.MAP_VALUES: _values,
    ops.SNAPSHOT: _snapshot,
}
