"""Bounds a loop's counters by its exit test.

If one side of `lower < upper` only rises and the other only falls, both stay between where they began.
"""

from typing import NamedTuple

from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.layouts import Packing
from jtcc.ir.nodes import Const, Op, Value
from jtcc.ir.rewrite import arguments_by_param
from jtcc.passes.loop_checks.guards import ZERO, Guards, Range
from jtcc.passes.loop_checks.known import Known, arithmetic_of


class Motion(NamedTuple):
    """How one side of the test changes from pass to pass."""

    start: Value
    steps: list[Value]  # Each is added on the rising side, and subtracted on the falling one.
    wraps: list[Packing]  # The narrow types that it passes through.


class Counters:
    def __init__(self, known: Known, guards: Guards) -> None:
        self.known = known
        self.guards = guards
        self.loop = known.loop
        self.pass_count: Value | None = None  # Worked out only for a loop that pushes.
        self._arrivals = arguments_by_param(self.loop.blocks)

    def bound(self, lower: Value, upper: Value, is_strict: bool) -> None:
        """The loop goes on only while `lower < upper`, or `<=`."""
        rising, falling = self._motion(lower, rises=True), self._motion(upper, rises=False)
        if not rising or not falling:
            return
        guards, low, high, gap = self.guards, rising.start, falling.start, unboxed(int(is_strict))
        for step in rising.steps + falling.steps:
            guards.require_order(step, ">=", ZERO)
        guards.require_order(low, "<" if is_strict else "<=", high)
        self._require_no_wrapping(rising, falling, gap)
        if self.known.before(upper) and self._pushes_and_counts_by_one(lower) and not self.pass_count:
            span = guards.compute(ops.INT_SUBTRACT, high, low)
            self.pass_count = span if is_strict else guards.compute(ops.INT_ADD, span, unboxed(1))
        if not self.known.before(lower):
            highest = guards.emit(ops.INT_UNCHECKED, high, gap, payload=ops.INT_SUBTRACT)
            self.known.ranges[lower] = Range(low, highest)
        if not self.known.before(upper):
            lowest = guards.emit(ops.INT_UNCHECKED, low, gap, payload=ops.INT_ADD)
            self.known.ranges[upper] = Range(lowest, high)

    def _require_no_wrapping(self, rising: Motion, falling: Motion, gap: Value) -> None:
        """A counter that wrapped would start again from the far end."""
        guards, low, high = self.guards, rising.start, falling.start
        for packing in dict.fromkeys(rising.wraps + falling.wraps):
            top, bottom = guards.compute(ops.INT_SUBTRACT, high, gap), guards.compute(ops.INT_ADD, low, gap)
            for step in rising.steps + falling.steps:
                top = guards.compute(ops.INT_ADD, top, step)
                bottom = guards.compute(ops.INT_SUBTRACT, bottom, step)
            reach = Range(
                bottom if packing in falling.wraps else low, top if packing in rising.wraps else high
            )
            guards.require_within(reach, packing.values)

    def _pushes_and_counts_by_one(self, counter: Value) -> bool:
        if counter not in self.loop.header.params or all(
            op.code is not ops.ARRAY_PUSH for op in self.loop.ops
        ):
            return False
        return all(_adds_one(next_value, counter) for next_value in self._arrivals[counter])

    def _motion(self, side: Value, rises: bool) -> Motion | None:
        """Follows each next value back to the counter. None if it may move the other way, or jump."""
        params = self.loop.header.params
        if side not in params:
            fixed = self.known.before(side)
            return Motion(fixed, [], []) if fixed else None
        motion = Motion(self.loop.start_values[side], [], [])
        pending, seen = list(self._arrivals[side]), set[Value]([side])
        while pending:
            value = pending.pop()
            if value in seen:
                continue
            seen.add(value)
            if value in self._arrivals and value not in params:
                pending += self._arrivals[value]
            elif isinstance(value, Op) and value in self.loop.defined and self._moves(value, rises, motion):
                pending.append(value.args[0])
            else:
                return None
        return motion

    def _moves(self, op: Op, rises: bool, motion: Motion) -> bool:
        """Whether it is a step the right way, or a wrap. Either is added to `motion`."""
        if op.code is ops.INT_WRAP:
            motion.wraps.append(op.packing)
            return True
        is_right_way = arithmetic_of(op) is (ops.INT_ADD if rises else ops.INT_SUBTRACT)
        if is_right_way and (step := self.known.before(op.args[1])):
            motion.steps.append(step)
            return True
        return False


def _adds_one(value: Value, counter: Value) -> bool:
    if not isinstance(value, Op) or arithmetic_of(value) is not ops.INT_ADD:
        return False
    return value.args[0] is counter and isinstance(step := value.args[1], Const) and step.value == 1
