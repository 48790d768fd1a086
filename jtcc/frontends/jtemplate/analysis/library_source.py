"""Analyses functions of the library's own JTemplate source, one at a time, as programs need them.

They are written in JTemplate so that they specialise for their callers. Each gets its receiver and its
checked arguments. They use no methods, which a program could replace, only each other and the intrinsics.
None may call itself, even through another: they are analysed anew for each call, and check no stack.
"""

import os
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
from jtcc.messages.source import Source


@cache
def _texts() -> dict[str, str]:
    """Those of the functions. They are cut apart without parsing, since a program needs few of them."""
    folder = os.path.join(library.__path__[0], "source")
    texts: dict[str, str] = {}
    for name in os.listdir(folder):
        with open(os.path.join(folder, name), encoding="utf-8") as file:
            _, *declarations = f"\n{file.read()}".split("\nlet ")
        texts |= {text.partition(" ")[0]: f"let {text}" for text in declarations}
    return texts


@cache
def _function(name: str) -> tree.FunctionLiteral:
    diagnostics = Diagnostics()
    match parse(Source(name, _texts()[name]), diagnostics):
        case [tree.Evaluate(expression=tree.Declare(value=tree.FunctionLiteral() as function))]:
            assert not diagnostics.has_errors, diagnostics.in_order()
            return function
    raise AssertionError(f"the library's {name} is not one function")


def analyse_library_function(name: str) -> tuple[Program, tree.FunctionLiteral]:
    function, loader = _function(name), Loader(Diagnostics())
    predefined = {*_texts(), *(intrinsic.path for intrinsic in INTRINSICS), "typeof"}
    program = Program(function.span, [tree.Evaluate(function.span, function)], predefined, is_library=True)
    resolve_names(program, loader)
    place_variables(program, loader.diagnostics)
    assert not loader.diagnostics.has_errors, loader.diagnostics.in_order()
    return program, function
