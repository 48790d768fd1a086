"""Models as people save them, faulty and hostile ones, and generated ones that Python reads too."""

import csv
import io
import json
import resource

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.loading import same

ROWS = [{"name": "Café €", "city": "Köln"}, {"name": "Tea", "city": "York"}]
CLEAN = {
    "json": (json.dumps(ROWS, indent=1, ensure_ascii=False), ROWS),
    "jsonl": ("".join(json.dumps(row, ensure_ascii=False) + "\n" for row in ROWS), ROWS),
    "yaml": ("- name: Café €\n  city: Köln\n- name: Tea\n  city: York\n", ROWS),
    "yml": ("text: |\n  é\n  b\n", {"text": "é\nb\n"}),
    "csv": ("name,city\nCafé €,Köln\nTea,York\n", ROWS),
    "tsv": ("name\tcity\nCafé €\tKöln\nTea\tYork\n", ROWS),
    "toml": ('a = "€"\n[b]\nc = """é\nd"""\n', {"a": "€", "b": {"c": "é\nd"}}),
    "ini": ("a = €\n[b]\nc = é\n d\n", {"a": "€", "b": {"c": "é\nd"}}),
    "properties": ("a = €\nc = é\\\n d\n", {"a": "€", "c": "éd"}),
    "env": ('a=€\nc="é\nd"\n', {"a": "€", "c": "é\nd"}),
    "xml": (
        '<?xml version="1.0" encoding="UTF-8"?>\n<a b="€">\né\nb</a>\n',
        {"name": "a", "attributes": {"b": "€"}, "children": [], "text": "é\nb"},
    ),
}
SAVED_AS = {
    "clean": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16-le": lambda text: f"\ufeff{text}".replace("\n", "\r\n").encode("utf-16-le"),
    "utf-16-be": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "empty-lines": lambda text: text + "\n\n",
}


@pytest.mark.parametrize("extension", CLEAN)
def test_ways_to_save(loader, extension):
    text, expected = CLEAN[extension]
    for way, save in SAVED_AS.items():
        outcome = loader.load(f"a.{extension}", save(text))
        assert same(json.loads(outcome.out), expected), way
        assert ("read as Windows-1252" in outcome.err) == (way == "windows-1252")
    assert same(loader.model(f"B.{extension.upper()}", text), expected)


@pytest.mark.parametrize(
    "text",
    [
        "name;city\nCafé €;Köln\nTea;York",
        "name\tcity\nCafé €\tKöln\nTea\tYork",
        "sep=|\nname|city\nCafé €|Köln\nTea|York",
        "\n,\nname,city\n\nCafé €,Köln\n,\n  \nTea,York\n,\n",
        '" name ","city"\n"Café €","Köln"\n"",""\n"Tea","York"\n',
        "name,city,,\nCafé €,Köln,,\nTea,York,,\n",
        "Staff\nname,city\nCafé €,Köln\nTea,York",
        "Staff, 2024;\n;\nname;city\nCafé €;Köln\nTea;York",
    ],
)
def test_spreadsheet_habits(loader, text):
    outcome = loader.load("a.csv", text)
    assert same(json.loads(outcome.out), ROWS)
    assert outcome.err.partition(";")[0] == (
        "a.csv:1:1: warning: this line is skipped as a title" * ("Staff" in text)
    )


def test_xml_declares_its_code_page(loader):
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>'
    assert loader.model("a.xml", text.encode("iso-8859-2"))["text"] == "Łódź"


