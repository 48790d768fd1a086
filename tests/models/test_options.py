"""Formats by name and by guess, the options of Data.load, and CSV as people type it."""

import json
import re

import pytest
from support.harness import ROOT
from support.loading import same

from jtcc.frontends.jtemplate.library.data_loading import EXTENSIONS_WITHOUT_XML

NOTES = "Pins\n# exported, by hand, on Monday\n,Board B,\n"
A_AND_B = [{"a": "1", "b": "2"}]
# The file, its text, the options, the model, and what the warning says, if there is one.
READINGS = [
    *((f"a.{ending}", "/**/[1, // c\n2,]//", {}, [1, 2], "") for ending in ("jsonc", "GeoJSON", "avsc")),
    ("a.ndjson", "// c\n1\n[2,]", {}, [1, [2]], ""),
    ("a.txt", " [1]", {}, [1], ""),
    ("b.txt", "\n{}".encode("utf-16"), {}, {}, ""),
    ("pom", "<a/>", {}, {"name": "a", "attributes": {}, "children": [], "text": ""}, ""),
    ("a.json", "a = 1", {"format": "toml"}, {"a": 1}, ""),
    (
        "a.json",
        "[1,\n-99999999999999999999, 99999999999999999999]",
        {},
        [1, "-" + "9" * 20, "9" * 20],
        "2:1:.*`scalars",
    ),
    ("a.toml", "a = +9_999_999_999_999_999_999", {}, {"a": "9" * 19}, "1:5:.*64 bits"),
    (
        "a.json",
        "[4.20, 1e999, true, null, 99999999999999999999]",
        {"scalars": "text"},
        ["4.20", "1e999", "true", None, "9" * 20],
        "",
    ),
    ("a.toml", "a = [0x1F, 1_0.50, false]", {"scalars": "text"}, {"a": ["0x1F", "1_0.50", "false"]}, ""),
    ("a.json", "1", {"seperator": ";"}, 1, " warning: .*no option `seperator`"),
    ("a.json", "1", {"trim": 5}, 1, " warning: .*`trim` does not apply to json"),
    ("a.csv", 'a,b\n1, "x, y" ', {}, [{"a": "1", "b": "x, y"}], ""),
    ("a.csv", 'a,b\n1, "x" y', {}, [{"a": "1", "b": ' "x" y'}], ""),
    ("a.csv", NOTES + "a,b\n1,2", {}, A_AND_B, "1:1:.*3 lines.*`skip`"),
    ("a.csv", "Note\n" * 20 + "a;b\n1;2", {}, A_AND_B, "1:1:.*20 lines"),
    ("a.csv", '# say "hi, "\na,b\n1,2', {"comment": "#"}, A_AND_B, ""),
    ("a.csv", "x,y,z\n\na,b\n1,2", {"skip": 2}, A_AND_B, ""),
    ("a.csv", "#a,b\n1,2", {}, [{"#a": "1", "b": "2"}], ""),
    ("a.csv", "a,b\n# end\n1,2", {}, [{"a": "# end", "b": ""}, *A_AND_B], "2:1:.*`comment"),
    ("a.csv", "a,b\n// end\n1,2\n//", {"comment": "//"}, A_AND_B, ""),
    ("a.csv", "a,,b,\n1, ,2,", {}, A_AND_B, ""),
    ("a.csv", ",a\n0,1", {}, [{"column1": "0", "a": "1"}], "1:1:.*`column1`"),
    ("a.csv", "a, b\n1, 2", {}, [{"a": "1", "b": " 2"}], "1:1:.*`trim"),
    ("a.csv", "a, b\n1, 2", {"trim": False}, [{"a": "1", "b": " 2"}], ""),
    ("a.csv", 'a, b\n 1 ," 2 "', {"trim": True}, [{"a": "1", "b": " 2 "}], ""),
    ("a.csv", "1,2.5\n3,4", {}, [{"1": "3", "2.5": "4"}], "1:1:.*`header"),
    ("a.csv", "1,2.5\n3,4", {"header": True}, [{"1": "3", "2.5": "4"}], ""),
    (
        "a.csv",
        "name\nAda\nAlan\nx;y\nBob",
        {},
        [{"name": name} for name in ("Ada", "Alan", "x;y", "Bob")],
        "",
    ),
]


@pytest.mark.parametrize(
    ("name", "text", "options", "expected", "warning"), READINGS, ids=lambda value: ascii(value)[:20]
)
def test_reading(loader, name, text, options, expected, warning):
    outcome = loader.load(name, text, **options)
    assert same(json.loads(outcome.out), expected)
    assert re.fullmatch(f"{name}:{warning}.*\n" if warning else "", outcome.err)


