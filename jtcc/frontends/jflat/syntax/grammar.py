"""JFlat's grammar. Each action builds a node; all checking comes later."""

from typing import Any

from jtcc.frontends.jflat.syntax import tree
from jtcc.frontends.lalr import Grammar
from jtcc.messages.source import Span

Parts = list[Any]

GRAMMAR = Grammar(
    "jflat",
    [  # From the loosest to the tightest.
        ("nonassoc", ["IF_WITHOUT_ELSE"]),
        ("nonassoc", ["else"]),
        ("right", ["=", "+=", "-=", "*=", "/="]),
        ("left", ["or"]),
        ("left", ["and"]),
        ("left", ["==", "!="]),
        ("left", ["<", "<=", ">", ">="]),
        ("left", ["+", "-"]),
        ("left", ["*", "/", "%"]),
        ("right", ["PREFIX"]),
    ],
)
rule = GRAMMAR.rule

BINARY_OPERATORS = (*"+-*/%<>", "<=", ">=", "==", "!=", "and", "or")


@rule("file : includes classes")  # The first rule to be registered names the start symbol.
def file(p: Parts) -> Any:
    return p[0], p[1]


GRAMMAR.list_rules("includes", "inclusion")
GRAMMAR.list_rules("classes", "class_definition")
GRAMMAR.list_rules("members", "member")
GRAMMAR.list_rules("statements", "statement")
GRAMMAR.list_rules("expressions", "expression", ",")
GRAMMAR.list_rules("initialisers", "initialiser", ",")
GRAMMAR.list_rules("parameters", "parameter", ",")


@rule("access : public | private")
@rule("type : base_type")
@rule("statement : block | declaration ; | action ;")
@rule("optional_start : declaration | evaluation")
@rule("optional_step : action")
@rule("action : evaluation")
@rule("optional_expression : expression")
@rule("initialiser : expression")
@rule("expression : postfix | new_array")
@rule("owner : postfix | new_array")
def first(p: Parts) -> Any:
    return p[0]


@rule("postfix : ( expression )")
@rule("argument_list : ( expressions )")
@rule("parameter_list : ( parameters )")
@rule("optional_parent : extends base_type")
def second(p: Parts) -> Any:
    return p[1]


@rule("argument_list : ( )")
@rule("parameter_list : ( )")
def empty_list(p: Parts) -> Any:
    return []


@rule("optional_start :")
@rule("optional_step :")
@rule("optional_expression :")
@rule("optional_parent :")
def absent(p: Parts) -> Any:
    return None


@rule("inclusion : include ( NAME ) | include ( NAME ) ; | include ( STRING ) | include ( STRING ) ;")
def include(p: Parts) -> Any:
    is_file_stem = p[2].kind == "NAME" and p[2].value != "stdlib"
    return tree.Include(p[2], f"{p[2].value}.jf" if is_file_stem else p[2].value)


# Classes


@rule("class_definition : class NAME optional_parent { members }")
def class_definition(p: Parts) -> Any:
    return tree.Class(p[1], p[1].value, p[2], p[4])


@rule("member : access declaration ;")
def field(p: Parts) -> Any:
    p[1].is_private = p[0].kind == "private"
    return p[1]


@rule("member : access type NAME parameter_list { statements }")
def method(p: Parts) -> Any:
    return tree.Method(p[2], p[2].value, p[0].kind == "private", p[1], p[3], tree.Block(p[4], p[5]), p[6])


@rule("member : constructor parameter_list { statements }")
def constructor(p: Parts) -> Any:
    return tree.constructor(p[0], p[1], tree.Block(p[2], p[3]), p[4])


@rule("base_type : int | float | char | bool | void | NAME | class NAME")
def base_type(p: Parts) -> Any:
    return tree.TypeName(p[-1], p[-1].value)


def with_rank(type: tree.TypeName, more: int) -> tree.TypeName:
    return tree.TypeName(type.span, type.name, type.rank + more)


@rule("type : type RANK")
def array_type(p: Parts) -> Any:
    return with_rank(p[0], p[1].value)


@rule("ranks :")
@rule("ranks : ranks RANK")
def ranks(p: Parts) -> Any:
    return p[0] + p[1].value if p else 0


@rule("sizes : [ expressions ] | sizes [ expressions ]")
def sizes(p: Parts) -> Any:
    return p[1] if len(p) == 3 else p[0] + p[2]


@rule("parameter : type NAME ranks")
@rule("variable : type NAME ranks | type NAME sizes ranks")
def variable(p: Parts) -> Any:
    given = p[2] if len(p) > 3 else []
    return tree.Declaration(p[1], with_rank(p[0], len(given) + p[-1]), p[1].value, given)


