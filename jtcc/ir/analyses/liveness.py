"""Which values a block still needs from those before it."""

from jtcc.ir.cfg import successors
from jtcc.ir.nodes import Block, Const, Function, Value


def live_values(function: Function, extra_uses: dict[Block, list[Value]]) -> dict[Block, set[Value]]:
    """At the start of each block, without its own parameters. `extra_uses` count as made there."""
    live: dict[Block, set[Value]] = {}
    defined: dict[Block, set[Value]] = {}
    for block in function.blocks:
        defined[block] = {*block.params, *block.ops}
        used = {arg for op in block.ops for arg in op.args if type(arg) is not Const}
        live[block] = used.union(extra_uses.get(block, ())) - defined[block]
    changed = True
    while changed:
        changed = False
        for block in reversed(function.blocks):
            here, count = live[block], len(live[block])
            for target in successors(block):
                if not live[target] <= here:
                    here |= live[target] - defined[block]
            changed |= len(here) > count
    return live
