"""Parses a file. After a syntax error it drops the broken statement or member, and goes on."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, takewhile

from jtcc.frontends import lalr
from jtcc.frontends.jflat.syntax import tree
from jtcc.frontends.jflat.syntax.braces import with_braces_closed
from jtcc.frontends.jflat.syntax.grammar import GRAMMAR
from jtcc.frontends.jflat.syntax.scanner import scan
from jtcc.frontends.jflat.syntax.slips import hint_for_slip
from jtcc.frontends.lalr import END, ERROR_LIMIT, INVALID, Token
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source, Span

_TYPE_ENDS = ("int", "float", "char", "bool", "void", "NAME", "RANK", "]", ",", INVALID)
_MEMBER_HINT = "a field or a method starts with `public` or `private`, and a constructor with `constructor`"


def parse(source: Source, diagnostics: Diagnostics) -> tree.File:
    tokens = scan(source, diagnostics)
    is_too_deep = not lalr.check_nesting(tokens, diagnostics)
    tokens, open_members = (tokens, []) if is_too_deep else with_braces_closed(tokens, diagnostics)
    parser = _RecoveringParser(tokens, diagnostics)
    for member in open_members:  # The missing brace may have ended the scope of the first of two.
        parser.doubtful_names |= {name for name, count in Counter(_after_types(member)).items() if count > 1}
    parsed = None if is_too_deep else parser.parse()
    includes, classes = parsed or ([], [])
    for each in classes:
        each.members = [member for member in each.members if not isinstance(member, tree.Broken)]
    return tree.File(Span(source, 0, 0), includes, classes, parser.doubtful_names if parsed else None)


def _after_types(tokens: Sequence[Token]) -> list[str]:
    return [
        name.text for before, name in pairwise(tokens) if name.kind == "NAME" and before.kind in _TYPE_ENDS
    ]


def _declared_in(tokens: Sequence[Token]) -> set[str]:
    """A name that follows what could be a type, or whatever stands where a member's name would."""
    names = set(_after_types(tokens))
    head = takewhile(lambda token: token.kind not in ("(", "=", "{"), tokens)
    is_member = bool(tokens) and tokens[0].kind in ("public", "private", "constructor")
    return names | {token.text for token in head if is_member and token.kind in ("NAME", "constructor")}


class _RecoveringParser(lalr.Parser):
    def __init__(self, tokens: list[Token], diagnostics: Diagnostics) -> None:
        super().__init__(GRAMMAR, tokens)
        self.diagnostics = diagnostics
        self.error_count = 0
        self.resumed_at = -1
        self.doubtful_names: set[str] = set()

    def recover(self, index: int) -> int | None:
        token, is_echo = self.tokens[index], index == self.resumed_at
        if token.kind != INVALID and not is_echo:
            self._report(index)
        self.error_count += 1
        # A reduction waits for a token that fits, so the stack may still be inside what has ended.
        if kind := next(filter(self.accepts, ("public", "while", END)), None):
            self.reduce_as_if_before(kind, index)
        construct = self._innermost_construct()
        if token.kind == END or self.error_count >= ERROR_LIMIT or not construct:
            return None
        start = self.unwind_to(construct)
        start = index if start is None else start
        self.resumed_at = self._end_of_construct(start, index + is_echo)
        self.doubtful_names |= _declared_in(self.tokens[start : self.resumed_at])
        self.push(construct, tree.Broken(token), start)
        return self.resumed_at

    def _innermost_construct(self) -> str | None:
        for state in reversed(self.states):
            for symbol in ("statement", "member"):
                if symbol in self.gotos[state]:
                    return symbol
        return None

    def _end_of_construct(self, start: int, earliest: int) -> int:
        first, depth = self.tokens[start], 0
        for index in range(start, len(self.tokens) - 1):
            kind, following, is_past = self.tokens[index].kind, self.tokens[index + 1], index >= earliest
            if kind == "}" and depth == 0 and is_past:
                return index
            depth = max(0, depth + (kind == "{") - (kind == "}"))
            is_in_head_of_for = first.kind == "for" and kind == ";" and following.line == first.line
            goes_on = is_in_head_of_for or following.kind == "else"
            if is_past and depth == 0 and kind in (";", "}") and not goes_on:
                return index + 1
        return len(self.tokens) - 1

    def _report(self, index: int) -> None:
        token, previous = self.tokens[index], self.tokens[index - 1]
        found = "the end of the file" if token.kind == END else f"`{token.text[:40]}`"
        could_end = self.accepts(";") and not self.accepts("INTEGER") and not self.accepts("class")
        if could_end and token.line > previous.line:
            gap = Span(token.source, previous.end, previous.end)
            self.diagnostics.error(gap, f"expected `;` before {found}")
        elif self.accepts("public") and token.kind != END:
            self.diagnostics.error(token, f"expected a member, found {found}", _MEMBER_HINT)
        else:
            expected = "`}`" if token.kind == END and self.accepts("}") else self._expected()
            self.diagnostics.error(token, f"expected {expected}, found {found}", hint_for_slip(token))

    def _expected(self) -> str:
        """Each token tried stands for all that can start the same construct."""
        if self.accepts("INTEGER"):
            return "a statement" if self.accepts("while") else "an expression"
        if self.accepts("bool"):
            return "a type"
        marks = [mark for mark in (";", ",", ")", "]", "}") if self.accepts(mark)]
        if not self.accepts("*"):  # After an operand, listing all that could follow would not help.
            marks += [mark for mark in ("(", "{", "=", "class", "extends") if self.accepts(mark)]
        choices = [f"`{mark}`" for mark in marks] + ["a name"] * self.accepts("NAME")
        return lalr.one_of(choices) or "an operator"
