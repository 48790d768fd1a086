"""Stores into an array of several kinds, such as floats in a grid that began as zeros.

Such a store may have to change the array's mode, so LLVM reads every array of the loop again after it. An
array that takes the value as it stands goes on doing so, since a mode only ever changes to the mixed one.
"""

from jtcc.ir import ops
from jtcc.ir.nodes import Op
from jtcc.ir.types import FLOAT, INT
from jtcc.passes.loop_checks.guards import Guards
from jtcc.passes.loop_checks.plain_loops import PlainLoop
from jtcc.passes.loop_checks.proofs import Proofs


def require_modes(loop: PlainLoop, guards: Guards, proofs: Proofs) -> list[Op]:
    """Gives the stores that now leave the mode alone."""
    if any(op.code is ops.ARRAY_PUSH for op in loop.ops):  # An empty array takes any mode.
        return []
    stores = []
    for op in loop.ops:
        if op.code is ops.ARRAY_STORE and op.kinds.bit_count() > 1 and op.args[2].type in (INT, FLOAT):
            array = proofs.before(op.args[0])
            if array:
                guards.require(guards.emit(ops.ARRAY_TAKES, array, payload=op.args[2].type.kinds))
                stores.append(op)
    return stores
