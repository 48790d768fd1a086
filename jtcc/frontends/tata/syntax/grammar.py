"""Tata's grammar. Each word takes a fixed number of arguments, so it needs no precedence."""

from typing import Any

from jtcc.frontends.lalr import Grammar
from jtcc.frontends.tata.syntax import tree

Parts = list[Any]

GRAMMAR = Grammar("tata", [])
rule = GRAMMAR.rule


@rule("program : expressions")  # The first rule to be registered names the start symbol.
def program(p: Parts) -> Any:
    return p[0]


GRAMMAR.list_rules("expressions", "expression")


@rule("expression : LITERAL")
def literal(p: Parts) -> Any:
    return tree.Literal(p[0], p[0].value)


@rule("expression : " + " | ".join(f"WORD{count}" + " expression" * count for count in range(5)))
def use(p: Parts) -> Any:
    return tree.Use(p[0], p[0].value, p[1:])


@rule("expression : { expressions } | ( expressions ) | [ expressions ]")
@rule("expression : oo.object expressions oo.endobject")
def group(p: Parts) -> Any:
    return tree.Use(p[0], p[0].kind.replace("[", "("), p[1])


@rule("expression : oo.object oo.inherits expression expressions oo.endobject")
def heir(p: Parts) -> Any:
    return tree.Use(p[0], "oo.inherits", [p[2], *p[3]])


@rule("expression : if expression expression endif | if expression expression else expression endif")
def choice(p: Parts) -> Any:
    return tree.Use(p[0], "if", [p[1], p[2], *p[4:-1]])
