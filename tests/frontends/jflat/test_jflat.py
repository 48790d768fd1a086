"""What the programs in this folder cannot say in comments: run-time errors, odd sources, and flags."""

import re

import pytest
from support.harness import JTCC, ROOT, capped

from jtcc.frontends.jflat.syntax.parser import parse
from jtcc.messages.diagnostics import CompileError, Diagnostics
from jtcc.messages.source import Source

FOLDER = ROOT / "tests/frontends/jflat"
FAILURES = FOLDER / "lib/failures.jf"
SQUARE = """class Main {
    public int square(int n) {
        return n * n;
    }
    public void main(char[,] args) { print(this.square(args.length + 2)); }
}
"""


def with_main(body):
    return f"class Main {{ public void main(char[,] args) {{ {body} }} }}"


@pytest.fixture(scope="module")
def failures(tmp_path_factory):
    folder = tmp_path_factory.mktemp("failures")
    compiled = capped([JTCC, FAILURES, "-o", "failures"], folder, env={"XDG_CACHE_HOME": str(folder)})
    assert compiled.code == 0, compiled.err
    return folder / "failures"


@pytest.mark.parametrize(
    ("name", "printed", "message"),
    [
        ("load", "", "cannot reach the field `Failures.cells` of null"),
        ("store", "evaluated", "cannot reach the field `Failures.cells` of null"),
        ("call", "evaluated", "cannot call `take` on null"),
        ("index", "evaluated", "cannot index null"),
        ("length", "", "cannot take the length of null"),
        ("print", "", "cannot give `print` an array that is null"),
        ("input", "", "cannot give `input` an array that is null"),
        ("above", "evaluated", "index 1000 is outside an array of length 1000"),
        ("below", "", "index -1 is outside"),
        ("size", "", "negative size -1"),
        ("divide", "", "division by zero"),
        ("remainder", "", "division by zero"),
        ("float", "", "division by zero"),
        ("fwrite", "", "2147483647 cells from index 1 are outside"),
        ("offset", "", "from index -1"),
        ("fread", "", "4 cells from index 0 are outside"),
        ("end", "", "`falls` reached its end"),
        ("stack", "", "stack overflow"),
        ("tail", "", "stack overflow"),
        ("dispatch", "", "stack overflow"),
    ],
)
def test_a_run_time_error_flushes_and_names_its_line(workspace, failures, name, printed, message):
    line = FAILURES.read_text().partition(f"(* {name} *)")[0].count("\n") + 1
    outcome = workspace.run(failures, name)
    assert (outcome.code, outcome.out) == (1, f"before {printed}")
    assert re.match(rf"{re.escape(str(FAILURES))}:{line}: error: .*{re.escape(message)}", outcome.err)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("array", "out of memory"),
        ("heap", "out of memory"),
        ("open", "cannot open the file absent"),
        ("write", "cannot write the file"),
        ("count", "negative size"),
        ("close", "cannot close the file"),
    ],
)
def test_the_heap_and_the_library_fail_with_a_message(workspace, failures, name, message):
    outcome = workspace.run(failures, name, memory=400 << 20)
    assert (outcome.code, outcome.out) == (1, "before ")
    assert message in outcome.err


def test_deep_recursion(workspace, failures):
    assert workspace.run(failures, "deep") == (0, b"before 5", "")


def test_a_file_left_open_loses_nothing(workspace, failures):
    for word in ("one", "two"):
        assert workspace.run(failures, "unclosed", word).code == 0
    assert workspace.read("kept") == "onetwo"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("", "main.jf:1:1: error: no class has a `main`"),
        ("\n(* open", "main.jf:2:1: error: this comment is never closed"),
        ("include(absent)", "main.jf:1:9: error: cannot include `absent.jf`"),
        (SQUARE[:60], "main.jf:3:"),
        (bytes(range(1, 256)), "jtcc: error: cannot read main.jf: it is binary"),
        (with_main("(" * 5000), "main.jf:1:"),
    ],
    ids=["empty", "comment", "include", "truncated", "binary", "nested"],
)
def test_a_broken_source_is_a_compile_error(workspace, source, message):
    workspace.write("main.jf", source)
    outcome = workspace.jtcc("--jit", "main.jf")
    assert (outcome.code, outcome.out) == (2, "")
    assert outcome.err.startswith(message)


def test_no_truncation_confuses_the_parser():
    text = (FOLDER / "statements.jf").read_text().rstrip()
    for end in range(text.index("class") + 1, len(text), 3):
        diagnostics = Diagnostics()
        parse(Source("cut.jf", text[:end]), diagnostics)
        with pytest.raises(CompileError):
            diagnostics.raise_any_errors()


def test_long_expressions_windows_line_ends_and_raw_bytes(workspace):
    body = f'int x = args.length;\r\nprint({"+".join("x" * 5000)}, "\xff");'
    workspace.write("main.jf", b"\xef\xbb\xbf" + with_main(body).encode("latin-1"))
    assert workspace.jtcc("-O0", "--jit", "main.jf") == (0, b"5000\xff", "")


def test_check_runs_and_writes_nothing(workspace):
    workspace.write("good.jf", SQUARE)
    assert workspace.jtcc("--check", "good.jf") == (0, b"", "")
    assert [path.name for path in workspace.folder.iterdir()] == ["good.jf"]
    workspace.write("bad.jf", SQUARE.replace("n * n", "0.5"))
    outcome = workspace.jtcc("--check", "bad.jf")
    assert outcome.code == 2
    assert outcome.err.startswith("bad.jf:3:16: error: expected int, found float")


def test_gdb_breaks_on_a_line(workspace):
    workspace.write("main.jf", SQUARE)
    assert workspace.jtcc("-g", "-O0", "main.jf").code == 0
    commands = [word for command in ("break main.jf:3", "run", "backtrace") for word in ("-ex", command)]
    shown = workspace.run("gdb", "-nx", "-batch", *commands, "./main").out
    assert re.search(r"square \(\) at main.jf:3\n.*main \(\) at main.jf:5", shown), shown


@pytest.mark.parametrize(("stage", "text"), [("ast", "square"), ("ir", "Main.main"), ("llvm", "define ")])
def test_emit(workspace, stage, text):
    workspace.write("main.jf", SQUARE)
    assert text in workspace.jtcc(f"--emit={stage}", "-O0", "main.jf").out


def test_static_and_a_depfile_without_the_library(workspace):
    workspace.write("main.jf", "include(stdlib) include(part)")
    workspace.write("part.jf", SQUARE)
    assert workspace.jtcc("--static", "--depfile", "main.d", "main.jf").code == 0
    assert workspace.read("main.d") == "main: main.jf part.jf\nmain.jf:\npart.jf:\n"
    assert "NEEDED" not in workspace.run("readelf", "-d", "main").out
    assert workspace.run("./main").out == "9"


@pytest.mark.parametrize("name", ["values", "arrays", "classes", "library"])
def test_no_value_is_boxed(workspace, name):
    ir = workspace.jtcc("--emit=ir", FOLDER / f"{name}.jf").out
    assert ".main" in ir
    assert not re.search(r"dynamic|box", ir)


def test_text_that_is_no_int_ends_the_program(workspace):
    workspace.write("a.jf", "include(stdlib)" + with_main("print(String(input()).toInteger());"))
    assert workspace.jtcc("a.jf").code == 0
    for text in ["", "-", "1x", "1 2", "--1", "2147483648", "-2147483649", "99999999999"]:
        outcome = workspace.run(workspace.folder / "a", stdin=text.encode())
        assert (outcome.code, f"expected an int, found `{text}`" in outcome.err) == (1, True)
