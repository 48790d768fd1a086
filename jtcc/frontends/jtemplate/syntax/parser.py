"""Parses a file. After a syntax error it drops the broken statement and goes on with the next."""

from jtcc.frontends import lalr
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.grammar import GRAMMAR
from jtcc.frontends.jtemplate.syntax.scanner import KEYWORDS, report_invalid, scan
from jtcc.frontends.jtemplate.syntax.slips import brace_left_open, find_slip, runaway_string
from jtcc.frontends.lalr import END, ERROR_LIMIT, INVALID, Token
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source, Span

_CONTEXTUAL_KEYWORDS = {"always", "separator", "from"}
_STATEMENT_KEYWORDS = {"let", "if", "for", "foreach", "while", "switch", "try", "return", "throw", "template"}
_CONTINUATIONS = ("else", "catch", "finally", "=")  # After a `}`, the statement goes on with these.
_LONGEST_QUOTED = 40
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_DESCRIPTIONS = {
    END: "the end of the file",
    "ARROW": "a function",
    "TEXT_START": "a string",
    "TEXT_MIDDLE": "`}`",
    "TEXT_END": "`}`",
    "STRING": "a string",
    "LINE": "a template line",
}


def parse(source: Source, diagnostics: Diagnostics) -> list[tree.Statement]:
    tokens = scan(source, diagnostics)
    if not lalr.check_nesting(tokens, diagnostics):
        return [_broken(tokens[0], tokens)]
    if "=>" in source.text:
        tokens = _with_arrows_announced(tokens)
    if "always" in source.text:
        _tell_label_from_declaration(tokens)
    parser = _RecoveringParser(tokens, diagnostics)
    statements: list[tree.Statement] | None = parser.parse()
    if statements is None or parser.is_finishing:  # Its blocks may not be the ones that were meant.
        return [*(statements or []), _broken(tokens[0], tokens + parser.dropped)]
    return statements


def _with_arrows_announced(tokens: list[Token]) -> list[Token]:
    announced: list[Token] = []
    for token in tokens:
        if token.kind == "=>" and (start := _start_of_parameters(announced)) is not None:
            first = announced[start]
            announced.insert(start, Token(first.source, first.start, first.end, "ARROW", ""))
        announced.append(token)
    return announced


def _start_of_parameters(tokens: list[Token]) -> int | None:
    """Of those with which `tokens` end, if they do."""
    start = len(tokens) - 1
    if start < 0 or tokens[start].kind != ")":
        return start if tokens and tokens[start].kind == "NAME" else None
    while start > 0 and tokens[start - 1].kind in ("NAME", ",", "..."):
        start -= 1
    return start - 1 if start > 0 and tokens[start - 1].kind == "(" else None


def _tell_label_from_declaration(tokens: list[Token]) -> None:
    """`let always:` is an instruction for the label `let`."""
    for first, second, third in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if first.kind == "let" and second.text == "always" and third.kind in (":", ";"):
            second.kind = "always"


def _broken(span: Span, tokens: list[Token]) -> tree.Broken:
    return tree.Broken(span, [token.value for token in tokens if token.kind == "NAME"])


