"""Checks the IR's invariants, so that a broken pass is named long before LLVM complains."""

from jtcc.ir import ops
from jtcc.ir.analyses.dominators import dominators
from jtcc.ir.cfg import successors
from jtcc.ir.nodes import Block, Const, Function, Module, Op, Value
from jtcc.ir.opcode import ANY
from jtcc.ir.printer import FunctionPrinter
from jtcc.ir.types import DYNAMIC, NONE, NULL, UNDEFINED, Type


class InvalidIr(Exception):
    pass


def verify(module: Module, stage: str) -> None:
    functions = set(module.functions)
    for function in module.functions:
        if found := _find_fault(function, functions):
            op, fault = found
            line = FunctionPrinter(function).format_op(op)
            raise InvalidIr(f"invalid IR after {stage}, in {function.name}():\n  {line}    <-- {fault}")


def _find_fault(function: Function, functions: set[Function]) -> tuple[Op, str] | None:
    blocks = set(function.blocks)
    for block in function.blocks:
        for op in block.ops:
            if op.code.is_terminator != (op is block.ops[-1]):
                return op, "a block must end with its only terminator"
        if not blocks.issuperset(successors(block)):
            return block.ops[-1], "it leads outside the function"
        if block.handler and block.handler.params:
            return block.ops[-1], "its handler has parameters"
    tree = dominators(function)
    homes: dict[Value, Block] = dict.fromkeys(function.params, function.blocks[0])
    for block in function.blocks:
        homes.update(dict.fromkeys(block.params, block))
        for op in block.ops:
            for arg in op.args:
                if not isinstance(arg, Const) and not (arg in homes and tree.dominates(homes[arg], block)):
                    return op, "an argument is not defined on every path to here"
            if (op.payload is None) != (op.code.carries is None):
                return op, "it must have a payload just if its opcode carries one"
            if op.code is ops.CALL_DIRECT and op.callee not in functions:
                return op, "the callee is not in the module"
            if fault := _type_fault(op, function):
                return op, fault
            homes[op] = block
    return None


def _signature(op: Op, function: Function) -> tuple[tuple[Type, ...], Type]:
    code = op.code
    if code is ops.JUMP:
        return tuple(param.type for param in op.targets[0].params), NONE
    if code is ops.RETURN:
        return (() if function.result is NONE else (function.result,)), NONE
    if code is ops.CALL_DIRECT:
        return tuple(param.type for param in op.callee.params), op.callee.result
    if code is ops.CHECK:
        wanted = op.failure.param_types(len(op.args) - 1)
        return (*code.params, *(ANY if type is DYNAMIC else type for type in wanted)), NONE
    if code is ops.STORE:
        return (op.storage.type,), NONE
    return code.param_types(len(op.args)), op.storage.type if code is ops.LOAD else code.result


def _type_fault(op: Op, function: Function) -> str | None:
    params, result = _signature(op, function)
    if len(params) != len(op.args):
        return f"it needs {len(params)} arguments"
    for number, (arg, wanted) in enumerate(zip(op.args, params, strict=True), 1):
        if arg.type is NONE or (arg.type is not wanted and wanted is not ANY):
            return f"argument {number} is {arg.type}, but {wanted} is needed"
        if isinstance(arg, Const) and arg.value not in (UNDEFINED, NULL) and not arg.kind & arg.type.kinds:
            return f"argument {number} is not a constant of its type"
    if op.type is not result and result is not ANY:
        return f"its result must be {result}"
    if op.code is ops.BRANCH and any(target.params for target in op.targets):
        return "a branch cannot pass arguments"
    if (op.code is ops.BOX and op.args[0].type is DYNAMIC) or (op.code is ops.UNBOX and op.type is DYNAMIC):
        return "it converts dynamic to dynamic"
    return None
