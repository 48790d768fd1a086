"""Lets a function write its text straight into the template that would only copy it.

Assumes that nothing but its own function can see a builder, and that an exception drops the builder.
Keeps the order of the text and the order of the calls. Only the moment when text is copied changes.
"""

from collections import Counter, deque
from functools import cached_property

from jtcc.ir import ops
from jtcc.ir.analyses.dominators import DominatorTree, post_dominators
from jtcc.ir.analyses.loops import Loops
from jtcc.ir.cfg import predecessors
from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import Block, Function, Module, Op, Param, Value, op_with
from jtcc.ir.rewrite import all_ops, copy_function, is_made_by, replace_uses
from jtcc.ir.types import NONE, OPAQUE, STRING

# These look at no text that was in the builder before the function began.
_ONLY_FILL = {
    ops.BUILDER_APPEND,
    ops.BUILDER_INDENT,
    ops.BUILDER_SEPARATE,
    ops.BUILDER_UNSEPARATE,
    ops.BUILDER_FINISH,
}


def render_in_place(module: Module) -> None:
    """Nobody can see a builder, and one that an exception passes is dropped, so only the text's order counts.

    Before:  %t = call_direct[row] %x;  builder.append %b, '<tr>', %t, '</tr>'
    After:   builder.append %b, '<tr>';  call_direct[row.into] %b, %x;  builder.append %b, '</tr>'
    """
    makers = {function for function in module.functions if _makes_text(function)}
    originals = {function: copy_function(function, function.name) for function in makers}
    variants: dict[Function, Function] = {}
    pending = deque(module.functions if makers else [])
    while pending:
        function = pending.popleft()
        flow = _Flow(function)  # Redirecting a call changes no edge.
        while found := _find_call(function, makers, flow):
            call, append = found
            if call.callee not in variants:
                variants[call.callee] = _appending_variant(originals[call.callee])
                module.functions.append(variants[call.callee])
                pending.append(variants[call.callee])
            _redirect(function, call, append, variants[call.callee])


def _makes_text(function: Function) -> bool:
    if function.result is not STRING or any(block.handler for block in function.blocks):
        return False
    results = [op.args[0] for op in all_ops(function) if op.code is ops.RETURN]
    builders = [op for op in all_ops(function) if op.code is ops.BUILDER_START]
    if not builders:
        return any(is_made_by(result, ops.STRING_CONCAT) for result in results)
    # Any other use of the builder might look at the text that is already there.
    users = {op.code for op in all_ops(function) if builders[0] in op.args}
    is_only_filled = users <= _ONLY_FILL
    is_returned = all(is_made_by(result, ops.BUILDER_FINISH) for result in results)
    return len(builders) == 1 and is_only_filled and is_returned


def _appending_variant(original: Function) -> Function:
    function, builder = copy_function(original, f"{original.name}.into"), Param(OPAQUE)
    function.params.insert(0, builder)
    function.result = NONE
    replace_uses(function, {op: builder for op in all_ops(function) if op.code is ops.BUILDER_START})
    for block in function.blocks:
        block.ops = [op for op in block.ops if not is_made_by(op, ops.BUILDER_START, ops.BUILDER_FINISH)]
        if (last := block.ops[-1]).code is ops.RETURN:
            result = last.args.pop()
            if not is_made_by(result, ops.BUILDER_FINISH):
                block.ops.insert(-1, Op(ops.BUILDER_APPEND, NONE, [builder, result]))
    return function


class _Flow:
    def __init__(self, function: Function) -> None:
        self.function = function

    @cached_property
    def _analyses(self) -> tuple[DominatorTree[Block | None], Loops, dict[Block, list[Block]]]:
        return post_dominators(self.function), Loops(self.function), predecessors(self.function)

    def always_follows(self, first: Block, second: Block) -> bool:
        """Whether `second` runs once after each run of `first`, unless an exception leaves the function.

        `first` must dominate it.
        """
        ways_on, loops, sources = self._analyses
        if not ways_on.dominates(second, first) or loops.around(first) is not loops.around(second):
            return False
        between = postorder([second], sources.__getitem__, {first})
        return not any(block.handler for block in [first, *between])


def _find_call(function: Function, makers: set[Function], flow: _Flow) -> tuple[Op, Op] | None:
    """A call of a maker, and the append that is its only use, where all earlier text is ready by the call."""
    uses = Counter(arg for op in all_ops(function) for arg in op.args)
    order: dict[Value, int] = {}
    last_use_of: dict[Value, int] = {}
    for block in function.blocks:
        order.update(dict.fromkeys(block.params, len(order)))
        for op in block.ops:
            order[op] = len(order)
            if not op.args or op.args[0].type is not OPAQUE:
                continue
            latest = max(order.get(op.args[0], -1), last_use_of.get(op.args[0], -1))
            last_use_of[op.args[0]] = order[op]
            for part in op.args[1:] if op.code is ops.BUILDER_APPEND and block.is_hot else ():
                if isinstance(part, Op) and part.code is ops.CALL_DIRECT and part.callee in makers:
                    can_move = uses[part] == 1 and order[part] > latest
                    if can_move and flow.always_follows(_block_of(function, part), block):
                        return part, op
                latest = max(latest, order.get(part, -1))
    return None


def _block_of(function: Function, op: Value) -> Block:
    return next(block for block in function.blocks if op in block.ops)


def _redirect(function: Function, call: Op, append: Op, variant: Function) -> None:
    builder, index = append.args[0], append.args.index(call)
    before = Op(ops.BUILDER_APPEND, NONE, append.args[:index])
    append.args = [builder, *append.args[index + 1 :]]
    block = _block_of(function, call)
    place = block.ops.index(call)
    into = op_with(ops.CALL_DIRECT, variant, NONE, [builder, *call.args], call.position)
    block.ops[place : place + 1] = [before, into] if index > 1 else [into]
