"""The structure of a text: what it declares, and what can be folded."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.parser import parse
from jtcc.frontends.jtemplate.syntax.scanner import comments_between, scan
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source, Span


class Symbol(NamedTuple):
    name: str
    kind: str  # As the protocol names it.
    span: Span  # Of its name.
    whole: Span
    children: list["Symbol"]


class Outline:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.tokens = scan(source, Diagnostics())
        self._starts = [token.start for token in self.tokens]
        self._closers: dict[int, int] = {}  # By the index of each opening bracket.
        open_brackets = []
        for index, token in enumerate(self.tokens):
            if token.kind in ("(", "[", "{"):
                open_brackets.append(index)
            elif token.kind in (")", "]", "}") and open_brackets:
                self._closers[open_brackets.pop()] = index

    def symbols(self) -> list[Symbol]:
        """Every top-level declaration, and below them the functions and the labels."""
        return list(self._symbols_in(parse(self.source, Diagnostics()), is_top=True))

    def _symbols_in(self, nodes: Sequence[trees.Node], is_top: bool = False) -> Iterator[Symbol]:
        for node in nodes:
            name, kind = _name_and_kind(node)
            inner = self._symbols_in(trees.children(node), is_top and isinstance(node, tree.Evaluate))
            if name and isinstance(node, trees.Located) and (is_top or kind != "Variable"):
                has_braces_last = isinstance(node, tree.Template) or tree.is_instructions(
                    getattr(node, "value", None)
                )
                yield Symbol(
                    name,
                    kind,
                    node.span,
                    self._extent(node.span, has_braces_last, isinstance(node, tree.MapEntry)),
                    list(inner),
                )
            else:
                yield from inner

    def _extent(self, name: Span, ends_with_braces: bool, is_entry: bool) -> Span:
        index = bisect_left(self._starts, name.start)
        while index < len(self.tokens) - 1 and self.tokens[index].kind not in (
            ";",
            ")",
            "]",
            "}",
            "," * is_entry,
        ):
            is_last = ends_with_braces and self.tokens[index].kind == "{"
            index = self._closers.get(index, index) + 1
            if is_last:
                break
        return Span(self.source, name.start, max(name.end, self.tokens[index - 1].end))

    def folds(self) -> list[tuple[int, int, bool]]:
        """The first and last line of each, and whether it is a comment. A closer stays in view."""
        folds = {
            self.tokens[start].line: self.tokens[end].line - 1
            for start, end in sorted(self._closers.items(), reverse=True)
            if self.tokens[end].line - 1 > self.tokens[start].line
        }
        found = [(first, last, False) for first, last in folds.items()]
        ends = [0, *(token.end for token in self.tokens[:-1])]
        for done, start in zip(ends, [*self._starts[:-1], len(self.source.text)], strict=True):
            own_lines = [
                each
                for each in comments_between(self.source, done, start)
                if not done or each.line > self.source.line_of(done)
            ]
            if own_lines and (last := self.source.line_of(own_lines[-1].end)) > own_lines[0].line:
                found.append((own_lines[0].line, last, True))
        return sorted(found)


def _name_and_kind(node: trees.Node) -> tuple[str | None, str]:
    match node:
        case tree.Template() | tree.TemplateFrom():
            return node.name, "Struct"
        case tree.Instruction():
            return node.label, "Key"
        case tree.Declare(target=tree.Name(name=name)) if node.span.text == name:
            return name, "Function" if isinstance(node.value, tree.FunctionLiteral) else "Variable"
        case tree.Declare(value=tree.FunctionLiteral()):
            return tree.constant_key(node.target), "Method"
        case tree.MapEntry(value=tree.FunctionLiteral()):
            return node.key, "Method"
    return None, ""
