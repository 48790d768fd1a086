"""Replaces calls by copies of their callees. LLVM inlines too; this does what it cannot, or does dearly.

Assumes that only recursive functions still have a stack check, and leaves those alone.
Keeps call chains, since each copied position records the call that it replaced.
"""

from jtcc.ir import ops
from jtcc.ir.analyses.loops import blocks_in_loops
from jtcc.ir.cfg import order_blocks
from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import Block, Function, Module, Op, Param, Position, Value
from jtcc.ir.rewrite import all_ops, copy_blocks, direct_callees, jump_to, op_count, replace_uses
from jtcc.ir.types import NONE
from jtcc.passes.dead_code import drop_uncalled_functions

LARGEST_INLINED = 12  # In operations.
LARGEST_IN_A_LOOP = (
    60  # A loop with no call can have its checks hoisted. The library is inlined up to this anywhere.
)
_KEEP_A_CALL = (ops.CHECK_STACK, ops.BUILDER_START)  # `render_in_place` needs each template whole.


def inline_calls(module: Module) -> None:
    """Inline small functions, innermost first.

    Before:  %r = call_direct[twice] %x
    After:   %r = int.add %x, %x
    """
    small: dict[Function, Function] = {}
    leaves: dict[Function, Function] = {}
    for function in postorder(module.functions, direct_callees, set()):
        inline_into(function, small)
        if any(callee in leaves for callee in direct_callees(function)):
            inline_into(function, leaves, only=blocks_in_loops(function))
        size = op_count(function)
        if size > LARGEST_IN_A_LOOP or not can_be_copied(function):
            continue
        if any(op.code in _KEEP_A_CALL for op in all_ops(function)):
            continue
        if size <= LARGEST_INLINED or function.is_library:
            small[function] = function
        elif not direct_callees(function):
            leaves[function] = function


def inline_library_calls(module: Module) -> None:
    """Only those, which adds no position and keeps each of the program's own functions."""
    bodies: dict[Function, Function] = {}
    callees = {function: direct_callees(function) for function in module.functions}
    for function in postorder(module.functions, callees.__getitem__, set()):
        if any(callee in bodies for callee in callees[function]):
            inline_into(function, bodies)
        if function.is_library and op_count(function) <= LARGEST_IN_A_LOOP and can_be_copied(function):
            bodies[function] = function
    drop_uncalled_functions(module)


def can_be_copied(function: Function) -> bool:
    has_slots = any(op.code is ops.STORE and not op.storage.is_global for op in all_ops(function))
    return not has_slots and not any(block.handler for block in function.blocks)


def inline_into(function: Function, bodies: dict[Function, Function], only: set[Block] | None = None) -> None:
    """`bodies` says which callees to inline, and what to copy for each."""
    results: dict[Value, Value] = {}
    changed = False
    for block in function.blocks:
        if only is not None and block not in only:
            continue
        pending, block.ops = block.ops, []
        for op in pending:
            callee = bodies.get(op.callee) if op.code is ops.CALL_DIRECT else None
            if callee:
                block, changed = _expand(op, callee, block, results), True
            else:
                block.ops.append(op)
    if changed:
        order_blocks(function)
        replace_uses(function, results)


def _expand(call: Op, callee: Function, block: Block, results: dict[Value, Value]) -> Block:
    """Appends the callee to `block`, and gives the block in which the caller goes on."""
    arguments: dict[Value, Value] = dict(zip(callee.params, call.args, strict=True))
    copies = copy_body(callee, arguments)
    for op in (op for copy in copies for op in copy.ops):
        op.position = _inside(op.position, call.position)
    if len(copies) == 1 and copies[0].ops[-1].code is ops.RETURN:
        for result in copies[0].ops.pop().args:
            results[call] = result
        block.ops += copies[0].ops
        return block
    after = Block(block.handler, block.is_hot)
    if call.type is not NONE:
        after.params = [Param(call.type)]
        results[call] = after.params[0]
    block.ops.append(jump_to(copies[0], []))
    for copy in copies:
        copy.handler = block.handler
        if copy.ops[-1].code is ops.RETURN:
            copy.ops[-1] = jump_to(after, copy.ops[-1].args)
    return after


def _inside(position: Position | None, call: Position | None) -> Position | None:
    return position._replace(inlined_at=_inside(position.inlined_at, call)) if position else call


def copy_body(function: Function, values: dict[Value, Value]) -> list[Block]:
    """The copy has no stack check: that of the function it goes into will do."""
    copies = copy_blocks(function.blocks, values)
    copies[0].ops = [op for op in copies[0].ops if op.code is not ops.CHECK_STACK]
    return copies
