"""What `Names.legal` and `Names.scope` give, each language's own compiler or parser takes."""

import keyword
import re
import shutil
import sqlite3
from contextlib import closing

import pytest
from pygments import lexers
from support.evaluating import Evaluator
from support.harness import ROOT

ODD = ["", "_", "__", "3d", "a-b", "a.b", "a_b", "A_B", "a_b_2", "é", "😀", "a b", "$", "class_", "SELECT"]


def words_known_to(language):
    """From a highlighter's rules, so that they do not come from the lists under test."""
    for lexer in type(lexers.get_lexer_by_name(language)).__mro__:
        for rules in vars(lexer).get("tokens", {}).values():
            for rule in (each for each in rules if isinstance(each, tuple) and each):
                yield from re.findall(r"\b[A-Za-z]\w+", str(getattr(rule[0], "words", rule[0])))


@pytest.fixture(scope="module")
def names_for(tmp_path_factory):
    namer = Evaluator(
        tmp_path_factory, "{ let scope = Names.scope(b); return a.map(text => scope.name(text)); }"
    )
    listed = re.findall(r"(\w+) ", (ROOT / "runtime_c/library/reserved_words.h").read_text())
    known = [
        word for name in ["c", "cpp", "javascript", "java", "rust", "sql"] for word in words_known_to(name)
    ]
    texts = list(dict.fromkeys([*ODD, *listed, *known, *keyword.kwlist]))
    return lambda language: namer.results([[texts, language]])[0]


@pytest.mark.parametrize(
    ("language", "file", "whole", "line", "command"),
    [
        ("c", "a.c", "struct S {\n%s};", "int %s[2];\n", "cc -fsyntax-only"),
        ("c", "a.c", "struct S {\n%s};", "int %s[2];\n", "cc -std=c2x -fsyntax-only"),
        ("cpp", "a.cpp", "struct S0 {\n%s};", "int %s[2];\n", "c++ -std=gnu++20 -fsyntax-only"),
        ("javascript", "a.mjs", "%s", "let %s = 1;\n", "node --check"),
        pytest.param("java", "A.java", "class A {\n%s}", "int %s;\n", "javac", marks=pytest.mark.slow),
        pytest.param(
            "rust",
            "a.rs",
            "struct S0 {\n%s}",
            "%s: u8,\n",
            "rustc --edition=2021 --crate-type=lib -Awarnings --emit=metadata",
            marks=pytest.mark.slow,
        ),
    ],
)
def test_a_compiler_takes_them(names_for, workspace, language, file, whole, line, command):
    if language in ("java", "rust") and not shutil.which(command.split()[0]):
        pytest.skip(f"there is no compiler for {language}")
    workspace.write(file, whole % "".join(line % name for name in names_for(language)))
    outcome = workspace.run(*command.split(), file)
    assert outcome.code == 0, outcome.err


def test_python_takes_them(names_for):
    names, variables = names_for("python"), {}
    exec("".join(f"{name} = 1\n" for name in names), {}, variables)
    assert list(variables) == names


def test_sqlite_takes_them(names_for):
    names = names_for("sql")
    with closing(sqlite3.connect(":memory:")) as database:
        for start in range(0, len(names), 1500):
            part = names[start : start + 1500]
            database.execute(f"create table t{start} ({', '.join(part)})")
            selected = database.execute(f"select {', '.join(part)} from t{start}")
            assert [column[0] for column in selected.description] == part
