"""Gives a counted loop a second version without checks, which LLVM can vectorise.

Assumes that each opcode declares what it writes, and that the loop has one way in.
Keeps every error where it was: the guards throw nothing, and if one fails the original loop runs.
"""

from jtcc.ir import ops
from jtcc.ir.analyses.loops import Loop, Loops
from jtcc.ir.cfg import order_blocks
from jtcc.ir.nodes import Block, Const, Function, Module, Op, Storage, Value, op_with
from jtcc.ir.rewrite import copy_blocks, jump_to
from jtcc.ir.types import NONE
from jtcc.passes.loop_checks.guards import ZERO, Guards
from jtcc.passes.loop_checks.mixed_stores import require_modes
from jtcc.passes.loop_checks.plain_loops import PlainLoop, as_plain
from jtcc.passes.loop_checks.proofs import Proofs
from jtcc.passes.loop_checks.reserving import reserve_room

LARGEST_LOOP, MOST_LOOPS_IN_A_FUNCTION = 200, 24


def hoist_loop_checks(module: Module) -> None:
    """The original loop stays, for when a guard fails, so an error is thrown exactly where it was.

    Before:  for (i = a; i < b; ++i) { check in_bounds(i + 1, length); ... }
    After:   if (a + 1 >= 0 && b < length) for (i = a; i < b; ++i) { ... } else the loop as it was
    """
    for function in module.functions:
        headers = [loop.header for loop in Loops(function).innermost() if _as_candidate(loop)]
        for header in headers[:MOST_LOOPS_IN_A_FUNCTION]:  # Each changes the graph, so look afresh.
            if loop := _as_candidate(Loops(function).headed_by(header)):
                _version(function, loop)


def _as_candidate(loop: Loop) -> PlainLoop | None:
    codes = [op.code for block in loop.blocks for op in block.ops]
    has_index = ops.IN_BOUNDS in codes or ops.ARRAY_PUSH in codes
    return as_plain(loop) if has_index and len(codes) <= LARGEST_LOOP else None


def _version(function: Function, loop: PlainLoop) -> None:
    guards = Guards(function)
    proofs = Proofs(loop, guards)
    proofs.find()
    prepared = reserve_room(loop, guards, proofs) + require_modes(loop, guards, proofs)
    if (proofs.spares_an_index_check or prepared) and guards.block:
        _add_unchecked_version(function, loop, guards, proofs, prepared)


def _add_unchecked_version(
    function: Function, loop: PlainLoop, guards: Guards, proofs: Proofs, prepared: list[Op]
) -> None:
    _pass_results_through_slots(function, loop)
    start = loop.entry.ops[-1]
    loop.entry.ops[-1] = jump_to(guards.entry, [])
    guards.fallback.ops = [start]
    guards.jump(_copy_without_checks(loop, proofs, prepared), *start.args)
    order_blocks(function)


def _pass_results_through_slots(function: Function, loop: PlainLoop) -> None:
    """Code after the loop can then follow either version. LLVM turns the slots back into registers."""
    slots: dict[Value, Storage] = {}
    for block in function.blocks:
        if block in loop.members:
            continue
        pending, block.ops = block.ops, []
        for op in pending:
            for index, arg in enumerate(op.args):
                if arg in loop.defined:
                    slot = slots.setdefault(arg, Storage("result", False, arg.type))
                    op.args[index] = load = op_with(ops.LOAD, slot, arg.type, [])
                    block.ops.append(load)
            block.ops.append(op)

    def stores(value: Value) -> list[Op]:
        return [op_with(ops.STORE, slots[value], NONE, [value])] if value in slots else []

    for block in loop.blocks:
        first = [store for param in block.params for store in stores(param)]
        block.ops = first + [each for op in block.ops for each in (op, *stores(op))]


def _copy_without_checks(loop: PlainLoop, proofs: Proofs, prepared: list[Op]) -> Block:
    values = dict(proofs.invariant)
    copies = copy_blocks(loop.blocks, values)
    for original in [*(proofs.cannot_overflow - proofs.invariant.keys()), *prepared]:
        op = values[original]
        assert isinstance(op, Op)
        if op.code is ops.ARRAY_PUSH:
            op.become(ops.ARRAY_PUSH_RESERVED, op.kinds)
        elif op.code is ops.ARRAY_STORE:
            op.become(ops.ARRAY_STORE_TAKEN, op.kinds)
        elif op.code is ops.INT_WRAP:
            op.become(ops.INT_UNCHECKED, ops.INT_ADD).args.append(ZERO)
        elif op.code is not ops.INT_UNCHECKED:
            op.become(ops.INT_UNCHECKED, op.code)
    for original in loop.ops:
        is_narrow = original.code is ops.STRING_CHARACTER and proofs.is_narrow(original.args[0])
        if is_narrow and isinstance(op := values[original], Op):
            op.code = ops.STRING_NARROW_CHARACTER
    for copy in copies:
        copy.ops = [op for op in copy.ops if op.code is not ops.CHECK or not _is_true(op.args[0])]
    return copies[0]


def _is_true(value: Value) -> bool:
    return isinstance(value, Const) and value.value is True
