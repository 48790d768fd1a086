"""Turns a function's calls of itself in tail position into a loop.

Assumes that each function still starts with its stack check.
Keeps the overflow of a runaway recursion, and every call that a `try` protects.
"""

from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.cfg import order_blocks
from jtcc.ir.nodes import Block, Function, Module, Op, Param, Value, op_with
from jtcc.ir.rewrite import jump_to
from jtcc.ir.types import BOOL, INT, NONE

# A runaway recursion must still overflow, so the loop counts. No stack holds this many frames.
MOST_PASSES = 20_000_000


def loop_tail_calls(module: Module) -> None:
    """The loop needs neither a frame nor a stack check for each pass.

    Before:  function f(%n):  ...  %r = call_direct[f] %m;  return %r
    After:   function f(%0):  jump b1(%0, 20000000)    b1(%n, %left):  ...  jump b1(%m, %left - 1)
    """
    for function in module.functions:
        tails = [block for block in function.blocks if _ends_in_self_call(block, function)]
        if tails:
            _make_loop(function, tails)


def _ends_in_self_call(block: Block, function: Function) -> bool:
    if block.handler or len(block.ops) < 2:
        return False
    call, last = block.ops[-2:]
    if call.code is not ops.CALL_DIRECT or call.callee is not function:
        return False
    result: Value = call
    passed = set()  # Blocks that only hand the result on.
    while last.code is ops.JUMP and len((target := last.targets[0]).ops) == 1 and target not in passed:
        passed.add(target)
        if result in last.args:
            result = target.params[last.args.index(result)]
        last = target.ops[0]
    return last.code is ops.RETURN and last.args in ([], [result])


def _make_loop(function: Function, tails: list[Block]) -> None:
    header, entry, passes_left = function.blocks[0], Block(None, is_hot=True), Param(INT)
    header.params = [*function.params, passes_left]
    function.params = [Param(param.type) for param in function.params]
    stack_check = next(op for op in header.ops if op.code is ops.CHECK_STACK)
    header.ops.remove(stack_check)
    entry.ops = [stack_check, jump_to(header, [*function.params, unboxed(MOST_PASSES)])]
    function.blocks.insert(0, entry)
    # One way back for all the calls, or LLVM would make nested loops of them.
    latch = Block(None, is_hot=True)
    latch.params = [Param(param.type) for param in function.params]
    fewer = op_with(ops.INT_UNCHECKED, ops.INT_SUBTRACT, INT, [passes_left, unboxed(1)])
    is_spent = op_with(ops.INT_COMPARE, "==", BOOL, [fewer, unboxed(0)])
    has_room = Op(ops.NOT, BOOL, [is_spent])
    check = op_with(ops.CHECK, ops.STACK_OVERFLOW, NONE, [has_room], stack_check.position)
    latch.ops = [fewer, is_spent, has_room, check, jump_to(header, [*latch.params, fewer])]
    for block in tails:
        block.ops[-2:] = [jump_to(latch, block.ops[-2].args)]
    order_blocks(function)
