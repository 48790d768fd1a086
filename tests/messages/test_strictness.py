"""Which warnings stop a build or a run, and how a comment allows one."""

import pytest

import jtcc

OLD = "let spare = 1;\n"
INFERRED = "let show = row => println(row.nmae);\n"
INFERRED += "let n = {nmae: 1};\nif (args.length() > n.nmae) show({name: 1});\n"
RUNNING = {
    "odd-replacement": "print(t(void));\ntemplate t {\na #X\n}\ninstructions for t(v) { a once: X = v; }\n",
    "text-order": "foreach (i in [1, 2]) println(['128', 32].max());\n",
    "xml-character": "foreach (i in [1, 2]) Escape.xml(String.fromCode(i));\n",
    "written-twice": "foreach (i in [1, 2, 3]) File.writeText('a', i);\n",
    "huge-integer": "Data.parse('[99999999999999999999]');\n",
}


@pytest.mark.parametrize(
    ("source", "flag", "code"),
    [(OLD, "-Werror", 2), (OLD, "--strict", 2), (INFERRED, "-Werror", 0), (INFERRED, "--strict", 2)],
)
def test_werror_covers_only_the_first_warnings(workspace, source, flag, code):
    workspace.write("a.jtp", source)
    outcome = workspace.jtcc(flag, "--check", "a.jtp")
    assert (outcome.code, "[unused]" in outcome.err or "[missing-member]" in outcome.err) == (code, True)


def test_the_api_gives_the_name_and_can_be_strict(workspace):
    path = workspace.write("a.jtp", INFERRED)
    assert [each.name for each in jtcc.check(path)] == ["missing-member"]
    with pytest.raises(jtcc.CompileError):
        jtcc.compile(path, workspace.folder / "a", strict=True)


@pytest.mark.parametrize("name", RUNNING)
def test_when_running(workspace, name):
    executable = workspace.build(RUNNING[name] + "println('end');")
    warned, stopped = workspace.run(executable), workspace.run(executable, env={"JT_STRICT": "1"})
    assert (warned.code, warned.err.count(f"[{name}]"), warned.out.endswith("end\n")) == (0, 1, True)
    assert (stopped.code, f"[{name}]" in stopped.err, "end" in stopped.out) == (1, True, False)


@pytest.mark.parametrize("name", ["text-order", "huge-integer"])
def test_a_comment_allows_it_even_in_a_strict_run(workspace, name):
    assert workspace.jit(RUNNING[name], "--strict").code == 1
    outcome = workspace.jit(f"// jtcc: allow {name}\n{RUNNING[name]}", "--strict")
    assert (outcome.code, outcome.err) == (0, "")


def test_an_uncaught_error_names_the_label_and_the_element(workspace):
    outcome = workspace.jit(
        "template t {\nrow #X\n}\ninstructions for t(rows) { row foreach (key, r in rows): X = r.x; }\n"
        'print(t(Json.parse(\'{"a": {"x": 1}, "b": {}}\')));'
    )
    assert outcome.err.startswith("main.jtp:4:")
    assert "in t at main.jtp:4, label row, key 'b'" in outcome.err
