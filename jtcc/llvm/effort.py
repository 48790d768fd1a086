"""How much of LLVM's optimiser a function is worth."""

from enum import Enum, auto

from jtcc.ir import ops
from jtcc.ir.analyses.loops import Loops
from jtcc.ir.nodes import Block, Function
from jtcc.ir.rewrite import op_count

# In operations. Past this, LLVM's optimiser takes time out of all proportion.
LARGEST_OPTIMISED = 6000
# With one in so many of its operations in the runtime, a function spends most of its time there.
OPERATIONS_PER_CALL = 40

_COMPUTING = {
    *(ops.INT_ADD, ops.INT_SUBTRACT, ops.INT_MULTIPLY, ops.INT_DIVIDE, ops.INT_REMAINDER, ops.INT_BITS),
    *(
        ops.INT_WRAP,
        ops.FLOAT_ARITHMETIC,
        ops.ARRAY_STORE,
        ops.ARRAY_STORE_TAKEN,
        ops.PACKED_STORE,
        ops.MAP_REPLACE,
    ),
    *(ops.STRING_CHARACTER, ops.STRING_NARROW_CHARACTER),
}


class Effort(Enum):
    NONE = auto()
    LIGHT = auto()  # A clean-up, and the good code generator. It takes under half the time of the next.
    FULL = auto()


Assembly = tuple[str, Effort]  # A module in LLVM's language.


def is_optimised(function: Function) -> bool:
    return any(block.is_hot for block in function.blocks) and op_count(function) <= LARGEST_OPTIMISED


def mostly_calls_the_runtime(function: Function) -> bool:
    """As a walk over a model does. It has no loop that only computes, so there is little for LLVM to gain."""
    hot = [block for block in function.blocks if block.is_hot]
    if sum(map(_runtime_calls, hot)) * OPERATIONS_PER_CALL < sum(len(block.ops) for block in hot):
        return False
    return not any(
        any(op.code in _COMPUTING for block in loop.blocks for op in block.ops)
        and not any(map(_runtime_calls, loop.run_by_every_pass()))
        for loop in Loops(function).innermost()
    )


def _runtime_calls(block: Block) -> int:
    """Those that allocate, and so are never cheap. One on the way to an error does not count."""
    if block.ops[-1].code is ops.UNREACHABLE:
        return 0
    return sum(
        bool(op.code.symbol and op.code.effects.allocates) and op.code not in _COMPUTING for op in block.ops
    )
