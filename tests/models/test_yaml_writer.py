"""What `Yaml.stringify` writes, a reader of 1.1, one of 1.2 and our own all read back."""

import pytest
import yaml
from hypothesis import example, given
from hypothesis import strategies as st
from ruamel.yaml import YAML
from support.evaluating import Evaluator
from support.loading import same

LOOKALIKES = [
    "no",
    "On",
    "y",
    "~",
    "null",
    "NULL",
    "True",
    "1",
    "-1",
    "1.20",
    "1e3",
    "1.e+3",
    ".5",
    "-.inf",
    ".NaN",
    "0x1F",
    "0o17",
    "017",
    "0b1",
    "1_000",
    "1:30",
    "190:20:30.15",
    "+",
    "-",
    "_",
    "2001-01-01",
    "2001-1-1T01:02:03Z",
    "<<",
    "=",
    "---",
    "...",
    "?",
    "?a",
    ":a",
    "a:",
    "a:b",
    "a#b",
    "#a",
    "[a]",
    "a,b",
    "{a}",
    "!a",
    "&a",
    "*a",
    "|a",
    ">a",
    "%a",
    "@a",
    "`a",
    "'a'",
    "-a",
]
texts = st.one_of(
    st.sampled_from(LOOKALIKES),
    st.text("a1 \n\t:#-.", max_size=8),
    st.text('a \n\r\x85\u2028\ufeff\0\x7f\xa0"\\é😀', max_size=5),
)
scalars = st.one_of(
    st.none(),
    st.booleans(),
    st.integers(-(2**63), 2**63 - 1),
    st.floats(allow_nan=False, allow_infinity=False),
    texts,
)
models = st.recursive(
    scalars, lambda inner: st.lists(inner, max_size=4) | st.dictionaries(texts, inner, max_size=4)
)


@pytest.fixture(scope="module")
def writer(tmp_path_factory):
    read_back = "Data.parse(Yaml.stringify(a, b), {format: 'yaml'})"
    return Evaluator(tmp_path_factory, f"[Yaml.stringify(a, b), {read_back}]")


@given(models)
@example(
    [LOOKALIKES, dict.fromkeys(LOOKALIKES, 1), {"k" * 2000: {"a": 1}}, [[" a\nb", "a\n\n", "\n a\n \n"]]]
)
@example("a\n---\nb\n")
def test_round_trip(writer, model):
    ((text, ours),) = writer.results([[model]])
    for read in (ours, yaml.safe_load(text), YAML(typ="safe", pure=True).load(text)):
        assert same(read, model), text


def test_layout(writer):
    model = {"name": "web", "ports": [{"port": 80, "on": "no"}, [1, 2.0]], "script": "a\nb\n", "none": {}}
    assert writer.results([[model]])[0][0] == (
        'name: web\nports:\n  - port: 80\n    "on": "no"\n  - - 1\n    - 2.0\nscript: |\n  a\n  b\nnone: {}\n'
    )


def test_tags(writer):
    model = {
        "a": {"!Ref": "x"},
        "b": [{"!If": ["c", {"!Sub": "l\n"}]}],
        "c": {"!T": {"!U": "1"}},
        "d": {"! x": 1},
    }
    (tagged, read), (plain, _) = writer.results([[model, {"tags": True}], [model]])
    assert (
        tagged
        == 'a: !Ref x\nb:\n  - !If\n    - c\n    - !Sub |\n      l\nc: !T\n  "!U": "1"\nd:\n  "! x": 1\n'
    )
    assert read == yaml.safe_load(plain) == model


def test_what_it_cannot_write(workspace):
    outcome = workspace.jit("""
        let ring = [];
        ring.push({ring: ring});
        print(Yaml.stringify([Float.nan, Float.negativeInfinity]));
        foreach (value in [ring, [print]]) try { Yaml.stringify(value); } catch (e) { println(e); }
    """)
    assert outcome.out.startswith("- .nan\n- -.inf\n")
    assert "this array contains itself" in outcome.out
    assert "YAML cannot hold a function" in outcome.out
