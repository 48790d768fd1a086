"""Translates a whole analysed program."""

from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.irbuild.context import Translator, Unit
from jtcc.frontends.jtemplate.irbuild.expressions import expression
from jtcc.frontends.jtemplate.irbuild.statements import statement
from jtcc.frontends.jtemplate.irbuild.variables import open_scope
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir.nodes import Module, Value
from jtcc.options import Options


class _FullTranslator(Translator):
    def expression(self, node: tree.Expression) -> Value:
        return expression(self, node)

    def statements(self, nodes: list[tree.Statement]) -> None:
        for node in nodes:
            statement(self, node)


def build_module(program: Program, options: Options) -> Module:
    unit = Unit(program, options)
    t = _FullTranslator(unit, unit.module.main, program.main)
    unit.library.set_up(t)
    open_scope(t, program.main.scope)
    t.statements(program.statements)
    t.leave()
    t.finish()
    return unit.module
