"""`template … from`, for a file and a folder, and `File.writeAll`."""

import json
import os

import pytest
from support.harness import Workspace

import jtcc

ROWS = "template t from 'a.txt';\ninstructions for t() { row foreach (n in [1, 2]): N = n; }\nprint(t());"
CANNOT = "main.jtp:1: cannot make a template of `a.txt`"
FOLDER = """template t from 'in';
instructions for t(name) { file once: cases 'sample name' = name; }
print(File.writeAll('out', t('my app')));
"""


def rendered(workspace, example, *flags):
    workspace.write("a.txt", example)
    outcome = workspace.jit(ROWS, *flags)
    assert outcome.code == 0, outcome.err
    return outcome.stdout


def errors(workspace, source):
    found = jtcc.check(workspace.write("main.jtp", source))
    return [
        f"{os.path.basename(each.file)}:{each.line}: {each.message}"
        for each in found
        if each.severity == "error"
    ]


def test_each_comment_style(workspace):
    styles = [
        "// %s",
        "#%s",
        "-- %s",
        "; %s",
        ";; %s",
        "%% %s",
        "' %s",
        "/* %s */",
        "{/* %s */}",
        "<!-- %s -->",
        "(* %s *)",
        "{- %s -}",
    ]
    forms = [
        f"aN \t{s % 'jt: row'} \n  {s % 'jt: row'}\nbN\n{s % 'jt: row {'}\ncN\n{s % 'jt: }'}\n"
        for s in styles
    ]
    assert rendered(workspace, "".join(forms)) == b"a1\na2\nb1\nb2\nc1\nc2\n" * len(styles)


def test_what_only_resembles_a_marker_stays(workspace):
    text = (
        "\"// jt: x\";\n'jt: x'\n// jt: two words\n// see jt: x\njt: x\n/* jt: x */ y\n<!-- jt: x\n// jt:\n"
    )
    assert rendered(workspace, f"{text}N # jt: row\n") == f"{text}1\n2\n".encode()


def test_omit_and_stacked_labels(workspace):
    text = "a # jt: omit\n# jt: omit {\nb # jt: other\n# jt: }\n# jt: omit\nc # jt: row\n# jt: row\nN\nd\n"
    assert rendered(workspace, text) == b"1\n2\nd\n"


@pytest.mark.parametrize(
    ("example", "flag", "output"),
    [
        (b"a\r\nb\r\nN # jt: row\r\n", "--newline=lf", b"a\nb\n1\n2\n"),
        (b"a\nb\nN # jt: row\n", "--newline=crlf", b"a\r\nb\r\n1\r\n2\r\n"),
        (b"a\r\nb\nc\r\nN # jt: row", "--newline=source", b"a\r\nb\nc\r\n1\r\n2"),
        (b"# jt: row {\nN\n# jt: }", "-O0", b"1\n2"),
        (b"a\rb\r\nN # jt: row\n", "-O0", b"a\rb\n1\n2\n"),
        (b"\xef\xbb\xbfN # jt: row\n", "-O0", b"\xef\xbb\xbf1\n2\n"),
        ("éN # jt: row\n".encode("utf-16"), "-O0", "é1\né2\n".encode()),
        ("éN # jt: row\n".encode("cp1252"), "-O0", "é1\né2\n".encode()),
    ],
)
def test_line_ends_and_encodings(workspace, example, flag, output):
    assert rendered(workspace, example, flag) == output


def test_a_long_run_of_placeholders_is_filled_as_data(workspace):
    assert (
        rendered(workspace, "# jt: row {\n" + "é3N4\n" * 300 + "# jt: }\n").decode()
        == "é314\n" * 300 + "é324\n" * 300
    )


@pytest.mark.parametrize(
    ("example", "message"),
    [
        ("x # jt: row\ny # jt: rwo\n", "a.txt:2: label `rwo` has no instruction"),
        ("x\n# jt: row {\ny\n", "a.txt:2: block `row` is never closed"),
        ("x # jt: row\n# jt: }\n", "a.txt:2: this `}` closes no block"),
        ("x # jt: row\n# jt: row\n", "a.txt:2: no line follows for block `row`"),
        ("x # jt: row {\n# jt: }\n", "a.txt:1: a marker with a brace must be alone on its line"),
        ("# jt: row {\nx # jt: row\n# jt: }\n", "a.txt:2: this is inside block `row` already"),
        (
            "# jt: file row\n# jt: file row\n",
            "a.txt:2: this file is a block already, by the marker on line 1",
        ),
        (
            b"\0\1\2",
            f"{CANNOT}: it is binary, or UTF-16 without a byte-order mark",
        ),
        (None, f"{CANNOT}: No such file or directory"),
    ],
)
def test_faults(workspace, example, message):
    if example:
        workspace.write("a.txt", example)
    assert errors(workspace, ROWS) == [message]


def test_a_comment_that_is_nearly_a_marker(workspace):
    workspace.write("a.txt", 'N # jt: row\nx // jt: omit this\ns = " // jt: x y";\n')
    assert [(each.name, each.line) for each in jtcc.check(workspace.write("main.jtp", ROWS))] == [
        ("not-a-marker", 2)
    ]


