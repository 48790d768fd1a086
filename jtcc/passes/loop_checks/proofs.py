"""Walks a loop in order, and works out which of its operations the guards can settle."""

from collections.abc import Hashable

from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Block, Const, Op, Relation, Value
from jtcc.ir.types import INT_RANGE
from jtcc.passes.loop_checks.columns import Columns, row_measured_by
from jtcc.passes.loop_checks.counters import Counters
from jtcc.passes.loop_checks.guards import ARITHMETIC, ZERO, Guards, Range, positive_constant
from jtcc.passes.loop_checks.known import Known, arithmetic_of
from jtcc.passes.loop_checks.plain_loops import PlainLoop

_OPPOSITES: dict[Relation, Relation] = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


class Proofs(Known):
    def __init__(self, loop: PlainLoop, guards: Guards) -> None:
        super().__init__(loop)
        self.guards = guards
        self.counters = Counters(self, guards)
        self.cannot_overflow: set[Op] = set()
        self.spares_an_index_check = False
        self.pushes: dict[Op, Value] = {}  # Those that every pass runs once, with their arrays.
        self._narrow_strings: set[Value] = set()
        self._columns = Columns(loop, guards)
        self._first_of: dict[Hashable, Op] = {}  # The settled operations, by what they compute.
        self._same_as: dict[Value, Value] = {}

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
        return self.before(string) in self._narrow_strings

    # Operations

    def _computation(self, op: Op) -> Hashable:
        args = [repr(arg.value) if isinstance(arg, Const) else self._same_as.get(arg, arg) for arg in op.args]
        return op.code, op.type, op.payload, *args

    def _reuse(self, op: Op) -> bool:
        """What is settled once is settled wherever the loop computes it again."""
        is_candidate = op.code.can_run_early or arithmetic_of(op) in ARITHMETIC
        first = self._first_of.get(self._computation(op)) if is_candidate else None
        if first:
            self._same_as[op] = first
            if first in self.invariant:
                self.invariant[op] = self.invariant[first]
            else:
                self.ranges[op] = self.ranges[first]
                self.cannot_overflow.add(op)
        return first is not None

    def _prove(self, op: Op) -> None:
        if op.code is ops.IN_BOUNDS and self.range(op.args[0]) and not self.range(op.args[1]):
            self._bound_row_length(op.args[1])
        first = self.before(op.args[0]) if op.args else None
        if op.code is ops.ARRAY_PUSH and first and self.counters.pass_count:
            self.pushes[op] = first
        elif op.code is ops.STRING_CHARACTER and first:
            self._require_narrow(first)
        elif op.code is ops.CHECK and first:
            self._assume(op.args[0], first, True)
        elif self._run_early(op) or self._settle_by_ranges(op):
            self._first_of[self._computation(op)] = op

    def _require_narrow(self, string: Value) -> None:
        if string not in self._narrow_strings:
            self.guards.require(self.guards.emit(ops.STRING_IS_NARROW, string))
            self._narrow_strings.add(string)

    def _run_early(self, op: Op) -> bool:
        args = [fixed for arg in op.args if (fixed := self.before(arg))]
        if not op.code.can_run_early or len(args) < len(op.args) or self.loop.may_change_what_is_read_by(op):
            return False
        self.invariant[op] = self.guards.repeat(op, args)
        return True

    def _settle_by_ranges(self, op: Op) -> bool:
        ranges, code = [bounds for arg in op.args if (bounds := self.range(arg))], arithmetic_of(op)
        if len(ranges) < len(op.args):
            return False
        if code is ops.INT_WRAP:
            self.guards.require_within(ranges[0], op.packing.values)
            self.ranges[op] = ranges[0]
            self.cannot_overflow.add(op)
        elif code in ARITHMETIC or (code is ops.INT_DIVIDE and positive_constant(op.args[1])):
            self.ranges[op] = result = self.guards.combine(code, *ranges)
            self.cannot_overflow.add(op)
            if result.low is result.high:
                self.invariant[op] = result.low
        elif code is ops.IN_BOUNDS:
            index, length = ranges
            self.guards.require_order(index.low, ">=", ZERO)
            self.guards.require_order(index.high, "<", length.low)
            self.invariant[op] = unboxed(True)
            self.spares_an_index_check = True
        else:
            return False
        return True

    def _bound_row_length(self, length: Value) -> None:
        row = row_measured_by(length)
        if not row or row not in self.loop.defined or not isinstance(length, Op):
            return
        rows, span = self.before(row.args[0]), self.range(row.args[1])
        if rows and span and (shortest := self._columns.shortest_row(length, row, rows, span)):
            self.ranges[length] = Range(shortest, unboxed(INT_RANGE[-1]))
            for op in self.loop.ops:
                if op.code is ops.EXISTS and op.args[0] is row:
                    self.invariant[op] = unboxed(True)

    # Exits

    def _assume(self, condition: Value, before: Value, truth: bool) -> None:
        self.guards.require(before if truth else self.guards.emit(ops.NOT, before))
        if condition in self.loop.defined:
            self.invariant[condition] = unboxed(truth)

    def _pass_exit(self, block: Block) -> bool:
        """Whether what follows may still be done before the loop. It may rely on the test of a type."""
        branch = block.ops[-1]
        stays = [target in self.loop.members for target in branch.targets]
        if all(stays):
            return True
        condition, truth = branch.args[0], stays[0]
        if before := self.before(condition):
            self._assume(condition, before, truth)
            return True
        while isinstance(condition, Op) and condition.code is ops.NOT:
            condition, truth = condition.args[0], not truth
        if not isinstance(condition, Op) or condition.code not in (ops.INT_COMPARE, ops.FLOAT_COMPARE):
            return False
        if condition.code is ops.INT_COMPARE and condition.relation in _OPPOSITES:
            relation = condition.relation if truth else _OPPOSITES[condition.relation]
            lower, upper = condition.args if "<" in relation else condition.args[::-1]
            self.counters.bound(lower, upper, is_strict="=" not in relation)
        return True
