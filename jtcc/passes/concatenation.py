"""Joins chains of string concatenations.

Assumes that each part is a string or an integer, whose text cannot change or throw.
Keeps the order of the parts, and moves no work into a loop.
"""

from collections import Counter

from jtcc.ir import ops
from jtcc.ir.analyses.loops import loop_headers
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Const, Function, Module, Op, Value
from jtcc.ir.rewrite import all_ops, incoming_jumps, is_made_by, remove_params, replace_uses

MOST_JOINED_PARTS = 32
MOST_BRANCHES, MOST_COPIED_PARTS = 4, 12


def join_concatenations(module: Module) -> None:
    """`a + b + c` becomes one allocation, and a template takes the parts with none.

    Before:  %1 = string.concat %s, 5;  %2 = string.concat %1, '!'
    After:   %2 = string.concat %s, '5!'
    """
    for function in module.functions:
        _append_in_each_branch(function)
        _join(function)


def _append_in_each_branch(function: Function) -> None:
    """Where a choice such as `c ? 'n' + x : 'y'` is only appended, each branch can give its own parts."""
    for block in function.blocks:
        append = block.ops[0]
        if append.code is not ops.BUILDER_APPEND or not block.is_hot or len(append.args) > MOST_COPIED_PARTS:
            continue
        chosen = {param for param in block.params if param in append.args}
        if not chosen:
            continue
        jumps = incoming_jumps(function)
        sources = [each for each in function.blocks if each.ops[-1] in jumps.get(block, ())]
        given = [
            dict[Value, Value](zip(block.params, source.ops[-1].args, strict=True)) for source in sources
        ]
        has_parts = any(is_made_by(each[param], ops.STRING_CONCAT) for each in given for param in chosen)
        # `render_in_place` needs a call's append in one piece.
        is_needed_whole = any(is_made_by(part, ops.CALL_DIRECT, ops.BUILDER_MARK) for part in append.args)
        if (
            has_parts
            and not is_needed_whole
            and len(sources) <= MOST_BRANCHES
            and block not in loop_headers(function)
        ):
            del block.ops[0]
            for source, values in zip(sources, given, strict=True):
                source.ops.insert(
                    -1, Op(append.code, append.type, [values.get(each, each) for each in append.args])
                )
            remove_params(jumps, chosen - {arg for op in all_ops(function) for arg in op.args})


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
