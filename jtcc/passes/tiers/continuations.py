"""Makes a function of the rest of another, from a switch point on.

Assumes that the module is as `find_switch_points` left it, and that quick code goes on running beside it.
Keeps every function, and every store to a global, since quick code may be the one that reads it.
"""

from jtcc.ir import ops
from jtcc.ir.analyses.loops import Loops
from jtcc.ir.cfg import order_blocks, successors
from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import Block, Function, Module, Op, Param, SwitchPoint, Value, op_with
from jtcc.ir.rewrite import all_ops, copy_blocks, jump_to
from jtcc.ir.types import NONE


def add_continuations(module: Module, wanted: set[int]) -> dict[int, Function]:
    """For the wanted points, the start of each function, and each outermost loop of the main program.

    One that starts inside a nest of loops calls another to go round the loop outside. So each loop keeps its
    one way in, and each value its one definition.

    Before:  function f():  for i: { A;  for j: { B };  C };  D
    After:   function f.inner(%i, %j):  for j: { B };  C;  return call_direct[f.outer] %i + 1
             function f.outer(%i):      for i: { A;  for j: { B };  C };  D
    """
    for op in (op for function in module.functions for op in all_ops(function) if op.code is ops.STORE):
        op.storage.is_shared = op.storage.is_global
    maker, outermost = _Maker(module), _outermost_headers(module.main)
    for block, point in module.switch_points.items():
        if point.number in wanted or block is point.function.blocks[0] or block in outermost:
            maker.continuation_at(block)
    for block in maker.pending:  # It grows meanwhile.
        maker.fill(block)
    module.functions += maker.made.values()
    return maker.made


def _outermost_headers(function: Function) -> set[Block]:
    loops, inside, found = Loops(function), set(), set()
    for header in sorted(loops.headers, key=function.blocks.index):
        if header not in inside:
            found.add(header)
            inside |= loops.headed_by(header).members
    return found


class _Maker:
    def __init__(self, module: Module) -> None:
        self.points = module.switch_points
        self.made: dict[int, Function] = {}
        self.pending: list[Block] = []
        self._outermost: dict[Function, set[Block]] = {}

    def continuation_at(self, block: Block) -> Function:
        point = self.points[block]
        if point.number not in self.made:
            original = point.function
            params = [Param(each.type) for each in point.inputs] + [Param(each.type) for each in point.slots]
            made = self.made[point.number] = Function(
                f"{original.name}.{point.number}", params, original.result
            )
            made.position, made.may_throw = original.position, original.may_throw
            self.pending.append(block)
        return self.made[point.number]

    def fill(self, start: Block) -> None:
        point = self.points[start]
        function, entry = self.made[point.number], Block(None, is_hot=True)
        if start is point.function.blocks[0]:
            entry.ops = _call_and_return(point.function, [*function.params])
            function.blocks = [entry]
            return
        values: dict[Value, Value] = dict(zip(point.inputs, function.params, strict=False))
        for slot, param in zip(point.slots, function.params[len(point.inputs) :], strict=True):
            entry.ops.append(op_with(ops.STORE, slot, NONE, [param]))
        entry.ops += [
            note.copy_with(NONE, [values.get(arg, arg) for arg in note.args]) for note in point.notes
        ]
        arguments = [values[param] for param in start.params]
        entry.ops.append(jump_to(self._copy_from(start, point, values), arguments))
        order_blocks(function, entry)

    def _copy_from(self, start: Block, point: SwitchPoint, values: dict[Value, Value]) -> Block:
        ends = self._ends_for(start, point.function)
        reached = set(postorder([start], successors, set(ends)))
        blocks = [block for block in point.function.blocks if block in reached]
        copies = dict(zip(blocks, copy_blocks(blocks, values), strict=True))
        for copy in copies.values():
            copy.handler = copy.handler and copies[copy.handler]
            targets = copy.ops[-1].targets
            copy.ops[-1].targets = tuple(
                [self._hand_over(to, values) if to in ends else to for to in targets]
            )
        return copies[start]

    def _ends_for(self, start: Block, function: Function) -> set[Block]:
        """The loops around it, and the other outermost ones, so that the copies do not add up."""
        if function not in self._outermost:
            self._outermost[function] = _outermost_headers(function)
        loops = Loops(function)
        ends, loop = self._outermost[function] - {start}, loops.parent_of(loops.headed_by(start))
        while loop:
            ends.add(loop.header)
            loop = loops.parent_of(loop)
        return ends

    def _hand_over(self, header: Block, values: dict[Value, Value]) -> Block:
        point, block = self.points[header], Block(None, is_hot=True)
        block.params = [Param(param.type) for param in header.params]
        inputs = [*block.params, *[values[each] for each in point.inputs[len(block.params) :]]]
        loads = [op_with(ops.LOAD, slot, slot.type, []) for slot in point.slots]
        block.ops = [*loads, *_call_and_return(self.continuation_at(header), [*inputs, *loads])]
        return block


def _call_and_return(callee: Function, arguments: list[Value]) -> list[Op]:
    """The call has no position, so no call chain shows it."""
    call = op_with(ops.CALL_DIRECT, callee, callee.result, arguments)
    return [call, Op(ops.RETURN, NONE, [] if callee.result is NONE else [call])]
