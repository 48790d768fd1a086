"""The start of each library function, which checks and converts its arguments."""

from jtcc.frontends.jtemplate.library.declarations import BAD_ARGUMENT, WRONG_COUNT
from jtcc.frontends.jtemplate.library.numeric_bodies import to_float
from jtcc.frontends.jtemplate.library.signature import Accepts, LibraryFunction
from jtcc.ir import ops
from jtcc.ir.builder import Builder, boxed, unboxed
from jtcc.ir.nodes import FIRST_ARGUMENT, RECEIVER, Function, Param, Value
from jtcc.ir.types import DYNAMIC, FLOAT, STRING, Kind


def begin_entry(declared: LibraryFunction) -> tuple[Builder, list[Value]]:
    """Also gives what the body takes: the receiver if it has one, then the arguments."""
    params = [Param(DYNAMIC) for _ in range(FIRST_ARGUMENT + len(declared.parameters))]
    builder = Builder(Function(declared.title, params, DYNAMIC))
    builder.function.is_library = True
    inputs = []
    if declared.receiver:
        inputs.append(_accept(builder, declared, "the receiver", declared.receiver, params[RECEIVER]))
    for (name, accepts), param in zip(declared.parameters.items(), params[FIRST_ARGUMENT:], strict=True):
        value = _optional(builder, len(declared.parameters), accepts, param) if accepts.is_optional else param
        inputs.append(_accept(builder, declared, f"`{name}`", accepts, value))
    return builder, inputs


def _optional(builder: Builder, arity: int, accepts: Accepts, rest: Value) -> Value:
    """An optional parameter is passed as the array of the rest. Gives its one element, if it has one."""
    count, done = builder.emit(ops.ARRAY_LENGTH, rest, payload=Kind.ANY), builder.new_block(DYNAMIC)
    given = builder.emit(ops.INT_UNCHECKED, count, unboxed(arity - 1), payload=ops.INT_ADD)
    is_at_most_one = builder.emit(ops.INT_COMPARE, count, unboxed(1), payload="<=")
    builder.check(is_at_most_one, WRONG_COUNT, unboxed(arity), given)
    builder.jump_if(
        builder.emit(ops.INT_COMPARE, count, unboxed(0), payload="=="), done, boxed(accepts.left_out)
    )
    builder.fall_into(done, builder.emit(ops.ARRAY_LOAD, rest, unboxed(0), payload=Kind.ANY))
    return done.params[0]


def _accept(builder: Builder, function: LibraryFunction, name: str, accepts: Accepts, value: Value) -> Value:
    if accepts.kinds != Kind.ANY:
        demand = unboxed(f"{name} must be {accepts.description}")
        is_accepted = builder.is_kind(value, accepts.kinds)
        builder.check(is_accepted, BAD_ARGUMENT, unboxed(function.title), demand, value)
    if accepts.type is STRING and accepts.kinds != Kind.STRING:
        return builder.emit(ops.TEXT_OF, value)
    return to_float(builder, value) if accepts.type is FLOAT else builder.convert(value, accepts.type)
