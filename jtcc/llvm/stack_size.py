"""How much stack a program needs for the depth of recursion that the languages promise.

LLVM does not report the size of a frame, so this bounds it from above. Only the part in use takes
memory. But a runaway recursion uses it all, so small frames get little.
"""

from jtcc.ir import ops
from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import Function, Module
from jtcc.ir.rewrite import all_ops, direct_callees, op_count
from jtcc.llvm.effort import is_optimised
from jtcc.llvm.layout import VALUE_BYTES, WORD

PROMISED_DEPTH = 100_000
SMALLEST_STACK, LARGEST_STACK = 64 << 20, 4 << 30

_CALL_BYTES = 512  # Saved registers, and the frames of the runtime between two functions.
_BYTES_PER_OPERATION = 40  # Unoptimised code spills every value.
_BYTES_PER_PASSED_VALUE = 2 * VALUE_BYTES  # It has one place as it is passed, and one as it arrives.
_ROOM_FOR_OPTIMISED = 2  # The code that takes over from quick code has its callees inlined.


def stack_bytes(module: Module, is_quick: bool) -> int:
    inlined = {} if is_quick else _bytes_when_inlined(module)
    recursive, others = 0, 0
    for function in module.functions:
        frame = _CALL_BYTES + _BYTES_PER_OPERATION * op_count(function) + _passing_bytes(function)
        frame += _largest_callee(function, inlined)
        if any(op.code is ops.CHECK_STACK for op in function.blocks[0].ops):
            recursive = max(recursive, frame * (_ROOM_FOR_OPTIMISED if is_quick else 1))
        else:
            others += frame  # At worst, each calls the next.
    return min(max(SMALLEST_STACK, (recursive * PROMISED_DEPTH + others >> 20) << 20), LARGEST_STACK)


def _passing_bytes(function: Function) -> int:
    """Operations share one array for their arguments, so only the widest counts."""
    received = len(function.params) + sum(len(block.params) for block in function.blocks)
    return _BYTES_PER_PASSED_VALUE * (received + max(len(op.args) for op in all_ops(function)))


def _bytes_when_inlined(module: Module) -> dict[Function, int]:
    """What each function adds to the frame of a caller into which LLVM inlines it."""
    sizes: dict[Function, int] = {}
    for function in filter(is_optimised, postorder(module.functions, direct_callees, set())):
        widest = max(len(op.args) for op in all_ops(function))
        sizes[function] = WORD * op_count(function) + VALUE_BYTES * widest + _largest_callee(function, sizes)
    return sizes


def _largest_callee(function: Function, inlined: dict[Function, int]) -> int:
    """Inlined callees share their space."""
    if not is_optimised(function):
        return 0
    return max((inlined.get(callee, 0) for callee in direct_callees(function)), default=0)
