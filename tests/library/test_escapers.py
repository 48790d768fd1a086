"""What an escaper writes, the real reader of that format reads back."""

import csv
import html
import io
import itertools
import json
import re
import sqlite3
import urllib.parse
from contextlib import closing
from xml.etree import ElementTree

import pytest
import yaml
from hypothesis import example, given, settings
from hypothesis import strategies as st
from markdown_it import MarkdownIt
from support.harness import Workspace

ESCAPER = "print(Json.stringify(Json.parse(File.readText('-')).map(Escape[args[1]])));"
AWKWARD = [
    *"\"'\\\n\r\t ,;&<>?#$`!*%\x01\x7f\x85\xa0\u2028\ufeff😀",
    *[
        "",
        "??/",
        "???=",
        "&amp;",
        "]]>",
        "\r\n",
        "$(a)",
        "\x017",
        "no",
        "null",
        "- a",
        "a: b",
        "--",
        "\\u0041",
    ],
]


@pytest.fixture(scope="module")
def escaper(tmp_path_factory):
    workspace = Workspace(tmp_path_factory.mktemp("escaper"))
    workspace.build(ESCAPER)
    return workspace


def escape(escaper, name, texts):
    outcome = escaper.run("./main", name, stdin=json.dumps(texts).encode())
    assert outcome.code == 0, outcome.err
    return json.loads(outcome.out)


def for_batches(without="", count=12):
    """Runs a test on lists of strings, none of which has a character in `without`."""
    awkward = [text for text in AWKWARD if not set(text) & set(without)]
    pieces = st.sampled_from(awkward) | st.characters(codec="utf-8", exclude_characters=without)
    batches = st.lists(st.lists(pieces, max_size=8).map("".join), min_size=15, max_size=30)
    fixed = settings(max_examples=count, deadline=None, derandomize=True, database=None)
    pairs = [first + second for first in awkward for second in awkward]
    return lambda test: fixed(example(texts=pairs)(given(texts=batches)(test)))


@for_batches()
def test_json(escaper, texts):
    assert list(map(json.loads, escape(escaper, "json", texts))) == texts


@for_batches()
def test_csv(escaper, texts):
    fields = escape(escaper, "csv", texts)
    document = "\n".join([",".join(fields), *fields])
    assert list(csv.reader(io.StringIO(document, newline=""))) == [texts, *([text] for text in texts)]


@for_batches()
def test_html(escaper, texts):
    escaped = escape(escaper, "html", texts)
    assert list(map(html.unescape, escaped)) == texts
    assert not set("".join(escaped)) & set("<>\"'")


# XML has no way to write most control characters, and its parsers change white space.
@for_batches(without="".join(map(chr, range(32))) + "\ufffe\uffff")
def test_xml(escaper, texts):
    elements = "".join(f"<b c='{text}' d=\"{text}\">{text}</b>" for text in escape(escaper, "xml", texts))
    root = ElementTree.fromstring(f"<a>{elements}</a>")
    assert [(b.get("c"), b.get("d"), b.text or "") for b in root] == [(text,) * 3 for text in texts]


@for_batches()
def test_yaml(escaper, texts):
    assert yaml.safe_load("".join(f"- {scalar}\n" for scalar in escape(escaper, "yaml", texts))) == texts


@for_batches(without="\0")
def test_sql(escaper, texts):
    with closing(sqlite3.connect(":memory:")) as database:
        read = [
            database.execute(f"SELECT {literal}").fetchone()[0] for literal in escape(escaper, "sql", texts)
        ]
    assert read == texts


@for_batches(without="\0")
def test_shell(escaper, texts):
    escaper.write("words.sh", "printf '%s\\0' " + " ".join(escape(escaper, "shell", texts)))
    assert escaper.run("sh", "words.sh").out.split("\0")[:-1] == texts


@for_batches(count=5)
def test_c(escaper, texts):
    items = "".join(f"{{{literal}, sizeof {literal}}},\n" for literal in escape(escaper, "c", texts))
    escaper.write(
        "literals.c",
        f"""#include <stdio.h>
        struct {{ const char *bytes; size_t size; }} items[] = {{{items}}};
        int main(void) {{
            for (size_t i = 0; i < sizeof items / sizeof *items; i++)
                fwrite(items[i].bytes, 1, items[i].size, stdout);
        }}""",
    )
    compiled = escaper.run("cc", "-std=c11", "literals.c", "-o", "literals")  # This mode has trigraphs.
    assert compiled.code == 0, compiled.err
    assert escaper.run("./literals").out == "".join(f"{text}\0" for text in texts)


@for_batches(without="".join(chr(code) for code in range(32) if chr(code) not in "\t\n\r") + "\ufffe\uffff")
def test_xml_attribute(escaper, texts):
    elements = "".join(f"<b c='{text}' d=\"{text}\"/>" for text in escape(escaper, "xmlAttribute", texts))
    root = ElementTree.fromstring(f"<a>{elements}</a>")
    assert [(b.get("c"), b.get("d")) for b in root] == [(text, text) for text in texts]


@for_batches()
def test_url(escaper, texts):
    assert escape(escaper, "url", texts) == [urllib.parse.quote(text, safe="") for text in texts]


MARKUP = [
    "1. a",
    "1)",
    "- a",
    "+",
    "==",
    "# h",
    "    code",
    "a  ",
    "[a](b)",
    "<b>",
    "_a_",
    "~~a~~",
    "a|b",
    "a\n\nb",
]


# A reference to a control character stands for U+FFFD, and one is needed for white space at an end.
@for_batches(without="\0\x0b\x1c\x1d\x1e\x1f\x85")
def test_markdown(escaper, texts):
    reader, texts = (
        MarkdownIt("commonmark").enable(["table", "strikethrough"]),
        [*filter(None, texts), *MARKUP],
    )
    for text, escaped in zip(texts, escape(escaper, "markdown", texts), strict=True):
        for tag, page in [("p", "%s"), ("h1", "# %s"), ("td", "|h|\n|-|\n|%s|")]:
            inside = re.search(f"<{tag}>([^<]*)</{tag}>", reader.render(page % escaped))
            assert html.unescape(inside[1]) == text


@for_batches()
def test_pattern(escaper, texts):
    for text, pattern in zip(texts, escape(escaper, "pattern", texts), strict=True):
        assert re.fullmatch(pattern, text, re.VERBOSE)


def test_pattern_in_our_own_matcher(workspace):
    source = "print(Json.parse(readln()).all(t => ('x' + t).find(Escape.pattern(t) + '\\\\z')[0] == t));"
    assert workspace.jit(source, stdin=json.dumps(AWKWARD).encode()).out == "true"


def test_comment(escaper):
    texts = ["".join(parts) for parts in itertools.product(["", "*", "/", "\\\n", "??/\n", "a"], repeat=4)]
    escaped = escape(escaper, "comment", texts)
    assert [text.replace(" ", "") for text in escaped] == texts
    escaper.write("a.c", "".join(f"/*{text}*/ /**{text}**/ int v{i};\n" for i, text in enumerate(escaped)))
    outcome = escaper.run("cc", "-std=c11", "-w", "-E", "-P", "a.c")
    assert outcome.out.split() == [word for i in range(len(texts)) for word in ("int", f"v{i};")]
    assert not any("/*" in f"{text}*" for text in escaped)
    assert escape(escaper, "comment", ["C:\\users \\\\u", "a/b * c?"]) == ["C:\\\\users \\\\u", "a/b * c?"]
