"""The edges of a function's control-flow graph."""

from jtcc.ir.graphs import postorder, reverse_edges
from jtcc.ir.nodes import Block, Function


def successors(block: Block) -> tuple[Block, ...]:
    targets = block.ops[-1].targets
    return (*targets, block.handler) if block.handler else targets


def predecessors(function: Function) -> dict[Block, list[Block]]:
    return reverse_edges(function.blocks, successors)


def order_blocks(function: Function, entry: Block | None = None) -> None:
    """Put the blocks in reverse postorder, and drop those that cannot be reached."""
    start = entry or function.blocks[0]
    if not successors(start):
        function.blocks = [start]
        return
    function.blocks = postorder([start], lambda block: successors(block)[::-1], set())[::-1]
