"""Quick code, and the switch from it to optimised code, must differ from -O2 in nothing but time."""

import os
import subprocess
from pathlib import Path

import pytest
from support.harness import JTCC, SECONDS

import jtcc
from jtcc.driver import pipeline
from jtcc.driver.pipeline import Compilation
from jtcc.inputs.options import Options
from jtcc.llvm.backend import Backend

IN_A_TEMPLATE = """
template page {
    row {
        #ROW:
cell    #  CELL
    }
}
instructions for page(rows) {
    row foreach (name, row in rows): ROW = name;
    cell foreach (cell in row): CELL = 100 / cell;
}
print(page({a: [1, 2, 4], b: [5, 10]}));
print(page({a: [1, 2, 4], b: [5, 10, 20, 0]}));
"""
IN_A_TRY = """
let caught = 0;
for (let i = 0; i < 4; ++i) {
    let total = i;
    try {
        for (let j = 0; j < 5; ++j) { total += j; if (j == 3 && i % 2 == 0) throw `at ${i}`; }
    } catch (error) { ++caught; println(error, ' ', total); } finally { println(total); }
}
println(caught);
"""
WITH_SHARED_DATA = """
let limit = 0;
let same = x => x;
let set = () => { for (let i = 0; i < 3; ++i) let limit2 = i; limit = 7; return same; };
let make = n => { let m = {n: n}; for (let i = 0; i < 3; ++i) let m.extra = i; return m; };
let made = [make(1), make(2), make(3)];
println(set() === same, ' ', limit, ' ', made, ' ', made[2].extra);
let fail = n => n == 0 ? made[9] : 1 + fail(n - 1);
fail(6);
"""
WITH_A_WARNING = """for (let i = 0; i < 9; ++i) println(`${i * 2}` < 10);
let make = n => ({size: n});
if (args.length() > 5) make(1)(2, make(3, 4));
"""
SPINS = (
    "let n = args.length();\nfor (let i = 0; i < 4000000000; ++i) n = (n * 31 + i) % 1000003;\nprintln(n);"
)


@pytest.mark.parametrize("source", [IN_A_TEMPLATE, IN_A_TRY, WITH_SHARED_DATA, WITH_A_WARNING])
def test_a_switch_at_any_moment(workspace, source):
    expected = workspace.jit(source, "-O2")
    assert expected.out
    for passes in (0, 1, 2, 4, 7, 16):
        assert workspace.jit(source, "--no-cache", env={"JTCC_SWITCH_AFTER": str(passes)}) == expected


def test_a_deep_recursion_waits_for_small_frames(workspace):
    source = "let depth = n => n == 0 ? 0 : depth(n - 1) + 1;\nprintln(depth(2000000 + args.length()));"
    assert workspace.jit(source).out == "2000001\n"


def test_a_tail_recursion_is_a_loop_from_the_start(workspace):
    source = "let count = (n, sum) => n == 0 ? sum : count(n - 1, sum + 2);\nprintln(count(15000000, 0));"
    assert workspace.jit(source).out == "30000000\n"


def test_the_optimiser_compiles_what_was_read_and_not_what_is_there_now(workspace):
    workspace.write("part.jtp", "let step = n => n + 1;")
    source = """import 'part.jtp';
        File.writeText('part.jtp', 'let step = n => n + 1000;');
        let n = 0;
        for (let i = 0; i < 9; ++i) n = step(n);
        println(n);"""
    assert workspace.jit(source, env={"JTCC_SWITCH_AFTER": "2"}).out == "9\n"
    assert workspace.jit(source).out == "9000\n"


def test_the_api_switches_in_another_folder(workspace):
    workspace.write("part.jtp", "let step = n => n + 1;")
    main = workspace.write("main.jtp", "import 'part.jtp'; let n = 0; while (n < 9) n = step(n); println(n);")
    finished = jtcc.run(os.path.relpath(main), cwd="/", env={"JTCC_SWITCH_AFTER": "2"})
    assert (finished.exit_code, finished.stdout, finished.stderr) == (0, "9\n", "")