@pytest.mark.parametrize(
    ("place", "content", "cause"),
    [
        ("a.json:2:8", '{\r\n"é": 1,,}', "expected a key"),
        ("a.json:1:2", "[/* a\n]", "never closed"),
        ("a.json:1:2", "[# a\n]", "a comment starts with `//`"),
        ("a.json:1:9", '{"a": 1,"a": 2}', "`duplicates`"),
        ("a.json:1:2", "['a']", "double quotes"),
        ("a.json:1:2", "[01]", "cannot start with a zero"),
        ("a.json:1:2", "[NaN]", "expected a value"),
        ("a.json:1:1", "1e999", "too large"),
        ("a.json:1:4", '"C:\\x"', "not a valid escape"),
        ("a.json:1:2", '"\\ud800"', "surrogate"),
        ("a.json:1:1", '"a\n"', "not closed"),
        ("a.json:1:3", "1 2", "expected nothing more"),
        ("a.json:1:2", "[1]".encode("utf-16-le"), "UTF-16 without a byte-order mark"),
        ("a.json:1:3", "[1]".encode("utf-16")[:-1], "damaged"),
        ("a.jsonl:3:4", "1\n\n[1,\n2]", "found the end of the line"),
        ("a.csv:3:5", "a,b\n1,2\n1,2,3", "this row has 3 fields, but the header has 2"),
        ("a.csv:1:3", "a,a\n1,2", "column `a` is repeated"),
        ("a.csv:2:3", 'a,b\n1,"2\n3,4', "never closed"),
        ("a.csv:2:4", 'a,b\n"1"x,2', "text follows a closing quote"),
        ("a.csv:1:1", "a,b;c\n1,2;3", "could be the separator"),
        ("a.csv:22:3", "Title\n" * 21 + "a,b\n1,2", "the option `skip`"),
        ("a.toml:2:1", "a = 1\na = 2", "key `a` is repeated"),
        ("a.toml:2:1", "[a]\n[a]", "key `a` is repeated"),
        ("a.toml:2:1", "a = {b = 1}\na.c = 2", "`a` was defined on line 1"),
        ("a.toml:2:1", "a.b = 1\n[a]", "cannot be added to"),
        ("a.toml:2:1", "a = []\n[[a]]", "cannot be added to"),
        ("a.toml:3:1", "[a.b]\n[a]\nb.c = 1", "cannot be added to"),
        ("a.toml:1:5", "a = yes", "a string needs quotes"),
        ("a.toml:1:5", "a = 0750", "not a value"),
        ("a.toml:1:5", "a = 2023-02-29", "not a valid date"),
        ("a.toml:1:8", 'a = "C:\\d"', "not a valid escape"),
        ("a.toml:1:5", 'a = """b', "never closed"),
        ("a.toml:1:7", "a = 1 b = 2", "expected the end of the line"),
        ("a.ini:2:1", "[a]\nb", "expected `key = value`"),
        ("a.ini:1:1", "[a", "must end with `]`"),
        ("a.ini:3:1", "[a]\nb = 1\nb = 2", "`duplicates`"),
        ("a.properties:1:5", "a=C:\\users", "four hexadecimal digits"),
        ("a.properties:1:3", "a=\\ud800", "surrogate"),
        ("a.env:2:1", "A=1\nsource other", "expected `NAME=value`"),
        ("a.env:1:3", 'A="1', "never closed"),
        ("a.env:1:7", 'A="1" 2', "text follows a closing quote"),
        ("a.xml:3:5", "<a>\n <b>\n</a>", "mismatch"),
        ("a.xml:1:15", '<a x="1" x="2"/>', "x redefined"),
        ("a.xml:1:10", "<a>&nbsp;</a>", "entity `nbsp` is not defined"),
        ("a.xml:5001:1", "<a/>" + "\n" * 5000 + "\0<b/>", "zero byte"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_faults(loader, place, content, cause):
    fault = loader.model(place.partition(":")[0], content)["fault"]
    assert fault.startswith(f"LIB-00 library error: Data.load: {place}: ")
    assert cause in fault


@pytest.mark.parametrize(
    ("name", "opener", "middle", "closer"),
    [
        ("a.json", "[", "", "]"),
        ("a.json", '{"a":', "1", "}"),
        ("a.yaml", "- ", "1", ""),
        ("a.xml", "<a>", "", "</a>"),
    ],
)
def test_nesting_limit(loader, name, opener, middle, closer):
    for depth, expected in [
        (10_000, "loaded"),
        (10_001, "deeper than 10,000"),
        (500_000, "deeper than 10,000"),
    ]:
        assert expected in loader.load(name, opener * depth + middle + closer * depth, "load").out


@pytest.mark.parametrize("form", ["a = {}{}", "{}b = 1", "[{}]"])
def test_nesting_limit_of_toml(loader, form):
    def text(depth):
        if form.startswith("a"):
            return form.format("[" * (depth - 1), "]" * (depth - 1))
        return form.format("a." * (depth - 1)).replace(".]", "]")

    assert loader.load("a.toml", text(10_000), "load").out == "loaded\n"
    for depth in (10_001, 500_000):
        assert "deeper than 10,000" in loader.load("a.toml", text(depth), "load").out


def entity_bomb(use, kind=""):
    sign = "&#37;" if kind else "&"
    levels = "".join(f'<!ENTITY {kind} e{i + 1} "{f"{sign}e{i};" * 10}">' for i in range(12))
    return f'<!DOCTYPE a [<!ENTITY {kind} e0 "<!-- a -->">{levels}{use}'.replace(
        "<!-- a -->", " " if kind else "a"
    )


def yaml_levels(first, later, count):
    return f"a0: &a0 {first}\n" + "".join(f"a{i + 1}: &a{i + 1} {later(f'*a{i}')}\n" for i in range(count))


WIDE = "{" + ", ".join(f"k{i}: 1" for i in range(3000)) + "}"
LONG = "x" * 50_000
BOMBS = {
    "aliases.yaml": (yaml_levels("[1]", lambda alias: f"[{alias}, {alias}]", 200), "loaded"),
    "merges.yaml": (yaml_levels("{a: 1}", lambda alias: f"{{<<: [{alias}, {alias}]}}", 200), "loaded"),
    "wide_merges.yaml": (yaml_levels(WIDE, lambda alias: f"{{<<: {alias}}}", 3000), "far larger"),
    "long_keys.yaml": (f"- &a {LONG}\n" + "- {*a : 1}\n" * 20_000, "far larger"),
    "text.xml": (entity_bomb("]><a>&e12;</a>"), "fault"),
    "attribute.xml": (entity_bomb(']><a b="&e12;"/>'), "fault"),
    "default.xml": (entity_bomb('<!ATTLIST a b CDATA "&e12;">]><a/>'), "fault"),
    "parameter.xml": (entity_bomb("%e12;]><a/>", "%"), "fault"),
    "flat.xml": (f'<!DOCTYPE a [<!ENTITY e "{LONG}">]><a>{"&e;" * 50_000}</a>', "far larger"),
    "defaults.xml": (f'<!DOCTYPE a [<!ATTLIST b c CDATA "{LONG}">]><a>{"<b/>" * 50_000}</a>', "far larger"),
}


def seconds_of_children():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@pytest.mark.parametrize("name", BOMBS)
def test_bombs_are_cheap(loader, name):
    text, expected = BOMBS[name]
    loader.write(name, text)
    start = seconds_of_children()
    assert expected in loader.run("./main", "load", name, memory=1 << 30).out
    assert seconds_of_children() - start < 3


@pytest.mark.parametrize(
    "doctype",
    ['[<!ENTITY e SYSTEM "outside.txt">]', 'SYSTEM "outside.dtd"', '[<!ENTITY % p SYSTEM "outside.dtd">%p;]'],
)
def test_external_entities_are_not_loaded(loader, doctype):
    loader.write("outside.txt", "private")
    loader.write("outside.dtd", '<!ENTITY e "private">')
    assert (
        "external ones are never loaded"
        in loader.model("a.xml", f"<!DOCTYPE a {doctype}><a>&e;</a>")["fault"]
    )


def test_external_doctype_is_ignored(loader):
    loader.write("outside.dtd", '<!ATTLIST a b CDATA "private">')
    assert loader.model("a.xml", '<!DOCTYPE a SYSTEM "outside.dtd"><a/>')["attributes"] == {}


def test_more_keys_than_shapes(loader):
    model = [{f"k{i}": i, "k" * 100: i} for i in range(40_000)] + [{str(i): i for i in range(200)}]
    assert same(loader.model("a.json", json.dumps(model)), model)


generated = settings(max_examples=25, deadline=None, derandomize=True, database=None)
SCALARS = (
    st.none()
    | st.booleans()
    | st.integers(-(2**63), 2**63 - 1)
    | st.floats(allow_nan=False, allow_infinity=False)
    | st.text(st.characters(codec="utf-8"))
)
KEYS = st.text('ab01-é"\n', max_size=3)
VALUES = st.recursive(SCALARS, lambda inner: st.lists(inner) | st.dictionaries(KEYS, inner), max_leaves=8)


@generated
@given(st.lists(VALUES, min_size=3, max_size=6))
def test_json_agrees_with_python(loader, value):
    texts = [json.dumps(value), json.dumps(value, ensure_ascii=False, indent="\t")]
    assert same(loader.models(".json", texts), [value, value])


def test_damaged_json_agrees_with_python(loader):
    whole = '{"a":[-10.5e+2,0,true,null],"bc":"\\u00e9\\n"}'
    texts = [whole[:i] + new + whole[i + 1 :] for i in range(len(whole)) for new in ["", *' 0.,"]\\']]
    for text, model in zip(texts, loader.models(".json", texts), strict=True):
        try:
            assert same(model, json.loads(text)), text
        except json.JSONDecodeError:
            assert "fault" in model, text


FIELDS = st.text('ab1é ,;\t"\n', max_size=6)


@generated
@given(st.lists(st.tuples(FIELDS, FIELDS, FIELDS).filter(lambda row: "".join(row).strip()), max_size=8))
def test_csv_agrees_with_python(loader, rows):
    texts, expected = [], []
    for separator in ",;\t":
        for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_ALL):
            text = io.StringIO()
            csv.writer(text, delimiter=separator, quoting=quoting).writerows([("x", "y", "z"), *rows])
            texts.append(text.getvalue())
            expected.append(list(csv.DictReader(io.StringIO(texts[-1]), delimiter=separator)))
    assert same(loader.models(".csv", texts), expected)
