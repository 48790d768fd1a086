"""The loops of a function, and how they nest. Every front end makes loops with one way in."""

from functools import cached_property

from jtcc.ir import ops
from jtcc.ir.analyses.dominators import DominatorTree
from jtcc.ir.cfg import predecessors, successors
from jtcc.ir.graphs import nodes_in_cycles, postorder
from jtcc.ir.nodes import Block, Function


def loop_headers(function: Function) -> dict[Block, None]:
    rank = {block: index for index, block in enumerate(function.blocks)}
    return {target: None for block in rank for target in successors(block) if rank[target] <= rank[block]}


def blocks_in_loops(function: Function) -> set[Block]:
    return nodes_in_cycles(function.blocks, successors)


class Loop:
    def __init__(self, blocks: list[Block], entries: list[Block], latches: list[Block]) -> None:
        self.blocks = blocks  # In reverse postorder, so the header is first.
        self.members = set(blocks)
        self.header = blocks[0]
        self.entries = entries  # The blocks outside that lead to the header.
        self.latches = latches  # Those inside that do.

    @property
    def has_plain_header(self) -> bool:
        """One jump enters it, and only jumps go round it."""
        sources = self.entries + self.latches
        return len(self.entries) == 1 and all(source.ops[-1].code is ops.JUMP for source in sources)

    @property
    def exit_count(self) -> int:
        return sum(target not in self.members for block in self.blocks for target in block.ops[-1].targets)

    def run_by_every_pass(self) -> set[Block]:
        """The blocks that lie on every way from the header back to it."""
        tree = DominatorTree(self.header, lambda block: self.members.intersection(successors(block)))
        return tree.dominators_of(self.latches)


class Loops:
    """Each loop is worked out when it is first asked for, since all of them can take quadratic time."""

    def __init__(self, function: Function) -> None:
        self._function = function
        self._rank = {block: index for index, block in enumerate(function.blocks)}
        self._found: dict[Block, Loop] = {}
        self.headers = loop_headers(function)

    @cached_property
    def _sources(self) -> dict[Block, list[Block]]:
        return predecessors(self._function)

    def headed_by(self, header: Block) -> Loop:
        if header not in self._found:
            rank, sources = self._rank, self._sources[header]
            entries = [source for source in sources if rank[source] < rank[header]]
            latches = [source for source in sources if rank[source] >= rank[header]]
            body = postorder(latches, self._sources.__getitem__, {header})
            self._found[header] = Loop(sorted([header, *body], key=rank.__getitem__), entries, latches)
        return self._found[header]

    def innermost(self) -> list[Loop]:
        loops = map(self.headed_by, self.headers)
        return [loop for loop in loops if self.headers.keys().isdisjoint(loop.blocks[1:])]

    def around(self, block: Block) -> Loop | None:
        """The innermost loop that holds the block."""
        return self._nearest(block, self._rank[block] + 1)

    def parent_of(self, loop: Loop) -> Loop | None:
        return self._nearest(loop.header, self._rank[loop.header])

    def _nearest(self, block: Block, end: int) -> Loop | None:
        for header in reversed(self._function.blocks[:end]):
            if header in self.headers and block in self.headed_by(header).members:
                return self.headed_by(header)
        return None
