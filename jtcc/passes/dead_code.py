"""Removes what nothing needs.

Assumes that each opcode declares its effects, and that only entry functions are called indirectly.
Keeps every operation that writes or throws, but for stores to variables that nothing reads.
"""

from jtcc.ir import ops
from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import Function, Module, Op, Storage, Value
from jtcc.ir.rewrite import all_ops, arguments_by_param, direct_callees, incoming_jumps, remove_params


def remove_dead_code(module: Module) -> None:
    """Drop functions that are never called, stores that are never read, and unused results.

    Before:  %1 = array.length %a;  return %b
    After:   return %b
    """
    drop_uncalled_functions(module)
    read = {op.storage for function in module.functions for op in all_ops(function) if op.code is ops.LOAD}
    for function in module.functions:
        _sweep(function, read)


def drop_uncalled_functions(module: Module) -> None:
    entries = [function for function in module.functions if function.is_entry]
    called = set(postorder(entries, direct_callees, set()))
    module.functions = [function for function in module.functions if function in called]


def _sweep(function: Function, read: set[Storage]) -> None:
    sources = arguments_by_param(function.blocks)
    work: list[Value] = [
        op
        for op in all_ops(function)
        if not op.code.is_removable
        and (op.code is not ops.STORE or op.storage in read or op.storage.is_shared)
    ]
    needed: set[Value] = set()
    while work:
        value = work.pop()
        if value not in needed:
            needed.add(value)
            if not isinstance(value, Op):
                work += sources.get(value, ())
            elif value.code is not ops.JUMP:
                work += value.args
    remove_params(incoming_jumps(function), sources.keys() - needed)
    for block in function.blocks:
        block.ops = [op for op in block.ops if op in needed]
