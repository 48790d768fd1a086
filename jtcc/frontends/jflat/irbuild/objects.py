"""Objects and arrays: making them, and reaching into them with the checks that this needs."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from jtcc.frontends.jflat.analysis import model
from jtcc.frontends.jflat.irbuild.unit import Unit, packing_of
from jtcc.frontends.trees import Located
from jtcc.ir import ops
from jtcc.ir.builder import SsaBuilder, unboxed
from jtcc.ir.layouts import POINTER, Field, Packing
from jtcc.ir.nodes import Frame, Function, Position, Value


class Place(NamedTuple):
    """Its parts are evaluated already. Each access makes its own checks."""

    load: Callable[[], Value]
    store: Callable[[Value], object]


class ObjectBuilder(SsaBuilder):
    def __init__(self, unit: Unit, function: Function, frame: Frame) -> None:
        super().__init__(function)
        self.unit = unit
        self.frame = frame

    def at(self, node: Located) -> None:
        """What is emitted next belongs to this node."""
        self.position = Position(node.span.source.name, node.span.line, node.span.column, self.frame)

    def begin(self, node: Located) -> None:
        self.at(node)
        self.function.position = self.position
        self.emit(ops.CHECK_STACK)

    def not_null(self, reference: Value, use: str) -> Value:
        if reference not in self.function.params[:1]:  # `this` never is.
            self.check(self.emit(ops.EXISTS, reference), ops.RAISE, unboxed(f"cannot {use} null"))
        return reference

    def field(self, node: Located, record: Value, field: Field) -> Place:
        def checked() -> Value:
            self.at(node)
            return self.not_null(record, f"reach the field `{field.name}` of")

        return Place(
            lambda: self.emit(ops.FIELD_LOAD, checked(), payload=field, type=field.packing.type),
            lambda value: self.emit(ops.FIELD_STORE, checked(), value, payload=field),
        )

    def cell(self, node: Located, array: Value, index: Value, packing: Packing) -> Place:
        def checked() -> Value:
            self.at(node)
            length = self.emit(ops.PACKED_LENGTH, self.not_null(array, "index"))
            self.check(self.emit(ops.IN_BOUNDS, index, length), ops.PACKED_BAD_INDEX, index, length)
            return array

        return Place(
            lambda: self.emit(ops.PACKED_LOAD, checked(), index, payload=packing, type=packing.type),
            lambda value: self.emit(ops.PACKED_STORE, checked(), index, value, payload=packing),
        )

    def instance(self, made: model.Class) -> Value:
        """With its field initialisers run, but no constructor."""
        record = self.emit(ops.RECORD_NEW, payload=self.unit.layouts[made])
        for each in reversed(list(made.ancestry())):
            if any(field.has_initialiser for field in each.fields.values()):
                self.call(self.unit.function_of(each), record)
        return record

    def create(self, constructor: model.Method, arguments: Sequence[Value]) -> Value:
        record = self.instance(constructor.owner)
        self.call(self.unit.function_of(constructor), record, *arguments)
        return record

    def new_array(self, type: model.Type, sizes: Sequence[Value]) -> Value:
        for size in sizes:
            self.check(
                self.emit(ops.INT_COMPARE, size, unboxed(0), payload=">="), ops.PACKED_BAD_LENGTH, size
            )
        return self._levels(type, sizes)

    def _levels(self, type: model.Type, sizes: Sequence[Value]) -> Value:
        assert isinstance(type, model.Array)
        if len(sizes) == 1:
            return self.emit(ops.PACKED_NEW, sizes[0], payload=packing_of(type.element))
        return self.array_of(sizes[0], lambda _: self._levels(type.element, sizes[1:]))

    def array_of(self, length: Value, make_item: Callable[[Value], Value]) -> Value:
        """An array of references, made from their indexes."""
        array = self.emit(ops.PACKED_NEW, length, payload=POINTER)
        header, after = self.begin_loop(unboxed(0)), self.new_block()
        index = header.params[0]
        self.jump_unless(self.emit(ops.INT_COMPARE, index, length, payload="<"), after)
        self.emit(ops.PACKED_STORE, array, index, make_item(index), payload=POINTER)
        self.jump(header, self.emit(ops.INT_UNCHECKED, index, unboxed(1), payload=ops.INT_ADD))
        self.enter(after)
        return array
