"""Finds the innermost loops, and what each can change."""

from collections.abc import Hashable, Iterator

from jtcc.ir import ops
from jtcc.ir.cfg import loop_headers, postorder, predecessors
from jtcc.ir.nodes import Block, Function, Op, Value
from jtcc.ir.types import each_kind

_WRITE_NOTHING = {
    *ops.TERMINATORS,
    *(ops.CHECK, ops.INT_ADD, ops.INT_SUBTRACT, ops.INT_MULTIPLY, ops.INT_DIVIDE, ops.INT_REMAINDER),
}
_NAMED_BY_DETAIL = {
    *(ops.LOAD, ops.STORE, ops.SLOT_LOAD, ops.SLOT_REPLACE, ops.SLOT_STORE, ops.SLOT_CLAIM),
    *(ops.FIELD_LOAD, ops.FIELD_STORE, ops.PACKED_LOAD, ops.PACKED_STORE),
}


def places_touched(op: Op) -> set[Hashable]:
    """The memory that a typed load or store can touch. Empty for any other operation."""
    if op.code in (ops.ARRAY_LOAD, ops.ARRAY_STORE):
        return set(each_kind(op.detail))
    if op.code in (ops.ARRAY_LENGTH, ops.ARRAY_PUSH):
        return {(ops.ARRAY_LENGTH, kind) for kind in each_kind(op.detail)}
    if op.code in (ops.CELL_LOAD, ops.CELL_STORE):
        return {ops.CELL_LOAD}
    return {op.detail} if op.code in _NAMED_BY_DETAIL else set()


class Loop:
    def __init__(self, blocks: list[Block], entry: Block) -> None:
        self.blocks = blocks  # In reverse postorder, so the header is first.
        self.header = blocks[0]
        self.entry = entry  # It ends with the only jump into the loop.
        self.start_values: dict[Value, Value] = dict(zip(self.header.params, entry.ops[-1].args, strict=True))
        self.ops = [op for block in blocks for op in block.ops]
        self.defined: set[Value] = {*self.ops, *(param for block in blocks for param in block.params)}
        self.written = {place for op in self.ops if not op.code.is_removable for place in places_touched(op)}

    @property
    def is_plain(self) -> bool:
        """It calls nothing and catches nothing, so no array shrinks and no map changes its shape."""
        return all(block.handler not in self.blocks for block in self.blocks) and all(
            op.code.is_removable or op.code in _WRITE_NOTHING or places_touched(op) for op in self.ops
        )

    @property
    def exit_count(self) -> int:
        return sum(target not in self.blocks for block in self.blocks for target in block.ops[-1].targets)

    def run_by_every_pass(self) -> set[Block]:
        """The blocks that no edge of the loop skips, of those before its first way back."""
        rank = {block: index for index, block in enumerate(self.blocks)}
        found, farthest = set(), 0
        for index, block in enumerate(self.blocks):
            if farthest == index:
                found.add(block)
            targets = [rank[target] or len(rank) for target in block.ops[-1].targets if target in rank]
            farthest = max([farthest, *targets])
        return found


def innermost_loops(function: Function, only: Block | None = None) -> Iterator[Loop]:
    rank = {block: index for index, block in enumerate(function.blocks)}
    headers = loop_headers(function)
    sources = predecessors(function) if headers else {}
    for header in [only] if only else headers:
        latches = [source for source in sources[header] if rank[source] >= rank[header]]
        entries = [source for source in sources[header] if rank[source] < rank[header]]
        body = postorder(latches, sources.__getitem__, {header})
        jumps = [source.ops[-1].code is ops.JUMP for source in sources[header]]
        if len(entries) == 1 and all(jumps) and not any(block in headers for block in body):
            yield Loop(sorted([header, *body], key=rank.__getitem__), entries[0])
