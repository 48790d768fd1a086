"""Marks the blocks that a loop or a recursion can run.

Assumes that every call is direct.
Keeps all the code: the marks only say where fast paths are worth their compile time.
"""

from jtcc.ir import ops
from jtcc.ir.analyses.loops import blocks_in_loops
from jtcc.ir.graphs import nodes_in_cycles, postorder
from jtcc.ir.nodes import Module
from jtcc.ir.rewrite import direct_callees


def mark_hot_blocks(module: Module) -> None:
    repeated = list(nodes_in_cycles(module.functions, direct_callees))
    for function in module.functions:
        for block in blocks_in_loops(function):
            block.is_hot = True
            repeated += [op.callee for op in block.ops if op.code is ops.CALL_DIRECT]
    for function in postorder(repeated, direct_callees, set()):
        for block in function.blocks:
            block.is_hot = True
