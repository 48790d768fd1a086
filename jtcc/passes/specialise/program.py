"""Walks each context's blocks, and applies the rule for each operation.

Assumes that the module is the whole program, so that inference has seen every call and every store.
Keeps every error: where a typed path does not apply, the dynamic operation runs and throws.
"""

from collections.abc import Callable
from functools import partial

from jtcc.ir import ops
from jtcc.ir.nodes import Block, Function, Module, Op, Param, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import NONE, Kind
from jtcc.passes.inference.solver import TOLERATES_UNDEFINED
from jtcc.passes.mistakes.search import infer_and_warn
from jtcc.passes.specialise import arrays, calls, maps, methods, operators
from jtcc.passes.specialise.cloner import NO_VALUE, Case, Cloner, Rule
from jtcc.passes.specialise.plan import Plan, type_of


def specialise(module: Module) -> None:
    """Replace the dynamic functions by clones in which each value has the cheapest type that holds it.

    Before:  function twice(%self, %this, %x: dynamic):  %1: dynamic = add %x, %x
    After:   function twice(%x: int):                    %1: int = int.add %x, %x
    """
    state = infer_and_warn(module)
    module.main = Function("main", [], NONE)
    module.main.position = state.main.function.position
    module.functions = [module.main]
    plan = Plan(state, module)
    while plan.unbuilt:
        _build(Cloner(plan, plan.unbuilt.popleft()))


def _build(c: Cloner) -> None:
    original = c.context.function
    taken = dict(zip(c.plan.clone_of(c.context).inputs, c.function.params, strict=True))
    for index, param in enumerate(original.params):
        c.values[param] = taken.get(index) or c.plan.constant(c.fact(param)) or NO_VALUE
    for block in original.blocks:
        if block in c.blocks:
            _build_block(c, block)
    c.finish()


def _clone_of(c: Cloner, original: Block) -> Block:
    if original not in c.blocks:
        block = c.blocks[original] = Block(None)
        for param in original.params:
            known = c.plan.constant(c.fact(param))
            if not known:
                block.params.append(Param(type_of(c.fact(param))))
            c.values[param] = known or block.params[-1]
    return c.blocks[original]


def _build_block(c: Cloner, original: Block) -> None:
    c.block = block = c.blocks[original]
    c.handler = block.handler = original.handler and _clone_of(c, original.handler)
    c.is_hot = block.is_hot = c.plan.calls.is_hot(c.context, original)
    for op in original.ops:
        c.position = op.position
        if op.code is ops.UNREACHABLE or not (op.code in TOLERATES_UNDEFINED or all(map(c.fact, op.args))):
            c.unreachable()
        elif op.type is NONE:
            _RULES.get(op.code, Cloner.unchanged)(c, op)
        else:
            c.values[op] = _result_of(c, op)
        if not c.block:
            break


def _result_of(c: Cloner, op: Op) -> Value:
    fact = c.fact(op)
    known = c.plan.constant(fact)
    if known and op.code.is_removable:
        return known
    result = _RULES.get(op.code, Cloner.unchanged)(c, op)
    if not fact:
        c.unreachable()
    return known or c.convert(result, type_of(fact))


def _jump(c: Cloner, op: Op) -> Value:
    target = _clone_of(c, op.targets[0])
    pairs = zip(op.targets[0].params, op.args, strict=True)
    c.jump(target, *[c.value(arg) for param, arg in pairs if isinstance(c.values[param], Param)])
    return NO_VALUE


def _branch(c: Cloner, op: Op) -> Value:
    for original, block in zip(op.targets, c.branch(c.value(op.args[0])), strict=True):
        if block in c.predecessors:
            c.blocks[original] = block
    return NO_VALUE


def _return(c: Cloner, op: Op) -> Value:
    c.leave(*([] if c.function.result is NONE else c.arguments(op)))
    return NO_VALUE


def _load_or_store(c: Cloner, op: Op) -> Value:
    location = c.state.location_of(c.context, op.storage)
    if known := c.plan.constant(location.fact):
        return known
    storage = c.plan.storage_of(location, op.storage)
    if op.code is ops.LOAD:
        return c.emit(ops.LOAD, payload=storage, type=storage.type)
    return c.emit(ops.STORE, c.convert(c.value(op.args[0]), storage.type), payload=storage)


def _access(in_array: Callable[..., Value], in_map: Callable[..., Value], c: Cloner, op: Op) -> Value:
    cases = [Case(arrays.INDEXED, partial(in_array, c, op)), Case(maps.KEYED, partial(in_map, c, op))]
    return c.by_cases(op, cases)


def _callee_at(c: Cloner, op: Op) -> Value:
    is_element = c.kinds(op.args[0]) == Kind.ARRAY and c.kinds(op.args[1]) == Kind.INT
    return arrays.get(c, op, *c.arguments(op)) if is_element else c.unchanged(op)


_RULES: dict[Opcode, Rule] = {
    ops.JUMP: _jump,
    ops.BRANCH: _branch,
    ops.RETURN: _return,
    ops.LOAD: _load_or_store,
    ops.STORE: _load_or_store,
    ops.GET: partial(_access, arrays.get, maps.get),
    ops.PEEK: partial(_access, arrays.peek, maps.peek),
    ops.ASSIGN: partial(_access, arrays.assign, maps.assign),
    ops.DECLARE: partial(_access, arrays.declare, maps.declare),
    ops.CALLEE_AT: _callee_at,
    ops.FIND_METHOD: methods.find_method,
    **operators.RULES,
    **arrays.RULES,
    **maps.RULES,
    **calls.RULES,
}
