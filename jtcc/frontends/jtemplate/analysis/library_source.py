"""Analyses functions of the library's own JTemplate source, one at a time, as programs need them.

They are written in JTemplate so that they specialise for their callers. Each gets its receiver and its
checked arguments. They use no methods, which a program could replace, only each other and the intrinsics.
None may call itself, even through another: they are analysed anew for each call, and check no stack.
"""

import os
import re
from functools import cache

from jtcc.frontends.jtemplate import library
from jtcc.frontends.jtemplate.analysis.captures import place_variables
from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.analysis.resolve import resolve_names
from jtcc.frontends.jtemplate.library.intrinsics import INTRINSICS
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.parser import parse
from jtcc.inputs.loader import Loader
from jtcc.messages.diagnostics import Diagnostics


@cache
def _files() -> dict[str, str]:
    """Where each function is. Found without parsing, since a program needs few of the files."""
    folder = os.path.join(library.__path__[0], "source")
    files: dict[str, str] = {}
    for name in os.listdir(folder):
        with open(os.path.join(folder, name), encoding="utf-8") as file:
            files |= dict.fromkeys(re.findall(r"^let (\w+)", file.read(), re.MULTILINE), file.name)
    return files


@cache
def _functions(path: str) -> dict[str, tree.FunctionLiteral]:
    loader = Loader(Diagnostics())
    source = loader.load(path)
    functions = {}
    for statement in parse(source, loader.diagnostics):
        match statement:
            case tree.Evaluate(expression=tree.Declare(target=tree.Name(name=name), value=function)):
                assert isinstance(function, tree.FunctionLiteral), name
                functions[name] = function
    assert not loader.diagnostics.has_errors, loader.diagnostics.in_order()
    return functions


def analyse_library_function(name: str) -> tuple[Program, tree.FunctionLiteral]:
    function, loader = _functions(_files()[name])[name], Loader(Diagnostics())
    predefined = {*_files(), *(intrinsic.path for intrinsic in INTRINSICS), "typeof"}
    program = Program(function.span, [tree.Evaluate(function.span, function)], predefined, is_library=True)
    resolve_names(program, loader)
    place_variables(program, loader.diagnostics)
    assert not loader.diagnostics.has_errors, loader.diagnostics.in_order()
    return program, function
