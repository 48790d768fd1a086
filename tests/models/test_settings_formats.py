"""TOML, INI, properties and env: each rule, and agreement with independent readers."""

import configparser
import io
import json
import random

import dotenv
import javaproperties
import pytest
import tomli
import tomli_w
from hypothesis import given, settings
from hypothesis import strategies as st
from support.loading import same

READINGS = {
    "dates.toml": (
        "a = 1979-05-27 07:32:00.50z\nb = 07:32\nc = [2024-02-29 , 1979-05-27T07:32-01:30]",
        {"a": "1979-05-27 07:32:00.50z", "b": "07:32", "c": ["2024-02-29", "1979-05-27T07:32-01:30"]},
    ),
    "newer.toml": ('a = {\n b = "\\e\\x41", # note\n}', {"a": {"b": "\x1bA"}}),
    "numbers.toml": ("a = [0xF_f, 0o17, 0b11, +1_0, -0.0, 1e2]", {"a": [255, 15, 3, 10, -0.0, 100.0]}),
    "order.toml": ("[b.x]\n[a]\n[b]\ny = 1", {"b": {"x": {}, "y": 1}, "a": {}}),
    "parts.ini": (
        "Top=1\n[ A b ] ; c\nKey: x=y ; kept\n# c\nlist =\n  a\n\n  # c\n  b\n\n[c]",
        {"Top": "1", "A b": {"Key": "x=y ; kept", "list": "\na\n\nb"}, "c": {}},
    ),
    "setup.cfg": ("[a]\n  b = 1\n  c = 2", {"a": {"b": "1", "c": "2"}}),
    "a.properties": ("a 1\nb\n! c \\\nd\\ e:=\\t \na=\\ud83d\\ude00", {"a": "😀", "b": "", "d e": "=\t "}),
    ".env": (
        "export A = 1 # c\nB=#fff\nC= # c\nD=\"$A\\n\\q\"\nE='a\\n'\\''b'\nexport=$(id)\nA=2",
        {"A": "2", "B": "#fff", "C": "", "D": "$A\n\\q", "E": "a\\n'b", "export": "$(id)"},
    ),
    "sub/.env.local": ("A=1", {"A": "1"}),
}


@pytest.mark.parametrize("name", READINGS)
def test_rules(loader, name):
    text, expected = READINGS[name]
    assert same(loader.model(name, text), expected)


def texts_from(pieces, count=1500, longest=14):
    dice = random.Random(1)
    return ["".join(dice.choices(pieces, k=dice.randint(1, longest))) for _ in range(count)]


def assert_agreement(loader, extension, texts, read, fewest_valid):
    """`read` gives None where it refuses."""
    expected = list(map(read, texts))
    for text, ours, theirs in zip(texts, loader.models(extension, texts), expected, strict=True):
        assert "fault" in ours if theirs is None else same(ours, theirs), text
    assert sum(model is not None for model in expected) >= fewest_valid


SCALARS = (
    st.booleans()
    | st.integers(-(2**63), 2**63 - 1)
    | st.floats(allow_nan=False, allow_infinity=False)
    | st.text()
)
VALUES = st.recursive(
    SCALARS, lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner), max_leaves=12
)


@settings(max_examples=60)
@given(st.dictionaries(st.text(), VALUES), st.booleans())
def test_written_toml_agrees_with_tomli(loader, table, spans_lines):
    text = tomli_w.dumps(table, multiline_strings=spans_lines)
    assert same(loader.model("a.toml", text), tomli.loads(text))


def read_toml(text):
    try:
        return json.loads(json.dumps(tomli.loads(text)))
    except tomli.TOMLDecodeError:
        return None


def test_toml_tables_agree_with_tomli(loader):
    keys = ["a", "b", "a.a", "a.b", "b.a", "a.b.a", "a.a.b"]
    forms = ["[{}]\n", "[[{}]]\n", "{} = 1\n", "{} = {{}}\n", "{} = [{{}}]\n", "{} = {{a.a = 1, b = 2}}\n"]
    texts = texts_from([form.format(key) for form in forms for key in keys], longest=4)
    assert_agreement(loader, ".toml", texts, read_toml, 500)


def test_toml_values_agree_with_tomli(loader):
    pieces = [*"019_.e+-x, []{}#=\n\t\\n'\"", '"""', "'''", "true", "\\u0041", "0o", "\x7f", "a"]
    texts = [f"a = {text}" for text in texts_from(pieces, 3000, 4)]
    texts += [
        f"a = {quote}{text}{quote}" for quote in ('"', '"""', "'''") for text in texts_from(pieces, 500, 5)
    ]
    assert_agreement(loader, ".toml", texts, read_toml, 500)


def read_ini(text):
    parser = configparser.RawConfigParser(default_section="")
    parser.optionxform = str
    try:
        parser.read_string(text)
    except configparser.Error:
        return None
    return {name: dict(parser[name]) for name in parser.sections()}


def test_ini_agrees_with_configparser(loader):
    lines = ["[a]", "[b]", "k = 1", "K: x=y", "m =", "n=é ; c", "; c", "# c", "", "words", "= 1"]
    texts = texts_from([f"{margin}{line}\n" for line in lines for margin in ("", "", " ", "\t ")], longest=6)
    assert_agreement(loader, ".ini", [f"[first]\n{text}" for text in texts], read_ini, 500)


def test_properties_agree_with_javaproperties(loader):
    texts = texts_from([*"ab =:#!\t\fné\n\n", "\\", "\\\\", "\\\n", "\\u00e9", "\\\n  "])
    texts = [text for text in texts if "\\\n" not in text or text.lstrip(" \t\f")[0].isalpha()]
    texts = [text for text in texts if not any(line.strip(" \t\f") == "\\" for line in text.split("\n"))]
    assert_agreement(loader, ".properties", texts, javaproperties.loads, 500)


def test_env_agrees_with_dotenv(loader):
    values = [
        "",
        "1",
        "two words",
        "$A",
        "#f",
        "x # c",
        "'a \"b\" # c'",
        '"a\\n\\"b\\\\"',
        '"a\nb" # c',
        "'a\nb'",
        "a=b",
    ]
    lines = [
        f"{start}{name}{sign}{value}\n"
        for start in ("", " ", "export ")
        for name in ("A", "b.c")
        for sign in ("=", " =")
        for value in values
    ]
    texts = texts_from([*lines, "\n", "# c\n"], 300, 6)
    assert_agreement(
        loader,
        ".env",
        texts,
        lambda text: dotenv.dotenv_values(stream=io.StringIO(text), interpolate=False),
        300,
    )
