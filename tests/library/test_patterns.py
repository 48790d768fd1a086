"""Patterns, compared with Python's `re` on text beyond ASCII."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.harness import Workspace

PROGRAM = """
foreach (job in Json.parse(File.readText('-'))) {
    let text = job[1];
    println(Json.stringify([text.matches(job[0]), text.find(job[0]), text.findAll(job[0]),
        text.replacePattern(job[0], '<$0>'), text.replacePattern(job[0], 'é')]));
}
"""
LETTERS = "ab1_ \n-éÿŁ€\xa0٣😀"
ATOMS = [
    *"ab1 éŁ€😀.",
    *[
        r"\s",
        r"\S",
        r"\w",
        r"\W",
        r"\d",
        r"\D",
        r"[^a]",
        r"[\Sa]",
        r"[^\W1]",
        r"[é-€]",
        r"[^é]",
        r"[\D\s]",
        r"\\S",
    ],
]
ANCHORS = [
    r"^",
    r"$",
    r"\b",
    r"\A",
    r"\z",
    r"(?m:^)",
    r"(?m:$)",
    r"(?<=\S)",
    r"(?<!\W)",
    r"(?<=é)",
    r"(?=\D)",
    r"(?!\S)",
]
IN_PYTHON = {r"\z": r"\Z", "(?m:^)": r"(?:\A|(?<=\n)(?!\Z))"}  # PCRE2 sees no line after the last line end.

repeats = st.sampled_from(["", "", "*", "+", "?", "*?", "+?", "{2}", "{1,2}"])
items = st.builds(str.__add__, st.sampled_from(ATOMS), repeats) | st.sampled_from(ANCHORS)
sequences = st.lists(items, max_size=3).map("".join)
groups = st.builds("({}|{}){}".format, sequences, sequences, st.sampled_from(["", "?"]))
patterns = st.lists(sequences | groups, min_size=1, max_size=2).map("".join)


@pytest.fixture(scope="module")
def results_of(tmp_path_factory):
    workspace = Workspace(tmp_path_factory.mktemp("patterns"))
    program = workspace.build(PROGRAM)

    def run(jobs):
        outcome = workspace.run(program, stdin=json.dumps(jobs).encode())
        assert outcome.err == ""
        return [json.loads(line) for line in outcome.out.split("\n")[:-1]]

    return run


def expected(pattern, text):
    for ours, theirs in IN_PYTHON.items():
        pattern = pattern.replace(ours, theirs)
    compiled = re.compile(pattern, re.ASCII)
    found = [[match[0], *match.groups()] for match in compiled.finditer(text)]
    replaced = [compiled.sub(r"<\g<0>>", text), compiled.sub("é", text)]
    return [bool(found), found[0] if found else None, found, *replaced]


@settings(max_examples=settings().max_examples // 4)
@given(st.lists(patterns, min_size=4, max_size=8), st.lists(st.text(LETTERS, max_size=9), min_size=4))
def test_agrees_with_python(results_of, some_patterns, texts):
    jobs = [(pattern, text) for pattern in some_patterns for text in texts]
    for job, result in zip(jobs, results_of(jobs), strict=True):
        assert result == expected(*job), job


def test_every_atom_on_every_letter(results_of):
    jobs = [(atom + repeat, LETTERS) for atom in ATOMS for repeat in ("", "+", "*?", "{2}")]
    assert results_of(jobs) == [expected(*job) for job in jobs]


@pytest.mark.parametrize(
    ("pattern", "text", "match"),
    [
        (r"\Q\S\E\S", r"\Sé", r"\Sé"),
        (r"(?x) \S + # \W [", "é€ a", "é€"),
        (r"(?#\S)[]\S]\D", " é€", "é€"),
        (r"(\S){2}(?C1)\W", "éé€", "éé€"),
        (r"(*UCP)\W", "é€", "€"),
    ],
)
def test_negated_types_among_other_syntax(results_of, pattern, text, match):
    assert results_of([(pattern, text)])[0][1][0] == match


def test_invalid_bytes_match_nothing(workspace):
    program = workspace.build(r"print(args[1].replacePattern('\\S+', '<$0>'));")
    assert workspace.run(program, "cré\udcffme é").stdout == "<cré>".encode() + b"\xff" + "<me> <é>".encode()


def test_many_empty_matches(workspace):
    """Quadratic work on this many lines would take hours."""
    source = r"print('é\n'.repeat(1000000).replacePattern('(?m)^', '// ') == '// é\n'.repeat(1000000));"
    assert workspace.jit(source).out == "true"
