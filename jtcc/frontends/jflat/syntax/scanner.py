"""Text to tokens. The kind of a keyword or a punctuation mark is its own text."""

import re

from jtcc.frontends.lalr import END, INVALID, Token
from jtcc.ir.layouts import INT32
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source, Span

KEYWORDS = {
    *("bool", "char", "float", "int", "void", "true", "false", "null", "this", "new", "and", "or", "not"),
    *("if", "else", "for", "while", "break", "continue", "return"),
    *("include", "class", "extends", "constructor", "public", "private"),
}

_ESCAPES = {"\\": "\\", '"': '"', "'": "'", "n": "\n", "r": "\r", "t": "\t"}
_LARGEST_LITERAL = 2**32 - 1
_GAP = r"(?>(?: [ \t\n\f]++ | \(\*.*?\*\) )*)"
_TOKEN = re.compile(
    rf"""{_GAP}
    (?: (?P<word>    [A-Za-z_]\w*+ )
      | (?P<FLOAT>   \d++\.\d++ )
      | (?P<INTEGER> \d++ )
      | (?P<RANK>    \[ {_GAP} (?>(?: , {_GAP} )*) \] )  # One token, to tell `Foo[] a` from `foo[i]`.
      | (?P<unclosed_comment> \(\*.* )
      | (?P<slashes> //[^\n]*+ )
      | (?P<mark>    (?: \+\+ | -- ) (?= {_GAP} [;)] ) | [-+*/<>=!]= | [-+*/%<>=(){{}}\[\],;.|] )
      | (?P<STRING>  " (?>(?: [^"\\\n] | \\[^\n] )*) " )
      | (?P<CHAR>    ' (?>(?: [^'\\\n] | \\[^\n] )*) ' )
      | (?P<unclosed_literal> ['"][^\n]*+ )
      | (?P<end>     \Z )
      | (?P<stray>   [^\x00-\x7f]++ | && | . ) )""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_FAULTS = {
    "unclosed_comment": ("this comment is never closed", "end it with *)"),
    "unclosed_literal": ("this literal is not closed on its line", None),
    "slashes": ("`//` starts no comment", "write `(* ... *)`"),
    "&&": ("there is no `&&`", "write `and`"),
    "!": ("there is no `!`", "write `not`"),
}


def scan(source: Source, diagnostics: Diagnostics) -> list[Token]:
    tokens = []
    for match in _TOKEN.finditer(source.text):
        kind = str(match.lastgroup)
        if kind == "end":
            break
        text = match[kind]
        token = Token(source, *match.span(kind), kind, text)
        if kind == "word":
            token.kind = text if text in KEYWORDS else "NAME"
        elif kind == "mark":
            token.kind = "BAR" if text == "|" else text  # In a rule, `|` parts the alternatives.
        elif kind.isupper():
            token.value = _value_of(token, diagnostics)
        else:
            shown = f"`{text[0]}`" if text[0].isprintable() else f"U+{ord(text[0]):04X}"
            fault = _FAULTS.get(text if kind == "stray" else kind, (f"unexpected character {shown}", None))
            diagnostics.error(Span(source, token.start, token.start + 1), *fault)
            if kind == "slashes":
                continue
            token.kind = INVALID
        tokens.append(token)
        if [each.value for each in tokens[-4:]] == ["public", "static", "void", "main"]:
            del tokens[-3]  # `static` is tolerated here, and nowhere else.
    last = tokens[-1].end if tokens else 0
    return [*tokens, Token(source, last, last, END, "")]


def _value_of(token: Token, diagnostics: Diagnostics) -> int | float | str:
    text = token.text
    if token.kind == "RANK":
        return re.sub(_GAP, "", text, flags=re.VERBOSE | re.DOTALL).count(",") + 1
    if token.kind == "FLOAT":
        return float(text)
    if token.kind == "INTEGER":
        number = int(text.lstrip("0")[:20] or "0")
        if number > _LARGEST_LITERAL:
            diagnostics.error(token, "this integer does not fit in 32 bits")
        return INT32.wrap(number)

    def unescape(escape: re.Match[str]) -> str:
        if escape[1] not in _ESCAPES:
            span = Span(token.source, token.start + 1 + escape.start(), token.start + 1 + escape.end())
            diagnostics.error(span, f"unknown escape `{escape[0]}`", "write `\\\\` for a backslash")
        return _ESCAPES.get(escape[1], "?")

    value = re.sub(r"\\(.)", unescape, text[1:-1])
    if token.kind == "STRING":
        return value
    if len(value) != 1 or not (text.isascii() and text.isprintable()):
        message = "a char is one printable ASCII character, or one escape"
        diagnostics.error(token, message, "a string takes double quotes")
        return 0
    return ord(value)
