"""YAML: its grammar, tags, merges, options and faults, and generated texts that other readers read too."""

import io
import json
import random
import re

import pytest
import yaml as pyyaml
from ruamel.yaml import YAML, YAMLError
from support.harness import Workspace

READER = """
let read = function(job) {
    if (job.door == 'parse') return Yaml.parse(job.text);
    if (job.door == 'parseAll') return Yaml.parseAll(job.text);
    if (job.door == 'file') return Data.load(job.text);
    let model = Data.parse(job.text, job.options);
    if (job.door == 'load') return 'loaded';
    if (job.door == 'where') return model.keys().map(function(key) { return Data.where(model, key); });
    return model;
};
foreach (job in Json.parse(File.readText('jobs.json'))) {
    try { println(Json.stringify(read(job))); } catch (e) { println(Json.stringify({fault: e})); }
}
"""


class Reader(Workspace):
    def read_all(self, texts, door="data", **options):
        jobs = [{"text": text, "door": door, "options": {"format": "yaml", **options}} for text in texts]
        self.write("jobs.json", json.dumps(jobs))
        outcome = self.run("./main")
        assert outcome.code == 0, outcome.err
        self.warnings = outcome.err
        return [json.loads(line) for line in outcome.stdout.splitlines()]

    def model(self, text, door="data", **options):
        return self.read_all([text], door, **options)[0]


@pytest.fixture(scope="module")
def reader(tmp_path_factory):
    reader = Reader(tmp_path_factory.mktemp("yaml"))
    reader.build(READER)
    return reader


def spelled(model):
    """Unlike `==`, this minds key order, and tells 2 from 2.0."""
    return json.dumps(model)


def short(value):
    return ascii(value)[:30]


GRAMMAR = {
    "": None,
    "a:\n- b\n- - c\n  - d: e\n    f:\ng: h": {"a": ["b", ["c", {"d": "e", "f": None}]], "g": "h"},
    "? a\n  b\n: - c\n? |\n  d\n: e: f\n? g\n: \n: h": {"a b": ["c"], "d\n": {"e": "f"}, "g": None, "": "h"},
    "a: one\n  two\n\n  - three # note": {"a": "one two\n- three"},
    "a:\t1\n\t\nb:\n \tc\nd:\n-\t-1": {"a": 1, "b": "c", "d": [-1]},
    "[?a, ::1, :80, a:b, a#b, b: , ? c, 'd':e]": [
        *("?a", "::1", ":80", "a:b", "a#b"), {"b": None}, {"c": None}, {"d": "e"},
    ],
    '{two\n lines: 1, "q"\n :2, bare, e:}': {"two lines": 1, "q": 2, "bare": None, "e": None},
    "a: &x\n  !!map\n  &k b: c\nd: *x\n*k : e": {"a": {"b": "c"}, "d": {"b": "c"}, "b": "e"},
    "- &é:1 a\n- *é:1\n- !!str\n- ! 1\n- !!float 1\n- !!int '2'": ["a", "a", "", "1", 1.0, 2],
    "- &a [&a 1]\n- *a": [[1], 1],
    "- |\n a\n\n- |+\n a\n\n- |-\n a\n- |1\n  a\n- >\n\n- |\n \ta": ["a\n", "a\n\n", "a", " a\n", "", "\ta"],
    ">\n\n a\n b\n\n c\n  d\n e\n# note": "\na b\nc\n d\ne\n",
    "--- |\nflush\n# text\n...": "flush\n# text\n",
    '"a \n  b\\\n  \\ c\n\n\\x41\\u00e9\\U0001F600\\ud83d\\ude00\\N\\/\\0"': "a b c\nAé😀😀\x85/\0",
    "'it''s \\\n a'": "it's \\ a",
    'a: x\x85y\u2028z\nb: "\x7f\x9f"': {"a": "x\x85y\u2028z", "b": "\x7f\x9f"},
    "%YAML 1.3\n%OTHER x\n%TAG !y! tag:yaml.org,2002:\n--- !y!s%74r 1\n... # end\n...": "1",
    "a: 1\r\nb: |\r\n  c\rd: 2": {"a": 1, "b": "c\n", "d": 2},
    "010: ~\nnull: [0o17, 0xF, +1, 1., .5e1, 1e, 0x, tRUE]": {
        "010": None, "null": [15, 15, 1, 1.0, 5.0, "1e", "0x", "tRUE"],
    },
    # Slips that YAML 1.2 forbids.
    "a:\n  b: [\n1,\n]#c\n  d: 'e\nf'\n  g:\n  |\n   h": {"a": {"b": [1], "d": "e f", "g": "h"}},
    "- &a k\n- *a: [-]": ["k", {"k": ["-"]}],
    "&a:\n  b: 1\nc: 2": {"": {"b": 1}, "c": 2},
}  # fmt: skip


