"""Walks over the IR, and edits of it, that builders and passes share."""

from collections.abc import Container, Iterator

from jtcc.ir import ops
from jtcc.ir.nodes import Block, Const, Function, Module, Op, Param, Value
from jtcc.ir.types import DYNAMIC, NONE


def all_ops(function: Function) -> Iterator[Op]:
    for block in function.blocks:
        yield from block.ops


def has_dynamic_values(module: Module) -> bool:
    every_op = (op for function in module.functions for op in all_ops(function))
    return any(value.type is DYNAMIC for op in every_op for value in (op, *op.args))


def op_count(function: Function) -> int:
    return sum(len(block.ops) for block in function.blocks)


def jump_to(target: Block, args: list[Value]) -> Op:
    jump = Op(ops.JUMP, NONE, args)
    jump.targets = (target,)
    return jump


def direct_callees(function: Function) -> list[Function]:
    return [op.callee for op in all_ops(function) if op.code is ops.CALL_DIRECT]


def copy_blocks(blocks: list[Block], values: dict[Value, Value]) -> list[Block]:
    """`values` says what stands for each value, and gains the copies. An operation in it is left out."""
    copies = {block: Block(block.handler, block.is_hot) for block in blocks}
    for block, copy in copies.items():
        copy.params = [Param(param.type) for param in block.params]
        values.update(zip(block.params, copy.params, strict=True))
        for op in block.ops:
            if op not in values:
                args = [values.get(arg, arg) for arg in op.args]
                values[op] = new = op.copy_with(op.type, args)
                new.targets = tuple([copies.get(target, target) for target in op.targets])
                copy.ops.append(new)
    return list(copies.values())


def resolve(value: Value, replacements: dict[Value, Value]) -> Value:
    """Follows a chain of replacements to its end, and shortens it for the next time."""
    final = value
    while final in replacements:
        final = replacements[final]
    while value is not final:
        replacements[value], value = final, replacements[value]
    return final


def replace_uses(function: Function, replacements: dict[Value, Value]) -> None:
    if not replacements:
        return
    for block in function.blocks:
        for op in block.ops:
            for index, arg in enumerate(op.args):
                if arg in replacements:
                    op.args[index] = resolve(arg, replacements)


def incoming_jumps(function: Function) -> dict[Block, list[Op]]:
    jumps: dict[Block, list[Op]] = {}
    for block in function.blocks:
        if block.ops[-1].code is ops.JUMP:
            jumps.setdefault(block.ops[-1].targets[0], []).append(block.ops[-1])
    return jumps


def arguments_by_param(blocks: list[Block]) -> dict[Value, list[Value]]:
    """What the jumps that end these blocks pass to each block parameter."""
    found: dict[Value, list[Value]] = {}
    for block in blocks:
        if (jump := block.ops[-1]).code is ops.JUMP:
            for param, arg in zip(jump.targets[0].params, jump.args, strict=True):
                found.setdefault(param, []).append(arg)
    return found


def remove_params(jumps: dict[Block, list[Op]], unwanted: Container[Value]) -> None:
    for block, incoming in jumps.items():
        kept = [index for index, param in enumerate(block.params) if param not in unwanted]
        if len(kept) < len(block.params):
            block.params = [block.params[index] for index in kept]
            for jump in incoming:
                jump.args = [jump.args[index] for index in kept]


def _is_same(left: Value, right: Value) -> bool:
    # By text, because Python finds 0.0 equal to -0.0, and 1 to True.
    return left is right or (
        isinstance(left, Const) and isinstance(right, Const) and repr(left.value) == repr(right.value)
    )


def drop_trivial_params(function: Function) -> bool:
    """Replace each block parameter that only ever receives one value by that value."""
    jumps = incoming_jumps(function)
    replacements: dict[Value, Value] = {}
    candidates = [
        (param, [jump.args[index] for jump in jumps[block]])
        for block in function.blocks
        for index, param in enumerate(block.params)
    ]
    while True:
        remaining = [item for item in candidates if not _replace_if_trivial(*item, replacements)]
        if len(remaining) == len(candidates):
            break
        candidates = remaining
    remove_params(jumps, replacements)
    replace_uses(function, replacements)
    return bool(replacements)


def _replace_if_trivial(param: Param, args: list[Value], replacements: dict[Value, Value]) -> bool:
    only = None
    for arg in args:
        value = resolve(arg, replacements)
        if value is not param:
            if only and not _is_same(only, value):
                return False
            only = value
    if only:
        replacements[param] = only
    return only is not None


def copy_function(function: Function, name: str) -> Function:
    copy = Function(name, [Param(param.type) for param in function.params], function.result)
    copy.blocks = copy_blocks(function.blocks, dict(zip(function.params, copy.params, strict=True)))
    copy.is_entry, copy.is_library, copy.position = False, function.is_library, function.position
    return copy


def is_made_by(value: Value, *codes: object) -> bool:
    return isinstance(value, Op) and value.code in codes


def known_text(value: Value) -> str:
    """Empty unless it is a constant string."""
    return value.value if isinstance(value, Const) and isinstance(value.value, str) else ""
