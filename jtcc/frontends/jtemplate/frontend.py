"""The JTemplate front end, from a source file to the IR."""

from jtcc.diagnostics import CompileError
from jtcc.frontends.jtemplate.analysis.captures import place_variables
from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.analysis.resolve import resolve_names
from jtcc.frontends.jtemplate.analysis.sure_failures import warn_of_sure_failures
from jtcc.frontends.jtemplate.analysis.unused import warn_of_unused
from jtcc.frontends.jtemplate.irbuild.program import build_module
from jtcc.frontends.jtemplate.library.declarations import GLOBAL_NAMES
from jtcc.frontends.jtemplate.syntax.parser import parse
from jtcc.frontends.jtemplate.syntax.printer import format_tree
from jtcc.ir.nodes import Module
from jtcc.loader import Loader
from jtcc.options import Options
from jtcc.source import Source, Span


def analyse(source: Source, loader: Loader) -> Program:
    diagnostics = loader.diagnostics
    program = Program(Span(source, 0, 0), parse(source, diagnostics), GLOBAL_NAMES)
    resolution = resolve_names(program, loader)
    place_variables(program, diagnostics)
    warn_of_sure_failures(program, diagnostics)
    if diagnostics.has_errors:
        raise CompileError
    warn_of_unused(resolution, diagnostics)
    return program


def syntax_tree(source: Source, loader: Loader) -> str:
    return format_tree(analyse(source, loader).statements)


def translate(source: Source, loader: Loader, options: Options) -> Module:
    return build_module(analyse(source, loader), options)
