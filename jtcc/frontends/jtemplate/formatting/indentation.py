"""How deep each line stands, in levels."""

from jtcc.frontends.jtemplate.formatting.roles import Role
from jtcc.frontends.jtemplate.formatting.words import CLOSERS, HEADS, OPENERS, Word


class Bracket:
    def __init__(self, opener: Word | None, level: int) -> None:
        self.opener = opener
        self.level = level  # Of its closer.
        self.holds_statements = opener is None or opener.holds_statements
        self.item_level = level + 1  # Of the line on which the current statement or element began.
        self.has_cases = False
        self.is_in_case_label = False
        self.open_choices = 0  # Each `?` that still lacks its `:`.
        self.if_levels: list[int] = []  # Of each `if` that may still get an `else`.


class Indentation:
    """It is shown each word in turn."""

    def __init__(self) -> None:
        self.brackets = [Bracket(None, -1)]
        self.line_level = 0
        self._starts_item = True
        self._starts_body = False  # That of an `if`, an `else` or a loop.

    def level_of(self, word: Word) -> int:
        """Should it start a line."""
        bracket = self.brackets[-1]
        if word.kind in CLOSERS:
            return bracket.level
        if word.kind == "else" and bracket.if_levels:
            return bracket.if_levels[-1]
        if word.kind in ("case", "default"):
            return bracket.level + 1
        if self._starts_item:
            return self.level_inside()
        return bracket.item_level + (word.role is not Role.BLOCK)

    def level_inside(self) -> int:
        return self.brackets[-1].level + 1 + self.brackets[-1].has_cases

    def ends_a_choice(self, word: Word) -> bool:
        return word.kind == ":" and self.brackets[-1].open_choices > 0

    def take(self, word: Word) -> None:
        bracket, ends_a_choice = self.brackets[-1], self.ends_a_choice(word)
        if word.starts_line:
            self.line_level = self.level_of(word)
        if word.kind not in CLOSERS:
            self._note_start(word, bracket)
        bracket.open_choices += (word.kind == "?" and word.role is Role.INFIX) - ends_a_choice
        ends_case_label = word.kind == ":" and bracket.is_in_case_label and not ends_a_choice
        bracket.is_in_case_label &= not ends_case_label
        if word.kind in CLOSERS:  # What follows belongs to the line on which the bracket opened.
            self.line_level = min(self.line_level, self.brackets.pop().level)
        if word.kind in OPENERS:
            self.brackets.append(Bracket(word, self.line_level))
        separator = ";" if self.brackets[-1].holds_statements else ","
        ends_item = word.kind in (separator, ";", "LINE") or word.ends_block or ends_case_label
        self._starts_item = ends_item or word.kind in OPENERS or (word.kind == "}" and word.is_in_template)
        self._starts_body = word.kind == "else" or (
            word.kind == ")" and word.is_head and self._had_a_statement_head(word)
        )

    def _note_start(self, word: Word, bracket: Bracket) -> None:
        if word.kind == "else":
            bracket.item_level = bracket.if_levels.pop() if bracket.if_levels else self.line_level
        elif self._starts_item:
            bracket.if_levels.clear()
            bracket.item_level = self.line_level
        elif self._starts_body:
            bracket.item_level = self.line_level
        if word.kind == "if":
            bracket.if_levels.append(self.line_level)
        if word.kind in ("case", "default"):
            bracket.has_cases = bracket.is_in_case_label = True

    @staticmethod
    def _had_a_statement_head(closer: Word) -> bool:
        keyword = closer.opener.previous if closer.opener else None
        has_label = bool(keyword and keyword.previous and keyword.previous.role is Role.NAME)
        return bool(keyword and keyword.kind in HEADS and keyword.kind != "when" and not has_label)
