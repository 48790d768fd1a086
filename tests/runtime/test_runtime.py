"""Behaviour that a program cannot state about itself."""

import random
import struct

import pytest
from support.harness import JTCC

LEVELS = pytest.mark.parametrize("level", ["-O0", "-O2"])

CHAIN = """let inner = function(x) {
    return x.missing;
};
let countDown = function(n) {
    if (n == 0) return inner({});
    return countDown(n - 1);
};
println('before');
countDown(5);
"""


@LEVELS
def test_an_uncaught_error_shows_the_call_chain(workspace, level):
    outcome = workspace.jit(CHAIN, level, "-w")
    assert (outcome.code, outcome.out) == (1, "before\n")
    assert outcome.err == (
        "main.jtp:2:14: error: EXP-07 member expression missing is undefined\n"
        "    2 |     return x.missing;\n"
        "      |              ^\n"
        "  in inner at main.jtp:2\n"
        "  in countDown at main.jtp:5\n"
        "  in the main program at main.jtp:9\n"
        "hint: the map is empty\n"
    )


@LEVELS
def test_debug_shows_variables_and_calls(workspace, level):
    source = (
        "let a = [1];\nlet f = function(b) {\nDebug.dumpSymbolTable();\nDebug.dumpStackTrace();\n};\nf(2);"
    )
    lines = workspace.jit(source, level).out.splitlines()
    assert {"a = [1]", "b = 2"} <= set(lines)
    assert lines[-2:] == ["  in f at main.jtp:4", "  in the main program at main.jtp:6"]


@pytest.mark.parametrize("ending", ["", "exit(0);", "throw 1;"])
def test_open_files_are_flushed_at_the_end(workspace, ending):
    workspace.jit(f"File.openForWriting('h', 'out.txt'); File.write('h', 'kept'); {ending}")
    assert workspace.read("out.txt") == "kept"


@LEVELS
def test_a_loop_that_makes_only_garbage_runs_in_constant_memory(workspace, level):
    source = """
        let last = {};
        for (let i = 0; i < 5000000; ++i) {
            let node = {items: [i, 'n' + i]};
            let node.self = node;
            last = node;
        }
        println(last.self.items);"""
    outcome = workspace.run(workspace.build(source, level), memory=100 << 20)
    assert outcome.out == "[4999999, n4999999]\n"


@LEVELS
def test_a_large_function_recurses_as_deep_as_promised(workspace, level):
    steps = "".join(f"let v{i} = [n, {i}]; " for i in range(150))
    total = " + ".join(f"v{i}.length()" for i in range(150))
    source = f"let f = function(n) {{ if (n == 0) return 0; {steps} return f(n - 1) + {total}; }};"
    source += "println(f(100000));"
    assert workspace.run(workspace.build(source, level), memory=24 << 30).out == "30000000\n"


def test_floats_print_the_fewest_digits(workspace):
    generator = random.Random(1)
    values = [struct.unpack("d", generator.randbytes(8))[0] for _ in range(20_000)]
    values += [2.0**power for power in range(-1074, 1024)] + [10.0**power for power in range(-20, 30)]
    texts = [repr(value) for value in values if value - value == 0]
    source = f"for (let i = 0; i < {len(texts)}; ++i) println(readln().parseFloat());"
    printed = workspace.jit(source, stdin="\n".join(texts).encode()).out.splitlines()
    assert printed == [text[:-1] if text.endswith(".0") else text for text in texts]


def test_jit_leaves_the_environment_as_it_was(workspace):
    workspace.write("a.jtp", "println(env);")
    assert workspace.run("env", "-i", "A=1", JTCC, "--no-cache", "--jit", "a.jtp").out == "{A: 1;}\n"


def test_a_file_never_takes_the_place_of_a_closed_stream(workspace):
    workspace.build("File.openForWriting('h', 'out.txt'); println('printed'); File.write('h', 'written');")
    assert workspace.run("sh", "-c", "./main >&-").code == 1
    assert workspace.read("out.txt") == "written"
