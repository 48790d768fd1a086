"""Tidies the control-flow graph.

Assumes that each opcode declares whether it throws.
Keeps the handler of every operation that can throw, and hot code apart from cold.
"""

from jtcc.ir import ops
from jtcc.ir.cfg import order_blocks, predecessors
from jtcc.ir.nodes import Block, Function, Module, Value
from jtcc.ir.rewrite import drop_trivial_params, replace_uses


def simplify_control_flow(module: Module) -> None:
    """Drop handlers that nothing reaches, and join each block to its only predecessor.

    Before:  b0: jump b1(%x)    b1(%y): return %y
    After:   b0: return %x
    """
    for function in module.functions:
        for block in function.blocks:
            if block.handler and not any(op.code.throws for op in block.ops):
                block.handler = None
        order_blocks(function)
        drop_trivial_params(function)
        _join_blocks(function)


def _join_blocks(function: Function) -> None:
    sources = predecessors(function)
    replacements: dict[Value, Value] = {}
    joined: set[Block] = set()
    for block in function.blocks:
        while block not in joined and block.ops[-1].code is ops.JUMP:
            (target,) = block.ops[-1].targets
            if len(sources[target]) > 1 or (target.handler, target.is_hot) != (block.handler, block.is_hot):
                break
            replacements.update(zip(target.params, block.ops.pop().args, strict=True))
            block.ops += target.ops
            joined.add(target)
    function.blocks = [block for block in function.blocks if block not in joined]
    replace_uses(function, replacements)
