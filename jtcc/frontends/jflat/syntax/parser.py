"""Parses a file. After a syntax error it drops the broken statement or member, and goes on."""

from functools import cache

from jtcc.built import built_file
from jtcc.diagnostics import Diagnostics
from jtcc.frontends import lalr
from jtcc.frontends.jflat.syntax import tree
from jtcc.frontends.jflat.syntax.grammar import GRAMMAR
from jtcc.frontends.jflat.syntax.scanner import INVALID, scan
from jtcc.frontends.lalr import END, Token
from jtcc.source import Source, Span

ERROR_LIMIT = 50


def parse(source: Source, diagnostics: Diagnostics) -> tree.File:
    """After a syntax error the tree may lack anything, and is good only for finding includes."""
    tokens = scan(source, diagnostics)
    parsed = (
        _RecoveringParser(tokens, diagnostics).parse() if lalr.check_nesting(tokens, diagnostics) else None
    )
    includes, classes = parsed or ([], [])
    return tree.File(Span(source, 0, 0), includes, classes)


@cache
def _tables() -> lalr.Tables:
    return GRAMMAR.load_tables(built_file("jflat.tables"))


class _RecoveringParser(lalr.Parser):
    def __init__(self, tokens: list[Token], diagnostics: Diagnostics) -> None:
        super().__init__(GRAMMAR, _tables(), tokens)
        self.diagnostics = diagnostics
        self.error_count = 0
        self.resumed_at = -1

    def recover(self, index: int) -> int | None:
        token, is_echo = self.tokens[index], index == self.resumed_at
        if token.kind != INVALID and not is_echo:
            self._report(index)
        self.error_count += 1
        self._close_finished_constructs(index)
        inside = [
            symbol
            for state in self.states
            for symbol in ("member", "statement")
            if symbol in self.gotos[state]
        ]
        if token.kind == END or self.error_count >= ERROR_LIMIT or not inside:
            return None
        start = self.unwind_to(inside[-1])
        start = index if start is None else start
        self.resumed_at = self._end_of_construct(start, index + is_echo)
        self.push(inside[-1], tree.Block(token, []), start)
        return self.resumed_at

    def _close_finished_constructs(self, index: int) -> None:
        """A reduction waits for a token that fits, so the stack may still be inside what has ended."""
        kind = next(filter(self.accepts, ("public", "while", END)), None)
        while kind and (move := self.actions[self.states[-1]][kind]) < 0:
            name, size, action = self.reductions[-move - 1]
            keep = len(self.states) - size
            value, start = action(self.values[keep:]), self.starts[keep] if size else index
            del self.states[keep:], self.values[keep:], self.starts[keep:]
            self.push(name, value, start)

    def _end_of_construct(self, start: int, earliest: int) -> int:
        depth = 0
        for index in range(start, len(self.tokens) - 1):
            kind, is_past = self.tokens[index].kind, index >= earliest
            if kind == "}" and depth == 0 and is_past:
                return index
            depth = max(0, depth + (kind == "{") - (kind == "}"))
            is_in_for = (
                self.tokens[start].kind == "for"
                and kind == ";"
                and self.tokens[index + 1].line == self.tokens[start].line
            )
            if (
                is_past
                and depth == 0
                and kind in (";", "}")
                and not is_in_for
                and self.tokens[index + 1].kind != "else"
            ):
                return index + 1
        return len(self.tokens) - 1

    def _report(self, index: int) -> None:
        token, previous = self.tokens[index], self.tokens[index - 1]
        found = "the end of the file" if token.kind == END else f"`{token.text[:40]}`"
        if (
            self.accepts(";")
            and not self.accepts("INTEGER")
            and not self.accepts("class")
            and token.line > previous.line
        ):
            self.diagnostics.error(
                Span(token.source, previous.end, previous.end), f"expected `;` before {found}"
            )
        elif self.accepts("public") and token.kind != END:
            hint = (
                "a field or a method starts with `public` or `private`, and a constructor with `constructor`"
            )
            self.diagnostics.error(token, f"expected a member, found {found}", hint)
        else:
            expected = "`}`" if token.kind == END and self.accepts("}") else self._expected()
            self.diagnostics.error(token, f"expected {expected}, found {found}")

    def _expected(self) -> str:
        if self.accepts("INTEGER"):
            return "a statement" if self.accepts("while") else "an expression"
        if self.accepts("bool"):
            return "a type"
        marks = [mark for mark in (";", ",", ")", "]", "}") if self.accepts(mark)]
        if not self.accepts("*"):  # After an operand, listing all that could follow would not help.
            marks += [mark for mark in ("(", "{", "=", "class", "extends") if self.accepts(mark)]
        choices = [f"`{mark}`" for mark in marks] + ["a name"] * self.accepts("NAME")
        return lalr.one_of(choices) or "an operator"
