"""Turns a dynamic call into a direct one, or into a choice between a few."""

from jtcc.ir import ops
from jtcc.ir.builder import boxed, unboxed
from jtcc.ir.nodes import Op, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import BOOL, INT, NONE, VOID, Kind
from jtcc.passes.inference.facts import ClosureSite, Context, kinds_of
from jtcc.passes.specialise.cloner import NO_VALUE, Cloner, Rule
from jtcc.passes.specialise.plan import type_of

MOST_COMPARED_IN_TURN = 6


def _call(c: Cloner, op: Op) -> Value:
    targets: dict[Context, list[ClosureSite]] = {}
    for site, callee in c.context.callees[op].items():
        if callee:
            targets.setdefault(callee, []).append(site)
        else:
            c.plan.allow_dynamic_calls(site)
    if not targets or None in c.context.callees[op].values():
        return c.unchanged(op)
    closure = c.narrow(op, 0, Kind.FUNCTION)
    all_accept = len(c.context.callees[op]) == len(c.state.closures.among(c.fact(op.args[0])))
    if all_accept and len(targets) == 1:
        return _call_directly(c, op, closure, *targets.popitem())
    done = c.new_block(type_of(c.fact(op)))
    told_by = c.emit(ops.CODE_NUMBER, closure) if len(targets) > MOST_COMPARED_IN_TURN else closure
    for number, (callee, sites) in enumerate(targets.items(), 1):
        is_another = c.new_block()
        if not all_accept or number < len(targets):
            c.jump_unless(_is_from(c, told_by, sites), is_another)
        c.jump(done, _call_directly(c, op, closure, callee, sites))
        c.enter(is_another)
    c.give_up(op)
    c.enter(done)
    return done.params[0]


def _is_from(c: Cloner, closure: Value, sites: list[ClosureSite]) -> Value:
    """It takes the closure, or the number of its code."""
    test = ops.IS_NUMBER_OF if closure.type is INT else ops.HAS_CODE
    *others, last = [c.emit(test, closure, payload=c.plan.code_of(site)) for site in sites]
    if not others:
        return last
    done = c.new_block(BOOL)
    for other in others:
        c.jump_if(other, done, unboxed(True))
    c.fall_into(done, last)
    return done.params[0]


def _call_directly(c: Cloner, op: Op, closure: Value, callee: Context, sites: list[ClosureSite]) -> Value:
    function, inputs = c.plan.clone_of(callee)
    values = [closure, *c.arguments(op)[1:]]
    last = len(callee.function.params) - 1
    if sites[0].code.is_variadic and last in inputs:
        kinds = kinds_of(c.state.arrays.by_origin[callee].elements.fact)
        values[last:] = [c.emit(ops.ARRAY_NEW, *values[last:], payload=kinds)]
    taken = zip(inputs, function.params, strict=True)
    arguments = [c.convert(values[index], param.type) for index, param in taken]
    result = c.emit(ops.CALL_DIRECT, *arguments, payload=function, type=function.result)
    if not callee.result.fact:
        c.unreachable()
        return NO_VALUE
    return boxed(VOID) if function.result is NONE else result


def _has_code(c: Cloner, op: Op) -> Value:
    sites = [site for site in c.state.closures.among(c.fact(op.args[0])) if site.code is op.closure_code]
    return _is_from(c, c.value(op.args[0]), sites)


def _closure_new(c: Cloner, op: Op) -> Value:
    code = c.plan.code_of(c.state.closures.by_origin[c.context, op])
    return c.emit(ops.CLOSURE_NEW, *c.arguments(op), payload=code)


RULES: dict[Opcode, Rule] = {
    ops.CALL: _call,
    ops.CALL_SPREAD: _call,
    ops.HAS_CODE: _has_code,
    ops.CLOSURE_NEW: _closure_new,
}
