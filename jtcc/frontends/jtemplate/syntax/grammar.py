"""JTemplate's grammar. Each action builds a node; all checking comes later."""

from typing import Any

from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.scanner import KEYWORDS
from jtcc.frontends.lalr import Grammar
from jtcc.ir.types import NAN, VOID

Parts = list[Any]

ARITHMETIC = ("+", "-", "*", "/", "%")
BIT_OPERATORS = ("&", "|", "^", "<<", ">>", ">>>")
COMPARISONS = ("<", "<=", "==", "!=", ">=", ">", "===", "!==")
ASSIGNMENTS = [f"{sign}=" for sign in ("", *ARITHMETIC, *BIT_OPERATORS)]

GRAMMAR = Grammar(
    "jtemplate",
    [  # From the loosest to the tightest.
        ("nonassoc", ["IF_WITHOUT_ELSE"]),
        ("nonassoc", ["else"]),
        ("right", [*ASSIGNMENTS, "=>"]),
        ("right", ["?", ":"]),
        ("right", ["??"]),
        ("left", ["||"]),
        ("left", ["&&"]),
        ("left", [*COMPARISONS]),
        ("left", ["|"]),
        ("left", ["^"]),
        ("left", ["&"]),
        ("left", ["<<", ">>", ">>>"]),
        ("left", ["+", "-"]),
        ("left", ["*", "/", "%"]),
        ("right", ["PREFIX"]),
    ],
)
rule = GRAMMAR.rule

CONSTANTS = {"true": True, "false": False, "void": VOID, "NaN": NAN}


@rule("program : body")  # The first rule to be registered names the start symbol.
def program(p: Parts) -> Any:
    return p[0]


@rule("body : statements | nothing")
@rule("statement : block")
@rule("step : replacement | local")
@rule("optional_expression : expression")
@rule("argument : expression")
@rule("word : NAME | " + " | ".join(KEYWORDS))
@rule("label : word | INTEGER")
@rule("key : label | STRING")
def first(p: Parts) -> Any:
    return p[0]


@rule("expression : postfix")
def whole_postfix(p: Parts) -> Any:
    node = p[0]
    return tree.Chain(node.span, node) if type(node) is not tree.Literal and tree.is_in_chain(node) else node


@rule("postfix : ( expression )")
@rule("argument : @ parameter")
def second(p: Parts) -> Any:
    return p[1]


@rule("nothing :")
def empty_list(p: Parts) -> Any:
    return []


@rule("optional_expression :")
@rule("optional_when :")
@rule("optional_second :")
@rule("optional_separator :")
def absent(p: Parts) -> Any:
    return None


GRAMMAR.list_rules("statements", "statement", "")
GRAMMAR.list_rules("lines", "line")
GRAMMAR.list_rules("instruction_list", "instruction")
GRAMMAR.list_rules("cases", "switch_case")
GRAMMAR.list_rules("entries", "entry", ",")
for item in ("expression", "argument", "parameter", "step"):
    GRAMMAR.list_rules(f"{item}s", item, ",")


@rule("argument_list : ( ) | ( arguments ) | ( arguments , )")
@rule("parameter_list : ( ) | ( parameters ) | ( parameters , )")
def enclosed_list(p: Parts) -> Any:
    return p[1] if len(p) > 2 else []


# Statements


def as_block(statement: tree.Statement) -> tree.Block:
    """A single statement under `if` or a loop has a scope of its own too."""
    return statement if isinstance(statement, tree.Block) else tree.Block(statement.span, [statement])


@rule("block : { nothing } | { statements }")
def block(p: Parts) -> Any:
    return tree.Block(p[0], p[1])


@rule("statement : ;")
def empty_statement(p: Parts) -> Any:
    return tree.Block(p[0], [])


@rule("statement : expression ;")
@rule("instruction : local ;")
def evaluate(p: Parts) -> Any:
    return tree.Evaluate(p[0].span, p[0])


@rule("statement : if ( expression ) statement", "IF_WITHOUT_ELSE")
@rule("statement : if ( expression ) statement else statement")
def if_statement(p: Parts) -> Any:
    return tree.If(p[0], p[2], as_block(p[4]), as_block(p[6]) if len(p) > 5 else None)


@rule("statement : while ( expression ) statement")
def while_loop(p: Parts) -> Any:
    return tree.Loop(p[0], None, p[2], None, as_block(p[4]))


@rule("statement : for ( optional_expression ; optional_expression ; optional_expression ) statement")
def for_loop(p: Parts) -> Any:
    return tree.Loop(p[0], p[2], p[4], p[6], as_block(p[8]))


@rule("iteration : foreach ( postfix optional_second in expression )")
@rule("iteration : foreach ( let postfix optional_second in expression )")
def iteration(p: Parts) -> Any:
    target = p[-5]
    if isinstance(target, tree.Name):
        return tree.Iteration(p[0], target, p[-4], p[-2])
    declared, read = (tree.Name(target.span, "the element") for _ in range(2))
    return tree.Iteration(p[0], declared, p[-4], p[-2], tree.Declare(target.span, target, read))


