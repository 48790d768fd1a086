"""Text to tokens, with one regular expression, in time linear in the text.

The kind of a keyword or a punctuation mark is its own text.
"""

import re

from jtcc.frontends.lalr import END, INVALID, Token
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source, Span

SYNONYMS = {"var": "let", "use": "import", "Void": "void"}
KEYWORDS = (
    *("break", "case", "catch", "continue", "default", "else", "false", "finally", "for", "foreach"),
    *("function", "if", "import", "in", "instructions", "let", "NaN", "once", "return", "switch"),
    *("template", "throw", "true", "try", "void", "when", "while"),
)

_WORD_KINDS = {word: word for word in KEYWORDS} | SYNONYMS
_ESCAPES = {"\\": "\\", "n": "\n", "r": "\r", "t": "\t", "b": "\b", "'": "'", '"': '"'}
_BACKQUOTED_ESCAPES = _ESCAPES | {"`": "`", "$": "$"}
_NAME_HINT = "a name is made of ASCII letters, digits, `_` and `$`"
_STRAY_HINTS = {
    **dict.fromkeys("\u2018\u2019\u201c\u201d", "a string needs straight quotes"),
    "\xa0": "it is a no-break space; type an ordinary one",
}
_LONGEST_INTEGER = 40  # Python refuses to convert thousands of digits; any such number is out of range.

