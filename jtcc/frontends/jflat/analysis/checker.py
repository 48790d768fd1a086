"""What the checks of expressions and of calls share."""

from jtcc.frontends.jflat.analysis.model import UNKNOWN, VOID, Class, Program, Type
from jtcc.frontends.jflat.syntax import tree
from jtcc.frontends.trees import Located
from jtcc.messages.diagnostics import Diagnostics


class Checker:
    """For the code of one class. Calls and expressions nest in each other, so a subclass supplies both."""

    def __init__(self, program: Program, owner: Class, diagnostics: Diagnostics) -> None:
        self.program = program
        self.owner = owner
        self.diagnostics = diagnostics
        self.locals: dict[str, tree.Declaration] = {}

    def fail(self, node: Located, message: str, hint: str | None = None) -> Type:
        self.diagnostics.error(node.span, message, hint)
        return UNKNOWN

    def value(self, node: tree.Expression) -> Type:
        type = self.expression(node)
        return self.fail(node, "expected a value, found a void call") if type is VOID else type

    def check_access(self, node: Located, what: str, declarer: Class, is_private: bool) -> None:
        if is_private and declarer not in self.owner.ancestry():
            self.fail(node, f"`{what}` is private to class `{declarer}` and its descendants")

    def expression(self, node: tree.Expression) -> Type:
        raise NotImplementedError
