"""A member that a program tests for is no mistake, even if no map has it."""

import pytest

import jtcc

START = "let m = {name: 'a', kind: 'square'};\nlet none = [];\nprintln(m, none);\n"
GUARDED = [
    "if (m.contains('names')) println(m.names);",
    "if (m.keys().contains('size')) println(m.size);",
    "if (m.contains('run')) m.run();",
    "if (m.contains('size')) m.size = 1;",
    "let show = x => println(x.size); if (m.contains('size')) show(m);",
    "let has = (x, key) => x.contains(key); if (has(m, 'names')) println(m.names);",
    "foreach (key in m) { if (key != 'size') continue; println(m.size); }",
    "if (m.kind == 'circle') println(m.radius);",
    "switch (m.kind) { case 'circle': case 'ring': println(m.radius); }",
    "if (m.length() > 2) println(m.third);",
    "for (let i = 0; i < none.length(); i++) none[i] = 1;",
]
MISTAKEN = [
    "if (m.kind == 'square') println(m.nmae);",
    "if (m.kind == 'square') println(1); println(m.radius);",
    "if (args.length() == 2) println(m.radius);",
    "if (args.length() == 2) none[0] = 1;",
]


def warnings_of(line, folder):
    (folder / "main.jtp").write_text(START + line)
    return [each.name for each in jtcc.check(folder / "main.jtp")]


@pytest.mark.parametrize("line", GUARDED)
def test_no_warning_follows_a_test(line, tmp_path):
    assert warnings_of(line, tmp_path) == []


@pytest.mark.parametrize("line", MISTAKEN)
def test_another_test_hides_no_mistake(line, tmp_path):
    assert warnings_of(line, tmp_path) in (["missing-member"], ["type-change"])
