"""Finds where quick code can hand over to optimised code, and what it must pass along.

Assumes that every loop has one way in, and that only recursive functions still have a stack check.
Keeps all the code.
"""

from jtcc.ir import ops
from jtcc.ir.analyses.dominators import dominators
from jtcc.ir.analyses.liveness import live_values
from jtcc.ir.analyses.loops import loop_headers
from jtcc.ir.nodes import Block, Const, Function, Module, Op, Storage, SwitchPoint, Value
from jtcc.ir.rewrite import all_ops


def find_switch_points(module: Module) -> None:
    """Whatever runs long goes round a loop or recurses, so it passes one of these again and again."""
    points = module.switch_points
    for function in module.functions:
        entry, headers = function.blocks[0], list(loop_headers(function))
        is_recursive = any(op.code is ops.CHECK_STACK for op in entry.ops)
        if (headers or is_recursive) and function is not module.main:
            points[entry] = SwitchPoint(len(points), function, [*function.params], [], [])
        if headers:
            _add_loops(function, headers, points)


def _add_loops(function: Function, headers: list[Block], points: dict[Block, SwitchPoint]) -> None:
    notes = _notes_before(function, headers)
    noted = {header: [note.args[0] for note in notes[header]] for header in headers}
    live = live_values(function, noted)
    order: list[Value] = [*function.params]
    for block in function.blocks:
        order += block.params
        order += block.ops
    rank = {value: index for index, value in enumerate(order)}
    slots = _slots_of(function)
    for header in headers:
        needed = sorted([each for each in live[header] if not isinstance(each, Const)], key=rank.__getitem__)
        points[header] = SwitchPoint(len(points), function, [*header.params, *needed], slots, notes[header])


def _slots_of(function: Function) -> list[Storage]:
    used = (op.storage for op in all_ops(function) if op.code.carries is Op.storage)
    return list(dict.fromkeys(storage for storage in used if not storage.is_global))


def _notes_before(function: Function, headers: list[Block]) -> dict[Block, list[Op]]:
    """For each loop, the latest notes of the template's loops around it. They are kept in the frame."""
    notes = [(block, op) for block in function.blocks for op in block.ops if op.code.carries is Op.depth]
    if not notes:
        return {header: [] for header in headers}
    tree, found = dominators(function), {}
    for header in headers:
        above = tree.dominators_of([header]) - {header}
        found[header] = list({(op.code, op.depth): op for block, op in notes if block in above}.values())
    return found
