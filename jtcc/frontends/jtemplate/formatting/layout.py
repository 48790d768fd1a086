"""Writes the words out again. A line ends where its author ended it, and where the style requires."""

import re

from jtcc.frontends.jtemplate.formatting.indentation import Indentation
from jtcc.frontends.jtemplate.formatting.roles import Role, roles_of
from jtcc.frontends.jtemplate.formatting.spacing import has_space, joins_the_line_before, must_start_a_line
from jtcc.frontends.jtemplate.formatting.words import CLOSERS, OPENERS, Word, words_of
from jtcc.frontends.jtemplate.syntax.parser import parse
from jtcc.frontends.jtemplate.syntax.scanner import scan
from jtcc.frontends.lalr import END
from jtcc.messages.diagnostics import Diagnostics, FatalError
from jtcc.messages.source import Source, Span
from jtcc.messages.warnings import allowed_at

LEVEL = 4  # In spaces.


def formatted(source: Source) -> str:
    """Each line keeps the line end that it had. It raises `CompileError` for a syntax error."""
    diagnostics = Diagnostics()
    statements = parse(source, diagnostics)
    diagnostics.raise_any_errors()
    tokens = scan(source, diagnostics)
    tokens[-1].start = tokens[-1].end = len(source.text)  # So that the last comments come before it.
    words = words_of(tokens, roles_of(statements, tokens))
    text = _Writer(source, words).text()
    if _substance(Source(source.name, text)) != _substance(source):
        raise FatalError(f"cannot format {source.name} without changing its meaning; please report this")
    return text


def _substance(source: Source) -> list[str]:
    return [source.original_text(token.start, token.end) for token in scan(source, Diagnostics())]


def _broken_braces(words: list[Word]) -> set[Word]:
    """The blocks that take several lines. One that merely holds such a bracket is one too."""
    broken: set[Word] = set()
    for word in words:
        has_line_end = word.line_ends or any(comment.line_ends for comment in word.comments)
        if (has_line_end and not joins_the_line_before(word)) or word.kind == "LINE":
            opener = word.opener
            while opener and opener not in broken:
                broken.add(opener)
                opener = opener.opener
    return {opener for opener in broken if opener.holds_statements}


def _text_columns(words: list[Word]) -> dict[Word, int]:
    """For each template's `{`: how far in from it every `#` stands, clear of the longest label."""
    columns: dict[Word, int] = {}
    template, depth = None, 0
    for word in words:
        template = word if word.role is Role.TEMPLATE else template
        depth += ((word.kind == "{") - (word.kind == "}")) * word.is_in_template
        if word.kind == "LINE" and template and word.previous:
            label = len(word.previous.token.text) + 1 if word.previous.role is Role.NAME else 0
            columns[template] = max(columns.get(template, 0), depth * LEVEL + label)
    return columns


class _Writer:
    def __init__(self, source: Source, words: list[Word]) -> None:
        self.source = source
        self.words = words
        self.indentation = Indentation()
        self.parts: list[str] = []
        self.column = 0
        self.done = 0  # The offset in the source after the last that was written.

    def text(self) -> str:
        broken, columns, text_column = _broken_braces(self.words), _text_columns(self.words), 0
        for word in self.words:
            self._comments(word)
            if word.kind == END:
                break
            has_ended = bool(word.comments) and word.comments[-1].span.text.startswith(("//", "#!"))
            is_kept = word.line_ends > 0 and not joins_the_line_before(word)
            # A comment that allows a warning reaches only one line, which must then stay whole.
            is_split = must_start_a_line(word, broken) and not allowed_at(self.source, word.token.line)
            word.starts_line = has_ended or is_kept or is_split or not self.parts
            if word.starts_line:
                may_follow_a_gap = word.kind not in CLOSERS and (bool(word.comments) or not _opens(word))
                self._new_line(word.line_ends > 1 and may_follow_a_gap, self.indentation.level_of(word))
            elif word.comments:
                self._add(" " * (word.kind not in (")", "]", ",", ";")))
            elif word.previous and has_space(word.previous, word, self.indentation.ends_a_choice(word)):
                self._add(" ")
            if word.kind == "LINE":
                self._add(" " * (text_column - self.column))
            self._copy(word.token)
            self.indentation.take(word)
            if word in columns:
                text_column = self.indentation.line_level * LEVEL + columns[word]
        self._new_line(False, 0)
        return "".join(self.parts)

    def _comments(self, word: Word) -> None:
        indentation = self.indentation
        for number, comment in enumerate(word.comments):
            if comment.line_ends or not self.parts:
                level = indentation.level_inside() if word.kind in CLOSERS else indentation.level_of(word)
                self._new_line(comment.line_ends > 1 and (number > 0 or not _opens(word)), level)
            elif number or not (_opens(word) and word.previous and word.previous.kind != "{"):
                self._add(" ")
            self._comment(comment.span, is_first=len(self.parts) < 1 or bool(comment.line_ends))

    def _comment(self, span: Span, is_first: bool) -> None:
        """If it is the first on its line, its later lines move as far as that."""
        text = self.source.original_text(span.start, span.end).rstrip(" \t")
        margin = self.source.line_text(span.line)[: span.column - 1]
        if is_first and all(line.startswith(margin) for line in span.text.split("\n")[1:] if line):
            text = re.sub(rf"(?<=[\r\n])(?![\r\n]){re.escape(margin)}", " " * self.column, text)
        self._add(text)
        self.done = span.end

    def _new_line(self, has_gap: bool, level: int) -> None:
        if self.parts:
            line = self.source.line_of(self.done)
            is_last = self.source.text.find("\n", self.done) < 0
            self.parts.append(self.source.original_line_end(max(line - is_last, 1)) * (1 + has_gap))
        self.column = 0
        if level:
            self._add(" " * LEVEL * level)

    def _add(self, text: str) -> None:
        self.parts.append(text)
        self.column += len(text)

    def _copy(self, span: Span) -> None:
        self._add(self.source.original_text(span.start, span.end))
        self.done = span.end


def _opens(word: Word) -> bool:
    """Whether it is the first inside a bracket."""
    return word.previous is not None and word.previous.kind in OPENERS
