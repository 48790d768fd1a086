"""Translates a whole analysed program."""

from jtcc.frontends.tata.analysis.scopes import Program
from jtcc.frontends.tata.irbuild.context import NULL, Unit
from jtcc.frontends.tata.irbuild.expressions import FullTranslator
from jtcc.frontends.tata.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import Builder, boxed
from jtcc.ir.nodes import FIRST_ARGUMENT, RECEIVER, Code, Function, Module
from jtcc.ir.types import INT


def build_module(program: Program) -> Module:
    unit = Unit(program)
    for node in program.functions:
        _build_function(unit, node)
    # If `main` had a loop of its own, LLVM would optimise it, and inline all the other sections into it.
    first, *later = program.sections if len(program.sections) == 1 else [[], *program.sections]
    t = _begin_section(unit, unit.module.main, first)
    t.position = None  # A call chain shows only calls that the program makes.
    for section in later:
        t.emit(ops.CALL, boxed(_build_section(unit, section)), NULL)
    t.leave()
    prologue = Builder(unit.module.main)
    unit.bindings.set_up(prologue)
    t.entry.ops[:0] = prologue.entry.ops
    t.finish()
    return unit.module


def _begin_section(unit: Unit, function: Function, section: list[tree.Expression]) -> FullTranslator:
    t = FullTranslator(unit, function, "the main program", unit.program.top)
    if section:
        function.position = t.at(section[0]).position
    t.sequence(section)
    return t


def _build_section(unit: Unit, section: list[tree.Expression]) -> Code:
    code, function = unit.new_code(f"section.{section[0].span.line}", arity=0)
    t = _begin_section(unit, function, section)
    t.leave(NULL)
    t.finish()
    return code


def _build_function(unit: Unit, node: tree.Use) -> None:
    _, function = unit.codes[node]
    t = FullTranslator(unit, function, "a function", unit.program.scopes[node])
    t.emit(ops.CHECK_STACK)  # It has no position, so an overflow names the call.
    function.position = t.at(node).position
    t.object, t.depth = function.params[RECEIVER], t.convert(function.params[FIRST_ARGUMENT], INT)
    with t.inside(t.scope):
        result = t.expression(node.arguments[0])
    t.leave(result)
    t.finish()
