"""Any text gives a tree or diagnostics: never an exception, and never a hang.

`./dev test -k parser_properties --hypothesis-profile=long` tries many more, and new ones each time.
"""

import codecs
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.harness import ROOT
from support.random_texts import Texts, programs_in
from support.time_limit import time_limit

import jtcc
from jtcc.frontends.jflat.syntax.grammar import GRAMMAR as JFLAT_GRAMMAR
from jtcc.frontends.jtemplate.syntax.grammar import GRAMMAR
from jtcc.frontends.jtemplate.syntax.scanner import KEYWORDS, scan
from jtcc.frontends.lalr import END
from jtcc.frontends.tata.syntax.grammar import GRAMMAR as TATA_GRAMMAR
from jtcc.frontends.tata.words import ARGUMENT_COUNTS
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.reporting import draw
from jtcc.messages.source import Source

SECONDS = 10

SPELLINGS = {
    "NAME": ["a", "b", "f", "this", "println", "Math", "prototype", "length", "word", "indent", "$"],
    "INTEGER": ["0", "1", "007", "9223372036854775807", "9223372036854775808", "9" * 50],
    "FLOAT": ["1.", ".5", "1e3", "1e999"],
    "STRING": ["''", "'a'", '"b"', "'main.jtp'", "'\\u{1F600}\\n'", "'two\nlines'"],
    "LINE": ["#\n", "#a b\n", "# ab é\n"],
    "EMPTY_MAP_END": ["}"],
}
SLIPS = [
    *("const", "new", "class", "typeof", "elif", "of", "do", "var", "use", "Void", "=>", "===", "**", "?."),
    *("0x1", "/*", "*/", "//", "#!", "'", '"', "`", "\\", "'\\q'", "'\\ud800'", "&", "é", "\xa0", "\u201c"),
]
JTEMPLATE = Texts(GRAMMAR, SPELLINGS, SLIPS)
SOUPS = JTEMPLATE.soups()
TEXTS = st.text() | st.text("\\'\"/*#u{}0189adDeE.+-_$ \n\r\f`é")
PROGRAMS = programs_in(["tests/language", "tests/cases", "examples"], "*.jtp", r"// .*", r"\w+|'[^'\n]*'|\S")

JFLAT = Texts(
    JFLAT_GRAMMAR,
    {
        "NAME": ["a", "x", "A", "f", "main", "args", "print", "length", "String", "stdlib"],
        "INTEGER": ["0", "1", "4294967295", "4294967296", "9" * 50],
        "FLOAT": ["1.5", "9" * 400 + ".0"],
        "CHAR": ["'a'", "'\\n'"],
        "STRING": ['""', '"é"', '"main.jf"'],
        "RANK": ["[]", "[,]"],
        "BAR": ["|"],
    },
    ["(*", "*)", "//", "&&", "!", "'", "''", '"', '"\\q"', "\\", "static", "String[]", "1.", "é", "\xa0"],
)
IN_MAIN = "class A {{ public int a; public void main(char[,] args) {{ int x; {} }} }}".format

TATA = Texts(
    TATA_GRAMMAR,
    {
        "LITERAL": ['"a"', '"b"', '""', '"a"b"', "0", "-1", "9223372036854775807", "1.5", ".5e3"],
        **{f"WORD{n}": [word for word, count in ARGUMENT_COUNTS.items() if count == n] for n in range(5)},
    },
    [
        "import",
        "import tata.io as f",
        "as",
        "f:del",
        "f:",
        ":",
        '"',
        "\\",
        "#",
        "1e3",
        "1.0e999",
        "9" * 50,
        "é",
    ],
)
OTHER_TEXTS = {
    ".jf": st.one_of(
        TEXTS | JFLAT.soups(),
        (JFLAT.soups() | JFLAT.sentences("statement")).map(IN_MAIN),
        JFLAT.sentences("class_definition"),
        JFLAT.mutations(programs_in(["tests/frontends/jflat"], "*.jf", r"\(\*.*?\*\)", r'\w+|"[^"\n]*"|\S')),
    ),
    ".tata": st.one_of(
        TEXTS | TATA.soups(),
        TATA.sentences("expression"),
        TATA.mutations(programs_in(["tests/frontends/tata"], "*.tata", r"# .*", r"\S+")),
    ),
}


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


@given(JTEMPLATE.sentences("statement"))
def test_any_sentence_of_the_grammar(path, text):
    assert_is_checked(path, text.encode())


@given(JTEMPLATE.mutations(PROGRAMS))
def test_any_mutation_of_a_program(path, text):
    assert_is_checked(path, text.encode())


@pytest.mark.parametrize("extension", OTHER_TEXTS)
@given(st.data())
def test_any_text_in_another_language(path, extension, data):
    assert_is_checked(path.with_suffix(extension), data.draw(OTHER_TEXTS[extension]).encode())


@pytest.mark.parametrize(
    "piece", ["/*", "'", "'\\", "`", "1e", "1.", "a ", "-", ")", "} {", "é ", "a\n", "if (a) ", "a ? "]
)
def test_a_long_run_of_one_piece(path, piece):
    assert_is_checked(path, piece.encode() * 20_000)


def test_no_pattern_repeats_a_group_possessively():
    """Debian 12's Python misreads strings and comments with one."""
    sources = {path: path.read_text() for path in (ROOT / "jtcc").rglob("scanner.py")}
    assert sources and not [name for name, text in sources.items() if re.search(r"\)[*+?]\+", text)]
