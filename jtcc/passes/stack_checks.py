"""Drops the stack check of each function that cannot recurse.

Assumes that a dynamic call reaches only entry functions, and that the stack has a reserve below its limit.
Keeps a check in every function on a cycle of calls.
"""

from jtcc.ir import ops
from jtcc.ir.graphs import nodes_in_cycles
from jtcc.ir.nodes import Function, Module
from jtcc.ir.rewrite import all_ops, direct_callees

_ANY_ENTRY = None  # In the call graph, it stands for all that a dynamic call can reach.


def drop_stack_checks(module: Module) -> None:
    """Only recursion can fill the stack.

    Before:  function twice(%x):  check_stack;  %1 = int.add %x, %x
    After:   function twice(%x):  %1 = int.add %x, %x
    """
    callees: dict[Function | None, list[Function | None]] = {}
    for function in module.functions:
        callees[function] = [*direct_callees(function)]
        if any(op.code in (ops.CALL, ops.CALL_SPREAD) for op in all_ops(function)):
            callees[function].append(_ANY_ENTRY)
    callees[_ANY_ENTRY] = [each for each in module.functions if each.is_entry and each is not module.main]
    recursive = nodes_in_cycles(list(callees), callees.__getitem__)
    for function in module.functions:
        if function not in recursive:
            entry = function.blocks[0]
            entry.ops = [op for op in entry.ops if op.code is not ops.CHECK_STACK]
