"""The Tata front end, from a source file to the IR."""

from jtcc.frontends.tata.analysis.scopes import Program, analyse_scopes
from jtcc.frontends.tata.analysis.warnings import warn_of_slips
from jtcc.frontends.tata.irbuild.program import build_module
from jtcc.frontends.tata.syntax import tree
from jtcc.frontends.tata.syntax.parser import parse
from jtcc.frontends.trees import format_tree
from jtcc.inputs.loader import Loader
from jtcc.inputs.options import Options
from jtcc.ir.nodes import Module
from jtcc.messages.source import Source

KEEPS_BYTES = False
WARNS_FROM_INFERENCE = False
HAS_TEMPLATES = False


def _parsed(source: Source, loader: Loader) -> list[tree.Expression]:
    expressions = parse(source, loader.diagnostics)
    loader.diagnostics.raise_any_errors()
    return expressions


def check(source: Source, loader: Loader) -> Program:
    program = analyse_scopes(_parsed(source, loader), loader.diagnostics)
    loader.diagnostics.raise_any_errors()
    warn_of_slips(program, loader.diagnostics)
    return program


def syntax_tree(source: Source, loader: Loader) -> str:
    return format_tree(_parsed(source, loader))


def translate(source: Source, loader: Loader, options: Options) -> Module:
    return build_module(check(source, loader))
