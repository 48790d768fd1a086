"""Translates a whole analysed program."""

from functools import partial

from jtcc.frontends.jtemplate.analysis.library_source import analyse_library_function
from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.irbuild.context import Translator, Unit
from jtcc.frontends.jtemplate.irbuild.expressions import expression
from jtcc.frontends.jtemplate.irbuild.library import Library
from jtcc.frontends.jtemplate.irbuild.statements import statement
from jtcc.frontends.jtemplate.irbuild.trail import use_stand_ins
from jtcc.frontends.jtemplate.irbuild.variables import open_scope
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.inputs.options import Options
from jtcc.ir.nodes import Code, Const, Function, Module, Value
from jtcc.ir.types import NONE
from jtcc.messages.diagnostics import Diagnostics


class _FullTranslator(Translator):
    def expression(self, node: tree.Expression) -> Value:
        return expression(self, node)

    def statements(self, nodes: list[tree.Statement]) -> None:
        for node in nodes:
            statement(self, node)


def build_module(
    program: Program, options: Options, is_observed: bool = False, diagnostics: Diagnostics | None = None
) -> Module:
    def translate_library_function(name: str) -> Code:
        source, literal = analyse_library_function(name)
        outside = _FullTranslator(Unit(source, options, library), Function(name, [], NONE), source.main)
        source.functions[literal].name = name
        closure = outside.expression(literal)
        assert isinstance(closure, Const) and isinstance(closure.value, Code)
        return closure.value

    library = Library(
        program,
        Module(options.float_digits, has_error_codes=True),
        translate_library_function,
        options.leaves_trail,
    )
    unit = Unit(program, options, library, is_observed)
    unit.module.diagnostics = diagnostics
    if options.reads_samples and diagnostics and "Data" in program.library_names:
        from jtcc.frontends.jtemplate.analysis.samples import sample_for

        unit.sample_of = partial(sample_for, program=program, diagnostics=diagnostics)
    t = _FullTranslator(unit, unit.module.main, program.main)
    unit.library.set_up(t)
    unit.module.main.position = t.at(tree.Block(program.span, [])).position
    open_scope(t, program.main.scope)
    t.statements(program.statements)
    t.leave()
    t.finish()
    if options.leaves_trail:
        use_stand_ins(unit.module)
    return unit.module
