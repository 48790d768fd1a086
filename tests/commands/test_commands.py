"""The `jtcc` and `jtemplate` commands."""

import os

import pytest
from support.harness import JTCC, JTEMPLATE

HELLO = "println('hello');"
TEMPLATE = "template t {\r\n#one\r\n#two\n}\ninstructions for t() {}\nprint(t(), 1 / 3.);"


def assert_refused(outcome, *texts):
    assert (outcome.code, outcome.out) == (2, "")
    assert all(text in outcome.err for text in texts), outcome.err


def test_help_and_version(workspace):
    assert "--jit" in workspace.jtcc("--help").out
    assert workspace.jtcc("--version").out.startswith("jtcc 0.")
    assert "-parsetree" in workspace.run(JTEMPLATE, "--help").out
    assert "jtcc 0." in workspace.run(JTEMPLATE, "-version").out


def test_the_default_output_needs_no_source(workspace):
    source = workspace.write("some folder/Hello.JTP", HELLO)
    assert workspace.jtcc("some folder/Hello.JTP") == (0, b"", "")
    source.unlink()
    assert workspace.run("some folder/Hello").out == "hello\n"


def test_all_after_the_file_goes_to_the_program(workspace):
    workspace.write("a.jtp", "println(args);")
    outcome = workspace.jtcc("--newline", "lf", "--jit", "a.jtp", "-O0", "--help", "x y")
    assert outcome.out == "[a.jtp, -O0, --help, x y]\n"


@pytest.mark.parametrize(
    "arguments", [["script"], ["a.jtp", "-o", "a.jtp"], ["a.jtp", "-o", "part"], ["a.jtp", "-o", "other.jtp"]]
)
def test_a_source_is_never_overwritten(workspace, arguments):
    files = {"script": HELLO, "a.jtp": "import 'part';", "part": "let x = 1;", "other.jtp": HELLO}
    for name, text in files.items():
        workspace.write(name, text)
    assert_refused(workspace.jtcc(*arguments), "overwrite")
    assert {name: workspace.read(name) for name in files} == files


@pytest.mark.parametrize(
    ("name", "cause"), [("missing.jtp", "No such file"), (".", "Is a directory"), ("/bin/sh", "binary")]
)
def test_an_unreadable_source(workspace, name, cause):
    assert_refused(workspace.jtcc(name, "-o", "out"), f"cannot read {name}", cause)
    assert os.listdir(workspace.folder) == []


def test_a_missing_cc_is_named_and_jit_needs_none(workspace):
    workspace.write("a.jtp", HELLO)
    without_tools = {"PATH": "/nonexistent", "CC": "cc"}
    assert_refused(workspace.jtcc("a.jtp", env=without_tools), "`cc`")
    assert os.listdir(workspace.folder) == ["a.jtp"]
    assert workspace.jtcc("--jit", "a.jtp", env=without_tools).out == "hello\n"


def test_a_failed_build_keeps_the_old_output(workspace):
    workspace.write("a", "old")
    workspace.write("a.jtp", "let = 1;")
    assert_refused(workspace.jtcc("a.jtp"), "a.jtp:1:5: error")
    workspace.write("a.jtp", HELLO)
    assert_refused(workspace.jtcc("a.jtp", env={"CC": "false"}), "linker")
    assert_refused(workspace.jtcc("a.jtp", "-o", "nowhere/a"), "cannot write nowhere/a")
    assert_refused(workspace.jtcc("a.jtp", env={"CC": "true"}), "wrote no executable")
    assert_refused(workspace.jtcc("a.jtp", "-o", "a/"), "cannot write a/")
    assert workspace.read("a") == "old"


def test_closed_streams(workspace):
    workspace.write("a.jtp", HELLO)
    assert workspace.run("sh", "-c", f"'{JTCC}' --jit a.jtp 2>&-") == (0, b"hello\n", "")
    without_output = workspace.run("sh", "-c", f"'{JTCC}' --jit a.jtp >&-")
    assert without_output.code == 1
    assert "cannot write standard output" in without_output.err


@pytest.mark.parametrize(
    ("stage", "text"), [("ast", "Call"), ("ir", "function main"), ("llvm", "define"), ("asm", "jt_program")]
)
def test_emit_prints_a_stage(workspace, stage, text):
    workspace.write("a.jtp", HELLO)
    assert text in workspace.jtcc(f"--emit={stage}", "a.jtp").out


def test_emit_obj_writes_an_object_file(workspace):
    workspace.write("a.jtp", HELLO)
    assert workspace.jtcc("--emit=obj", "a.jtp").code == 0
    assert (workspace.folder / "a.o").read_bytes().startswith(b"\x7fELF")


@pytest.mark.parametrize(
    ("style", "lines"), [("lf", "one\ntwo\n"), ("crlf", "one\r\ntwo\r\n"), ("source", "one\r\ntwo\n")]
)
def test_newline(workspace, style, lines):
    assert workspace.jit(TEMPLATE, f"--newline={style}").out == lines + "0.3333333333333333"


def test_jtemplate_keeps_the_old_habits(workspace):
    workspace.write("sub/a.jtp", TEMPLATE + "print(File.exists('a.jtp'), args[1]);")
    assert workspace.run(JTEMPLATE, "sub/a.jtp", "-x").out == "one\r\ntwo\n0.333333333333true-x"


def test_jtemplate_reads_standard_input(workspace):
    assert workspace.run(JTEMPLATE, stdin=HELLO.encode()).out == "hello\n"
    with_tree = workspace.run(JTEMPLATE, "-parsetree", stdin=HELLO.encode()).out
    assert with_tree.startswith("Evaluate")
    assert with_tree.endswith("\nhello\n")
