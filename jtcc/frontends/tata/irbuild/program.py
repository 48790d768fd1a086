"""Translates a whole analysed program."""

from jtcc.frontends.tata import words
from jtcc.frontends.tata.analysis.scopes import Program
from jtcc.frontends.tata.irbuild.context import NULL, Unit
from jtcc.frontends.tata.irbuild.expressions import FullTranslator
from jtcc.frontends.tata.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import Builder, boxed, unboxed
from jtcc.ir.nodes import FIRST_ARGUMENT, Code, Function, Module, Op
from jtcc.ir.types import INT


def build_module(program: Program) -> Module:
    unit = Unit(program)
    _build_dispatcher(unit, [_build_function(unit, node) for node in program.functions])
    first, *later = program.sections
    t = _begin_section(unit, unit.module.main, first)
    t.position = None  # A call chain shows only calls that the program makes.
    for section in later:
        t.emit(ops.CALL, boxed(_build_section(unit, section)), NULL)
    t.leave()
    t.symbol("")  # The runtime sets itself up with the first.
    t.entry.ops[:0] = [Op(words.SYMBOL, INT, [boxed(name)], None, None) for name in unit.symbols]
    t.finish()
    return unit.module


def _begin_section(unit: Unit, function: Function, section: list[tree.Expression]) -> FullTranslator:
    t = FullTranslator(unit, function, "the main program", unit.program.top)
    if section:
        function.position = t.at(section[0]).position
    t.holders[t.scope] = unboxed(0)  # The outermost scope begins the stack, and never ends.
    t.sequence(section)
    return t


def _build_section(unit: Unit, section: list[tree.Expression]) -> Code:
    code, function = unit.new_code(f"section.{section[0].span.line}", arity=0)
    t = _begin_section(unit, function, section)
    t.leave(NULL)
    t.finish()
    return code


def _build_function(unit: Unit, node: tree.Use) -> Code:
    code, function = unit.new_code(f"function.{node.span.line}", arity=0)
    t = FullTranslator(unit, function, "a function", unit.program.scopes[node])
    t.at(node).emit(ops.CHECK_STACK)
    function.position = t.position
    with t.inside(t.scope):
        result = t.expression(node.arguments[0])
    t.leave(result)
    t.finish()
    return code


def _build_dispatcher(unit: Unit, codes: list[Code]) -> None:
    """A function captures nothing, so its value is only a number. This calls the body with that number."""
    _, function = unit.dispatcher
    builder = Builder(function)
    wanted = builder.convert(function.params[FIRST_ARGUMENT], INT)
    for number, code in enumerate(codes):
        is_wanted, is_another = builder.branch(
            builder.emit(ops.INT_COMPARE, wanted, unboxed(number), detail="==")
        )
        builder.enter(is_wanted)
        builder.leave(builder.emit(ops.CALL, boxed(code), NULL))
        builder.enter(is_another)
    builder.unreachable()
    builder.finish()
