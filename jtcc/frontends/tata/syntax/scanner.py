"""Text to tokens. Imports only rename words, so they end here. A built-in's kind is its arity."""

import math
import re

from jtcc.frontends.lalr import END, ERROR_LIMIT, Token
from jtcc.frontends.tata.words import ARGUMENT_COUNTS, ITERATORS, KEYWORDS, LIBRARIES, SYNONYMS
from jtcc.ir.types import INT_RANGE
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source
from jtcc.messages.suggestions import did_you_mean

_TOKEN = re.compile(
    r"""(?>(?: \s++ | \#[^\n]*+ )*)
    (?: (?P<bracket>  [][(){}] )
      | (?P<LITERAL>  " (?>(?: [^"\\]++ | \\. | "(?! [][(){}]*+ (?:\s|\Z) ) )*) " )
      | (?P<unclosed> ".* )
      | (?P<word>     [^][(){}\s]++ )
      | (?P<end>      \Z ) )""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_REAL = re.compile(r"-?(\d+\.\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_SLIPS = [
    (r"\s", "it holds a space that separates nothing, such as a no-break space"),
    (r'"', 'a string ends at a quote before white space; write `\\"` to keep that quote inside'),
    ("^['\u2018\u201c]", 'a string is written between plain double quotes: `"text"`'),
    (r"^(//|/\*)", "a comment starts with `#`"),
    (r"^([-+*/%<>=]|[<>=!]=)$", "an operator is a word that comes first, as in `add 1 2` or `lt 1 2`"),
    (r"[,;]$", "only white space separates expressions"),
    (r"^-?\d+[eE]", "an exponent needs a point before it, as in `1.0e6`"),
]
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\", '"': '"'}


def scan(source: Source, diagnostics: Diagnostics) -> list[Token]:
    tokens = []
    for match in _TOKEN.finditer(source.text):
        if (kind := str(match.lastgroup)) == "end":
            break
        token = Token(source, *match.span(kind), match[kind] if kind == "bracket" else kind, match[kind])
        if kind == "LITERAL":
            token.value = re.sub(
                r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[0]), token.value[1:-1]
            )
        elif kind == "unclosed":
            token.end = token.start + 1
            diagnostics.error(
                token, "this string is never closed", "a closing quote needs white space after it"
            )
        tokens.append(token)
    aliases, tokens = _take_imports(tokens, diagnostics)
    _classify_words(tokens, aliases, diagnostics)
    last = tokens[-1].end if tokens else 0
    return [*tokens, Token(source, last, last, END, "")]


def _classify_words(tokens: list[Token], aliases: dict[str, str], diagnostics: Diagnostics) -> None:
    error_count = 0
    for index, token in enumerate(tokens):
        if token.kind == "word" and (fault := _classify(token, aliases)):
            diagnostics.error(token, fault, _hint_for(token, tokens[index - 1] if index else None))
            error_count += 1
            if error_count == ERROR_LIMIT or token.text == "import":  # Its words would all be errors too.
                return


def _hint_for(word: Token, previous: Token | None) -> str | None:
    for pattern, hint in _SLIPS:
        if re.search(pattern, word.text):
            return hint
    if (
        previous
        and previous.value in ("set", "get", "assign", "unset", *ITERATORS)
        and word.text.isidentifier()
    ):
        return f'a name is a string, so write `"{word.text}"`'
    return did_you_mean(word.value, [*ARGUMENT_COUNTS, *KEYWORDS])


def _take_imports(tokens: list[Token], diagnostics: Diagnostics) -> tuple[dict[str, str], list[Token]]:
    aliases: dict[str, str] = {}
    start = 0
    while start < len(tokens) and tokens[start].text == "import":
        parts = tokens[start : start + 4]
        if [part.kind for part in parts] != ["word"] * 4 or parts[2].value != "as":
            diagnostics.error(parts[0], "an import is `import LIBRARY as ALIAS`")
            return aliases, []
        if parts[1].value not in LIBRARIES:
            diagnostics.error(
                parts[1], f"there is no library `{parts[1].value}`", f"there are {', '.join(LIBRARIES)}"
            )
        aliases[parts[3].value] = LIBRARIES.get(parts[1].value, "")
        start += 4
    return aliases, tokens[start:]


def _classify(token: Token, aliases: dict[str, str]) -> str | None:
    """Gives what is wrong with the word, if anything."""
    text = token.text
    if re.match(r"-?\.?[0-9]", text) and ":" not in text:
        return _read_number(token)
    alias, colon, name = text.rpartition(":")
    if colon and alias not in aliases:
        return f"no import has the alias `{alias[:40]}`"
    word = token.value = SYNONYMS.get(full_name := aliases.get(alias, "") + name, full_name)
    if colon and "." in name:
        return f"`{alias}` has no word `{name[:40]}`"
    if word in KEYWORDS or word in ARGUMENT_COUNTS:
        token.kind = word if word in KEYWORDS else f"WORD{ARGUMENT_COUNTS[word]}"
        return None
    return "imports must come first" if word == "import" else f"there is no word `{text[:40]}`"


def _read_number(token: Token) -> str | None:
    text = token.text
    if re.fullmatch(r"-?[0-9]+", text):
        number = int(text.lstrip("-").lstrip("0")[:25] or "0") * (-1 if text[0] == "-" else 1)
        if number not in INT_RANGE:
            return "this integer does not fit in 64 bits"
        token.value = number
    elif not _REAL.fullmatch(text):
        return f"`{text[:40]}` is not a number"
    elif math.isinf(float(text)):
        return "this number is too large for a real"
    else:
        token.value = float(text)
    token.kind = "LITERAL"
    return None