# A repeated group is made atomic, since Python before 3.11.5 gets a possessive one wrong.
_DIGITS = r"\d++ (?>(?: _\d++ )*)"
_TOKEN = re.compile(
    rf"""(?>(?: [ \t\n\f]++ | //[^\n]*+ | /\*.*?\*/ )*)
    (?: (?P<word>     [A-Za-z_$][A-Za-z0-9_$]*+ )
      | (?P<bits>     0[xX] [0-9a-fA-F]++ (?>(?: _[0-9a-fA-F]++ )*)
                    | 0[bB] [01]++ (?>(?: _[01]++ )*)
                    | 0[oO] [0-7]++ (?>(?: _[0-7]++ )*) )
      | (?P<FLOAT>    (?: {_DIGITS} \. (?>(?: {_DIGITS} )?) | \. {_DIGITS} | {_DIGITS} )
                      [eE][+-]?\d++ (?![A-Za-z_$])
                    | (?>(?: {_DIGITS} )?) \. {_DIGITS}
                    | {_DIGITS} \.(?![A-Za-z_$]) )  # In `9.f()` the point starts a member.
      | (?P<INTEGER>  {_DIGITS} )
      | (?P<unclosed_comment> /\*.* )
      | (?P<mark>     [(){{}}\[\],;:@~] | \.\.\. | \+\+ | -- | && | \|\| | \?\? | \?\.(?!\d) | => | [=!]==
                    | (?: << | >>>? | [-+*/%<>=!&|^] ) =? | [?.] )
      | (?P<STRING>   '(?>(?: [^'\\]++ | \\. )*)' | "(?>(?: [^"\\]++ | \\. )*)" )
      | (?P<LINE>     \#[^\n]*+ )
      | (?P<backquote> ` )
      | (?P<unclosed_string> ['"].* )
      | (?P<end>      \Z )
      | (?P<stray>    [^\x00-\x7f]++ | . ) )""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_BACKQUOTED = re.compile(r"(?>(?: [^`\\$]++ | \\. | \$(?!\{) )*) ( ` | \$\{ )?", re.VERBOSE | re.DOTALL)
# A string with values in it is cut at each `${…}`. By the marks at both ends of a piece:
_PIECE_KINDS = {
    ("`", "`"): "STRING",
    ("`", "${"): "TEXT_START",
    ("}", "${"): "TEXT_MIDDLE",
    ("}", "`"): "TEXT_END",
}
_ESCAPE = (  # Compiled when first needed.
    r"""(?sx)\\ (?: u ([dD][89abAB][0-9a-fA-F]{2}) \\u ([dD][c-fC-F][0-9a-fA-F]{2})  # A surrogate pair.
             | u ([0-9a-fA-F]{4})
             | u \{ ([0-9a-fA-F]+) \}
             | . )"""
)


def scan(source: Source, diagnostics: Diagnostics) -> list[Token]:
    tokens: list[Token] = []
    holes: list[int] = []  # For each `${` that is open, how many braces are open inside it.
    offset = len(source.line_text(1)) if source.text.startswith("#!") else 0
    while (start := _scan_code(source, offset, tokens, holes, diagnostics)) is not None:
        tokens.append(piece := _backquoted_piece(source, start, diagnostics))
        holes += [0] * (piece.kind in ("TEXT_START", "TEXT_MIDDLE"))
        offset = piece.end
    last = tokens[-1].end if tokens else 0
    return [*tokens, Token(source, last, last, END, "")]


def _scan_code(
    source: Source, offset: int, tokens: list[Token], holes: list[int], diagnostics: Diagnostics
) -> int | None:
    """Adds tokens up to where backquoted text starts or goes on, and gives that place. None at the end."""
    text = source.text
    for match in _TOKEN.finditer(text, offset):
        kind = match.lastgroup or "end"
        start, end = match.span(kind)
        written = text[start:end]
        value: str | int | float = written
        if kind == "mark":
            kind = written
            if holes and kind in "{}":
                holes[-1] += 1 if kind == "{" else -1
                if holes[-1] < 0:
                    holes.pop()
                    return start
        elif kind == "word":
            kind = _WORD_KINDS.get(written, "NAME")
        elif kind == "INTEGER":
            value = int(written.replace("_", "").lstrip("0")[:_LONGEST_INTEGER] or "0")
        elif kind == "bits":
            value, kind = _bit_pattern(written), "INTEGER"
        elif kind == "FLOAT":
            value = float(value)
        elif kind == "STRING":
            value = _unescape(Span(source, start + 1, end - 1), _ESCAPES, diagnostics)
        elif kind == "LINE":
            value = text[start + 1 : end]
        elif kind == "backquote":
            return start
        elif kind == "end":
            break
        else:
            value, kind = kind, INVALID  # The parser reports it.
        tokens.append(Token(source, start, end, kind, value))
    return None


def is_name(text: str) -> bool:
    return text.isascii() and text.replace("$", "_").isidentifier()


def comments_between(source: Source, start: int, end: int) -> list[Span]:
    """In a gap between two tokens. A first line that starts with `#!` counts as one."""
    if not source.text[start:end].strip():
        return []
    comment = re.compile(r"\A#![^\n]*|//[^\n]*|/\*.*?\*/", re.DOTALL)
    return [Span(source, *found.span()) for found in comment.finditer(source.text, start, end)]


def is_one_token_apart(first: Token, second: Token) -> bool:
    """Whether the first would still end where it does, with no space between them."""
    if first.kind == "STRING" or first.kind.startswith("TEXT_"):
        return True
    match = _TOKEN.match(first.text + second.text[:3])
    return match is not None and match.span(match.lastgroup or 0) == (0, len(first.text))


def _bit_pattern(written: str) -> int:
    """One of more than 64 bits stays out of range."""
    number = min(int(written, 0), 1 << 64)
    return number - (1 << 64) if number >> 63 == 1 else number


def _backquoted_piece(source: Source, start: int, diagnostics: Diagnostics) -> Token:
    match = _BACKQUOTED.match(source.text, start + 1)
    if not match or not match[1]:
        return Token(source, start, len(source.text), INVALID, "unclosed_string")
    text = _unescape(Span(source, start + 1, match.start(1)), _BACKQUOTED_ESCAPES, diagnostics)
    return Token(source, start, match.end(), _PIECE_KINDS[source.text[start], match[1]], text)


def report_invalid(token: Token, diagnostics: Diagnostics) -> None:
    letter, span = token.text[0], Span(token.source, token.start, token.start + 1)
    if token.value == "stray":
        hint = _NAME_HINT if letter.isalpha() else _STRAY_HINTS.get(letter)
        diagnostics.error(span, f"unexpected character {_shown(letter)}", hint)
    else:
        what, closer = ("comment", "*/") if token.value == "unclosed_comment" else ("string", letter)
        closer = "a backquote" if closer in "`}" else closer
        diagnostics.error(span, f"this {what} is never closed", f"end it with {closer}")


def _shown(letter: str) -> str:
    return f"`{letter}`" if letter.isprintable() else f"U+{ord(letter):04X}"


def _unescape(body: Span, escapes: dict[str, str], diagnostics: Diagnostics) -> str:
    def replace(match: re.Match[str]) -> str:
        hint = None
        high, low, short, long = match.groups()
        if high:
            return chr(0x10000 + (int(high, 16) - 0xD800) * 0x400 + int(low, 16) - 0xDC00)
        if short or long:
            code = int(short or long, 16)
            if code <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF:
                return chr(code)
            message = f"`{match[0]}` is not a Unicode character"
        elif match[0][1] in escapes:
            return escapes[match[0][1]]
        elif match[0][1] == "u":
            message = "`\\u` needs four hexadecimal digits, or any number of them in braces"
        else:
            message = f"unknown escape `{match[0].rstrip()}`"
            hint = "write `\\\\` for a backslash, also in a pattern"
        escape = Span(body.source, body.start + match.start(), body.start + match.end())
        diagnostics.error(escape, message, hint)
        return ""

    text = body.source.text[body.start : body.end]
    return re.sub(_ESCAPE, replace, text) if "\\" in text else text