class _RecoveringParser(lalr.Parser):
    tokens: list[Token]

    def __init__(self, tokens: list[Token], diagnostics: Diagnostics) -> None:
        super().__init__(GRAMMAR, tokens)
        self.diagnostics = diagnostics
        self.resumed_at = -1
        self.error_count = 0
        self.is_finishing = False
        self.keywords_as_names: set[str] = set()  # Reported once.
        self.dropped: list[Token] = []

    def reinterpret(self, token: Token) -> bool:
        if token.kind == "NAME" and token.value in _CONTEXTUAL_KEYWORDS and self.accepts(token.value):
            token.kind = token.value
            return True
        if token.kind == "}" and self.accepts("EMPTY_MAP_END"):
            token.kind = "EMPTY_MAP_END"
            return True
        return False

    def recover(self, index: int) -> int | None:
        token = self.tokens[index]
        if self.is_finishing:
            return self._finish_the_text(index)
        if slip := runaway_string(self.tokens, index):  # From here on, strings and code have changed places.
            self.diagnostics.error(*slip)
            self.dropped = self.tokens[index:-1]
            del self.tokens[index:-1]
            return self._finish_the_text(index)
        is_echo = index == self.resumed_at  # Of the last error: nothing was parsed since.
        slip = find_slip(self.tokens, index)
        if token.kind == INVALID:
            report_invalid(token, self.diagnostics)
        elif slip:
            self.diagnostics.error(*slip)
            if slip.span is token and token.text in KEYWORDS:
                self.keywords_as_names.add(token.text)
        elif not is_echo and token.text not in self.keywords_as_names:
            self._report(index)
        self.error_count += 1
        if self.error_count >= ERROR_LIMIT:
            return None
        if not is_echo and not slip and self._lacks_a_semicolon(index):
            self.tokens.insert(index, Token(token.source, token.start, token.start, ";", ";"))
            self.resumed_at = index + 1
            return index
        if token.kind == END:
            return self._finish_the_text(index)
        start = self.unwind_to("statement")
        start = index if start is None else start
        self.resumed_at = self._end_of_statement(start, index + is_echo)
        for skipped in self.tokens[index + 1 : self.resumed_at]:
            if skipped.kind == INVALID and skipped.value != "stray":
                report_invalid(skipped, self.diagnostics)
        self.push("statement", _broken(token, self.tokens[start : self.resumed_at]), start)
        return self.resumed_at

    def _finish_the_text(self, index: int) -> int | None:
        """Supply the next token that the text lacks at its end, so that an editor still has its scopes."""
        self.is_finishing = True
        end = self.tokens[index]
        kind = next((kind for kind in ("}", ")", "]", ";", "void", "NAME") if self.accepts(kind)), None)
        if kind is None or end.kind != END:
            return None
        self.tokens.insert(index, Token(end.source, end.start, end.start, kind, ""))
        return index

    def _end_of_statement(self, start: int, earliest: int) -> int:
        open_braces = open_others = 0
        for index in range(start, len(self.tokens) - 1):
            token = self.tokens[index]
            if index >= earliest and open_braces <= 0:
                starts_line = token.line > self.tokens[index - 1].line
                if token.kind == "}" or (token.kind in _STATEMENT_KEYWORDS and starts_line):
                    return index
                if token.kind == ";" and (open_others <= 0 or self.tokens[start].kind != "for"):
                    return index + 1
            open_braces += (token.kind == "{") - (token.kind in ("}", "EMPTY_MAP_END"))
            open_others += (token.kind in ("(", "[")) - (token.kind in (")", "]"))
            closes_statement = token.kind == "}" and index >= earliest and max(open_braces, open_others) <= 0
            goes_on = self.tokens[index + 1].kind in _CONTINUATIONS or self.tokens[start].kind == "import"
            if closes_statement and not goes_on:
                return index + 1
        return len(self.tokens) - 1

    def _lacks_a_semicolon(self, index: int) -> bool:
        token = self.tokens[index]
        is_new_line = token.line > token.source.line_of(self.tokens[index - 1].end)
        return (is_new_line or token.kind in ("}", END)) and self.accepts(";") and not self.accepts("INTEGER")

    def _report(self, index: int) -> None:
        token, previous, error = self.tokens[index], self.tokens[index - 1], self.diagnostics.error
        found = _DESCRIPTIONS.get(token.kind, f"`{token.text[:_LONGEST_QUOTED]}`")
        opener = self._innermost_opener()
        closer = _CLOSERS[opener.kind] if opener else ""
        if opener and token.kind == END and self.accepts(closer):
            opener = (closer == "}" and brace_left_open(self.tokens)) or opener
            error(opener, f"this `{opener.kind}` is never closed", f"add the missing `{closer}`")
        elif opener and self.accepts("LINE") and previous.kind in ("instructions", "let", "template"):
            error(opener, "this `{` is never closed", "end the template with `}` on a line of its own")
        elif token.kind == "}" and not opener:
            error(token, "this `}` closes nothing")
        elif self._lacks_a_semicolon(index):
            error(Span(token.source, previous.end, previous.end), f"expected `;` before {found}")
        else:
            error(token, f"expected {self._expected()}, found {found}", self._hint(token, opener))

    def _hint(self, token: Token, opener: Token | None) -> str | None:
        is_boundary = token.kind in (";", END, "{", "}", ")", "]")
        if opener and is_boundary and self.accepts(_CLOSERS[opener.kind]) and not self.accepts("INTEGER"):
            return f"the `{opener.kind}` at {opener.line}:{opener.column} is still open"
        return "each line of a template is `#text`, or `label #text`" if self.accepts("LINE") else None

    def _innermost_opener(self) -> Token | None:
        closed = 0
        for value in reversed(self.values):
            if isinstance(value, Token):
                closed += (value.kind in (")", "]", "}", "EMPTY_MAP_END")) - (value.kind in _CLOSERS)
                if closed < 0:
                    return value
        return None

    def _expected(self) -> str:
        """A float can start only an expression, while an integer can also be a label or a key."""
        if self.accepts("FLOAT"):
            return "a statement" if self.accepts("while") else "an expression"
        if self.accepts("TEXT_END"):
            return "`}`"
        choices = [f"`{mark}`" for mark in (";", ",", ")", "]", "}", ":") if self.accepts(mark)]
        if not self.accepts("*"):  # After an operand, listing all that could follow would not help.
            words = ("(", "{", "=", "in", "for", "catch", "finally", "once", "when", "foreach")
            others = [word for word in words if not (word.isalpha() and self.accepts("NAME"))]
            choices += [f"`{word}`" for word in others if self.accepts(word)]
            named = {"NAME": "a name", "STRING": "a string", "LINE": "`#`"}
            choices += [text for kind, text in named.items() if self.accepts(kind)]
        return lalr.one_of(choices) or "an operator"
