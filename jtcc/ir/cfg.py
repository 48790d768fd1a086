"""Questions about the shape of a control-flow graph, or of any graph."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from jtcc.ir.nodes import Block, Function

Node = TypeVar("Node", bound=Hashable)


def successors(block: Block) -> tuple[Block, ...]:
    targets = block.ops[-1].targets
    return (*targets, block.handler) if block.handler else targets


def predecessors(function: Function) -> dict[Block, list[Block]]:
    found: dict[Block, list[Block]] = {block: [] for block in function.blocks}
    for block in function.blocks:
        for successor in successors(block):
            found[successor].append(block)
    return found


def postorder(starts: Iterable[Node], edges: Callable[[Node], Iterable[Node]], seen: set[Node]) -> list[Node]:
    """The nodes reachable from `starts` that are not in `seen`, to which they are added."""
    order = []
    for start in starts:
        if start in seen:
            continue
        seen.add(start)
        path = [(start, iter(edges(start)))]
        while path:
            for node in path[-1][1]:
                if node not in seen:
                    seen.add(node)
                    path.append((node, iter(edges(node))))
                    break
            else:
                order.append(path.pop()[0])
    return order


def nodes_in_cycles(nodes: list[Node], edges: Callable[[Node], Iterable[Node]]) -> set[Node]:
    """Kosaraju's method. `nodes` must include all that they lead to."""
    sources: dict[Node, list[Node]] = {node: [] for node in nodes}
    for node in nodes:
        for target in edges(node):
            sources[target].append(node)
    cyclic: set[Node] = set()
    seen: set[Node] = set()
    for node in reversed(postorder(nodes, edges, set())):
        component = postorder([node], sources.__getitem__, seen)
        if len(component) > 1 or node in sources[node]:
            cyclic.update(component)
    return cyclic


def order_blocks(function: Function, entry: Block | None = None) -> None:
    """Put the blocks in reverse postorder, and drop those that cannot be reached."""
    order = postorder([entry or function.blocks[0]], lambda block: reversed(successors(block)), set())
    function.blocks = order[::-1]


def loop_headers(function: Function) -> dict[Block, None]:
    rank = {block: index for index, block in enumerate(function.blocks)}
    return {target: None for block in rank for target in successors(block) if rank[target] <= rank[block]}


def blocks_in_loops(function: Function) -> set[Block]:
    return nodes_in_cycles(function.blocks, successors)


def immediate_dominators(function: Function) -> dict[Block, Block]:
    """The iterative method of Cooper, Harvey and Kennedy. The entry maps to itself."""
    rank = {block: index for index, block in enumerate(function.blocks)}
    sources = predecessors(function)
    dominators = {function.blocks[0]: function.blocks[0]}
    changed = True
    while changed:
        changed = False
        for block in function.blocks[1:]:
            # Latest first: the shared dominator then only climbs, so a wide merge stays linear.
            common, *others = [source for source in reversed(sources[block]) if source in dominators]
            for other in others:
                while common is not other:
                    if rank[common] > rank[other]:
                        common = dominators[common]
                    else:
                        other = dominators[other]
            changed |= dominators.get(block) is not common
            dominators[block] = common
    return dominators
