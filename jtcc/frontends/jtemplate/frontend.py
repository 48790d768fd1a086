"""The JTemplate front end, from a source file to the IR."""

from jtcc.frontends.jtemplate.analysis.captures import place_variables
from jtcc.frontends.jtemplate.analysis.habits import warn_of_habits
from jtcc.frontends.jtemplate.analysis.members import warn_of_unknown_members
from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.analysis.resolve import resolve_names
from jtcc.frontends.jtemplate.analysis.sure_failures import warn_of_sure_failures
from jtcc.frontends.jtemplate.analysis.unused import warn_of_unused
from jtcc.frontends.jtemplate.irbuild.program import build_module
from jtcc.frontends.jtemplate.library.declarations import GLOBAL_NAMES
from jtcc.frontends.jtemplate.syntax.parser import parse
from jtcc.frontends.trees import format_tree
from jtcc.inputs.loader import Loader
from jtcc.inputs.options import Options
from jtcc.ir.nodes import Module
from jtcc.messages.source import Source, Span

KEEPS_BYTES = False
WARNS_FROM_INFERENCE = True
HAS_TEMPLATES = True


def analyse(source: Source, loader: Loader) -> Program:
    """It gives what it could make of the program even if that has errors, which is what an editor needs."""
    diagnostics = loader.diagnostics
    program = Program(Span(source, 0, 0), parse(source, diagnostics), GLOBAL_NAMES)
    resolve_names(program, loader)
    place_variables(program, diagnostics)
    warn_of_sure_failures(program, diagnostics)
    if not diagnostics.has_errors:  # The text with the error may have been the use.
        warn_of_unknown_members(program, diagnostics)
        warn_of_habits(program, diagnostics)
        warn_of_unused(program, loader)
    return program


def check(source: Source, loader: Loader) -> Program:
    program = analyse(source, loader)
    loader.diagnostics.raise_any_errors()
    return program


def syntax_tree(source: Source, loader: Loader) -> str:
    return format_tree(check(source, loader).statements)


def translate(source: Source, loader: Loader, options: Options) -> Module:
    return build_module(check(source, loader), options, diagnostics=loader.diagnostics)
