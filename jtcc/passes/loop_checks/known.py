"""What is known of a loop's values before it starts."""

from jtcc.ir import ops
from jtcc.ir.nodes import Op, Value
from jtcc.ir.opcode import Opcode
from jtcc.passes.loop_checks.guards import Range
from jtcc.passes.loop_checks.plain_loops import PlainLoop


def arithmetic_of(op: Op) -> Opcode:
    """The same for the checked and the unchecked form."""
    return op.arithmetic if op.code is ops.INT_UNCHECKED else op.code


class Known:
    def __init__(self, loop: PlainLoop) -> None:
        self.loop = loop
        self.invariant: dict[Value, Value] = {}  # The same in every pass, so computed before the first.
        self.ranges: dict[Value, Range] = {}

    def before(self, value: Value) -> Value | None:
        """What stands for it ahead of the loop, if every pass sees the same."""
        return self.invariant.get(value) if value in self.loop.defined else value

    def range(self, value: Value) -> Range | None:
        fixed = self.before(value)
        return Range(fixed, fixed) if fixed else self.ranges.get(value)