@pytest.mark.parametrize("door", ["data", "parse"])
def test_grammar(reader, door):
    models = reader.read_all(GRAMMAR, door)
    assert dict(zip(GRAMMAR, map(spelled, models), strict=True)) == {
        text: spelled(model) for text, model in GRAMMAR.items()
    }


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("a: 1\na: 2", "2:1", "key `a` is repeated; choose a value with the option `duplicates`"),
        ("a:\n\tb: 1", "2:1", "a tab"),
        ("a:\n  b: 1\n  \tc: 2", "3:3", "a tab"),
        ("-\t- a", "1:2", "a tab"),
        ("a: |\n\tb\nc: 1", "2:1", "a tab"),
        ("a: b\n\t\n  c", "2:1", "a tab"),
        ("a: 1\nb:\xa0c", "2:1", "line 2 has a no-break space (U+00A0) at column 3"),
        ("a:\xa0b\nc: d", "2:2", "line 1 has a no-break space"),
        ("a:\n  - b\n\xa0 - c", "3:1", "no-break space"),
        ("a:\n    b: 1\n  c: 2", "3:3", "indentation"),
        ("- a\nb: 1", "2:1", "does not continue"),
        ("a: b: c", "1:5", "a map cannot start on this line"),
        ("--- a: b", "1:6", "a map cannot start on this line"),
        ("a: - b", "1:4", "cannot start here"),
        ("&x - b", "1:4", "cannot start here"),
        ("a: 1\nb", "2:1", "expected a key"),
        ("a: @b", "1:4", "in quotes"),
        ("'a\n b': 1", "2:4", "earlier line"),
        ("[a\n: b]", "2:1", "earlier line"),
        ("k: {\na\n: b\n}", "3:1", "earlier line"),
        ("k" * 1025 + ": 1", "1:1", "1,024"),
        ("a: [1,\n2", "1:4", "never closed"),
        ("[1,\n---\n]", "2:1", "still open"),
        ("[1,, 2]", "1:4", "expected a value"),
        ("{a: 1 b: 2}", "1:8", "expected `,` or `}`"),
        ("a: 'b\n---\n'", "1:4", "never closed"),
        ("a: 'b' c", "1:8", "expected the end of the line"),
        ('"C:\\dir"', "1:4", "not a valid escape"),
        ('"\\ud800"', "1:2", "not a character"),
        ("a: \x01", "1:4", "control character"),
        ("a: \x7f", "1:4", "control character"),
        ("|0", "1:2", "header"),
        ("a: |\n   \n  b", "3:3", "an empty line above"),
        ("[a]: 1", "1:1", "a key must be a simple value"),
        ("? - a\n: 1", "1:1", "a key must be a simple value"),
        ("- &a []\n- *a : 1", "2:3", "a key must be a simple value"),
        ("&a [*a]", "1:5", "inside its own anchor"),
        ("a: *b", "1:4", "no anchor"),
        ("- &a 1\n- &b *a", "2:3", "an alias cannot"),
        ("a: &x\n  &y b", "2:3", "only one anchor"),
        ("a: !!int b", "1:4", "does not fit this value"),
        ("a: !!str [b]", "1:4", "does not fit this value"),
        ("- !!str, a", "1:8", "a space after the tag"),
        ("%TAG !e! x\n--- !e!a 1\n--- !e!a 1", "3:5", "`!e!`"),
        ("%YAML 1.2\n%YAML 1.2\n---", "2:1", "already"),
        ("%YAML 2.0\n---", "1:7", "version 1"),
        ("%YAML 1.2\na", "2:1", "expected `---`"),
        ("a: 1\n%YAML 1.2\n---", "2:1", "`...`"),
        ("a\n... b", "2:5", "expected the end of the line"),
        ("<<: 1", "1:1", "merges maps, not integer"),
        ("1e999", "1:1", "`scalars: 'text'`"),
        ("a\n---\n---\nb", "3:1", "`documents: 'all'`"),
    ],
    ids=short,
)
def test_faults(reader, text, place, cause):
    fault = reader.model(text)["fault"]
    assert f"Data.parse: <text>:{place}: " in fault
    assert cause in fault