REPEATS = {
    "a.json": '{"a": "1", "b": "2", "a": "3"}',
    "a.toml": 'a = "1"\nb = "2"\na = "3"',
    "a.ini": "a = 1\nb = 2\na = 3",
    "a.properties": "a = 1\nb = 2\na = 3",
    "a.env": "a=1\nb=2\na=3",
    "a.csv": "a,b,a\n1,2,3",
}


@pytest.mark.parametrize("name", REPEATS)
def test_duplicates(loader, name):
    for choice, kept in (("first", "1"), ("last", "3")):
        model = loader.model(name, REPEATS[name], duplicates=choice)
        assert same(model[0] if name == "a.csv" else model, {"a": kept, "b": "2"})
    plain = loader.model(name, REPEATS[name])
    assert plain["a"] == "3" if name in ("a.properties", "a.env") else "`duplicates`" in plain["fault"]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("a = 1", {}, "give the option `format`"),
        ("[section]\na = 1", {}, "if this is not JSON, give the option `format`"),
        ("1", {"format": "jason"}, "`format` must be 'json'"),
        ("[]", {"duplicates": "all"}, "`duplicates` must be 'first' or 'last', not 'all'"),
        ("a", {"format": "csv", "skip": -1}, "`skip` must be"),
        ("a", {"format": "csv", "comment": ""}, "`comment` must be"),
    ],
)
def test_refusals_name_the_option(loader, text, options, cause):
    assert cause in loader.model("a.conf", text, **options)["fault"]


PLACES = {
    "a.json": ('// é\n{"é": [1,\n {}], "b": null}', ["2:1", ["2:7", "2:8", ["3:2"]], "3:12"]),
    "a.jsonl": ("1\n [2]", ["1:1", "1:1", ["2:2", "2:3"]]),
    "a.csv": ('a,b\n\n1,"x\ny"\n2', ["1:1", ["3:1", "3:1", "3:3"], ["5:1", "5:1", "5:2"]]),
    "a.toml": ("a = [1]\n[[t]]\nb.c = 2", ["1:1", ["1:5", "1:6"], ["2:1", ["2:1", ["3:1", "3:7"]]]]),
    "a.ini": ("a = 1\n[s]\nb: 2", ["1:1", "1:5", ["2:1", "3:4"]]),
    "a.properties": ("\na = 1", ["1:1", "2:5"]),
    "a.env": ("export A='1'", ["1:1", "1:10"]),
    "long.json": ("[" + '"é",' * 600 + "\n1]", ["1:1", *(f"1:{2 + 4 * i}" for i in range(600)), "2:1"]),
}


@pytest.mark.parametrize("name", PLACES)
def test_places(loader, name):
    assert loader.places(name, PLACES[name][0]) == PLACES[name][1]


def test_the_places_of_dead_models_are_released(workspace):
    source = """
        let text = '[' + '{"a": 1},'.repeat(5000) + ']';
        let kept = Data.parse(text, {format: 'json'})[7];
        for (let i = 0; i < 1500; ++i) Data.where(Data.parse(text, {format: 'json'})[i]);
        println(Data.where(kept, 'a'));
    """
    assert workspace.run(workspace.build(source), memory=150 << 20).out == "<text>:1:71\n"


@pytest.mark.parametrize(
    ("call", "needs_xml"),
    [
        ("Data.load(args[1] + '.TOML', {duplicates: 'last'})", False),
        ("Data.load(args[1], {format: 'ini'})", False),
        ("Data.parse(args[1], {format: 'json'})", False),
        ("Data.at(Data.load('a.json'), Data.where([]))", False),
        ("Data.load('a.json', {format: args[1]})", True),
        ("Data.load('a.json', Json.parse(args[1]))", True),
        ("Data.load('a.txt')", True),
        ("Data.parse('a.json')", True),
    ],
)
def test_only_a_program_that_can_meet_xml_links_it(workspace, call, needs_xml):
    assert (b"libxml2" in workspace.build(f"println({call});").read_bytes()) == needs_xml


def test_the_compiler_knows_the_runtime_s_extensions():
    rows = re.findall(r'= \{"(\w+)", "([.\w]+)"\}', (ROOT / "runtime_c/models/options.c").read_text())
    known = [ending for name, endings in rows if name != "xml" for ending in re.findall(r"\.\w+", endings)]
    assert sorted(known) == sorted(EXTENSIONS_WITHOUT_XML)
