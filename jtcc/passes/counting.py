"""Counts without a branch. LLVM would do so itself, but for the overflow check.

Assumes that the hot blocks are marked.
Keeps each overflow: the addition can fail only when the condition holds.

General if-conversion cannot replace this. It runs both sides and picks one, which an operation that throws
forbids. Only one with a harmless operand, as zero is to addition, can be made to run always.
"""

from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.cfg import order_blocks, predecessors
from jtcc.ir.nodes import Block, Const, Function, Module, Op, Value
from jtcc.ir.rewrite import all_ops
from jtcc.ir.types import INT


def count_without_branches(module: Module) -> None:
    """Adding zero cannot overflow, so the addition can always run.

    Before:  branch %c, b1, b2;  b1: %m = int.add %n, 1; jump b3(%m);  b2: jump b3(%n)
    After:   %step = choose %c, 1, 0;  %m = int.add %n, %step;  jump b3(%m)
    """
    for function in module.functions:
        found = [(block, side) for block in function.blocks for side in (0, 1) if _only_counts(block, side)]
        if found:
            _convert(function, found)


def _only_counts(block: Block, side: int) -> bool:
    """That side of the block's branch adds a constant, and otherwise does what the other side does."""
    if not block.is_hot or block.ops[-1].code is not ops.BRANCH:
        return False
    counting, other = block.ops[-1].targets[side], block.ops[-1].targets[1 - side]
    if [len(counting.ops), len(other.ops)] != [2, 1] or counting.handler is not block.handler:
        return False
    (add, jump), (other_jump,) = counting.ops, other.ops
    return (
        add.code in (ops.INT_ADD, ops.INT_SUBTRACT)
        and isinstance(add.args[1], Const)
        and jump.code is other_jump.code is ops.JUMP
        and jump.targets == other_jump.targets
        and add in jump.args
        and [add.args[0] if arg is add else arg for arg in jump.args] == other_jump.args
    )


def _convert(function: Function, found: list[tuple[Block, int]]) -> None:
    # An index is better guessed than awaited: the processor can then fetch the element early.
    indexes = {op.args[0] for op in all_ops(function) if op.code is ops.IN_BOUNDS}
    sources = predecessors(function)  # Both versions of a loop leave through the same blocks.
    for block, side in found:
        branch = block.ops[-1]
        add, jump = branch.targets[side].ops
        is_index = jump.targets[0].params[jump.args.index(add)] in indexes
        if not is_index and len(sources[branch.targets[side]]) == 1:
            steps: list[Value] = [add.args[1], unboxed(0)]
            step = Op(ops.CHOOSE, INT, [*branch.args, *(steps[::-1] if side else steps)])
            add.args[1] = step
            block.ops[-1:] = [step, add, jump]
    order_blocks(function)
