"""Keeps a short array that is only read in registers.

Assumes that indexes are checked before they are used.
Keeps error messages: a failing check makes the array after all, in order to name it.

LLVM's general scalar replacement cannot do this. To it, an inline allocation is a store that the collector
may read. Nor would a general one of ours: it needs fixed indexes, and these are loop counters.
"""

from jtcc.ir import ops
from jtcc.ir.builder import Builder, unboxed
from jtcc.ir.cfg import order_blocks
from jtcc.ir.nodes import Function, Module, Op, Value
from jtcc.ir.rewrite import all_ops, replace_uses
from jtcc.ir.types import DYNAMIC

LONGEST = 8


def dissolve_short_arrays(module: Module) -> None:
    """LLVM can then unroll a loop over one, such as the loop over a call's last arguments.

    Before:  %a = array.new %x, %y;  %n = array.length %a;  %e = array.load %a, %i
    After:   %n = 2;  %is_second = int.compare[==] %i, 1;  %e = choose %is_second, %y, %x
    """
    for function in module.functions:
        if arrays := _only_read(function):
            _dissolve(function, arrays)


def _only_read(function: Function) -> dict[Value, Op]:
    arrays: dict[Value, Op] = {
        op: op
        for block in function.blocks
        for op in block.ops
        if block.is_hot and op.code is ops.ARRAY_NEW and 0 < len(op.args) <= LONGEST
    }
    for op in all_ops(function) if arrays else ():
        is_read = op.code is ops.ARRAY_LENGTH or (op.code is ops.ARRAY_LOAD and op.type is not DYNAMIC)
        if not is_read and op.code is not ops.CHECK:
            for arg in op.args:
                arrays.pop(arg, None)
    return arrays


def _dissolve(function: Function, arrays: dict[Value, Op]) -> None:
    builder, replacements = Builder(function), dict[Value, Value]()
    for block in function.blocks:
        pending, block.ops = block.ops, []
        builder.block, builder.handler, builder.is_hot = block, block.handler, block.is_hot
        for op in pending:
            builder.position = op.position
            array = arrays.get(op.args[0]) if op.args else None
            if array and op.code is ops.ARRAY_LENGTH:
                replacements[op] = unboxed(len(array.args))
            elif array and op.code is ops.ARRAY_LOAD:
                items = [builder.convert(item, op.type) for item in array.args]
                replacements[op] = _item_at(builder, items, op.args[1])
            elif op.code is ops.CHECK and any(arg in arrays for arg in op.args):
                _make_only_on_failure(builder, op, arrays)
            elif op not in arrays and builder.block:
                builder.block.ops.append(op)
    order_blocks(function)
    replace_uses(function, replacements)


def _item_at(builder: Builder, items: list[Value], index: Value) -> Value:
    found = items[0]
    for number, item in enumerate(items[1:], 1):
        is_it = builder.emit(ops.INT_COMPARE, index, unboxed(number), payload="==")
        found = builder.emit(ops.CHOOSE, is_it, item, found, type=item.type)
    return found


def _make_only_on_failure(builder: Builder, check: Op, arrays: dict[Value, Op]) -> None:
    holds, fails = builder.branch(check.args[0])
    fails.is_hot = False
    builder.enter(fails)
    remade = {
        arg: builder.emit(ops.ARRAY_NEW, *new.args, payload=new.kinds)
        for arg in check.args
        if (new := arrays.get(arg))
    }
    builder.fail(check.failure, *[remade.get(arg, arg) for arg in check.args[1:]])
    builder.enter(holds)
