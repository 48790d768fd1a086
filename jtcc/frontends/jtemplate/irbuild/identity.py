"""Numbers functions so that two get the same number when their parameters and statements are the same."""

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.messages.source import Span


class Identities:
    def __init__(self) -> None:
        self._numbers: dict[tuple[object, ...], int] = {}
        self._known: dict[trees.Node, int] = {}

    def of(self, function: trees.Node) -> int:
        if function not in self._known:
            outline: list[object] = []
            self._outline(function, outline)
            self._known[function] = self._numbers.setdefault(tuple(outline), len(self._numbers))
        return self._known[function]

    def _outline(self, node: trees.Node, outline: list[object]) -> None:
        outline.append(type(node))
        for part in vars(node).values():
            if isinstance(part, Span):
                continue
            items = part if isinstance(part, list) else [part]
            outline.append(len(items))
            for item in items:
                if isinstance(item, tree.FunctionLiteral):
                    outline.append(self.of(item))
                elif isinstance(item, trees.Node):
                    self._outline(item, outline)
                else:
                    outline.append(repr(item))
