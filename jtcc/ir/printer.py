"""The IR as text, for `--emit=ir`, snapshots and the verifier's messages."""

from jtcc.ir import ops
from jtcc.ir.nodes import Aggregate, Block, Code, Const, Function, Module, Op, Param, Shape, Storage, Value
from jtcc.ir.types import DYNAMIC, NONE, Special, format_kinds


def format_module(module: Module) -> str:
    return "\n".join(FunctionPrinter(function).format() for function in module.functions)


class FunctionPrinter:
    def __init__(self, function: Function) -> None:
        self.function = function
        self.labels = {block: f"b{index}" for index, block in enumerate(function.blocks)}
        values: list[Value] = [*function.params]
        for block in function.blocks:
            values += [*block.params, *(op for op in block.ops if op.type is not NONE)]
        self.names = {value: f"%{index}" for index, value in enumerate(values)}

    def format(self) -> str:
        function = self.function
        result = f"{function.result}{' throws' * function.may_throw}"
        lines = [f"function {function.name}({self._params(function.params)}) -> {result} {{"]
        for block in function.blocks:
            params = f"({self._params(block.params)})" if block.params else ""
            handler = f" on error {self._label(block.handler)}" if block.handler else ""
            lines.append(f"{self._label(block)}{params}{' hot' * block.is_hot}{handler}:")
            lines += [f"  {self.format_op(op)}" for op in block.ops]
        return "\n".join(lines) + "\n}\n"

    def format_op(self, op: Op) -> str:
        result = "" if op.type is NONE else f"{self._value(op)}: {op.type} = "
        payload = "" if op.payload is None else f"[{_format_payload(op)}]"
        operands = [self._value(arg) for arg in op.args]
        if op.code is ops.JUMP:
            operands = [self._label(op.targets[0]) + (f"({', '.join(operands)})" if operands else "")]
        else:
            operands += [self._label(target) for target in op.targets]
        place = f"  ; line {op.position.line}" if op.position and op.code.throws else ""
        return f"{result}{op.code}{payload} {', '.join(operands)}".rstrip() + place

    def _params(self, params: list[Param]) -> str:
        return ", ".join(f"{self._value(param)}: {param.type}" for param in params)

    def _label(self, block: Block) -> str:
        return self.labels.get(block, "<lost block>")

    def _value(self, value: Value) -> str:
        if not isinstance(value, Const):
            return self.names.get(value, "<lost value>")
        text = f"@{value.value.name}" if isinstance(value.value, Code) else repr(value.value)
        return f"<{text}>" if value.type is DYNAMIC and not isinstance(value.value, Special) else text


def _format_shape(shape: Shape) -> str:
    return " ".join(key + "?" * (slot >= shape.initial_count) for slot, key in enumerate(shape.keys))


def _format_payload(op: Op) -> str:
    if op.code.carries is Op.kinds:
        return format_kinds(op.kinds)
    match payload := op.payload:
        case Function() | Code() | Storage():
            return payload.name
        case Shape():
            return _format_shape(payload)
        case Aggregate():
            return f"{len(payload.items)} items"
        case dict():
            return "; ".join(f"{_format_shape(shape)}: {slot}" for shape, slot in payload.items())
    return str(payload)
