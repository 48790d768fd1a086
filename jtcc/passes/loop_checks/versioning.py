"""Gives a counted loop a second version without checks, which LLVM can vectorise."""

from jtcc.ir import ops
from jtcc.ir.cfg import order_blocks
from jtcc.ir.nodes import Block, Const, Function, Module, Op, Storage, Value
from jtcc.ir.rewrite import copy_blocks, jump_to
from jtcc.ir.types import NONE
from jtcc.passes.loop_checks.guards import ZERO, Guards
from jtcc.passes.loop_checks.loops import Loop, innermost_loops
from jtcc.passes.loop_checks.proofs import Proofs
from jtcc.passes.loop_checks.reserving import reserve_room

LARGEST_LOOP, MOST_LOOPS_IN_A_FUNCTION = 200, 24


def hoist_loop_checks(module: Module) -> None:
    """The original loop stays, for when a guard fails, so an error is thrown exactly where it was.

    Before:  for (i = a; i < b; ++i) { check in_bounds(i + 1, length); ... }
    After:   if (a + 1 >= 0 && b < length) for (i = a; i < b; ++i) { ... } else the loop as it was
    """
    for function in module.functions:
        headers = [loop.header for loop in innermost_loops(function) if _is_candidate(loop)]
        for header in headers[:MOST_LOOPS_IN_A_FUNCTION]:  # Each changes the graph, so look afresh.
            for loop in innermost_loops(function, only=header):
                guards = Guards(function)
                proofs = Proofs(loop, guards)
                proofs.find()
                reserved = reserve_room(loop, guards, proofs)
                if (proofs.spares_an_index_check or reserved) and guards.block:
                    _add_unchecked_version(function, loop, guards, proofs, reserved)


def _is_candidate(loop: Loop) -> bool:
    has_index = any(op.code in (ops.IN_BOUNDS, ops.ARRAY_PUSH) for op in loop.ops)
    return has_index and len(loop.ops) <= LARGEST_LOOP and loop.is_plain


def _add_unchecked_version(
    function: Function, loop: Loop, guards: Guards, proofs: Proofs, reserved: list[Op]
) -> None:
    _pass_results_through_slots(function, loop)
    start = loop.entry.ops[-1]
    loop.entry.ops[-1] = jump_to(guards.entry, [])
    guards.fallback.ops = [start]
    guards.jump(_copy_without_checks(loop, proofs, reserved), *start.args)
    order_blocks(function)


def _pass_results_through_slots(function: Function, loop: Loop) -> None:
    """Code after the loop can then follow either version. LLVM turns the slots back into registers."""
    slots: dict[Value, Storage] = {}
    inside = set(loop.blocks)
    for block in function.blocks:
        if block in inside:
            continue
        pending, block.ops = block.ops, []
        for op in pending:
            for index, arg in enumerate(op.args):
                if arg in loop.defined:
                    slot = slots.setdefault(arg, Storage("result", False, arg.type))
                    op.args[index] = load = Op(ops.LOAD, arg.type, [], slot, None)
                    block.ops.append(load)
            block.ops.append(op)

    def stores(value: Value) -> list[Op]:
        return [Op(ops.STORE, NONE, [value], slots[value], None)] if value in slots else []

    for block in loop.blocks:
        first = [store for param in block.params for store in stores(param)]
        block.ops = first + [each for op in block.ops for each in (op, *stores(op))]


def _copy_without_checks(loop: Loop, proofs: Proofs, reserved: list[Op]) -> Block:
    values = dict(proofs.invariant)
    copies = copy_blocks(loop.blocks, values)
    for original in [*(proofs.cannot_overflow - proofs.invariant.keys()), *reserved]:
        op = values[original]
        assert isinstance(op, Op)
        if op.code is ops.ARRAY_PUSH:
            op.code = ops.ARRAY_PUSH_RESERVED
        elif op.code is ops.INT_WRAP:
            op.code, op.detail, op.args = ops.INT_UNCHECKED, ops.INT_ADD, [*op.args, ZERO]
        elif op.code is not ops.INT_UNCHECKED:
            op.code, op.detail = ops.INT_UNCHECKED, op.code
    for original in loop.ops:
        is_narrow = original.code is ops.STRING_CHARACTER and proofs.is_narrow(original.args[0])
        if is_narrow and isinstance(op := values[original], Op):
            op.code = ops.STRING_NARROW_CHARACTER
    for copy in copies:
        copy.ops = [op for op in copy.ops if op.code is not ops.CHECK or not _is_true(op.args[0])]
    return copies[0]


def _is_true(value: Value) -> bool:
    return isinstance(value, Const) and value.value is True
