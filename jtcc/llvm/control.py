"""Jumps, calls, checks and returns.

A function that may throw returns a flag after its result. The caller tests it, notes its own position
in the call chain, and goes to its handler or returns the flag in turn.
"""

from jtcc.ir import ops
from jtcc.ir.nodes import Function, Op
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import NONE
from jtcc.llvm.data import function_name
from jtcc.llvm.runtime_calls import call_opcode, fail_if, failure_path, note_place
from jtcc.llvm.writer import Lowering, Parts, Writer, part_types


def returned_types(function: Function) -> tuple[str, ...]:
    return (() if function.result is NONE else part_types(function.result)) + ("i1",) * function.may_throw


def return_type(function: Function) -> str:
    types = returned_types(function)
    return "void" if not types else types[0] if len(types) == 1 else f"{{{', '.join(types)}}}"


def declaration(function: Function, visibility: str) -> str:
    params = ", ".join([type for param in function.params for type in part_types(param.type)])
    return f"declare {visibility}fastcc {return_type(function)} {function_name(function)}({params}) nounwind"


def call_function(w: Writer, function: Function, arguments: list[str]) -> Parts:
    """Gives all that it returns, the flag included."""
    return call_like(w, function, w.data.callee(function), arguments)


def call_like(w: Writer, function: Function, target: str, arguments: list[str]) -> Parts:
    """For a target that returns what `function` does."""
    type, count = return_type(function), len(returned_types(function))
    instruction = f"call fastcc {type} {target}({', '.join(arguments)})"
    if not count:
        w.do(instruction)
        return ()
    return (w.let(instruction),) if count == 1 else w.unpack(type, w.let(instruction), count)


def return_values(w: Writer, type: str, types: tuple[str, ...], values: Parts) -> None:
    whole = values[0] if len(values) == 1 else "undef" if values else ""
    for index, value in enumerate(values if len(values) > 1 else ()):
        whole = w.let(f"insertvalue {type} {whole}, {types[index]} {value}, {index}")
    w.do(f"ret {type} {whole}")


def leave(w: Writer, values: Parts) -> None:
    """Quick code has one return, since LLVM's fast instruction selector hands each to its slow one."""
    types = returned_types(w.function)
    if w.data.is_quick:
        w.way_out = w.way_out or w.new_join(*types)
        w.jump(w.way_out, *values)
    else:
        return_values(w, return_type(w.function), types, values)


def write_failure_paths(w: Writer) -> None:
    for (handler, thrower), path in list(w.failures.items()):
        if thrower:
            (position,) = w.enter(path)
            w.call(thrower, "void", [], "cold")
            w.jump(w.failures.setdefault((handler, None), w.new_join("i32")), position)
    types = returned_types(w.function)
    for (handler, thrower), path in w.failures.items():
        if not thrower:
            arguments = [f"i32 {w.enter(path)[0]}", *["ptr %loops"] * bool(w.deepest_loop)]
            w.call(
                "jt_error_passed_loops" if w.deepest_loop else "jt_error_passed", "void", arguments, "cold"
            )
            if handler:
                w.jump(w.joins[handler])
            else:
                leave(w, ("undef",) * (len(types) - 1) + ("true",))
    if w.way_out:
        return_values(w, return_type(w.function), types, w.enter(w.way_out))


def _jump(w: Writer, op: Op) -> Parts:
    w.jump(w.joins[op.targets[0]], *[part for arg in op.args for part in w.parts(arg)])
    return ()


def _branch(w: Writer, op: Op) -> Parts:
    if_true, if_false = (w.joins[target].label for target in op.targets)
    w.do(f"br i1 {w.of(op.args[0])}, label %{if_true}, label %{if_false}")
    return ()


def _return(w: Writer, op: Op) -> Parts:
    leave(w, (w.parts(op.args[0]) if op.args else ()) + ("false",) * w.function.may_throw)
    return ()


def _unreachable(w: Writer, op: Op) -> Parts:
    w.do("unreachable")
    return ()


def _call_direct(w: Writer, op: Op) -> Parts:
    returned = call_function(w, op.callee, [part for arg in op.args for part in w.typed(arg)])
    if not op.callee.may_throw:
        return returned
    fail_if(w, op, returned[-1])
    return returned[:-1]


def _check(w: Writer, op: Op) -> Parts:
    condition, *args = op.args
    if not args:
        fail_if(w, op, w.of(condition), op.failure, truth=False)
        return ()
    failed, passed = w.new_join(), w.new_join()
    w.leave_if(w.of(condition), failed, truth=False)
    w.jump(passed)
    w.enter(failed)
    call_opcode(w, op.failure, args, " cold")
    w.jump(failure_path(w), str(w.data.positions.number_of(op.position)))
    return w.enter(passed)


def _check_stack(w: Writer, op: Op) -> Parts:
    top = w.call("llvm.addressofreturnaddress.p0", "ptr", [])
    limit = w.load_constant("ptr", w.data.runtime_variable("jt_process_stack_limit"))
    fail_if(w, op, w.let(f"icmp ult ptr {top}, {limit}"), ops.STACK_OVERFLOW)
    return ()


LOWERINGS: dict[Opcode, Lowering] = {
    ops.JUMP: _jump,
    ops.BRANCH: _branch,
    ops.RETURN: _return,
    ops.UNREACHABLE: _unreachable,
    ops.CALL_DIRECT: _call_direct,
    ops.CHECK: _check,
    ops.CHECK_STACK: _check_stack,
    ops.NOTE_PLACE: note_place,
    ops.POSITION: lambda w, op: (str(w.data.positions.number_of(op.position)),),
}
