"""The state of translation, and the scopes that exist at run time."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from jtcc.frontends.tata import words
from jtcc.frontends.tata.analysis.scopes import Binding, Program, Scope
from jtcc.frontends.tata.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import Register, SsaBuilder, boxed, unboxed
from jtcc.ir.nodes import Code, Frame, Function, Module, Param, Position, Value
from jtcc.ir.types import DYNAMIC, VOID

NULL = boxed(VOID)


class Unit:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.module = Module(float_digits=0)
        # The runtime numbers names in the order it meets them, as this does.
        self.symbols: dict[str, int] = {}
        self.function_numbers = {node: number for number, node in enumerate(program.functions)}
        self.dispatcher = self.new_code("call", arity=1)

    def new_code(self, name: str, arity: int) -> tuple[Code, Function]:
        code = Code(name, arity, is_variadic=False, identity=0)
        code.entry = Function(name, [Param(DYNAMIC) for _ in code.entry_inputs], DYNAMIC)
        self.module.functions.append(code.entry)
        return code, code.entry


class Translator(SsaBuilder):
    """Builds one function. A subclass supplies `expression`."""

    def __init__(self, unit: Unit, function: Function, name: str, scope: Scope) -> None:
        super().__init__(function)
        self.unit = unit
        self.program = unit.program
        self.frame = Frame(name)
        self.scope = scope
        self.holders: dict[Scope, Value] = {}  # The object that a scope is, or its mark on the stack.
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

    @contextmanager
    def inside(self, scope: Scope) -> Iterator[None]:
        """A scope whose bindings are all locals emits nothing."""
        outer, self.scope = self.scope, scope
        if scope.is_on_the_stack:
            self.holders[scope] = self.emit(words.MARK)
        yield
        if scope.is_on_the_stack:
            self.emit(words.LEAVE_SCOPE, self.holders[scope])
        self.scope = outer

    def symbol(self, name: str | Value) -> Value:
        return (
            unboxed(self.unit.symbols.setdefault(name, len(self.unit.symbols)))
            if isinstance(name, str)
            else name
        )

    def name(self, node: tree.Expression, user: tree.Use) -> str | Value:
        """A literal's text, or else the symbol, which is computed now."""
        if (text := tree.literal_name(node)) is not None:
            return text
        value = self.expression(node)
        return self.at(user).emit(words.SYMBOL, value)

    def call_function(self, number: Value) -> Value:
        return self.emit(ops.CALL, boxed(self.unit.dispatcher[0]), NULL, number)