@rule("optional_second : , NAME")
def second_variable(p: Parts) -> Any:
    return tree.Name(p[1], p[1].value)


@rule("statement : iteration statement")
def foreach_loop(p: Parts) -> Any:
    return tree.ForEach(p[0].span, p[0], as_block(p[1]))


@rule("statement : switch ( expression ) { body cases }")
def switch(p: Parts) -> Any:
    return tree.Switch(p[0], p[2], p[5], p[6])


@rule("switch_case : case expression : body | default : body")
def case(p: Parts) -> Any:
    return tree.Case(p[0], p[1] if len(p) > 3 else None, p[-1])


@rule("statement : break ; | continue ;")
def jump(p: Parts) -> Any:
    return tree.Jump(p[0], p[0].kind)


@rule("statement : return optional_expression ;")
def return_statement(p: Parts) -> Any:
    return tree.Return(p[0], p[1])


@rule("statement : throw expression ;")
def throw(p: Parts) -> Any:
    return tree.Throw(p[0], p[1])


@rule("catch_clause : catch ( NAME ) block")
def catch(p: Parts) -> Any:
    return tree.Catch(p[0], tree.Name(p[2], p[2].value), p[4])


@rule("statement : try block catch_clause | try block catch_clause finally block | try block finally block")
def try_statement(p: Parts) -> Any:
    return tree.Try(p[0], p[1], p[2] if isinstance(p[2], tree.Catch) else None, p[-1] if len(p) > 3 else None)


@rule("statement : import STRING ;")
def import_statement(p: Parts) -> Any:
    return tree.Import(p[1], p[1].value)


# Templates


@rule("statement : template NAME { lines }")
def template(p: Parts) -> Any:
    return tree.Template(p[1], p[1].value, p[3])


@rule("statement : template NAME from STRING ;")
def template_from(p: Parts) -> Any:
    return tree.TemplateFrom(p[1], p[1].value, p[3].value, p[3])


@rule("line : LINE | label LINE")
def line(p: Parts) -> Any:
    if len(p) == 1:
        return tree.TemplateLine(p[0], None, p[0].value, None)
    return tree.TemplateLine(p[1], str(p[0].value), p[1].value, p[0])


@rule("line : label { lines }")
def brace_block(p: Parts) -> Any:
    return tree.BraceBlock(p[0], str(p[0].value), p[2])


@rule("statement : instructions for NAME parameter_list { instruction_list }")
def instructions(p: Parts) -> Any:
    name = p[2]
    declarations: list[tree.Statement] = [item for item in p[5] if isinstance(item, tree.Evaluate)]
    render = tree.Render(name, name.value, [item for item in p[5] if isinstance(item, tree.Instruction)])
    function = tree.FunctionLiteral(name, p[3], [*declarations, render])
    return tree.Evaluate(name, tree.Declare(name, tree.Name(name, name.value), function))


@rule("instruction : label selection ; | label selection : ; | label selection : steps ;")
def instruction(p: Parts) -> Any:
    iteration, condition, separator = p[1]
    return tree.Instruction(
        p[0], str(p[0].value), iteration, condition, separator, p[3] if len(p) > 4 else []
    )


@rule("selection : once | always")
def once(p: Parts) -> Any:
    return None, None, None


@rule("selection : when ( expression )")
def when(p: Parts) -> Any:
    return None, p[2], None


@rule("optional_when : when ( expression )")
@rule("optional_separator : separator ( expression )")
def clause(p: Parts) -> Any:
    return p[2]


@rule("selection : iteration optional_when optional_separator")
def each(p: Parts) -> Any:
    return tuple(p)


@rule("local : let NAME = expression")
def local(p: Parts) -> Any:
    return tree.Declare(p[1], tree.Name(p[1], p[1].value), p[3])


@rule("replacement : placeholder = expression")
def replacement(p: Parts) -> Any:
    *modifiers, last = p[0]
    return tree.Replacement(last, [modifier.value for modifier in modifiers], last.value, p[2])


@rule("placeholder : word | STRING | NAME placeholder")
def placeholder(p: Parts) -> Any:
    return [p[0], *p[1]] if len(p) > 1 else [p[0]]


# Expressions


@rule("expression : let postfix = expression")
def declare(p: Parts) -> Any:
    return tree.Declare(p[1].span, p[1], p[3])


@rule("expression : let ? NAME = expression")
@rule("expression : let ? NAME", "=")
@rule("local : let ? NAME = expression")
def loose_declare(p: Parts) -> Any:
    return tree.LooseDeclare(
        p[2], tree.Name(p[2], p[2].value), p[4] if len(p) > 3 else tree.Literal(p[2], VOID)
    )


def assign(p: Parts) -> Any:
    return tree.Assign(p[1], p[1].kind[:-1], p[0], p[2])