MERGED = "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc:\n"


@pytest.mark.parametrize(
    ("text", "model", "refusal"),
    [
        ("!Ref 80", {"!Ref": "80"}, "`!Ref`"),
        ("[&a !If [1, !Not {b: 2}], *a]", [{"!If": [1, {"!Not": {"b": 2}}]}] * 2, "`!If`"),
        ("%TAG ! tag:e.org,2000:\n--- !point\nx: 1", {"tag:e.org,2000:point": {"x": 1}}, "point`"),
        ("- !!binary |\n  aGk=\n- !!timestamp 2001-01-02", ["aGk=\n", "2001-01-02"], "binary`"),
        ("- !!set {a}\n- !!omap [a: 1]\n- !!pairs [a: 1]", [{"a": None}, [{"a": 1}], [{"a": 1}]], "set`"),
        ("!!merge <<: {a: 1}", {"a": 1}, "merge`"),
        ("<<: {a: 1, b: 1}\nc: 3\n<<: {d: 2, a: 2, c: 2}", {"a": 2, "b": 1, "c": 3, "d": 2}, "repeated"),
        ("-9223372036854775809", "-9223372036854775809", "64 bits"),
        ("---\n---\na\n---\n", "a", "Yaml.parseAll"),
    ],
    ids=short,
)
def test_only_data_reads(reader, text, model, refusal):
    assert spelled(reader.model(text)) == spelled(model)
    assert refusal in reader.model(text, "parse")["fault"]


def test_merges(reader):
    assert spelled(reader.model(MERGED + "  w: 0\n  <<: [*a, *b]\n  x: 3")["c"]) == spelled(
        {"w": 0, "x": 3, "y": 1, "z": 2}
    )
    assert reader.model(MERGED + "  '<<': 1")["c"] == {"<<": 1}


def test_documents(reader):
    text = "a\n---\n# nothing\n--- ~\n...\n\ufeffb\n---"
    assert reader.model(text, documents="all") == ["a", None, "b"]
    assert reader.model(text, "parseAll") == ["a", None, None, "b", None]
    assert reader.model("# nothing", documents="all") == []


@pytest.mark.parametrize(("choice", "value"), [("first", 1), ("last", [3])])
def test_duplicates(reader, choice, value):
    assert spelled(reader.model("a: 1\nb: 2\na: [3]", duplicates=choice)) == spelled({"a": value, "b": 2})


def test_scalars_as_text(reader):
    words = ["4.20", "0750", "1e999", "True", "99999999999999999999"]
    assert reader.model(f"[{', '.join(words)}, !!int 1, ~]", scalars="text") == [*words, "1", None]
    assert reader.warnings == ""


def test_versions(reader):
    text, old = "[yes, Off, 0750, 1_000, 1:30, y]", [True, False, 488, 1000, 90, "y"]
    assert reader.model(text, yaml="1.1") == old
    assert reader.warnings == ""
    new = ["yes", "Off", 750, "1_000", "1:30", "y"]
    assert reader.model(f"%YAML 1.1\n--- {text}\n--- {text}", documents="all") == [old, new]


