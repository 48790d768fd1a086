"""Takes the inline cache away from a search for a computed key that its function makes more than once.

The cache helps only a record. Should the map be hashed, `if (m.contains(k)) m[k] += 1` would miss and search
three times, where LLVM merges the plain searches into one. Runs after inlining, and changes no result.
"""

from collections import Counter
from collections.abc import Hashable

from jtcc.ir import ops
from jtcc.ir.nodes import Const, Module, Op, Value

_SEARCHES = (ops.MAP_FIND, ops.MAP_FIND_RECENT, ops.MAP_REPLACE)
_DEEPEST_SPELLING = 4


def uncache_repeated_searches(module: Module) -> None:
    for function in module.functions:
        searches = [op for block in function.blocks for op in block.ops if op.code in _SEARCHES]
        sought = {op: (_spelling(op.args[0]), _spelling(op.args[1])) for op in searches}
        counts = Counter(sought.values())
        for op in searches:
            if op.code is ops.MAP_FIND_RECENT and counts[sought[op]] > 1:
                op.code = ops.MAP_FIND


def _spelling(value: Value, depth: int = _DEEPEST_SPELLING) -> Hashable:
    """Alike for two values that are probably equal, such as two reads of one variable."""
    if isinstance(value, Const):
        return repr(value.value)
    if not isinstance(value, Op) or value.code.effects.allocates or not depth:
        return value
    if value.code in (ops.BOX, ops.UNBOX):
        return _spelling(value.args[0], depth)
    name = value.payload if isinstance(value.payload, Hashable) else None
    return value.code, name, *(_spelling(arg, depth - 1) for arg in value.args)