def test_a_long_run_leaves_optimised_code_and_no_process(workspace):
    workspace.write("main.jtp", SPINS)
    folder = Path(os.environ["XDG_CACHE_HOME"], "jtcc")
    with subprocess.Popen([JTCC, "--jit", "main.jtp"], cwd=workspace.folder) as process:
        try:
            for _ in range(SECONDS * 10):
                if len([*folder.glob("[!.]*")]) == 2:
                    break
                with pytest.raises(subprocess.TimeoutExpired):
                    process.wait(0.1)
            children = [path.read_text() for path in Path(f"/proc/{process.pid}/task").glob("*/children")]
        finally:
            process.kill()
    assert (len([*folder.glob("[!.]*")]), "".join(children)) == (2, "")


@pytest.fixture
def runnable(workspace, monkeypatch):
    """Compiles in this process. It gives the compilation too, and how many modules went through LLVM."""
    monkeypatch.chdir(workspace.folder)
    made, right = [], Backend.object_code
    monkeypatch.setattr(Backend, "object_code", lambda self: made.append(self) or right(self))

    def compile(source):
        workspace.write("main.jtp", source)
        made.clear()
        compilation = Compilation("main.jtp", Options(for_jit=True))
        return compilation, compilation.runnable(), len(made)

    return compile


@pytest.mark.parametrize(
    ("old", "new"),
    [("#ROW:", "#ROW, é:"), ("#ROW:", "#ROW:\n#more"), ("template page", "// Moved.\n\n  template page")],
)
def test_an_edit_of_text_needs_no_llvm(workspace, runnable, old, new):
    assert runnable(IN_A_TEMPLATE)[2]
    edited = IN_A_TEMPLATE.replace(old, new)
    assert runnable(edited)[2] == 0
    assert workspace.jit(edited, env={"JTCC_SWITCH_AFTER": "5"}) == workspace.jit(edited, "-O2")


def test_an_edit_of_text_moves_the_warnings_of_inference(workspace, runnable):
    runnable(WITH_A_WARNING)
    compilation, _, modules = runnable("\n\n" + WITH_A_WARNING)
    assert (modules, [found.line for found in compilation.diagnostics.in_order()][-1]) == (0, 5)


def test_a_program_that_often_runs_long_is_optimised_first(runnable):
    compilation, code, _ = runnable(IN_A_TRY)
    compilation.note_long_runs(code, pipeline.MOST_LONG_RUNS - 1)
    assert runnable(IN_A_TRY)[1].is_quick
    compilation.note_long_runs(code, pipeline.MOST_LONG_RUNS)
    assert not runnable(IN_A_TRY)[1].is_quick
    assert runnable(IN_A_TRY + "println();")[1].is_quick


@pytest.mark.parametrize("flag", ["-O0", "-O2"])
def test_a_level_that_is_asked_for_has_no_tiers(flag):
    assert not Options(for_jit=True, optimise=flag == "-O2").is_tiered


def test_a_cached_run_loads_neither_llvm_nor_the_compiler(workspace):
    source = "println(File.readText('/proc/self/maps').contains('llvmlite'));"
    assert workspace.jit(source).out == "true\n"
    again = workspace.jit(source, env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in again.err.splitlines()}
    assert (again.out, "jtcc.driver.cache" in imported) == ("false\n", True)
    assert not imported & {"argparse", "jtcc.ir", "jtcc.frontends.jtemplate", "jtcc.llvm"}


@pytest.mark.parametrize("limit", ["ulimit -v 1000000", "ulimit -n 32", "exec 2>&-"])
def test_a_cramped_process_has_no_thread_beside_the_program(workspace, limit):
    workspace.write("main.jtp", "for (let i = 0; i < 1; ++i) print(File.readText('/proc/self/status'));")
    script = '"$0" --jit main.jtp >/dev/null; exec "$0" --jit main.jtp'
    assert "Threads:\t2\n" in workspace.run("sh", "-c", script, JTCC).out
    assert "Threads:\t1\n" in workspace.run("sh", "-c", f"{limit}; {script}", JTCC).out