def test_octal_warning(reader):
    assert reader.model("- 007\n- 089\n- '0750'\n- 0750\n- 0644") == [7, 89, "0750", 750, 644]
    (warning,) = reader.warnings.splitlines()
    assert warning.startswith("<text>:4:3: warning: ")
    assert "`yaml: '1.1'`" in warning
    assert warning.endswith("[yaml-octal]")


def test_places(reader):
    text = "a: &a\n  k: 1\nb: é\nc: [1]\nd: !Ref x\ne: |\n  t\n<<: *a\n? f\n"
    places = ["2:3", "3:4", "4:4", "5:4", "6:4", "2:6", "9:1"]
    assert reader.model(text, "where") == [f"<text>:{place}" for place in places]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_encodings(reader, encoding):
    reader.write("A.YML", "é: |\r\n  €\r\n".encode(encoding))
    assert reader.model("A.YML", "file") == {"é": "€\n"}


@pytest.mark.parametrize(("opener", "closer"), [("[", "]"), ("{a: ", "}"), ("- ", "")])
def test_nesting_limit(reader, opener, closer):
    texts = [opener * depth + "1" + closer * depth for depth in (10_000, 10_001, 500_000)]
    deepest, *too_deep = reader.read_all(texts, "load")
    assert deepest == "loaded"
    assert all("deeper than 10,000" in outcome["fault"] for outcome in too_deep)


PIECES = [*"ab -:#,[]{}'\"\\\n\t&*!|>?%é😀", "  ", "word ", "null", "1", "0x1F", "---", ": ", "\n\n"]


def random_model(chance, depth=0):
    def text():
        return "".join(chance.choices(PIECES, k=chance.randrange(9)))

    kind = chance.randrange(7 if depth < 4 else 4)
    if kind < 2:
        return text()
    if kind < 4:
        return chance.choice([None, True, False, chance.randint(-(2**63), 2**63 - 1), chance.uniform(-9, 9)])
    items = [random_model(chance, depth + 1) for _ in range(chance.randrange(4))]
    return items + items[:1] if kind == 4 else {text(): item for item in items}


def random_text(chance):
    """A model in one of the many ways to write it."""
    writer = YAML(typ="safe", pure=True)
    writer.default_flow_style = chance.choice([False, False, None, True])
    writer.default_style = chance.choice([None, None, None, "'", '"', "|", ">"])
    writer.width = chance.choice([12, 80])
    writer.canonical = chance.random() < 0.1
    writer.explicit_start, writer.explicit_end = chance.random() < 0.3, chance.random() < 0.3
    writer.indent(**chance.choice([{}, {"mapping": 4, "sequence": 4, "offset": 2}]))
    model, out = {"root": random_model(chance)}, io.StringIO()
    writer.dump(model, out)
    return out.getvalue()


def test_agrees_with_another_reader(reader):
    chance, expected = random.Random(1), {}
    for text in (random_text(chance) for _ in range(500)):
        try:
            expected[text] = YAML(typ="safe", pure=True).load(text)
        except YAMLError:  # Its writer makes a few texts that are not YAML.
            continue
    assert len(expected) > 300
    for text, model in zip(expected, reader.read_all(expected), strict=True):
        assert spelled(model) == spelled(expected[text]), text


def test_agrees_on_the_types_of_1_1(reader):
    chance = random.Random(1)
    pieces = [*"0011579_.:", "0x", "0b", "e+1", "E", "f", "30", "yes", "No", "ON", "oFF", "null"]
    words = {
        chance.choice(["", "", "-", "+"]) + "".join(chance.choices(pieces, k=chance.randint(1, 4)))
        for _ in range(3000)
    }
    # PyYAML takes `-.5` for a string, and fails on `0x_`.
    texts = [f"- {word}" for word in sorted(words) if not re.match(r"[-+]\.|.?0[xb]_+$|.*(:$|e\+1\d)", word)]
    for text, model in zip(texts, reader.read_all(texts, yaml="1.1"), strict=True):
        assert spelled(model) == spelled(pyyaml.safe_load(text)), text
