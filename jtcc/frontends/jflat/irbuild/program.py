"""Translates all that a checked program can reach."""

from jtcc.frontends.jflat.analysis.builtins import ARGUMENTS
from jtcc.frontends.jflat.analysis.model import TEXT, Array, Class, Program, Signature
from jtcc.frontends.jflat.irbuild.expressions import ExpressionBuilder
from jtcc.frontends.jflat.irbuild.objects import ObjectBuilder
from jtcc.frontends.jflat.irbuild.statements import MethodBuilder
from jtcc.frontends.jflat.irbuild.unit import Unit
from jtcc.ir import ops
from jtcc.ir.layouts import POINTER
from jtcc.ir.nodes import Frame, Function, Module, Value
from jtcc.ir.types import REFERENCE


def build_module(program: Program) -> Module:
    unit = Unit(program)
    _build_start(unit)
    while unit.unbuilt:
        code, function = unit.unbuilt.popleft()
        if isinstance(code, Class):
            _build_initialisers(unit, code, function)
        else:
            MethodBuilder(unit, function, code).build()
    return unit.module


def _build_start(unit: Unit) -> None:
    main, builder = unit.program.main, ObjectBuilder(unit, unit.module.main, Frame("the start"))
    arguments: Value = builder.emit(ARGUMENTS)
    if main.signature.parameters != (Array(TEXT),):
        arguments = _as_strings(builder, arguments)
    builder.call(unit.function_of(main), builder.instance(main.owner), arguments)
    builder.leave()
    builder.finish()


def _as_strings(builder: ObjectBuilder, texts: Value) -> Value:
    constructor = builder.unit.program.classes["String"].constructors[Signature("String", (TEXT,))]

    def string_at(index: Value) -> Value:
        text = builder.emit(ops.PACKED_LOAD, texts, index, payload=POINTER, type=REFERENCE)
        return builder.create(constructor, [text])

    return builder.array_of(builder.emit(ops.PACKED_LENGTH, texts), string_at)


def _build_initialisers(unit: Unit, owner: Class, function: Function) -> None:
    builder = ExpressionBuilder(unit, function, Frame(f"the fields of {owner}"), owner)
    builder.begin(owner.node)
    for field in owner.fields.values():
        if field.has_initialiser:
            builder.at(field.node)
            place = builder.field(field.node, function.params[0], unit.fields[field])
            place.store(builder.initial_value(field.node))
    builder.leave()
    builder.finish()
