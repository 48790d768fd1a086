"""Recognises the syntax errors that come from habit, mostly JavaScript's, or from a missing closer."""

import re
from itertools import pairwise
from typing import NamedTuple

from jtcc.frontends.jtemplate.syntax.scanner import KEYWORDS
from jtcc.frontends.lalr import END, INVALID, Token
from jtcc.messages.source import Span

_LOOK_AROUND = 24  # Tokens.

# A word that the parser took for a variable, before something that cannot follow one.
_FOREIGN_WORDS = {
    "const": ("there is no `const`", "declare it with `let`"),
    "new": ("there is no `new` operator", "an object is a map with a prototype: `{prototype: Point, x: 1}`"),
    "class": (
        "there are no classes",
        "put the methods in a map, and make that the `prototype` of each object",
    ),
    "typeof": ("`typeof` is a function", "write `typeof(value)`"),
    "delete": ("there is no `delete`", "write `map.remove('key')`"),
    "do": ("there is no `do` loop", "write `while (true) { ...; if (!condition) break; }`"),
    "export": ("there is no `export`", "`import` brings in every top-level declaration of a file"),
    **dict.fromkeys(
        ["def", "func", "fn"], ("a function is a value", "write `let name = function(a, b) { ... };`")
    ),
    **dict.fromkeys(["print", "println"], ("a call needs parentheses", "write `println(value);`")),
}
# Two tokens that touch, as they spell an operator of another language.
_FOREIGN_OPERATORS = {
    ("*", "*"): ("there is no `**`", "write `Math.pow(base, exponent)`"),
    ("??", "="): ("there is no `??=`", "write `let map.key = map.key ?? value`"),
    ("?.", "("): ("`?.` comes before a member, not a call", "test first: `if (f != Void) f()`"),
}
_FOREIGN_LOOPS = {"for": ("of", "in"), "foreach": ("of",)}  # What may follow the variable by mistake.
# Over the kinds of the nearby tokens, with `^` before the one that does not fit.
_PATTERNS = {
    r" let \{ NAME \^": ("there is no destructuring", "declare each variable by itself: `let a = value.a;`"),
    r" import \^ (\{|\*|NAME)": ("an import names only a file", "write `import 'file.jtp';`"),
    r" let NAME = [^;(\[{]* \^ , NAME": (
        "`let` declares one variable",
        "end it with `;` and write another `let`",
    ),
    r" \^ \.\.\. NAME \)": (
        "the dots come after the name",
        "write `function(rest...)`; a call cannot spread",
    ),
    r" \[ .*\^ \.\.\. ": ("there is no spreading", "write `first.concat(second)`"),
    r" function \( (NAME , )*NAME \^ = ": (
        "a parameter has no default",
        "take `rest...`, and test its length",
    ),
    r" [=(,:] \{ NAME \^ [,}]": ("a member needs a key and a value", "write `{name: name}`"),
    r" [=(,:] \{ NAME \^ \(": ("a method is a member like any other", "write `{name: function() { ... }}`"),
    r" [=(,:] \{ \^ \[": ("a literal cannot compute a key", "add it afterwards: `let map[key] = value;`"),
    r" STRING \^ in ": ("there is no `in` operator", "write `map.contains('key')`"),
    r" [=(,] \^ / ": ("a pattern is a string", "write `text.matches('a+')`, and double its backslashes"),
    r" \) \^ => ": ("an arrow's parameters are plain names", "write `(a, b) => a + b`"),
    r" catch \^ \{": ("`catch` needs a variable", "write `catch (error) { ... }`"),
    r" : (NAME|STRING) = .* ; (NAME|STRING) \^ = ": (
        "this replacement has no label",
        "join replacements with `,`",
    ),
}


class Slip(NamedTuple):
    span: Span
    message: str
    hint: str


def _joined(first: Token, last: Token) -> Span:
    return Span(first.source, first.start, last.end)


