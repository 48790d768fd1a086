"""Walks of any directed graph: of blocks, of functions or of contexts."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def reverse_edges(nodes: list[Node], edges: Callable[[Node], Iterable[Node]]) -> dict[Node, list[Node]]:
    sources: dict[Node, list[Node]] = {node: [] for node in nodes}
    for node in nodes:
        for target in edges(node):
            sources[target].append(node)
    return sources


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
    sources = reverse_edges(nodes, edges)
    cyclic: set[Node] = set()
    seen: set[Node] = set()
    for node in reversed(postorder(nodes, edges, set())):
        component = postorder([node], sources.__getitem__, seen)
        if len(component) > 1 or node in sources[node]:
            cyclic.update(component)
    return cyclic
