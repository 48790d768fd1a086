"""The JFlat front end, from a source file to the IR."""

from jtcc.frontends.jflat.analysis.bodies import check_bodies
from jtcc.frontends.jflat.analysis.classes import declare_classes
from jtcc.frontends.jflat.analysis.includes import load_files
from jtcc.frontends.jflat.analysis.model import Program
from jtcc.frontends.jflat.irbuild.program import build_module
from jtcc.frontends.trees import format_tree
from jtcc.inputs.loader import Loader
from jtcc.inputs.options import Options
from jtcc.ir.nodes import Module
from jtcc.messages.source import Source

KEEPS_BYTES = True
WARNS_FROM_INFERENCE = False
HAS_TEMPLATES = False


def check(source: Source, loader: Loader) -> Program:
    files, library = load_files(source, loader)
    loader.diagnostics.raise_any_errors()  # What could not be read may declare anything.
    program = declare_classes(files, library, loader.diagnostics)
    check_bodies(program, loader.diagnostics)
    loader.diagnostics.raise_any_errors()
    return program


def syntax_tree(source: Source, loader: Loader) -> str:
    return format_tree([each.node for each in check(source, loader).classes.values() if not each.is_library])


def translate(source: Source, loader: Loader, options: Options) -> Module:
    return build_module(check(source, loader))