def find_slip(tokens: list[Token], index: int) -> Slip | None:
    """`index` is the first token that does not fit."""
    token, previous = tokens[index], tokens[index - 1 if index else -1]
    on_one_line = previous.line == token.line and token.kind != END
    if previous.end == token.start and (known := _FOREIGN_OPERATORS.get((previous.kind, token.kind))):
        return Slip(_joined(previous, token), *known)
    if previous.kind == "function" and token.kind == "NAME":
        hint = f"write `let {token.value} = function(...) {{ ... }};`"
        return Slip(token, "a function has no name of its own", hint)
    if (
        previous.end == token.start
        and previous.kind in ("INTEGER", "FLOAT")
        and token.kind in ("NAME", "INTEGER")
    ):
        hint = "write such as `12`, `1_000`, `1.5e3`, `0xFF`, `0b101` or `0o17`"
        return Slip(_joined(previous, token), "this is not a number", hint)
    if slip := _loop_slip(tokens, index) or _else_if(tokens, index):
        return slip
    if previous.text == "new" and token.text.endswith("Error"):
        return Slip(previous, "there is no `new` operator", "any value can be thrown: `throw 'message';`")
    if on_one_line and (known := _pattern_slip(tokens, index)):
        return Slip(token, *known)
    if previous.kind == "NAME" and on_one_line and previous.value in _FOREIGN_WORDS:
        return Slip(previous, *_FOREIGN_WORDS[previous.value])
    is_parameter = previous.kind in ("(", ",") and tokens[min(index + 1, len(tokens) - 1)].kind in (",", ")")
    if (previous.kind == "let" or is_parameter) and token.kind in KEYWORDS and on_one_line:
        message = f"`{token.text}` is a keyword, so it cannot name a variable"
        return Slip(token, message, "choose another name")
    if index > 1 and tokens[index - 2].kind == "let" and previous.kind == "NAME" and token.kind == ";":
        hint = f"give it one of the type that it will hold, or write `let? {previous.text};` to allow any"
        return Slip(previous, "a declaration needs a value", hint)
    if token.kind == "LINE":
        message = "`#` starts a line of text, but only in a `template`"
        return Slip(token, message, "a comment starts with `//`")
    return None


def _pattern_slip(tokens: list[Token], index: int) -> tuple[str, str] | None:
    before = " ".join(token.kind for token in tokens[max(index - _LOOK_AROUND, 0) : index])
    after = " ".join(token.kind for token in tokens[index : index + 3])
    text = f" {before} ^ {after} "
    return next((advice for pattern, advice in _PATTERNS.items() if re.search(pattern, text)), None)


def _loop_slip(tokens: list[Token], index: int) -> Slip | None:
    nearby = tokens[max(index - 4, 0) : index + 3]
    for place, keyword in enumerate(nearby):
        if keyword.text not in _FOREIGN_LOOPS:
            continue
        head = [token.text for token in nearby[place + 1 : place + 5]]
        match [text for text in head if text not in ("let", "var", "const")]:
            case ["(", variable, word, *_] if word in _FOREIGN_LOOPS[keyword.text]:
                message = f"there is no `{keyword.text} (... {word} ...)`"
                return Slip(keyword, message, f"write `foreach ({variable} in ...)`")
    return None


def _else_if(tokens: list[Token], index: int) -> Slip | None:
    for place in range(index - 1, max(index - _LOOK_AROUND, 0), -1):
        token = tokens[place]
        is_else_if = token.kind == "NAME" and token.value in ("elif", "elseif", "elsif")
        if is_else_if and tokens[place - 1].kind in ("}", ";"):
            return Slip(token, f"there is no `{token.value}`", "write `else if`")
        if token.kind in (";", "{", "}"):
            break
    return None


def runaway_string(tokens: list[Token], index: int) -> Slip | None:
    """A string may span lines, so one that lacks its closing quote runs on to the next quote."""
    misfit = tokens[index]
    for token in tokens[max(index - 1, 0) : index + 1]:
        source, text = token.source, token.source.text
        is_string_before = token.kind == "STRING" and token is not misfit
        is_unclosed = token.kind == INVALID and text[token.start] in "'\""
        if is_unclosed or (is_string_before and _ran_on(token, misfit)):
            opener = Span(source, token.start, token.start + 1)
            return Slip(opener, "this string is never closed", f"end it with {opener.text}")
        if is_string_before and text[token.end - 2].isalpha() and text[token.end : token.end + 1].isalpha():
            hint = "put a backslash before it, or use the other quotes"
            return Slip(Span(source, token.end - 1, token.end), "this quote ends the string", hint)
    return None


def _ran_on(string: Token, following: Token) -> bool:
    """Whether its closing quote, on a later line, seems meant to open another string."""
    if "\n" not in string.text:
        return False
    source = string.source
    touches_a_word = source.text[string.end : string.end + 1].strip(" \t\n;)]}") != ""
    shares_its_line = following.kind not in (END, "}") and following.line == source.line_of(string.end)
    return touches_a_word or shares_its_line


def brace_left_open(tokens: list[Token]) -> Token | None:
    """Going by indentation: the first `{` that seems to be closed by the `}` of a block around it."""

    def indentation(token: Token) -> int:
        line = token.source.line_text(token.line).expandtabs(4)
        return len(line) - len(line.lstrip())

    open_braces = []
    for previous, token in pairwise(tokens):
        if previous.kind == "{":
            open_braces.append(previous)
        if token.kind in ("}", "EMPTY_MAP_END") and open_braces:
            opener = open_braces.pop()
            if previous.line < token.line and indentation(token) < indentation(opener):
                return opener
    return None
