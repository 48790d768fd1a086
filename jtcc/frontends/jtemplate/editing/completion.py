"""What could be typed at an offset. The statement there is usually unfinished, so this also reads tokens."""

import re
from itertools import pairwise
from typing import NamedTuple

from jtcc.frontends.jtemplate.analysis.model import Variable
from jtcc.frontends.jtemplate.editing.document import Document
from jtcc.frontends.jtemplate.library.declarations import CONSTANTS, FUNCTIONS, GLOBAL_NAMES, MAP_NAMES
from jtcc.frontends.jtemplate.library.signature import LibraryFunction
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.scanner import KEYWORDS, is_name, scan
from jtcc.frontends.lalr import END, Token
from jtcc.ir.types import Kind
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Span

QUOTES = ("'", '"')
# The quote, the key, and what closes it. A later quote with no bracket after it may be part of other text.
_QUOTED_KEY = re.compile(r"""(['"])((?:(?!\1)[^\\\n]|\\.)*)(\1\s*\]|\1(?=[ );]*$))?""", re.MULTILINE)
_LITERAL_KINDS = {"STRING": Kind.STRING, "INTEGER": Kind.INT, "FLOAT": Kind.FLOAT}


class Completion(NamedTuple):
    text: str
    role: str  # "variable", "function", "method", "member", "module" or "keyword".
    usage: str | None = None
    doc: str | None = None
    replaces: Span | None = None  # If not the word at the cursor.


def _from_library(function: LibraryFunction) -> Completion:
    role = "method" if function.receiver else "function"
    return Completion(function.name, role, function.usage, function.doc)


def completions(document: Document, offset: int) -> list[Completion]:
    tokens = scan(document.source, Diagnostics())
    before = [token for token in tokens if token.start < offset and token.kind != END]
    if (keys := _quoted_keys(document, before, offset)) is not None:
        return keys
    text = document.source.text
    if text.endswith(QUOTES, 0, offset) or _is_in_text_or_comment(
        text, before[-1] if before else None, offset
    ):
        return []
    if before and before[-1].end >= offset and before[-1].text.isidentifier():
        before.pop()  # The word being typed.
    variables = variables_around(document, tokens, offset)
    if len(before) > 1 and before[-1].kind in (".", "?."):
        *earlier, receiver, dot = before
        receiver_is_member = bool(earlier) and earlier[-1].kind in (".", "?.")
        found = _members(document, receiver, {} if receiver_is_member else variables, dot)
    else:
        may_start_instruction = bool(before) and before[-1].kind in (";", "{")
        found = _words(variables, _labels(tokens) if may_start_instruction else [])
    first_of_each = {completion.text: completion for completion in reversed(found)}
    return list(reversed(first_of_each.values()))


def _quoted_keys(document: Document, tokens: list[Token], offset: int) -> list[Completion] | None:
    """The model's keys, in `record['…']`. None anywhere else. `tokens` are those before the offset."""
    source, text = document.source, document.source.text
    if len(tokens) < 3 or tokens[-2].kind != "[" or tokens[-3].kind not in ("NAME", ")", "]", "?."):
        return None
    before, _, string = tokens[-3:]
    typed = _QUOTED_KEY.match(text, string.start)
    if not typed or offset > typed.end(2):
        return None
    # The editor may have closed the quote and the bracket. If not, the rest of the line is not in the key.
    key_end, end = (typed.end(2), typed.end()) if typed[3] else (offset, offset)
    start = text[: before.end] + ("" if before.kind == "?." else ".")
    dotted = document.with_text(f"{start}x{text[end:]}")
    members = _sampled_members(dotted, Span(dotted.source, len(start) - 1, len(start)))
    replaced = Span(source, typed.start(2), key_end)
    return [
        Completion(re.sub(rf"[\\{typed[1]}]", r"\\\g<0>", key), "member", example, replaces=replaced)
        for key, example in members.items()
        if key.isprintable()
    ]


def _is_in_text_or_comment(text: str, last: Token | None, offset: int) -> bool:
    if last and last.kind == "STRING" and offset < last.end:
        return True
    if last and last.kind == "LINE" and offset <= last.end:
        return True
    skipped = text[last.end if last else 0 : offset]
    return "//" in skipped.rpartition("\n")[2] or skipped.rfind("/*") > skipped.rfind("*/")


