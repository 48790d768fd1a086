"""Loops that are simple enough to reason about, and what each can change."""

from __future__ import annotations

from jtcc.ir.analyses.loops import Loop
from jtcc.ir.nodes import Op, Value
from jtcc.ir.places import Place, may_read_any, places_written


class PlainLoop(Loop):
    """It catches nothing, and says just where it writes. So no array shrinks and no map changes its shape."""

    def __init__(self, loop: Loop, written: set[Place]) -> None:
        super().__init__(loop.blocks, loop.entries, loop.latches)
        (self.entry,) = loop.entries
        self.ops = [op for block in self.blocks for op in block.ops]
        self.defined: set[Value] = {*self.ops, *(param for block in self.blocks for param in block.params)}
        starts = zip(self.header.params, self.entry.ops[-1].args, strict=True)
        self.start_values: dict[Value, Value] = dict(starts)
        self._written = written

    def may_change_what_is_read_by(self, op: Op) -> bool:
        return may_read_any(op, self._written)


def as_plain(loop: Loop | None) -> PlainLoop | None:
    if not loop or not loop.has_plain_header or any(block.handler in loop.members for block in loop.blocks):
        return None
    written: set[Place] = set()
    for op in (op for block in loop.blocks for op in block.ops if op.code.effects.writes):
        places = places_written(op)
        if places is None:
            return None
        written |= places
    return PlainLoop(loop, written)
