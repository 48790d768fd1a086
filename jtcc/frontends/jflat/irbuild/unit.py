"""What each class and method becomes. Functions are made on demand, so unused ones cost nothing."""

from collections import deque

from jtcc.frontends.jflat.analysis import model
from jtcc.frontends.jflat.analysis.model import Class, Method, Program, Signature
from jtcc.ir import layouts
from jtcc.ir.builder import unboxed
from jtcc.ir.dispatch import dispatcher
from jtcc.ir.layouts import Layout, Packing
from jtcc.ir.nodes import Const, Function, Module, Param
from jtcc.ir.types import BOOL, FLOAT, INT, NONE, NULL, REFERENCE, Type

_PACKINGS: dict[model.Type, Packing] = {
    model.INT: layouts.INT32,
    model.CHAR: layouts.BYTE,
    model.BOOL: layouts.FLAG,
    model.FLOAT: layouts.DOUBLE,
}
_ZEROS = {INT: unboxed(0), FLOAT: unboxed(0.0), BOOL: unboxed(False), REFERENCE: Const(REFERENCE, NULL)}


def packing_of(type: model.Type) -> Packing:
    return _PACKINGS.get(type, layouts.POINTER)


def ir_type(type: model.Type) -> Type:
    return NONE if type is model.VOID else packing_of(type).type


def zero_of(type: model.Type) -> Const:
    return _ZEROS[ir_type(type)]


class Unit:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.module = Module()
        self.layouts: dict[Class, Layout] = {}
        self.fields: dict[model.Field, layouts.Field] = {}
        self.unbuilt: deque[tuple[Method | Class, Function]] = deque()
        self._functions: dict[Method | Class | tuple[Class, Signature], Function] = {}
        for each in program.classes_parents_first():
            base = self.layouts[each.parent] if each.parent else None
            layout = self.layouts[each] = Layout(each.name, base)
            for name, field in each.fields.items():
                self.fields[field] = layout.add(name, packing_of(field.type))

    def function_of(self, code: Method | Class) -> Function:
        """For a class, that which runs its own field initialisers. Each takes `this` first."""
        if code not in self._functions:
            if isinstance(code, Class):
                function = Function(f"{code}.fields", [Param(REFERENCE)], NONE)
            else:
                params = [Param(ir_type(type)) for type in (code.owner, *code.signature.parameters)]
                function = Function(f"{code.owner}.{code.node.name}", params, ir_type(code.result))
            function.is_entry = False
            self._add(code, function)
            self.unbuilt.append((code, function))
        return self._functions[code]

    def virtual(self, receiver: Class, signature: Signature) -> Function:
        if (receiver, signature) not in self._functions:
            methods = {each: method for each in receiver.family() if (method := each.method(signature))}
            table = {self.layouts[each]: self.function_of(method) for each, method in methods.items()}
            if len(set(table.values())) == 1:
                self._functions[receiver, signature] = table[self.layouts[receiver]]
            else:
                self._add((receiver, signature), dispatcher(f"{receiver}.{signature.name}.virtual", table))
        return self._functions[receiver, signature]

    def _add(self, key: Method | Class | tuple[Class, Signature], function: Function) -> None:
        self._functions[key] = function
        self.module.functions.append(function)
