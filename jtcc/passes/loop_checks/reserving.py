"""Makes room once for all that a loop will push. Pushing is the only way to fill an array."""

from collections import Counter

from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Op, Value
from jtcc.passes.loop_checks.guards import Guards
from jtcc.passes.loop_checks.plain_loops import PlainLoop
from jtcc.passes.loop_checks.proofs import Proofs

MOST_RESERVED = 1 << 25  # An exception could end the loop early, and leave the room unused.


def reserve_room(loop: PlainLoop, guards: Guards, proofs: Proofs) -> list[Op]:
    """Gives the pushes that now need no check."""
    pushes = [op for op in loop.ops if op.code is ops.ARRAY_PUSH]
    pass_count = proofs.counters.pass_count
    is_exact = loop.exit_count == 1 and all(
        op in proofs.pushes and op.kinds.bit_count() == 1 for op in pushes
    )
    if not pushes or not pass_count or not is_exact:
        return []
    counts = Counter((proofs.pushes[op], op.kinds) for op in pushes)
    if len(counts) > 1 and not all(_is_new(array) for array, _ in counts):  # Two might be the same array.
        return []
    guards.require_order(pass_count, "<=", unboxed(MOST_RESERVED))
    for (array, kinds), count in counts.items():
        total = guards.emit(ops.INT_UNCHECKED, pass_count, unboxed(count), payload=ops.INT_MULTIPLY)
        guards.emit(ops.ARRAY_RESERVE, array, total, payload=kinds)
    return pushes


def _is_new(array: Value) -> bool:
    return isinstance(array, Op) and array.code is ops.ARRAY_NEW
