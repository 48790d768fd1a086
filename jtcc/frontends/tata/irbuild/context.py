"""The state of translation."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from jtcc.frontends.tata import words
from jtcc.frontends.tata.analysis.scopes import Binding, Program, Scope
from jtcc.frontends.tata.irbuild.bindings import (
    Bindings,
    GlobalBindings,
    Name,
    ScopedBuilder,
    StackedBindings,
)
from jtcc.frontends.tata.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import Register, boxed, unboxed
from jtcc.ir.nodes import Code, Frame, Function, Module, Param, Position, Value
from jtcc.ir.types import DYNAMIC, VOID, Type

NULL = boxed(VOID)


class Unit:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.module = Module()
        self.bindings: Bindings = (
            StackedBindings() if program.computes_names else GlobalBindings(program.shared_names)
        )
        # The one argument is the depth. The receiver is the current object, or null.
        self.codes = {node: self.new_code(f"function.{node.span.line}", 1) for node in program.functions}

    def new_code(self, name: str, arity: int) -> tuple[Code, Function]:
        code = Code(name, arity, is_variadic=False, identity=0)
        code.entry = Function(name, [Param(DYNAMIC) for _ in code.entry_inputs], DYNAMIC)
        self.module.functions.append(code.entry)
        return code, code.entry


class Translator(ScopedBuilder):
    """Builds one function. A subclass supplies `expression`."""

    def __init__(self, unit: Unit, function: Function, name: str, scope: Scope) -> None:
        super().__init__(function, scope)
        self.unit = unit
        self.program = unit.program
        self.bindings = unit.bindings
        self.frame = Frame(name)
        self.object: Value = NULL  # Whose properties are visible.
        self.locals: dict[Binding, Register] = {}

    def expression(self, node: tree.Expression) -> Value:
        raise NotImplementedError

    def at(self, node: tree.Expression) -> Translator:
        """What is emitted next belongs to this node."""
        self.position = Position(node.span.source.name, node.span.line, node.span.column, self.frame)
        return self

    def arguments(self, node: tree.Use) -> list[Value]:
        values = [self.expression(argument) for argument in node.arguments]
        self.at(node)
        return values

    def sequence(self, nodes: list[tree.Expression]) -> Value:
        return [NULL, *map(self.expression, nodes)][-1]

    def name(self, node: tree.Expression, user: tree.Use) -> Name:
        if (text := tree.literal_name(node)) is not None:
            return text
        value = self.expression(node)
        return self.at(user).emit(words.NAME, value)

    def need(self, value: Value, type: Type, wanted: str) -> Value:
        self.check(self.is_kind(value, type.kinds), words.EXPECTED, unboxed(wanted), value)
        return self.convert(value, type)

    @contextmanager
    def inside(self, scope: Scope) -> Iterator[None]:
        """A scope whose bindings are all locals emits nothing."""
        outer, self.scope = self.scope, scope
        with self.bindings.opened(self, scope) if scope.shares_bindings else nullcontext():
            yield
        self.scope = outer

    @contextmanager
    def inside_object(self, object: Value) -> Iterator[None]:
        outer = self.object, self.depth
        self.object = object
        self.depth = self.emit(ops.INT_UNCHECKED, self.depth, unboxed(1), payload=ops.INT_ADD)
        with self.bindings.hidden(self):
            yield
        self.object, self.depth = outer