@rule("parameter : type , NAME")
def misplaced_comma(p: Parts) -> Any:
    """`char[], args` is an old misprint of `char[,] args`. Its span is the comma, for analysis."""
    return tree.Declaration(p[1], with_rank(p[0], 1), p[2].value, [])


@rule("declaration : variable | variable = initialiser")
def declaration(p: Parts) -> Any:
    p[0].value = p[2] if len(p) > 1 else None
    return p[0]


# Statements


@rule("block : { statements }")
def block(p: Parts) -> Any:
    return tree.Block(p[0], p[1])


@rule("statement : ;")
def empty_statement(p: Parts) -> Any:
    return tree.Block(p[0], [])


@rule("evaluation : expression")
def evaluate(p: Parts) -> Any:
    return tree.Evaluate(p[0].span, p[0])


@rule("action : expression ++ | expression --")
def step(p: Parts) -> Any:
    return tree.Evaluate(p[1], tree.Assign(p[1], p[1].kind[0], p[0], tree.Literal(p[1], "int", 1)))


@rule("statement : if ( expression ) statement", "IF_WITHOUT_ELSE")
@rule("statement : if ( expression ) statement else statement")
def if_statement(p: Parts) -> Any:
    return tree.If(p[0], p[2], p[4], p[6] if len(p) > 5 else None)


@rule("statement : while ( expression ) statement")
def while_loop(p: Parts) -> Any:
    return tree.Loop(p[0], None, p[2], None, p[4])


@rule("statement : for ( optional_start ; optional_expression ; optional_step ) statement")
def for_loop(p: Parts) -> Any:
    return tree.Loop(p[0], p[2], p[4], p[6], p[8])


@rule("statement : break ; | continue ;")
def jump(p: Parts) -> Any:
    return tree.Jump(p[0], p[0].kind)


@rule("statement : return optional_expression ;")
def return_statement(p: Parts) -> Any:
    return tree.Return(p[0], p[1])


# Expressions


@rule("expression : " + " | ".join(f"expression {sign}= expression" for sign in ("", *"+-*/")))
def assign(p: Parts) -> Any:
    return tree.Assign(p[1], p[1].kind[:-1], p[0], p[2])


@rule("expression : " + " | ".join(f"expression {sign} expression" for sign in BINARY_OPERATORS))
def binary(p: Parts) -> Any:
    return tree.Binary(p[1], p[1].kind, p[0], p[2])


@rule("expression : - expression | not expression", "PREFIX")
def unary(p: Parts) -> Any:
    return tree.Unary(p[0], p[0].kind, p[1])


@rule("new_array : new base_type sizes ranks")
def new_array(p: Parts) -> Any:
    return tree.NewArray(p[0], with_rank(p[1], len(p[2]) + p[3]), p[2])


@rule("postfix : new base_type argument_list")
def creation(p: Parts) -> Any:
    return tree.Call(p[1].span, None, p[1].name, p[2], is_new=True)


@rule("postfix : NAME argument_list")
def bare_call(p: Parts) -> Any:
    return tree.Call(p[0], None, p[0].value, p[1])


@rule("postfix : owner . NAME argument_list")
def method_call(p: Parts) -> Any:
    return tree.Call(p[2], p[0], p[2].value, p[3])


@rule("postfix : owner . NAME")
def member(p: Parts) -> Any:
    return tree.Member(p[2], p[0], p[2].value)


@rule("postfix : postfix [ expressions ]")
def index(p: Parts) -> Any:
    node = p[0]
    for each in p[2]:
        node = tree.Index(Span(p[1].source, p[1].start, p[3].end), node, each)
    return node


@rule("postfix : NAME")
def name(p: Parts) -> Any:
    return tree.Name(p[0], p[0].value)


@rule("postfix : this")
def this(p: Parts) -> Any:
    return tree.This(p[0])


@rule("postfix : INTEGER | FLOAT | CHAR | STRING")
def literal(p: Parts) -> Any:
    return tree.Literal(p[0], p[0].kind.lower().replace("integer", "int"), p[0].value)


@rule("postfix : true | false | null")
def constant(p: Parts) -> Any:
    if p[0].kind == "null":
        return tree.Literal(p[0], "null", None)
    return tree.Literal(p[0], "bool", p[0].kind == "true")


@rule("postfix : [ initialisers ] | BAR expressions BAR")
@rule("initialiser : { initialisers }")
def array(p: Parts) -> Any:
    return tree.ArrayLiteral(p[0], p[1])
