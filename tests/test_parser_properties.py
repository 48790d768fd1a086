"""Any text gives a tree or diagnostics: never an exception, and never a hang.

`./dev test -k parser_properties --hypothesis-profile=long` tries many more, and new ones each time.
"""

import codecs
import re
from collections import defaultdict

import pytest
from harness import ROOT
from hypothesis import given
from hypothesis import strategies as st
from time_limit import time_limit

import jtcc
from jtcc.diagnostics import Diagnostics
from jtcc.frontends.jtemplate.syntax.grammar import GRAMMAR
from jtcc.frontends.jtemplate.syntax.scanner import KEYWORDS, scan
from jtcc.frontends.lalr import END
from jtcc.reporting import draw
from jtcc.source import Source

SECONDS = 10

SPELLINGS = {
    "NAME": ["a", "b", "f", "this", "println", "Math", "prototype", "length", "word", "indent", "$"],
    "INTEGER": ["0", "1", "007", "9223372036854775807", "9223372036854775808", "9" * 50],
    "FLOAT": ["1.", ".5", "1e3", "1e999"],
    "STRING": ["''", "'a'", '"b"', "'main.jtp'", "'\\u{1F600}\\n'", "'two\nlines'"],
    "LINE": ["#\n", "#a b\n", "# ab é\n"],
    "EMPTY_MAP_END": ["}"],
}
RULES = defaultdict(list)
for name, body, _ in GRAMMAR.productions:
    RULES[name].append(body)
TERMINALS = sorted({symbol for _, body, _ in GRAMMAR.productions for symbol in body} - set(RULES))
SLIPS = [
    *("const", "new", "class", "typeof", "elif", "of", "do", "var", "use", "Void", "=>", "===", "**", "?."),
    *("0x1", "/*", "*/", "//", "#!", "'", '"', "`", "\\", "'\\q'", "'\\ud800'", "&", "é", "\xa0", "\u201c"),
]
WORDS = st.sampled_from([word for kind in TERMINALS for word in SPELLINGS.get(kind, [kind])] + SLIPS)
GAPS = st.sampled_from([" ", "", "\n", "\r\n", "\t"])
SOUPS = st.lists(st.tuples(WORDS, GAPS).map("".join), max_size=40).map("".join)
TEXTS = st.text() | st.text("\\'\"/*#u{}0189adDeE.+-_$ \n\r\f`é")

# Each is split so that a piece is about one token, with the space before it.
PROGRAMS = [
    re.findall(r"\s*(?:\w+|'[^'\n]*'|\S)", re.sub(r"// .*", "", path.read_text(errors="replace")))
    for folder in ("tests/language", "tests/cases", "examples")
    for path in sorted((ROOT / folder).rglob("*.jtp"))
]


@st.composite
def mutated_programs(draw):
    pieces = list(PROGRAMS[draw(st.integers(0, len(PROGRAMS) - 1))])
    for _ in range(draw(st.integers(1, 4))):
        start, other = draw(st.integers(0, len(pieces))), draw(st.integers(0, len(pieces)))
        size = draw(st.sampled_from([1, 0, 2, 5, len(pieces)]))
        copied = st.integers(0, 8).map(lambda count, other=other: pieces[other : other + count])
        pieces[start : start + size] = draw(copied | st.lists(WORDS.map(" {}".format), max_size=2))
    return "".join(pieces)


def heights_of_symbols():
    """The fewest steps in which each symbol becomes tokens."""
    heights = dict.fromkeys(TERMINALS, 0)
    while len(heights) < len(TERMINALS) + len(RULES):
        known = set(heights)
        for name in set(RULES) - known:
            if ready := [body for body in RULES[name] if known.issuperset(body)]:
                heights[name] = 1 + min(max(map(heights.get, body), default=0) for body in ready)
    return heights


HEIGHTS = heights_of_symbols()


@st.composite
def sentences(draw):
    """Programs that follow the grammar and mean nothing, which try the checks that come after the parser."""
    random = draw(st.randoms(use_true_random=True))

    def expand(symbol, room):
        if symbol not in RULES:
            return random.choice(SPELLINGS.get(symbol, [symbol]))
        room = max(room, HEIGHTS[symbol])
        body = random.choice([body for body in RULES[symbol] if all(HEIGHTS[part] < room for part in body)])
        return " ".join(expand(part, room - 1) for part in body)

    return "\n".join(expand("statement", draw(st.integers(2, 8))) for _ in range(draw(st.integers(1, 4))))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("properties") / "main.jtp"


def assert_is_checked(path, data):
    path.write_bytes(data)
    try:
        with time_limit(SECONDS):
            diagnostics = jtcc.check(path)
    except jtcc.FatalError as error:
        assert b"\0" in data or data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        assert re.search("binary|damaged", str(error))
        return
    for found in diagnostics:
        assert found.file == str(path)
        assert (1, 1) <= (found.line, found.column) <= (found.end_line, found.end_column)
        assert found.column <= len(found.source_line) + 1
        assert found.message and found.message in draw(found)


@given(TEXTS | SOUPS)
def test_tokens_are_in_order_and_skip_only_space_and_comments(text):
    source = Source("main.jtp", " " + text)  # The space rules out a `#!` line.
    with time_limit(SECONDS):
        *tokens, last = scan(source, Diagnostics())
    assert last.kind == END
    done = 0
    for token in tokens:
        assert done <= token.start < token.end
        assert token.kind not in KEYWORDS or token.text.isalpha()
        assert re.fullmatch(r"(?s)(?:\s|//[^\n]*+|/\*.*?\*/)*+", source.text[done : token.start])
        done = token.end
    assert re.fullmatch(r"(?s)(?:\s|//[^\n]*+|/\*.*?\*/)*+", source.text[done:])


@given(TEXTS)
def test_any_text(path, text):
    assert_is_checked(path, text.encode())


@given(st.sampled_from([b"", codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE]), st.binary())
def test_any_bytes(path, mark, data):
    assert_is_checked(path, mark + data)


@given(SOUPS)
def test_any_tokens(path, text):
    assert_is_checked(path, text.encode())


@given(sentences())
def test_any_sentence_of_the_grammar(path, text):
    assert_is_checked(path, text.encode())


@given(mutated_programs())
def test_any_mutation_of_a_program(path, text):
    assert_is_checked(path, text.encode())


@pytest.mark.parametrize(
    "piece", ["/*", "'", "'\\", "`", "1e", "1.", "a ", "-", ")", "} {", "é ", "a\n", "if (a) ", "a ? "]
)
def test_a_long_run_of_one_piece(path, piece):
    assert_is_checked(path, piece.encode() * 20_000)
