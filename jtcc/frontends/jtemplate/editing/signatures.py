"""The parameters of the call that is being typed. It is unfinished, so this reads tokens."""

from typing import NamedTuple

from jtcc.frontends.jtemplate.editing.completion import variables_around
from jtcc.frontends.jtemplate.editing.document import Document
from jtcc.frontends.jtemplate.library.declarations import BY_PATH, FUNCTIONS, MAP_NAMES
from jtcc.frontends.jtemplate.library.signature import LibraryFunction
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.scanner import scan
from jtcc.frontends.lalr import END, Token
from jtcc.messages.diagnostics import Diagnostics


class Signature(NamedTuple):
    name: str
    parameters: list[str]
    doc: str | None = None


def signatures_at(document: Document, offset: int) -> tuple[list[Signature], int]:
    """Those that the callee can have, and how many arguments come before the offset."""
    tokens = scan(document.source, Diagnostics())
    before = [token for token in tokens if token.end <= offset and token.kind != END]
    depth = commas = 0
    for index in range(len(before) - 1, 0, -1):
        kind = before[index].kind
        depth += (kind in (")", "]", "}", "TEXT_END")) - (kind in ("(", "[", "{", "TEXT_START"))
        commas += kind == "," and depth == 0
        if depth < 0 and kind == "(" and (found := _of_callee(document, tokens, before[:index])):
            return found, commas
        if depth < 0:
            depth = commas = 0
        elif depth == 0 and kind == ";":
            break
    return [], 0


def _of_callee(document: Document, tokens: list[Token], before: list[Token]) -> list[Signature]:
    name, variables = before[-1].text, variables_around(document, tokens, before[-1].start)
    if len(before) < 3 or before[-2].kind not in (".", "?."):
        if name in variables:
            return _own(name, [each.value for each in variables[name].declarations])
        return [_of_library(BY_PATH[name])] if name in BY_PATH else []
    owner = before[-3].text
    if owner in MAP_NAMES and owner not in variables:
        return [_of_library(BY_PATH[path])] if (path := f"{owner}.{name}") in BY_PATH else []
    receiver = document.receiver_before(before[-2])
    kinds = (
        document.kinds_of(receiver)
        if receiver
        else document.types.kind_of(variables[owner])
        if owner in variables
        else 0
    )
    methods = [
        each
        for each in FUNCTIONS
        if each.name == name and each.receiver and (not kinds or each.receiver.kinds & kinds)
    ]
    return [*_own(name, document.program.given_members.get(name, [])), *map(_of_library, methods)]


def _own(name: str, values: list[tree.Expression]) -> list[Signature]:
    functions = (value for value in values if isinstance(value, tree.FunctionLiteral))
    return [
        Signature(name, [each.name + "..." * each.is_variadic for each in function.parameters])
        for function in functions
    ]


def _of_library(function: LibraryFunction) -> Signature:
    listed = function.usage.partition("(")[2].removesuffix(")")
    return Signature(function.title, listed.split(", ") if listed else [], function.doc)
