"""Translates expressions."""

from functools import partial

from jtcc.frontends.jflat.analysis import model
from jtcc.frontends.jflat.analysis.builtins import PRINT_STRING, PRINTERS, find_builtin
from jtcc.frontends.jflat.irbuild import operators
from jtcc.frontends.jflat.irbuild.objects import ObjectBuilder, Place
from jtcc.frontends.jflat.irbuild.unit import Unit, packing_of, zero_of
from jtcc.frontends.jflat.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import Register, unboxed
from jtcc.ir.nodes import Frame, Function, Value
from jtcc.ir.types import BOOL, REFERENCE, STRING

_NO_VALUE = unboxed(False)


class ExpressionBuilder(ObjectBuilder):
    def __init__(self, unit: Unit, function: Function, frame: Frame, owner: model.Class) -> None:
        super().__init__(unit, function, frame)
        self.program = unit.program
        self.types = unit.program.types
        self.owner = owner
        self.registers: dict[tree.Declaration, Register] = {}

    def value_as(self, node: tree.Expression, wanted: model.Type) -> Value:
        """Only `null` needs to know: it is the zero of every type."""
        return zero_of(wanted) if self.types[node] is model.NULL else self.expression(node)

    def initial_value(self, node: tree.Declaration) -> Value:
        if node.value:
            return self.value_as(node.value, self.types[node])
        return self._allocate(node, node.sizes) if node.sizes else zero_of(self.types[node])

    def expression(self, node: tree.Expression) -> Value:
        match node:
            case tree.Literal(value=str(text)):
                return self.emit(ops.PACKED_OF_STRING, unboxed(text))
            case tree.Literal():
                return zero_of(model.NULL) if node.value is None else unboxed(node.value)
            case tree.This():
                return self.function.params[0]
            case tree.Member() if node not in self.program.fields:
                array = self.expression(node.owner)
                self.at(node)
                return self.emit(ops.PACKED_LENGTH, self.not_null(array, "take the length of"))
            case tree.Name() | tree.Member() | tree.Index():
                return self._place(node).load()
            case tree.Assign():
                return self._assign(node)
            case tree.Call():
                return self._call(node)
            case tree.Unary(operator="not"):
                return self.emit(ops.NOT, self.expression(node.operand))
            case tree.Unary():
                return operators.negate(self, self.expression(node.operand))
            case tree.Binary():
                return self._logical(node) if node.operator in ("and", "or") else self._binary(node)
            case tree.NewArray():
                return self._allocate(node, node.sizes)
        assert isinstance(node, tree.ArrayLiteral)
        return self._array(node)

    def _allocate(self, node: tree.NewArray | tree.Declaration, sizes: list[tree.Expression]) -> Value:
        values = [self.expression(size) for size in sizes]
        self.at(node)
        return self.new_array(self.types[node], values)

    def _array(self, node: tree.ArrayLiteral) -> Value:
        type = self.types[node]
        assert isinstance(type, model.Array)
        packing = packing_of(type.element)
        array = self.emit(ops.PACKED_NEW, unboxed(len(node.elements)), payload=packing)
        for index, element in enumerate(node.elements):
            value = self.value_as(element, type.element)
            self.emit(ops.PACKED_STORE, array, unboxed(index), value, payload=packing)
        return array

    def _place(self, node: tree.Expression) -> Place:
        if isinstance(node, tree.Member):
            return self.field(node, self.expression(node.owner), self.unit.fields[self.program.fields[node]])
        if isinstance(node, tree.Index):
            array, index = self.expression(node.array), self.expression(node.index)
            return self.cell(node, array, index, packing_of(self.types[node]))
        assert isinstance(node, tree.Name)
        register = self.registers[self.program.locals[node]]
        return Place(partial(self.read, register), partial(self.write, register))

    def _assign(self, node: tree.Assign) -> Value:
        place, type = self._place(node.target), self.types[node.target]
        if node.operator:
            old, change = (place.load(), type), (self.expression(node.value), self.types[node.value])
            self.at(node)
            value = operators.arithmetic(self, node.operator, old, change)
        else:
            value = self.value_as(node.value, type)
        place.store(value)
        return value

    def _binary(self, node: tree.Binary) -> Value:
        left, right = self._operand(node.left, node.right), self._operand(node.right, node.left)
        self.at(node)
        if node.operator in "+-*/%":
            return operators.arithmetic(self, node.operator, left, right)
        return operators.compare(self, node.operator, left, right)

    def _operand(self, node: tree.Expression, other: tree.Expression) -> operators.Operand:
        """`null` takes the type of the other side."""
        type = self.types[other if self.types[node] is model.NULL else node]
        return self.value_as(node, type), type

    def _logical(self, node: tree.Binary) -> Value:
        done, is_or = self.new_block(BOOL), node.operator == "or"
        (self.jump_if if is_or else self.jump_unless)(self.expression(node.left), done, unboxed(is_or))
        self.fall_into(done, self.expression(node.right))
        return done.params[0]

    def _call(self, node: tree.Call) -> Value:
        method = self.program.callees.get(node)
        if method is None and node.name == "print":
            return self._print(node)
        receiver = self.expression(node.receiver) if node.receiver else self.function.params[0]
        arguments = [self.expression(argument) for argument in node.arguments]
        self.at(node)
        if method is None:
            builtin = find_builtin(node.name, len(arguments), self.owner.is_library)
            assert builtin
            return self.emit(builtin.opcode, *self._given_to_builtin(node, arguments))
        if method.node.name == "constructor":
            return self.create(method, arguments)
        receiver_class = self.types[node.receiver] if node.receiver else self.owner
        assert isinstance(receiver_class, model.Class)
        self.not_null(receiver, f"call `{node.name}` on")
        return self.call(self.unit.virtual(receiver_class, method.signature), receiver, *arguments)

    def _given_to_builtin(self, node: tree.Call, arguments: list[Value]) -> list[Value]:
        return [
            self.not_null(value, f"give `{node.name}` an array that is") if value.type is REFERENCE else value
            for value in arguments
        ]

    def _printed(self, node: tree.Expression) -> Value:
        if isinstance(node, tree.Literal) and isinstance(node.value, str):
            return unboxed(node.value)  # It needs no array of its own.
        return self.expression(node)

    def _print(self, node: tree.Call) -> Value:
        values = [self._printed(argument) for argument in node.arguments]
        self.at(node)
        for argument, value in zip(node.arguments, self._given_to_builtin(node, values), strict=True):
            if value.type is BOOL:
                word = self.new_block(STRING)
                self.jump_if(value, word, unboxed("true"))
                self.fall_into(word, unboxed("false"))
                value = word.params[0]
            self.emit(PRINT_STRING if value.type is STRING else PRINTERS[self.types[argument]].opcode, value)
        return _NO_VALUE