def _words(variables: dict[str, Variable], labels: list[str]) -> list[Completion]:
    return [
        *(Completion(name, "variable") for name in variables),
        *(_from_library(function) for function in FUNCTIONS if not function.owner),
        *(Completion(name, "module" if name in MAP_NAMES else "variable") for name in sorted(GLOBAL_NAMES)),
        *(Completion(word, "keyword") for word in (*labels, *KEYWORDS)),
    ]


def _members(
    document: Document, receiver: Token, variables: dict[str, Variable], dot: Token
) -> list[Completion]:
    variable = variables.get(receiver.text)
    if not variable and receiver.text in MAP_NAMES:
        constants = [path.split(".")[1] for path in CONSTANTS if path.startswith(f"{receiver.text}.")]
        own = [_from_library(function) for function in FUNCTIONS if function.owner == receiver.text]
        return own + [Completion(name, "member") for name in constants]
    evident = document.types.kind_of(variable) if variable else _LITERAL_KINDS.get(receiver.kind, 0)
    before = document.receiver_before(dot)
    kind = (document.kinds_of(before) if before else 0) or evident
    if sampled := _sampled_members(document, dot):
        of_maps = [_from_library(each) for each in FUNCTIONS if each.owner == "Map.prototype"]
        return [
            *(Completion(key, "member", text) for key, text in sampled.items() if is_name(key)),
            *of_maps,
        ]
    methods = [each for each in FUNCTIONS if each.receiver and (not kind or each.receiver.kinds & kind)]
    members: dict[str, object] = {**document.program.given_members} if not kind or kind & Kind.MAP else {}
    literal = variable.only_value if variable else None
    if isinstance(literal, tree.MapLiteral) and "prototype" not in document.program.literal_members[literal]:
        members = {**document.program.literal_members[literal]}
        members.update({key: None for key in document.program.declared_members if key})
    return [
        *(Completion(key, "member") for key in members if key.isidentifier()),
        *map(_from_library, methods),
    ]


def _sampled_members(document: Document, dot: Span) -> dict[str, str]:
    if "Data" in document.program.library_names:
        for finished in document.finished_at(dot):
            if not finished.loader.diagnostics.has_errors:
                return finished.sampled_members(finished.receiver_before(dot))
    return {}


def _labels(tokens: list[Token]) -> list[str]:
    return [label.text for label, line in pairwise(tokens) if label.kind == "NAME" and line.kind == "LINE"]


def variables_around(document: Document, tokens: list[Token], offset: int) -> dict[str, Variable]:
    """Scopes do not know where their text ends, so the braces tell."""
    open_braces: list[int] = []
    for token in (token for token in tokens if token.start < offset):
        if token.kind in ("{", "}"):
            open_braces = [*open_braces, token.start] if token.kind == "{" else open_braces[:-1]
    blocks = _blocks_of_names(tokens)
    found = {}
    for variable in document.program.all_variables:
        declared = document.declaration_of(variable)
        if declared is None or not is_name(variable.name):
            continue
        if declared.span.source is not document.source:
            is_visible = variable.scope.parent is None
        else:
            block = blocks.get(declared.span.start)
            is_visible = block is None or block in open_braces
        if is_visible:
            found[variable.name] = variable
    return found


def _blocks_of_names(tokens: list[Token]) -> dict[int, int | None]:
    """From each name to the `{` of its block. One in parentheses belongs to the block that follows them."""
    blocks: dict[int, int | None] = {}
    brackets: list[tuple[Token, list[int]]] = []
    in_the_head: list[int] = []
    for token in tokens:
        if token.kind == "{":
            blocks.update(dict.fromkeys(in_the_head, token.start))
        in_the_head = []
        if token.kind in ("(", "{"):
            brackets.append((token, []))
        elif token.kind in (")", "}") and brackets:
            opener, names = brackets.pop()
            in_the_head = names if opener.kind == "(" else []
        elif token.kind == "NAME" and brackets:
            brackets[-1][1].append(token.start)
            braces = (opener.start for opener, _ in reversed(brackets) if opener.kind == "{")
            blocks[token.start] = next(braces, None)
    return blocks