@rule("expression : expression ? expression : expression")
def conditional(p: Parts) -> Any:
    return tree.Conditional(p[1], p[0], p[2], p[4])


@rule("expression : expression ?? expression")
def fallback(p: Parts) -> Any:
    return tree.Fallback(p[1], p[0], p[2])


def binary(p: Parts) -> Any:
    return tree.Binary(p[1], p[1].kind, p[0], p[2])


GRAMMAR.infix_rules("expression", ASSIGNMENTS, assign)
GRAMMAR.infix_rules("expression", [*ARITHMETIC, *BIT_OPERATORS, *COMPARISONS, "&&", "||"], binary)


@rule("expression : - expression | ! expression | ~ expression", "PREFIX")
def unary(p: Parts) -> Any:
    operand = p[1]
    is_number = isinstance(operand, tree.Literal) and type(operand.value) in (int, float)
    if p[0].kind == "-" and is_number and operand.value > 0:  # The smallest integer has no positive twin.
        return tree.Literal(operand.span, -operand.value)
    return tree.Unary(p[0], p[0].kind, operand)


@rule("expression : ++ expression | -- expression", "PREFIX")
def prefix_step(p: Parts) -> Any:
    return tree.Assign(p[0], p[0].kind[0], p[1], tree.Literal(p[0], 1))


@rule("postfix : postfix ++ | postfix --")
def postfix_step(p: Parts) -> Any:
    return tree.Assign(p[1], p[1].kind[0], p[0], tree.Literal(p[1], 1), yields_old_value=True)


@rule("postfix : postfix . word")
def member(p: Parts) -> Any:
    return tree.Index(p[2], p[0], tree.Literal(p[2], p[2].value))


@rule("postfix : postfix [ expression ]")
def index(p: Parts) -> Any:
    return tree.Index(p[1], p[0], p[2])


@rule("postfix : postfix ?. word")
def optional_member(p: Parts) -> Any:
    return tree.OptionalIndex(p[2], p[0], tree.Literal(p[2], p[2].value))


@rule("postfix : postfix ?. [ expression ]")
def optional_index(p: Parts) -> Any:
    return tree.OptionalIndex(p[2], p[0], p[3])


@rule("postfix : postfix argument_list")
def call(p: Parts) -> Any:
    return tree.Call(p[0].span, p[0], p[1])


@rule("postfix : NAME")
def name(p: Parts) -> Any:
    return tree.Name(p[0], p[0].value)


@rule("postfix : INTEGER | FLOAT | STRING")
def literal(p: Parts) -> Any:
    return tree.Literal(p[0], p[0].value)


# A string with values in it is a sum that starts with a string.
@rule("open_text : TEXT_START")
def text_start(p: Parts) -> Any:
    return tree.Literal(p[0], p[0].value)


@rule("open_text : open_text expression TEXT_MIDDLE")
@rule("postfix : open_text expression TEXT_END")
def text_with_value(p: Parts) -> Any:
    text = tree.Binary(p[1].span, "+", p[0], p[1])
    return tree.Binary(p[2], "+", text, tree.Literal(p[2], p[2].value)) if p[2].value else text


@rule("postfix : true | false | void | NaN")
def constant(p: Parts) -> Any:
    value: Any = CONSTANTS[p[0].kind]
    return tree.Literal(p[0], value)


@rule("postfix : [ ] | [ expressions ] | [ expressions , ]")
def array(p: Parts) -> Any:
    return tree.ArrayLiteral(p[0], enclosed_list(p))


# The parser renames a `}` that ends no block. So at the start of a statement, `{}` is a block.
@rule("postfix : { EMPTY_MAP_END | { entries } | { entries , }")
def map_literal(p: Parts) -> Any:
    return tree.MapLiteral(p[0], enclosed_list(p))


@rule("entry : key : expression")
def entry(p: Parts) -> Any:
    return tree.MapEntry(p[0], str(p[0].value), p[2])


@rule("entry : - INTEGER : expression")
def negative_entry(p: Parts) -> Any:
    return tree.MapEntry(p[1], str(-p[1].value), p[3])


@rule("postfix : function parameter_list block")
def function(p: Parts) -> Any:
    return tree.FunctionLiteral(p[0], p[1], p[2].statements)


# One token of lookahead cannot tell `(a, b) =>` from an expression, so the parser puts ARROW before it.
@rule("expression : ARROW parameter_list => block | ARROW parameter => block")
@rule("expression : ARROW parameter_list => expression | ARROW parameter => expression")
def arrow(p: Parts) -> Any:
    body: list[tree.Statement] = (
        p[3].statements if isinstance(p[3], tree.Block) else [tree.Return(p[2], p[3])]
    )
    return tree.Arrow(p[2], p[1] if isinstance(p[1], list) else [p[1]], body)


@rule("parameter : NAME | NAME ...")
def parameter(p: Parts) -> Any:
    return tree.Parameter(p[0], p[0].value, len(p) > 1)
