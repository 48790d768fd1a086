"""Parses a file. With no statements there is nowhere to go on from, so it stops at an error of structure."""

from jtcc.frontends import lalr
from jtcc.frontends.lalr import END, Token
from jtcc.frontends.tata.syntax import tree
from jtcc.frontends.tata.syntax.grammar import GRAMMAR
from jtcc.frontends.tata.syntax.scanner import scan
from jtcc.frontends.tata.words import ARGUMENT_COUNTS
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source

_CLOSERS = {
    "{": "}",
    "(": ")",
    "[": "]",
    "if": "endif",
    "else": "endif",
    "oo.object": "oo.endobject",
    "oo.inherits": "oo.endobject",
}
_OPENERS = {closer: opener for opener, closer in reversed(_CLOSERS.items())} | {"else": "if"}


def parse(source: Source, diagnostics: Diagnostics) -> list[tree.Expression]:
    tokens = scan(source, diagnostics)
    if diagnostics.has_errors or not lalr.check_nesting(tokens, diagnostics):
        return []
    return _Parser(tokens, diagnostics).parse() or []


class _Parser(lalr.Parser):
    def __init__(self, tokens: list[Token], diagnostics: Diagnostics) -> None:
        super().__init__(GRAMMAR, tokens)
        self.error = diagnostics.error

    def recover(self, index: int) -> None:
        token = self.tokens[index]
        found = "the end of the file" if token.kind == END else f"`{token.text[:40]}`"
        word, given = self._innermost_unfinished()
        if token.kind == "oo.inherits":
            self.error(token, f"{found} must come directly after `oo.object`")
        elif word is None:
            self.error(token, f"{found} has no `{_OPENERS[token.kind]}` before it")
        elif word.kind not in _CLOSERS:
            wanted = ARGUMENT_COUNTS[word.value]
            self.error(
                word,
                f"`{word.text}` takes {wanted} argument{'s' * (wanted > 1)}, but {found} comes after {given}",
            )
        elif not self.accepts(_CLOSERS[word.kind]):
            self.error(word, f"`{word.text}` lacks an expression before {found}")
        else:
            hint = f"found {found}" + f" on line {token.line}" * (token.kind != END)
            if word.kind in ("if", "else") and token.kind not in (END, *_OPENERS):
                hint += "; a branch is one expression, so several need `{ }` around them"
            self.error(word, f"this `{word.text}` lacks its `{_CLOSERS[word.kind]}`", hint)

    def _innermost_unfinished(self) -> tuple[Token | None, int]:
        """And its argument count. The stack may end in constructs that are whole, but not yet reduced."""
        given = 0
        values = list(self.values)
        while values:
            value = values.pop()
            if not isinstance(value, Token) or value.kind == "LITERAL":
                given += 1
            elif value.kind in _CLOSERS.values():
                while not (
                    isinstance(opener := values.pop(), Token) and opener.kind not in ("else", "oo.inherits")
                ):
                    pass
                given += 1
            elif value.kind not in _CLOSERS and given == ARGUMENT_COUNTS[value.value]:
                given = 1
            else:
                return value, given
        return None, given
