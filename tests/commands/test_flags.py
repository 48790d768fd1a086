"""The options that `cc` users expect, and --explain and --watch."""

import re
import shutil
import subprocess
import time

import pytest
from support.harness import JTCC, ROOT

WARNS = "let unused = 1; println('ran');"
SQUARES = """let square = function(x) {
    let result = x * x;
    println(result);
    return result;
};
let items = [1, 2.5];
square(args.length());
for (let i = 0; i < 2; ++i) println(items[i] + 1, square(0.5));
"""


def test_check_takes_several_files_and_writes_nothing(workspace):
    for name, text in {"good.jtp": WARNS, "bad.jtp": "oops;", "worse.jtp": "(;"}.items():
        workspace.write(name, text)
    assert workspace.jtcc("--check", "good.jtp").code == 0
    outcome = workspace.jtcc("bad.jtp", "--check", "good.jtp", "worse.jtp")
    assert outcome.code == 2
    assert all(f"{name}.jtp:1:" in outcome.err for name in ("good", "bad", "worse"))
    assert len(list(workspace.folder.iterdir())) == 3


def test_warnings_can_be_hidden_or_fatal_also_when_cached(workspace):
    for _ in range(2):
        assert workspace.jit(WARNS, "-w") == (0, b"ran\n", "")
        strict = workspace.jit(WARNS, "-Werror")
        assert (strict.code, strict.out) == (2, "")
        assert "main.jtp:1:5: error: " in strict.err


def test_the_search_path_comes_after_the_importers_folder(workspace):
    workspace.write("first/part.jtp", "let word = 'first';")
    workspace.write("second/part.jtp", "let word = 'second';")
    flags = ["-I", "nowhere", "-Ifirst", "-I", "second"]
    assert workspace.jit("import 'part.jtp'; print(word);", *flags).out == "first"
    workspace.write("part.jtp", "let word = 'beside';")
    assert workspace.jtcc(*flags, "--jit", "main.jtp").out == "beside"


def test_depfile_lists_the_imports_also_when_cached(workspace):
    workspace.write("my parts/a$.jtp", "")
    for _ in range(2):
        workspace.build("import 'my parts/a$.jtp';", "--depfile", "main.d")
        assert (
            workspace.read("main.d") == "main: main.jtp my\\ parts/a$$.jtp\nmain.jtp:\nmy\\ parts/a$$.jtp:\n"
        )


def test_standard_input(workspace):
    assert workspace.jtcc("--jit", "-", "x", stdin=b"print(args[1]);").out == "x"
    assert workspace.jtcc("-", stdin=b"print(1);").code == 0
    assert workspace.run("./a.out").out == "1"
    assert "<stdin>:1:1" in workspace.jtcc("--check", "-", stdin=b"oops;").err


def test_cc_is_honoured(workspace):
    workspace.write("my cc", '#!/bin/sh\necho "$1" > used; shift; exec cc "$@"\n').chmod(0o755)
    workspace.write("a.jtp", "")
    assert workspace.jtcc("a.jtp", env={"CC": "'./my cc' marker"}).code == 0
    assert workspace.read("used") == "marker\n"


def needed_libraries(workspace, executable):
    lines = workspace.run("readelf", "-d", executable).out.splitlines()
    return {line.partition("[")[2].partition(".")[0] for line in lines if "NEEDED" in line}


def test_hello_world_is_small_and_needs_only_libc(workspace):
    executable = workspace.build("println('Hello');")
    workspace.run("strip", executable)
    assert executable.stat().st_size < 200_000
    assert needed_libraries(workspace, executable) <= {"libc", "libm"}


def test_static(workspace):
    executable = workspace.build(
        "print(Yaml.parse('a: 1'), 'x'.matches('x'), Xml.parse('<e/>').name);", "--static"
    )
    assert needed_libraries(workspace, executable) == set()
    assert workspace.run(executable).out == "{a: 1;}truee"


def test_the_native_cpu_fuses_no_arithmetic(workspace):
    source = "let x = 0.1 * args.length(); for (let i = 0; i < 2; ++i) println(x * 10.0 - 1.0);"
    assert workspace.jit(source, "--cpu=native").out == "0.\n0.\n"


@pytest.mark.parametrize("level", ["-O0", "-O2"])
def test_gdb_breaks_on_a_line_and_names_the_functions(workspace, level):
    assert shutil.which("gdb"), "./dev test installs gdb"
    workspace.build(SQUARES, "-g", level)
    commands = [word for command in ("break main.jtp:3", "run", "backtrace") for word in ("-ex", command)]
    shown = workspace.run("gdb", "-nx", "-batch", *commands, "./main").out
    assert "square () at main.jtp:3" in shown
    assert "main_program () at main.jtp:7" in shown
    assert workspace.jit(SQUARES, "-g", level).code == 0


