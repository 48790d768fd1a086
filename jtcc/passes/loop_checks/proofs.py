"""Walks a loop in order, and works out which of its operations the guards can settle."""

from collections.abc import Hashable

from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.layouts import Packing
from jtcc.ir.nodes import Block, Const, Op, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.rewrite import arguments_by_param
from jtcc.ir.types import INT_RANGE
from jtcc.passes.loop_checks.columns import Columns, row_measured_by
from jtcc.passes.loop_checks.guards import ARITHMETIC, ZERO, Guards, Range, positive_constant
from jtcc.passes.loop_checks.loops import REPEATABLE, Loop, places_touched

_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def _arithmetic_of(op: Op) -> Opcode:
    code: Opcode = op.detail if op.code is ops.INT_UNCHECKED else op.code
    return code


class Proofs:
    def __init__(self, loop: Loop, guards: Guards) -> None:
        self.loop = loop
        self.guards = guards
        self.invariant: dict[Value, Value] = {}  # The same in every pass, so computed before the first.
        self.ranges: dict[Value, Range] = {}
        self.cannot_overflow: set[Op] = set()
        self.spares_an_index_check = False
        self.pass_count: Value | None = None
        self.pushes: dict[Op, Value] = {}  # Those that every pass runs once, with their arrays.
        self._narrow_strings: set[Value] = set()
        self._columns = Columns(loop, guards)
        self._first_of: dict[Hashable, Op] = {}
        self._same_as: dict[Value, Value] = {}
        self._arrivals = arguments_by_param(loop.blocks)

    def find(self) -> None:
        # A guard for code that only some passes run could fail although the loop would not.
        always_run, may_add_guards = self.loop.run_by_every_pass(), True
        for block in self.loop.blocks:
            for op in block.ops[:-1]:
                if not self._reuse(op) and may_add_guards and block in always_run:
                    self._prove(op)
            if may_add_guards and block in always_run:
                may_add_guards = self._pass_exit(block)

    def is_narrow(self, string: Value) -> bool:
        return self._before(string) in self._narrow_strings

    def _before(self, value: Value) -> Value | None:
        return self.invariant.get(value) if value in self.loop.defined else value

    def _range(self, value: Value) -> Range | None:
        known = self._before(value)
        return Range(known, known) if known else self.ranges.get(value)

    def _key(self, op: Op) -> Hashable:
        args = [repr(arg.value) if isinstance(arg, Const) else self._same_as.get(arg, arg) for arg in op.args]
        return op.code, op.type, op.detail, *args

    def _reuse(self, op: Op) -> bool:
        is_candidate = op.code in REPEATABLE or _arithmetic_of(op) in ARITHMETIC
        first = self._first_of.get(self._key(op)) if is_candidate else None
        if first:
            self._same_as[op] = first
            if first in self.invariant:
                self.invariant[op] = self.invariant[first]
            else:
                self.ranges[op] = self.ranges[first]
                self.cannot_overflow.add(op)
        return first is not None

    def _prove(self, op: Op) -> None:
        if op.code is ops.IN_BOUNDS and self._range(op.args[0]) and not self._range(op.args[1]):
            self._bound_row_length(op.args[1])
        before = [known for arg in op.args if (known := self._before(arg))]
        ranges = [bounds for arg in op.args if (bounds := self._range(arg))]
        if op.code is ops.ARRAY_PUSH:
            if self.pass_count and (array := self._before(op.args[0])):
                self.pushes[op] = array
            return
        if op.code is ops.STRING_CHARACTER:
            if (string := self._before(op.args[0])) and string not in self._narrow_strings:
                self.guards.require(self.guards.emit(ops.STRING_IS_NARROW, string))
                self._narrow_strings.add(string)
            return
        if op.code is ops.CHECK:
            if condition := self._before(op.args[0]):
                self._assume(op.args[0], condition, True)
            return
        if (
            op.code in REPEATABLE
            and len(before) == len(op.args)
            and not places_touched(op) & self.loop.written
        ):
            self.invariant[op] = self.guards.repeat(op, before)
        elif len(ranges) < len(op.args):
            return
        elif op.code is ops.INT_WRAP:
            self.guards.require_within(ranges[0], op.detail.values)
            self.ranges[op] = ranges[0]
            self.cannot_overflow.add(op)
        elif (code := _arithmetic_of(op)) in ARITHMETIC or (
            code is ops.INT_DIVIDE and positive_constant(op.args[1])
        ):
            self.ranges[op] = result = self.guards.combine(code, *ranges)
            self.cannot_overflow.add(op)
            if result.low is result.high:
                self.invariant[op] = result.low
        elif op.code is ops.IN_BOUNDS:
            self.guards.require_order(ranges[0].low, ">=", ZERO)
            self.guards.require_order(ranges[0].high, "<", ranges[1].low)
            self.invariant[op] = unboxed(True)
            self.spares_an_index_check = True
        else:
            return
        self._first_of[self._key(op)] = op

    def _bound_row_length(self, length: Value) -> None:
        row = row_measured_by(length)
        if not row or row not in self.loop.defined or not isinstance(length, Op):
            return
        rows, span = self._before(row.args[0]), self._range(row.args[1])
        if rows and span and (shortest := self._columns.shortest_row(length, row, rows, span)):
            self.ranges[length] = Range(shortest, unboxed(INT_RANGE[-1]))
            for op in self.loop.ops:
                if op.code is ops.EXISTS and op.args[0] is row:
                    self.invariant[op] = unboxed(True)

    def _assume(self, condition: Value, before: Value, truth: bool) -> None:
        self.guards.require(before if truth else self.guards.emit(ops.NOT, before))
        if condition in self.loop.defined:
            self.invariant[condition] = unboxed(truth)

    def _pass_exit(self, block: Block) -> bool:
        """Whether what follows may still be done before the loop. It may rely on the test of a type."""
        branch = block.ops[-1]
        stays = [target in self.loop.blocks for target in branch.targets]
        if all(stays):
            return True
        condition, truth = branch.args[0], stays[0]
        if before := self._before(condition):
            self._assume(condition, before, truth)
            return True
        while isinstance(condition, Op) and condition.code is ops.NOT:
            condition, truth = condition.args[0], not truth
        if not isinstance(condition, Op) or condition.code not in (ops.INT_COMPARE, ops.FLOAT_COMPARE):
            return False
        if condition.code is ops.INT_COMPARE and condition.detail in _OPPOSITES:
            relation = condition.detail if truth else _OPPOSITES[condition.detail]
            lower, upper = condition.args if "<" in relation else condition.args[::-1]
            self._bound(lower, upper, is_strict="=" not in relation)
        return True

    def _bound(self, lower: Value, upper: Value, is_strict: bool) -> None:
        """If one side only rises and the other only falls, both stay between where they began."""
        steps: list[Value] = []
        wraps: dict[Packing, set[bool]] = {}  # Whether it is on the way up, on the way down, or both.
        low, high = self._start(lower, True, steps, wraps), self._start(upper, False, steps, wraps)
        if not low or not high:
            return
        guards = self.guards
        for step in steps:
            guards.require_order(step, ">=", ZERO)
        guards.require_order(low, "<" if is_strict else "<=", high)
        gap = unboxed(int(is_strict))
        # A counter that wrapped would start again from the far end.
        for packing, directions in wraps.items():
            top, bottom = guards.compute(ops.INT_SUBTRACT, high, gap), guards.compute(ops.INT_ADD, low, gap)
            for step in steps:
                top, bottom = (
                    guards.compute(ops.INT_ADD, top, step),
                    guards.compute(ops.INT_SUBTRACT, bottom, step),
                )
            guards.require_within(
                Range(bottom if False in directions else low, top if True in directions else high),
                packing.values,
            )
        if self._before(upper) and self._counts_by_one(lower) and not self.pass_count:
            span = guards.compute(ops.INT_SUBTRACT, high, low)
            self.pass_count = span if is_strict else guards.compute(ops.INT_ADD, span, unboxed(1))
        if not self._before(lower):
            self.ranges[lower] = Range(
                low, guards.emit(ops.INT_UNCHECKED, high, gap, detail=ops.INT_SUBTRACT)
            )
        if not self._before(upper):
            self.ranges[upper] = Range(guards.emit(ops.INT_UNCHECKED, low, gap, detail=ops.INT_ADD), high)

    def _counts_by_one(self, counter: Value) -> bool:
        has_push = any(op.code is ops.ARRAY_PUSH for op in self.loop.ops)
        return (
            has_push
            and counter in self.loop.header.params
            and all(
                isinstance(next_value, Op)
                and _arithmetic_of(next_value) is ops.INT_ADD
                and next_value.args[0] is counter
                and isinstance(step := next_value.args[1], Const)
                and step.value == 1
                for next_value in self._arrivals[counter]
            )
        )

    def _start(
        self, counter: Value, rises: bool, steps: list[Value], wraps: dict[Packing, set[bool]]
    ) -> Value | None:
        header = self.loop.header
        if counter not in header.params:
            return self._before(counter)
        pending = list(self._arrivals[counter])
        seen: set[Value] = {counter}
        while pending:
            value = pending.pop()
            if value in seen:
                continue
            seen.add(value)
            if value in self._arrivals and value not in header.params:
                pending += self._arrivals[value]
            elif isinstance(value, Op) and value in self.loop.defined and value.code is ops.INT_WRAP:
                wraps.setdefault(value.detail, set()).add(rises)
                pending += value.args
            elif isinstance(value, Op) and value in self.loop.defined and (step := self._step(value, rises)):
                steps.append(step)
                pending.append(value.args[0])
            else:
                return None
        return self.loop.start_values[counter]

    def _step(self, op: Op, rises: bool) -> Value | None:
        return (
            self._before(op.args[1])
            if _arithmetic_of(op) is (ops.INT_ADD if rises else ops.INT_SUBTRACT)
            else None
        )
