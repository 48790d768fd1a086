"""The code before a loop that decides whether its checks can fail."""

from typing import NamedTuple

from jtcc.ir import ops
from jtcc.ir.builder import Builder, unboxed
from jtcc.ir.nodes import Block, Const, Function, Op, Relation, Value
from jtcc.ir.opcode import Opcode

ARITHMETIC = (ops.INT_ADD, ops.INT_SUBTRACT, ops.INT_MULTIPLY)
ZERO = unboxed(0)


class Range(NamedTuple):
    """Both ends are included, and are computed before the loop."""

    low: Value
    high: Value


def positive_constant(value: Value) -> bool:
    return isinstance(value, Const) and isinstance(value.value, int) and value.value > 0


class Guards(Builder):
    """Nothing here throws. Where the loop might, control goes to `fallback`."""

    def __init__(self, function: Function) -> None:
        super().__init__(function)
        self.is_hot = self.entry.is_hot = True
        self.fallback: Block = self.new_block()

    @property
    def defined(self) -> set[Value]:
        blocks = [self.entry, *self.predecessors]
        return {value for block in blocks for value in (*block.params, *block.ops)}

    def require(self, condition: Value) -> None:
        self.jump_unless(condition, self.fallback)

    def require_order(self, left: Value, relation: Relation, right: Value) -> None:
        self.require(self.emit(ops.INT_COMPARE, left, right, payload=relation))

    def require_within(self, bounds: Range, values: range) -> None:
        self.require_order(bounds.low, ">=", unboxed(values.start))
        self.require_order(bounds.high, "<", unboxed(values.stop))

    def compute(self, code: Opcode, left: Value, right: Value) -> Value:
        if code in ARITHMETIC:
            self.require(self.emit(ops.INT_FITS, left, right, payload=code))
        return self.emit(ops.INT_UNCHECKED, left, right, payload=code)

    def repeat(self, op: Op, args: list[Value]) -> Value:
        """An operation of the loop, without the checks that came before it there."""
        if op.code is ops.UNBOX:
            self.require(self.is_kind(args[0], op.type.kinds))
        elif op.code is ops.ARRAY_LOAD:
            length = self.emit(ops.ARRAY_LENGTH, args[0], payload=op.kinds)
            self.require(self.emit(ops.IN_BOUNDS, args[1], length))
        elif op.code in (ops.FIELD_LOAD, ops.PACKED_LENGTH, ops.PACKED_LOAD):
            self.require(self.emit(ops.EXISTS, args[0]))
        if op.code is ops.PACKED_LOAD:
            self.require(self.emit(ops.IN_BOUNDS, args[1], self.emit(ops.PACKED_LENGTH, args[0])))
        return self.emit_like(op, *args, type=op.type)

    def combine(self, code: Opcode, left: Range, right: Range) -> Range:
        """Interval arithmetic. A divisor must be a positive constant."""
        is_one_value = left.low is left.high and right.low is right.high
        if code is ops.INT_MULTIPLY and not is_one_value:
            self.require_order(left.low, ">=", ZERO)
            self.require_order(right.low, ">=", ZERO)
        if code is ops.INT_SUBTRACT:
            right = Range(right.high, right.low)
        low = self.compute(code, left.low, right.low)
        return Range(low, low if is_one_value else self.compute(code, left.high, right.high))