@pytest.mark.parametrize(("example", "output"), [("in/a", "./in/a"), ("in", "in/out/a")])
def test_a_generator_does_not_write_over_its_template(workspace, example, output):
    workspace.write("in/a", "x")
    for _ in ("compiled", "cached"):
        outcome = workspace.jit(
            f"template t from '{example}'; instructions for t() {{}} File.writeText('{output}', 1);"
        )
        assert (outcome.code, "template of this program" in outcome.err) == (1, True)
    assert (os.listdir(workspace.folder / "in"), workspace.read("in/a")) == (["a"], "x")


def test_from_is_still_a_name(workspace):
    workspace.write("a.txt", "x")
    source = "template from from 'a.txt'; instructions for from() {} let a = {from: from()}; print(a.from);"
    assert workspace.jit(source).out == "x"


def test_a_folder_keeps_bytes_and_modes(workspace):
    same = {
        ".hidden": b"a\n",
        "empty": b"",
        "b.png": b"\x89PNG\r\n\0sample_name",
        "c": b"caf\xe9\r\n",
        "d": "x\r\n".encode("utf-16"),
        "e": b"end",
    }
    for name, content in {**same, ".git/config": b"x", "sample_name/SampleName.sh": b"SAMPLE_NAME"}.items():
        workspace.write(f"in/{name}", content)
    (workspace.folder / "in/sample_name/SampleName.sh").chmod(0o755)
    (workspace.folder / "in/f").symlink_to("e")
    executable = workspace.build(FOLDER)
    (workspace.folder / "in").rename(workspace.folder / "gone")
    assert workspace.run(executable, env={"JT_GC_STRESS": "1"}).code == 0
    out = workspace.folder / "out"
    files = {path.relative_to(out).as_posix(): path for path in out.rglob("*") if path.is_file()}
    assert {name: path.read_bytes() for name, path in files.items()} == same | {
        "f": b"end",
        "my_app/MyApp.sh": b"MY_APP",
    }
    assert [name for name, path in files.items() if os.access(path, os.X_OK)] == ["my_app/MyApp.sh"]


def test_files_are_ordered_by_path_and_then_by_element(workspace):
    workspace.write("in/aN", "")
    workspace.write("in/bN", "")
    source = "template t from 'in'; instructions for t() { file foreach (n in [2, 1]): N = n; }"
    assert workspace.jit(source + "print(t().map(f => f.path));").out == "[a2, a1, b2, b1]"


@pytest.mark.parametrize(
    ("target", "cause"),
    [
        ("..", "the link `sub/link` leads back to a folder that holds it"),
        ("link", "the link `sub/link`: Too many levels of symbolic links"),
        ("none", "the link `sub/link`: No such file or directory"),
        ("../../main.jtp", "the link `sub/link` leaves the folder"),
    ],
)
def test_bad_links(workspace, target, cause):
    workspace.write("in/sub/a", "")
    (workspace.folder / "in/sub/link").symlink_to(target)
    assert errors(workspace, FOLDER) == [f"main.jtp:1: cannot make a template of `in`: {cause}"]


def test_the_cache_and_the_depfile_see_each_change(workspace):
    source = (
        "template t from 'in'; instructions for t() {} print(t().map(f => f.path + f.text + f.executable));"
    )
    first = workspace.write("in/sub/a", "1")
    for change, output in [
        (lambda: None, "[sub/a1false]"),
        (lambda: first.write_text("2"), "[sub/a2false]"),
        (lambda: first.chmod(0o755), "[sub/a2true]"),
        (lambda: workspace.write("in/sub/b", ""), "[sub/a2true, sub/bfalse]"),
        (first.unlink, "[sub/bfalse]"),
    ]:
        change()
        assert workspace.jit(source).out == output
    workspace.build(source, "--depfile", "main.d")
    assert workspace.read("main.d").startswith("main: main.jtp in/sub/b in in/sub\n")


@pytest.fixture(scope="module")
def writer(tmp_path_factory):
    workspace = Workspace(tmp_path_factory.mktemp("writer"))
    return workspace.build(
        "print(File.writeAll('out', Json.parse(args[1]).map(p => ({path: p, text: 'x'}))));"
    )


@pytest.mark.parametrize(
    ("path", "cause"),
    [
        ("/a", "is absolute"),
        ("b/../../a", "leaves the folder,"),
        ("up/a", "leaves the folder through a link"),
        ("dangling", "leaves the folder through a link"),
        ("./first", "occurs twice"),
        ("first/a", "would be both a file and a folder"),
        ("", "names no file"),
        ("a/", "names no file"),
        (1, "element 1 must be a map with the strings"),
    ],
)
def test_write_all_checks_first(workspace, writer, path, cause):
    (workspace.folder / "out").mkdir()
    (workspace.folder / "out/up").symlink_to("..")
    (workspace.folder / "out/dangling").symlink_to("../new")
    outcome = workspace.run(writer, json.dumps(["first", path]))
    assert (outcome.code, cause in outcome.err) == (1, True), outcome.err
    assert sorted(os.listdir(workspace.folder / "out")) == ["dangling", "up"]


def test_write_all_gives_what_changed(workspace, writer):
    assert workspace.run(writer, '["a"]').out == "[out/a]"
    assert workspace.run(writer, '["a", "b/./c"]').out == "[out/b/c]"
