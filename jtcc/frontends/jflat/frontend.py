"""The JFlat front end, from a source file to the IR."""

import re

from jtcc.frontends.jflat.analysis.bodies import check_bodies
from jtcc.frontends.jflat.analysis.classes import declare_classes
from jtcc.frontends.jflat.analysis.includes import load_files
from jtcc.frontends.jflat.analysis.model import Program
from jtcc.frontends.jflat.irbuild.program import build_module
from jtcc.frontends.trees import format_tree
from jtcc.inputs.loader import Loader
from jtcc.inputs.options import Options
from jtcc.ir.nodes import Module
from jtcc.messages.diagnostics import Diagnostic, Diagnostics
from jtcc.messages.source import Source

KEEPS_BYTES = True
WARNS_FROM_INFERENCE = False
HAS_TEMPLATES = False


def check(source: Source, loader: Loader) -> Program:
    files, library = load_files(source, loader)
    if any(file.doubtful_names is None for file in files):
        loader.diagnostics.raise_any_errors()
    found = Diagnostics()
    program = declare_classes(files, library, found)
    check_bodies(program, found)
    doubtful = {name for file in files for name in file.doubtful_names or ()}
    for each in found.in_order():
        if not _may_be_an_echo(each, doubtful):
            loader.diagnostics.add(each)
    loader.diagnostics.raise_any_errors()
    return program


def _may_be_an_echo(found: Diagnostic, doubtful: set[str]) -> bool:
    """Whether it speaks of something that a syntax error may have hidden."""
    named = {
        *re.findall(r"`(\w+)", found.message),
        found.source_line[found.column - 1 : found.end_column - 1],
    }
    is_of_a_call = bool(re.search(r"`\w+\(", found.message))
    return bool(doubtful & named) or (is_of_a_call and "constructor" in doubtful)


def syntax_tree(source: Source, loader: Loader) -> str:
    return format_tree([each.node for each in check(source, loader).classes.values() if not each.is_library])


def translate(source: Source, loader: Loader, options: Options) -> Module:
    return build_module(check(source, loader))
