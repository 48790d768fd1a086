"""Which blocks every path must pass: on the way to a block, or on the way on from it."""

from collections.abc import Callable, Iterable
from typing import Generic

from jtcc.ir import ops
from jtcc.ir.cfg import successors
from jtcc.ir.graphs import Node, postorder, reverse_edges
from jtcc.ir.nodes import Block, Function


class DominatorTree(Generic[Node]):
    """Of any graph, by the iterative method of Cooper, Harvey and Kennedy."""

    def __init__(self, root: Node, edges: Callable[[Node], Iterable[Node]]) -> None:
        order = postorder([root], lambda node: reversed([*edges(node)]), set())[::-1]
        self._rank = {node: index for index, node in enumerate(order)}
        self._parents = {root: root}
        sources, changed = reverse_edges(order, edges), True
        while changed:
            changed = False
            for node in order[1:]:
                # Latest first: the shared dominator then only climbs, so a wide merge stays linear.
                common, *others = [source for source in reversed(sources[node]) if source in self._parents]
                for other in others:
                    common = self._shared_dominator(common, other)
                changed |= node not in self._parents or self._parents[node] is not common
                self._parents[node] = common

    def _shared_dominator(self, one: Node, other: Node) -> Node:
        while one is not other:
            if self._rank[one] > self._rank[other]:
                one = self._parents[one]
            else:
                other = self._parents[other]
        return one

    def dominates(self, above: Node, below: Node) -> bool:
        """A node dominates itself. One that the root does not reach takes no part."""
        if above not in self._rank or below not in self._rank:
            return False
        while self._rank[below] > self._rank[above]:
            below = self._parents[below]
        return below is above

    def dominators_of(self, nodes: list[Node]) -> set[Node]:
        """Those that dominate all of `nodes`."""
        common, found = nodes[0], set()
        for other in nodes[1:]:
            common = self._shared_dominator(common, other)
        while common not in found:
            found.add(common)
            common = self._parents[common]
        return found


def dominators(function: Function) -> DominatorTree[Block]:
    return DominatorTree(function.blocks[0], successors)


def post_dominators(function: Function) -> DominatorTree[Block | None]:
    """Within one pass: going round a loop ends a path, as returning does. Paths that throw do not count.

    The root, None, stands for the end.
    """
    rank = {block: index for index, block in enumerate(function.blocks)}
    sources: dict[Block | None, list[Block | None]] = {block: [] for block in [None, *rank]}
    for block in rank:
        if block.ops[-1].code is ops.RETURN:
            sources[None].append(block)
        for target in block.ops[-1].targets:
            sources[target if rank[target] > rank[block] else None].append(block)
    return DominatorTree(None, sources.__getitem__)
