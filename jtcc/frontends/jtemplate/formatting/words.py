"""Tokens, with what the layout needs to know of each: its role, its bracket, and the comments before it."""

from __future__ import annotations

from typing import NamedTuple

from jtcc.frontends.jtemplate.formatting.roles import Role
from jtcc.frontends.jtemplate.syntax.scanner import comments_between
from jtcc.frontends.lalr import Token
from jtcc.messages.source import Span

OPENERS = ("(", "[", "{", "TEXT_START", "TEXT_MIDDLE")
CLOSERS = (")", "]", "}", "TEXT_MIDDLE", "TEXT_END")
HEADS = ("if", "while", "for", "foreach", "switch", "catch", "when", "separator")


class Comment(NamedTuple):
    span: Span
    line_ends: int  # Between it and whatever comes before.


class Word:
    def __init__(self, token: Token, role: Role, previous: Word | None) -> None:
        self.token = token
        self.role = role
        self.kind = "NAME" if role is Role.NAME else token.kind
        self.previous = previous
        self.comments: list[Comment] = []
        source = token.source
        done = previous.token.end if previous else 0
        for span in comments_between(source, done, token.start):
            self.comments.append(Comment(span, source.text.count("\n", done, span.start)))
            done = span.end
        self.line_ends = source.text.count("\n", done, token.start)
        self.opener: Word | None = None  # The innermost bracket around it, or the one that it closes.
        self.starts_line = False  # The layout sets it.
        self.is_head = False  # A `(` as that of `if`, or the `)` of one.
        self.is_in_template = role is Role.TEMPLATE  # For a `{`, and for whatever is inside it.

    @property
    def holds_statements(self) -> bool:
        return self.kind == "{" and self.role is not Role.MAP

    @property
    def ends_block(self) -> bool:
        """A block that is a whole statement, or the end of one."""
        return (
            self.kind == "}" and self.opener is not None and self.opener.role in (Role.BLOCK, Role.TEMPLATE)
        )


def words_of(tokens: list[Token], roles: list[Role]) -> list[Word]:
    words: list[Word] = []
    around: list[Word] = []
    for token, role in zip(tokens, roles, strict=True):
        word = Word(token, role, before := words[-1] if words else None)
        word.opener = around[-1] if around else None
        word.is_in_template |= bool(word.opener and word.opener.is_in_template)
        if word.kind in CLOSERS:
            word.is_head = around.pop().is_head
        if word.kind == "(" and before:
            is_separator = before.token.text == "separator" and _follows_a_loop_of_a_label(before)
            word.is_head = before.kind in HEADS or is_separator
        if word.kind in OPENERS:
            around.append(word)
        words.append(word)
    return words


def _follows_a_loop_of_a_label(word: Word) -> bool:
    """Anywhere else, `separator` is a name like any other."""
    head = word.previous.opener if word.previous and word.previous.is_head else None
    keyword = head.previous if head else None
    label = keyword.previous if keyword else None
    return bool(keyword and label and (keyword.kind == "when" or label.role is Role.NAME))
