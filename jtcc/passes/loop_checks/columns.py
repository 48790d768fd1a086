"""Settles the checks of a walk down a column, `rows[k][j]`, by finding the shortest row.

The search costs as much as the walk. So it is made only where the loop around repeats the walk over the same
rows, and then once for all of that loop's passes.

No general pass could replace this. The bound is a fact about every element of an array, which neither ranges
of values nor moving invariant code can express; it has to be computed, by a loop of its own.
"""

from functools import cached_property

from jtcc.ir import ops
from jtcc.ir.analyses.loops import Loops
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Op, Storage, Value, op_with
from jtcc.ir.types import INT, NONE
from jtcc.passes.loop_checks.guards import ZERO, Guards, Range
from jtcc.passes.loop_checks.plain_loops import PlainLoop, as_plain

_ROW_LOADS = {ops.ARRAY_LENGTH: ops.ARRAY_LOAD, ops.PACKED_LENGTH: ops.PACKED_LOAD}
_NOT_SEARCHED = unboxed(-1)


def row_measured_by(length: Value) -> Op | None:
    """The load of the row, if this is the length of one."""
    if not isinstance(length, Op):
        return None
    row = length.args[0] if length.code in _ROW_LOADS else None
    return row if isinstance(row, Op) and row.code is _ROW_LOADS[length.code] else None


class Columns:
    def __init__(self, loop: PlainLoop, guards: Guards) -> None:
        self.loop = loop
        self.guards = guards
        self._found: dict[tuple[Value, Range], Value] = {}

    @cached_property
    def _outer(self) -> PlainLoop | None:
        """A walk that can stop early may be far shorter than the search."""
        return (
            as_plain(Loops(self.guards.function).parent_of(self.loop)) if self.loop.exit_count == 1 else None
        )

    def shortest_row(self, length: Op, row: Op, rows: Value, span: Range) -> Value | None:
        """The least length of `rows[span]`, none of which is null. Rows can only grow in a plain loop."""
        outer = self._outer
        if not outer or outer.may_change_what_is_read_by(row) or not self._never_change([rows, *span], outer):
            return None
        if (rows, span) not in self._found:
            self._found[rows, span] = self._search_once(length, row, rows, span, outer)
        return self._found[rows, span]

    def _never_change(self, values: list[Value], outer: PlainLoop) -> bool:
        inside = outer.defined | self.guards.defined
        pending, seen = values, set(values)
        while pending:
            value = pending.pop()
            if value not in inside:
                continue
            if not isinstance(value, Op) or outer.may_change_what_is_read_by(value):
                return False
            if not value.code.can_run_early and value.code not in (
                ops.INT_UNCHECKED,
                ops.INT_ADD,
                ops.INT_SUBTRACT,
            ):
                return False
            pending += set(value.args) - seen
            seen.update(value.args)
        return True

    def _search_once(self, length: Op, row: Op, rows: Value, span: Range, outer: PlainLoop) -> Value:
        guards, slot = self.guards, Storage("shortest", False, INT)
        outer.entry.ops.insert(-1, op_with(ops.STORE, slot, NONE, [_NOT_SEARCHED]))
        done, remembered = guards.new_block(INT), guards.emit(ops.LOAD, payload=slot, type=INT)
        guards.jump_if(guards.emit(ops.INT_COMPARE, remembered, ZERO, payload=">="), done, remembered)
        guards.emit(ops.STORE, ZERO, payload=slot)  # If the search fails, it is not made again.

        def measure(index: Value) -> Value:
            return guards.repeat(length, [guards.repeat(row, [rows, index])])

        search = guards.new_block(INT, INT)
        guards.fall_into(search, span.high, measure(span.low))
        index, shortest = search.params
        guards.jump_unless(guards.emit(ops.INT_COMPARE, index, span.low, payload=">"), done, shortest)
        measured = measure(index)
        below = guards.emit(ops.INT_UNCHECKED, index, unboxed(-1), payload=ops.INT_ADD)
        guards.jump_if(guards.emit(ops.INT_COMPARE, measured, shortest, payload="<"), search, below, measured)
        guards.jump(search, below, shortest)
        guards.enter(done)
        guards.emit(ops.STORE, done.params[0], payload=slot)
        return done.params[0]
