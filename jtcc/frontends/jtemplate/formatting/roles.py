"""What each token is doing, where its kind does not say. The tree tells."""

from enum import Enum, auto

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.scanner import KEYWORDS
from jtcc.frontends.lalr import Token


class Role(Enum):
    PLAIN = auto()
    NAME = auto()  # A keyword that is a member, a key, a label or a placeholder.
    INFIX = auto()  # A `-` or a `?` between operands.
    POSTFIX = auto()  # A `++`, a `--` or a `[` after its operand.
    MAP = auto()  # These three are what a `{` opens. Any other opens a function's body.
    BLOCK = auto()
    TEMPLATE = auto()


def roles_of(statements: list[tree.Statement], tokens: list[Token]) -> list[Role]:
    found: dict[int, Role] = {}
    for node in trees.walk(statements):
        match node:
            case tree.Binary(operator="-") | tree.Conditional():
                found[node.span.start] = Role.INFIX
            case tree.Assign(yields_old_value=True):
                found[node.span.start] = Role.POSTFIX
            case tree.Index():
                found[node.span.start] = Role.POSTFIX if node.span.text == "[" else Role.NAME
            case tree.MapLiteral():
                found[node.span.start] = Role.MAP
            case tree.Block() if node.span.text == "{":
                found.setdefault(node.span.start, Role.BLOCK)
            case tree.MapEntry() | tree.Instruction() | tree.Replacement() | tree.BraceBlock():
                found[node.span.start] = Role.NAME
            case tree.TemplateLine(label_span=label) if label:
                found[label.start] = Role.NAME
    roles = [found.get(token.start, Role.PLAIN) if token.text else Role.PLAIN for token in tokens]
    _mark_statement_braces(tokens, roles)
    return roles


def _mark_statement_braces(tokens: list[Token], roles: list[Role]) -> None:
    """The tree does not keep the braces of a `switch`, of a template or of its instructions."""
    waiting: list[tuple[int, Role]] = []  # The depth at which a `{` is due, and its role.
    depth = 0
    for index, token in enumerate(tokens):
        is_keyword = token.kind in KEYWORDS and roles[index] is Role.PLAIN
        if is_keyword and token.kind in ("switch", "instructions"):
            waiting.append((depth, Role.BLOCK))
        elif is_keyword and token.kind == "template" and tokens[index + 2].kind == "{":
            waiting.append((depth, Role.TEMPLATE))
        elif token.kind == "{" and waiting and waiting[-1][0] == depth:
            roles[index] = waiting.pop()[1]
        depth += (token.kind in ("(", "[", "{")) - (token.kind in (")", "]", "}"))