def test_gdb_shows_variables(workspace):
    source = """let title = 'né';
    let f = function(name) {
        let sum = 0.5; let count = 0;
        (() => count += 2)();
        println(sum, name, title);
    };
    f('x' + args.length());"""
    workspace.build(source, "-g", "-O0")
    commands = [
        word for each in ("break main.jtp:5", "run", "info locals", "print title") for word in ("-ex", each)
    ]
    shown = workspace.run("gdb", "-nx", "-batch", *commands, "./main", env={"LC_ALL": "C.UTF-8"}).out
    found = set(re.findall(r"^(\S+) = \{.*, (\w+ = .*)\}$", shown, re.M))
    assert {
        ("sum", "float = 0.5"),
        ("count", "integer = 2"),
        ("name", 'string = "x1"'),
        ("$1", 'string = "né"'),
    } <= found


def test_gdb_shows_the_parameters_on_entry(workspace):
    workspace.build("let twice = n => 2 * n;\nprint(twice(21));", "-g", "-O0")
    shown = workspace.run(
        "gdb", "-nx", "-batch", "-ex", "break twice", "-ex", "run", "-ex", "print n", "./main"
    )
    assert "integer = 21}" in shown.out


@pytest.mark.parametrize("name", ["openapi/client.jtp", "registers/header.jtp", "java_beans.jtp"])
def test_a_large_program_compiles_with_its_variables(workspace, name):
    assert workspace.jtcc("-g", "-O0", ROOT / "examples" / name, "-o", "main") == (0, b"", "")


def test_an_executable_never_replaces_a_model(workspace):
    workspace.write("main.jtp", "")
    workspace.write("model.json", "[]")
    assert "would overwrite the data" in workspace.jtcc("main.jtp", "-o", "model.json").err
    assert workspace.read("model.json") == "[]"


def test_a_long_explanation_leads_with_the_deepest_loops(workspace):
    shallow = "foreach (x in [1, 0.5]) print(x + 1);\n" * 20
    deep = "foreach (a in args) foreach (b in args) foreach (y in [1, 0.5]) print(y - 1);"
    workspace.write("a.jtp", shallow + deep)
    lines = workspace.jtcc("--explain", "a.jtp").out.splitlines()
    assert lines[1].startswith("  a.jtp:21:") and lines[7] == "Every function:"


def test_explain(workspace):
    workspace.write("a.jtp", SQUARES)
    assert workspace.jtcc("--explain", "a.jtp").out == (
        "a.jtp:1: the main program\n"
        "  a.jtp:8:42: dynamic in a loop: `[]` can give integer or float\n"
        "  a.jtp:8:46: dynamic in a loop: an operand of `+` can be integer or float\n"
        "a.jtp:1: square\n"
        "  (x: float) -> float\n"
        "  (x: integer) -> integer\n"
    )


def wait_for_log(workspace, words, times=1):
    deadline = time.monotonic() + 60
    while workspace.read("log").count(words) < times:
        assert time.monotonic() < deadline, workspace.read("log")
        time.sleep(0.05)


def test_watch_follows_sources_and_files_read(workspace):
    workspace.write(
        "a.jtp", "import 'b.jtp'; File.writeText('out', word + File.readText('model')); File.readText('out');"
    )
    with (workspace.folder / "log").open("w") as log:
        process = subprocess.Popen([JTCC, "--watch", "--jit", "a.jtp"], cwd=workspace.folder, stderr=log)
    try:
        edits = [
            ("b.jtp", "let word = 'one ';"),
            ("model", "1"),
            ("b.jtp", "let word = 'two ';"),
            ("model", "2"),
        ]
        for runs, (name, text) in enumerate(edits, 1):
            wait_for_log(workspace, "waiting for a change", runs)
            workspace.write("draft", text).rename(workspace.folder / name)
        wait_for_log(workspace, "waiting for a change", 5)
        time.sleep(0.5)
        assert workspace.read("out") == "two 2"
        assert workspace.read("log").count(" changed") == 4
    finally:
        process.terminate()
        process.wait()


def test_watch_says_when_it_stops_a_run(workspace):
    workspace.write("a.jtp", "System.run(['sh', '-c', 'echo started >> log']); readln();")
    with (workspace.folder / "log").open("a") as log:
        command = [JTCC, "--watch", "--jit", "a.jtp"]
        process = subprocess.Popen(command, cwd=workspace.folder, stdin=subprocess.PIPE, stderr=log)
    try:
        wait_for_log(workspace, "started")
        workspace.write("draft", "").rename(workspace.folder / "a.jtp")
        wait_for_log(workspace, "a.jtp changed; stopped the run in progress\n")
    finally:
        process.terminate()
        process.communicate()


@pytest.mark.parametrize(
    "words", [["main.jtp", "--emit=obj", "--depfile", "main.o"], ["-", "--depfile", "a.out"]]
)
def test_the_depfile_cannot_take_a_default_name(workspace, words):
    workspace.write("main.jtp", "println(1);")
    outcome = workspace.jtcc(*words)
    assert outcome.code == 2
    assert "the depfile needs a name of its own" in outcome.err
