"""What `--check` says when it has read the model."""

import re
import shutil

import pytest
from support.harness import ROOT

import jtcc

MODEL = """
entities:
  - name: Order
    doc: An order
    fields: [{name: id, type: int}, {name: tags, type: array, items: string}]
  - name: Line
    fields: [{name: n, type: int, limit: .inf}]
types: {a: {size: 1}, b: {size: 2, signed: true}}
"""
EACH = "foreach (e in model.entities) "
FIELDS = EACH + "foreach (f in e.fields) "


@pytest.fixture
def check(workspace, monkeypatch):
    monkeypatch.chdir(workspace.folder)
    workspace.write("m.yaml", MODEL)
    return lambda source: jtcc.check(
        workspace.write("main.jtp", f"let model = Data.load('m.yaml');\n{source}")
    )


@pytest.mark.parametrize(
    "source",
    [
        "print(model.entities[0].nmae);",
        FIELDS + "print(f.nmae);",
        "let c = f => f.nmae; let b = e => e.fields.sortBy(f => f.name).map(c); model.entities.map(b);",
        "let all = {}; " + EACH + "let all[e.name] = e; print(all.Order.nmae);",
        "template t {\na #X\n}\ninstructions for t(m) { a foreach (e in m.entities): X = e.nmae; }"
        "print(t(model));",
        "print(model.entities.filter(e => e.nmae != ''));",
        "print(Data.at(model, args[1]).nmae);",
    ],
)
def test_a_misspelt_member(check, source):
    assert [(each.name, each.hint) for each in check(source)] == [("not-in-model", "did you mean `name`?")]


@pytest.mark.parametrize(
    ("source", "record"),
    [
        ("print(model.entities.any(e => e.doc == ''));", "/entities/1"),
        (EACH + "print(e.doc);", "1 of the 2 records here, such as /entities/1 at m.yaml:6:5"),
        (EACH + "{ if (e.contains('doc')) print(e.doc); print(e.doc); }", "/entities/1"),
        (FIELDS + "if (f.type == 'int') print(f.limit.toFixed(1), f.name); else print(f.name);", None),
        ("foreach (name, type in model.types) print(type.signed);", "/types/a at m.yaml:8:12"),
    ],
)
def test_a_member_that_only_some_have(check, source, record):
    (found,) = check(source)
    assert found.name == "not-in-every-record"
    assert (record or "/entities/0/fields/0") in found.message


@pytest.mark.parametrize(
    "source",
    [
        EACH + "print(e?.doc, e.doc ?? '', e.get('doc', ''), e?.other);",
        EACH + "if (e.contains('other') && e.other) print(e.other);",
        EACH + "{ if (!e.contains('doc')) continue; print(e.doc); }",
        EACH + "{ if (!e.contains('doc')) exit(1); print(e.doc); }",
        EACH + "if (e?.doc != Void) print(e.doc);",
        EACH + "try { print(e.doc); } catch (error) { print(error); }",
        "let show = e => print(e.doc); " + EACH + "if (e.contains('doc')) show(e);",
        "print(model.entities.filter(e => e.contains('doc')).map(e => e.doc));",
        FIELDS + "if (f.type == 'array') print(f.items);",
        FIELDS + "if (f?.type == 'array' && (f.type ?? '') == 'array') print(f.items);",
        EACH + "if (e.name == 'Line') foreach (f in e.fields) print(f.limit);",
        "foreach (name, type in model.types) if (name == 'b') print(type.signed);",
        FIELDS + "switch (f.type) { case 'array': print(f.items); }",
        "print(model.entities[0].doc, model.types[args[1]].signed);",
        "let model.entities[0].own = 1; " + EACH + "print(e.own);",
        "print(model.types.a.merge({more: 1}).more, model.types.a.copy().size);",
    ],
)
def test_no_false_alarm(check, source):
    assert check(source) == []


def test_a_sample_is_named_by_like_and_changes_no_code(workspace):
    source = workspace.write("sub/a.jtp", "print(Data.load(args[1], {like: 'sample.json'}).b);")
    assert [each.name for each in jtcc.check(source)] == ["unreadable-sample"]
    workspace.write("sub/sample.json", '{"a": 1}')
    assert [each.name for each in jtcc.check(source)] == ["not-in-model"]
    workspace.write("real.json", '{"b": 2}')
    outcome = workspace.jtcc("--strict", "--jit", source, "real.json")
    assert (outcome.out, outcome.err) == ("2", "")


def test_the_examples_raise_no_alarm(monkeypatch):
    mains = [path for path in ROOT.glob("examples/*/*.jtp") if "Data.load" in path.read_text()]
    assert len(mains) >= 9
    for path in mains:
        monkeypatch.chdir(path.parent)
        assert [str(each) for each in jtcc.check(path)] == []


def test_a_slip_deep_in_the_openapi_example(workspace):
    shutil.copytree(ROOT / "examples/openapi", workspace.folder, dirs_exist_ok=True)
    workspace.write("client.jtp", re.sub(r"p\.in\b", "p.inn", workspace.read("client.jtp")))
    (found,) = jtcc.check(workspace.folder / "client.jtp")
    assert (found.name, found.hint) == ("not-in-model", "did you mean `in`?")
