"""The one layout: what it looks like, and that it changes nothing else."""

import re
from random import Random

import pytest
from generated.programs import program_for
from support.harness import ROOT

from jtcc.driver.deep_stack import on_deep_stack
from jtcc.frontends.jtemplate.formatting.layout import formatted
from jtcc.frontends.jtemplate.syntax.parser import parse
from jtcc.frontends.jtemplate.syntax.scanner import comments_between, scan
from jtcc.frontends.trees import format_tree
from jtcc.inputs.loader import decode
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source

FILES = sorted(
    path for folder in ("tests", "examples", "benchmarks", "jtcc") for path in (ROOT / folder).rglob("*.jtp")
)
GAPS = ["", " ", "\t ", "\n", "\n\n\n", "\r\n  ", " /* a */", "/* a\n b */ ", " // c \n"]


def laid_out(text):
    return on_deep_stack(lambda: formatted(Source("a.jtp", text)))


def substance(text):
    """The tree, which holds all template text, and the comments. None for a syntax error."""
    source, diagnostics = Source("a.jtp", text), Diagnostics()
    tree = on_deep_stack(lambda: re.sub(r"  @a\.jtp.*", "", format_tree(parse(source, diagnostics))))
    if diagnostics.has_errors:
        return None
    tokens = scan(source, diagnostics)[:-1]
    gaps = zip(
        [0, *(each.end for each in tokens)], [*(each.start for each in tokens), len(source.text)], strict=True
    )
    return tree, [each.text.split() for gap in gaps for each in comments_between(source, *gap)]


def check(text):
    once = laid_out(text)
    assert substance(once) == substance(text)
    assert laid_out(once) == once


def scrambled(text, random):
    tokens = scan(Source("a.jtp", text), Diagnostics())
    return "".join(
        each.text + "\n" * (each.kind == "LINE") + " " + random.choice(GAPS) * (random.random() < 0.2)
        for each in tokens
    )


@pytest.mark.parametrize("part", range(8))
def test_the_projects_programs(part):
    checked = 0
    for path in FILES[part::8]:
        data = path.read_bytes()
        if len(data) < 20_000 and b"\0" not in data and substance(text := decode(data)[0]):
            check(text)
            check(scrambled(text, Random(path.name)))
            checked += 1
    assert checked > 20


@pytest.mark.parametrize(
    ("given", "wanted"),
    [
        ("let a=-1;a ++;f( a , [ 1 ] [0] ) ;", "let a = -1;\na++;\nf(a, [1][0]);\n"),
        ("a= - -b- -c?{ k :1 }:x=>{ return ; };", "a = - -b - -c ? {k: 1} : x => { return; };\n"),
        ("if(a)\n{\nb();\n}\nelse\nc();\n\n\n\nd();", "if (a) {\n    b();\n} else\n    c();\n\nd();\n"),
        (
            "switch(a){\ncase 1:b();break;\ndefault:\nc();}",
            "switch (a) {\n    case 1: b(); break;\n    default:\n        c();\n}\n",
        ),
        ("a = b\n.c()\n.d(`${ e }`);", "a = b\n    .c()\n    .d(`${e}`);\n"),
        (
            "template t{\n# x \t\nlong#  y\na {\nb #\n}}",
            "template t {\n          # x \t\n    long  #  y\n    a {\n        b #\n    }\n}\n",
        ),
        ("#!/bin/jtcc\r\n  // a\r\nb( );/* c */", "#!/bin/jtcc\r\n// a\r\nb(); /* c */\r\n"),
        ("{\n/*\n * a\n */\nb();}", "{\n    /*\n     * a\n     */\n    b();\n}\n"),
        ("// jtcc: allow unused\nlet a=1;let b=2;", "// jtcc: allow unused\nlet a = 1; let b = 2;\n"),
        ("", ""),
    ],
)
def test_the_style(given, wanted):
    assert laid_out(given) == wanted


@pytest.mark.parametrize("family", ["core", "wide", "terse"])
def test_generated_programs(family):
    sources = [source for seed in range(15) if substance(source := program_for(seed, family).source)]
    for source in sources:
        check(scrambled(source, Random(source)))
    assert sources
