"""What stands between two words on one line, and where a line must or must not end."""

from jtcc.frontends.jtemplate.formatting.roles import Role
from jtcc.frontends.jtemplate.formatting.words import Word
from jtcc.frontends.jtemplate.syntax.scanner import is_one_token_apart

_NOTHING_AFTER = ("(", "[", ".", "?.", "@", "!", "~", "TEXT_START", "TEXT_MIDDLE")
_NOTHING_BEFORE = (")", "]", ",", ";", ".", "?.", "...", "TEXT_MIDDLE", "TEXT_END")
_CALLED = ("NAME", "STRING", "TEXT_END", "INTEGER", "FLOAT", "]", "function", "true", "false", "void", "NaN")


def has_space(before: Word, word: Word, ends_a_choice: bool) -> bool:
    """`ends_a_choice` says that a `:` is that of a `?`."""
    return _wants_space(before, word, ends_a_choice) or not is_one_token_apart(before.token, word.token)


def _wants_space(before: Word, word: Word, ends_a_choice: bool) -> bool:
    is_prefix = before.kind in ("-", "++", "--") and before.role is Role.PLAIN
    if (
        before.kind in _NOTHING_AFTER
        or word.kind in _NOTHING_BEFORE
        or is_prefix
        or word.role is Role.POSTFIX
    ):
        return False
    if word.kind == ":":
        return ends_a_choice
    if word.kind == "?":
        return word.role is Role.INFIX
    if word.kind == "(" and not word.is_head:
        ends_operand = before.kind in (")", "}") and not before.is_head and not before.ends_block
        return not (before.kind in _CALLED or ends_operand or before.role is Role.POSTFIX)
    if before.kind == "{":
        return before.role is not Role.MAP and word.kind != "}"
    return not (word.kind == "}" and word.opener and word.opener.role is Role.MAP)


def joins_the_line_before(word: Word) -> bool:
    before = word.previous
    if word.comments or not before:
        return False
    if word.kind == "LINE":
        return before.role is Role.NAME
    if word.kind in ("else", "catch", "finally"):
        return before.ends_block
    if word.kind == "}":
        return before is word.opener
    starts_alone = before.kind in (";", "{", ":") or before.ends_block
    return (word.holds_statements and not starts_alone) or (word.kind in (";", ",") and not starts_alone)


def must_start_a_line(word: Word, broken: set[Word]) -> bool:
    """`broken` holds the braces that take several lines. In those, and at the top, a statement starts one."""
    before, opener = word.previous, word.opener
    if not before or (opener and opener not in broken):
        return False
    if word.kind == "}" or before is opener:
        return not (word.kind == "}" and before is opener)
    if word.is_in_template and opener:
        return before.kind in ("LINE", "}")
    if word.kind in ("else", "catch", "finally", ";"):
        return False
    return (before.kind == ";" or before.ends_block) and (
        word.kind in ("case", "default") or not _shares_with_a_case(word)
    )


def _shares_with_a_case(word: Word) -> bool:
    """As in `case 1: ++n; break;`."""
    earlier = word
    while earlier.previous and not earlier.line_ends and earlier.previous is not word.opener:
        earlier = earlier.previous
        if earlier.opener is word.opener and earlier.kind in ("case", "default"):
            return True
        if earlier.opener is word.opener and earlier.starts_line:
            break
    return False
