"""Method tables. The whole program is known, so each is a choice between direct calls, which inline."""

from collections import Counter

from jtcc.ir import ops
from jtcc.ir.builder import Builder
from jtcc.ir.layouts import Layout
from jtcc.ir.nodes import Function, Param
from jtcc.ir.types import NONE


def dispatcher(name: str, table: dict[Layout, Function]) -> Function:
    """Calls the function for the layout of its first argument. LLVM makes a jump table of a long choice."""
    usual, _ = Counter(table.values()).most_common(1)[0]  # It needs no test.
    function = Function(name, [Param(param.type) for param in usual.params], usual.result)
    function.is_library, function.is_entry = True, False
    builder = Builder(function)
    blocks = {target: builder.new_block() for target in table.values()}
    for layout, target in table.items():
        if target is not usual:
            builder.jump_if(builder.emit(ops.HAS_LAYOUT, function.params[0], payload=layout), blocks[target])
    builder.jump(blocks[usual])
    for target, block in blocks.items():
        builder.enter(block)
        result = builder.call(target, *function.params)
        builder.leave(*([] if target.result is NONE else [result]))
    builder.finish()
    return function
