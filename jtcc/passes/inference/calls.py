"""How values flow through calls and closures."""

from jtcc.ir import ops
from jtcc.ir.nodes import FIRST_ARGUMENT, Op
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import Kind
from jtcc.passes.inference.contexts import context_for, generic_context
from jtcc.passes.inference.facts import ClosureSite, Context, Fact, constant_key, is_one_kind, kinds_of, union
from jtcc.passes.inference.methods import receivers_by_method
from jtcc.passes.inference.state import Inference, Rule

MOST_DIRECT_TARGETS = 64  # Past this, a direct call of each would make too much code.


def _enter(state: Inference, callee: Context, site: ClosureSite, inputs: list[Fact]) -> Fact:
    params = callee.function.params
    if site.code.is_variadic:
        last = len(params) - 1
        inputs = [*inputs[:last], state.array_site(callee, union(inputs[last:])).fact]
    for param, fact in zip(params, inputs, strict=True):
        state.widen(callee, param, fact)
    state.throw(state.read(callee.thrown[None]))
    return state.read(callee.result)


def _receivers(state: Inference, op: Op, callee: Fact, receiver: Fact) -> dict[ClosureSite, Fact]:
    """Each method is called only on the receivers that find it."""
    sites = state.closures.among(callee)
    lookup = op.args[0]
    if not (isinstance(lookup, Op) and lookup.code is ops.FIND_METHOD and lookup.args[0] is op.args[1]):
        return dict.fromkeys(sites, receiver)
    if len(sites) == 1 and is_one_kind(kinds_of(receiver)):  # Nothing to tell apart.
        return dict.fromkeys(sites, receiver)
    receivers = dict.fromkeys(sites, 0)
    for methods, part in receivers_by_method(state, receiver, constant_key(lookup.args[1])).items():
        for site in state.closures.among(methods & callee):
            receivers[site] |= part
    return receivers


def _call(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    receivers = _receivers(state, op, args[0], args[1])
    sites = [site for site in receivers if site.code.accepts(len(args) - FIRST_ARGUMENT)]
    callees = context.callees[op] = dict.fromkeys(sites)
    result = 0
    for site in sites:
        inputs = [site.fact, receivers[site], *args[FIRST_ARGUMENT:]]
        if len(sites) > MOST_DIRECT_TARGETS:
            result |= _enter(state, generic_context(state, site), site, inputs)
            continue
        known = inputs
        if site.code.is_variadic:  # The array of the rest belongs to the context, so it has no site yet.
            known = [*inputs[: FIRST_ARGUMENT + site.code.arity - 1], Kind.ARRAY]
        if callee := context_for(state, site, known):
            callees[site] = callee
            result |= _enter(state, callee, site, inputs)
    return result


def _call_spread(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    sites, elements = state.closures.among(args[0]), state.elements(args[2])
    context.callees[op] = dict.fromkeys(sites)
    result = 0
    for site in sites:
        inputs = [site.fact, args[1], *[elements] * site.code.arity]
        result |= _enter(state, generic_context(state, site), site, inputs)
    return result


def _closure_new(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    site = state.closure_site((context, op), op.closure_code, has_captures=True)
    for index, fact in enumerate(args):
        state.write(site.captures[index], fact)
    return site.fact


def _capture(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    fact = 0
    for site in state.closures.among(args[0]):
        fact |= state.read(site.captures[op.capture_index])
    return fact


def _return(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    for fact in args:
        state.write(context.result, fact)
    return 0


RULES: dict[Opcode, Rule] = {
    ops.CALL: _call,
    ops.CALL_SPREAD: _call_spread,
    ops.CLOSURE_NEW: _closure_new,
    ops.CAPTURE: _capture,
    ops.RETURN: _return,
}
