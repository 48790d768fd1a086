"""Calls, method calls and partial application."""

from jtcc.frontends.jtemplate.analysis.model import FunctionInfo
from jtcc.frontends.jtemplate.irbuild.assignments import container_and_key
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.irbuild.functions import begin_function, make_closure
from jtcc.frontends.jtemplate.irbuild.loops import each_element
from jtcc.frontends.jtemplate.library.declarations import NAMES_THAT_WARN
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import boxed
from jtcc.ir.nodes import FIRST_ARGUMENT, SELF, Value
from jtcc.ir.types import DYNAMIC, VOID, Kind


def call(t: Translator, node: tree.Call) -> Value:
    callee, receiver = _callee_and_receiver(t, node.callee)
    arguments = [t.expression(item) for item in node.arguments if not isinstance(item, tree.Parameter)]
    if tree.is_partial_application(node):
        return _partial_application(t, node, [callee, receiver, *arguments])
    t.at(node).before_call()
    if _may_warn(t, node.callee):  # The arguments may have noted other places.
        t.emit(ops.NOTE_PLACE)
    if tree.constant_key(node.callee) == "apply" and arguments:
        return _apply(t, callee, receiver, arguments)
    result = t.traced(node, ops.CALL, callee, receiver, *arguments)
    if t.unit.sample_of and (sample := t.unit.sample_of(node)):
        t.unit.module.has_samples = True
        return t.emit(ops.LIKE_SAMPLE, result, payload=sample)
    return result


def _may_warn(t: Translator, callee: tree.Expression) -> bool:
    if not isinstance(callee, tree.Index) or tree.constant_key(callee) not in NAMES_THAT_WARN:
        return False
    owner = callee.container  # `Math.min` only shares a name with one that warns.
    return not (isinstance(owner, tree.Name) and owner.name == "Math" and t.program.names_library(owner))


def _callee_and_receiver(t: Translator, node: tree.Expression) -> tuple[Value, Value]:
    if not isinstance(node, tree.Index):
        return t.expression(node), boxed(VOID)
    container, key = container_and_key(t, node)
    if tree.constant_key(node) is not None:
        return t.at(node).emit(ops.FIND_METHOD, container, key), container
    return t.at(node).emit(ops.CALLEE_AT, container, key), t.emit(ops.RECEIVER_AT, container, key)


def _apply(t: Translator, method: Value, function: Value, arguments: list[Value]) -> Value:
    """Where `apply` is still the library's, call the function at once, with no array of arguments."""
    original = t.unit.library.code_of("Function.prototype.apply")
    replaced, done = t.new_block(), t.new_block(DYNAMIC)
    t.jump_unless(t.emit(ops.HAS_CODE, method, payload=original), replaced)
    t.jump_unless(t.is_kind(function, Kind.FUNCTION), replaced)
    t.jump(done, t.emit(ops.CALL, function, *arguments))
    t.enter(replaced)
    t.fall_into(done, t.emit(ops.CALL, method, function, *arguments))
    return done.params[0]


def _partial_application(t: Translator, node: tree.Call, bound: list[Value]) -> Value:
    """A closure over the callee, its receiver and the bound arguments."""
    parameters = {item.name: item for item in node.arguments if isinstance(item, tree.Parameter)}
    info = FunctionInfo("a partial application", None, t.info.created)
    code, inner = begin_function(t, node, list(parameters.values()), info)
    params = dict(zip(parameters, inner.function.params[FIRST_ARGUMENT:], strict=True))
    closure = inner.function.params[SELF]
    captured = (inner.emit(ops.CAPTURE, closure, payload=index) for index in range(len(bound)))
    callee, receiver, *given = captured
    arguments = [
        params[item.name] if isinstance(item, tree.Parameter) else given.pop(0) for item in node.arguments
    ]
    inner.before_call()
    if code.is_variadic:
        spread = inner.emit(ops.ARRAY_NEW, *arguments[:-1], payload=Kind.ANY)
        with each_element(inner, arguments[-1]) as (element, _):
            inner.emit(ops.ARRAY_PUSH, spread, element, payload=Kind.ANY)
        inner.leave(inner.emit(ops.CALL_SPREAD, callee, receiver, spread))
    else:
        inner.leave(inner.emit(ops.CALL, callee, receiver, *arguments))
    inner.finish()
    return make_closure(t, code, bound)
