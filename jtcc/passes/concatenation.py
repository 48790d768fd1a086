"""Joins chains of string concatenations.

Assumes that each part is a string or an integer, whose text cannot change or throw.
Keeps the order of the parts, and moves no work into a loop.
"""

from collections import Counter

from jtcc.ir import ops
from jtcc.ir.analyses.loops import loop_headers
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Const, Function, Module, Value
from jtcc.ir.rewrite import all_ops, replace_uses

MOST_JOINED_PARTS = 32


def join_concatenations(module: Module) -> None:
    """`a + b + c` becomes one allocation, and a template takes the parts with none.

    Before:  %1 = string.concat %s, 5;  %2 = string.concat %1, '!'
    After:   %2 = string.concat %s, '5!'
    """
    for function in module.functions:
        _join(function)


def _join(function: Function) -> None:
    uses = Counter(arg for op in all_ops(function) for arg in op.args)
    headers = loop_headers(function)
    joinable: dict[Value, list[Value]] = {}
    for block in function.blocks:
        if block in headers:  # No work may move into a loop.
            joinable = {}
        for op in block.ops:
            if op.code in (ops.STRING_CONCAT, ops.BUILDER_APPEND):
                op.args = _merge_constants([part for arg in op.args for part in joinable.get(arg, [arg])])
            if op.code is ops.STRING_CONCAT and uses[op] == 1 and len(op.args) < MOST_JOINED_PARTS:
                joinable[op] = op.args
    constants: dict[Value, Value] = {
        op: op.args[0]
        for op in all_ops(function)
        if op.code is ops.STRING_CONCAT and len(op.args) == 1 and isinstance(op.args[0], Const)
    }
    replace_uses(function, constants)


def _merge_constants(parts: list[Value]) -> list[Value]:
    merged: list[Value | list[str]] = []
    for part in parts:
        if not isinstance(part, Const) or type(part.value) not in (str, int):
            merged.append(part)
        elif merged and isinstance(merged[-1], list):
            merged[-1].append(str(part.value))
        else:
            merged.append([str(part.value)])
    return [unboxed("".join(part)) if isinstance(part, list) else part for part in merged]
