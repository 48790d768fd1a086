"""Running out of memory, running in little, and the checks that the sanitized runtime makes."""

import pytest
from support.harness import ROOT

SMALL, PROMISED = 128 << 20, 1500 << 20

# Each uses what it makes, or the optimiser would not make it.
GREEDY = {
    "long array": "let all = []; while (all.length() < 1e10) all.push(1); print(all);",
    "mixed array": "let all = [1, 'a']; while (all.length() < 1e10) all.push(1.5); print(all);",
    "many arrays": "let all = []; for (let i = 0; i < 1e10; ++i) all = [all]; print(all);",
    "doubled string": "let text = 'ab'; for (let i = 0; i < 40; ++i) text += text; print(text);",
    "appended string": "let text = ''; while (text.length() < 1e10) text += 'more words'; print(text);",
    "repeated string": "print('ab'.repeat(1000000000));",
    "long text": "let all = ['a'.repeat(999)]; for (let i = 0; i < 40; ++i) all = [all, all]; print(all);",
    "big map": "let all = {}; for (let i = 0; i < 1e10; ++i) let all['key' + i] = i; print(all);",
    "many maps": "let all = {}; for (let i = 0; i < 1e10; ++i) all = {next: all}; print(all);",
    "closures": "let wrap = function(f) { return function() { return f(); }; };"
    "let last = function() {}; for (let i = 0; i < 1e10; ++i) last = wrap(last); print(last());",
    "many matches": "print('a'.repeat(20000000).findAll('a'));",
    "backtracking": "print('a'.repeat(20000000).matches('(*NO_JIT)^(a|b)*$'));",
}

# A head, a part to repeat, and a tail. The file fits in memory, but its model or its reader's copy does not.
BIG_MODELS = {
    "items.json": ("[", "[],", "0]"),
    "items.jsonl": ("", "[]\n", ""),
    "items.csv": ("a,b,c,d\n", "1\n", ""),
    "items.yaml": ("[", "[],", "0]"),
    "items.xml": ("<a>", "<b/>", "</a>"),
    "scalar.yaml": ("", "a", ""),
    "attribute.xml": ("<a b='", "c", "'/>"),
}

WORK = """
let depth = function(n) { return n == 0 ? 0 : 1 + depth(n - 1); };
let rows = [];
for (let i = 0; i < 500000; ++i) rows.push({id: i, name: 'row' + i});
println(depth(100000), ' ', Json.parse(Json.stringify(rows))[499999].name);
println(Yaml.parse('a: 1').a, Xml.parse('<b/>').name, 'c'.matches('c'));
"""
RESULT = (0, "100000 row499999\n1btrue\n", "")


def uncatchably(statements):
    return f"println('before'); try {{ {statements} }} catch (e) {{ println(e); }}"


def summary(outcome):
    return outcome.code, outcome.out, outcome.err


OUT_OF_MEMORY = (1, "before\n", "out of memory\n")


@pytest.mark.parametrize("level", ["-O0", "-O2"])
def test_running_out_of_memory(workspace, level):
    cases = "".join(f"if (args[1] == '{name}') {{ {statements} }}" for name, statements in GREEDY.items())
    program = workspace.build(uncatchably(cases), level, "-w")
    outcomes = {name: summary(workspace.run(program, name, memory=SMALL)) for name in GREEDY}
    assert outcomes == dict.fromkeys(GREEDY, OUT_OF_MEMORY)


def test_running_out_of_memory_under_jit(workspace):
    outcome = workspace.jit(uncatchably(GREEDY["doubled string"]), "-w", memory=PROMISED)
    assert summary(outcome) == OUT_OF_MEMORY


def test_a_model_too_big_for_memory(workspace):
    program, outcomes = workspace.build(uncatchably("Data.load(args[1]);")), {}
    for name, (head, part, tail) in BIG_MODELS.items():
        path = workspace.write(name, head + part * ((24 << 20) // len(part)) + tail)
        outcomes[name] = summary(workspace.run(program, name, memory=SMALL))
        path.unlink()
    assert outcomes == dict.fromkeys(BIG_MODELS, OUT_OF_MEMORY)


def test_files_are_flushed_when_memory_runs_out(workspace):
    source = f"File.openForWriting('h', 'out.txt'); File.write('h', 'kept'); {GREEDY['many maps']}"
    assert workspace.run(workspace.build(source), memory=SMALL).code == 1
    assert workspace.read("out.txt") == "kept"


@pytest.mark.parametrize("level", ["-O0", "-O2"])
def test_everything_works_in_the_promised_address_space(workspace, level):
    assert summary(workspace.jit(WORK, level, memory=PROMISED)) == RESULT
    assert summary(workspace.jtcc(level, "main.jtp", memory=PROMISED)) == (0, "", "")
    assert summary(workspace.run("./main", memory=PROMISED)) == RESULT


FAULTY_PROGRAM = """
#include "values/program.h"
#include "values/str.h"
#include "values/utf8.h"

static void read_a_freed_cell(void) {
    static JtStr *volatile strings[100]; // The collector does not look here.
    jt_gc_pause();
    for (int i = 0; i < 100; i++)
        strings[i] = jt_str_from_c("some text that nothing keeps");
    jt_gc_resume();
    jt_gc_collect();
    jt_str_copy(strings[50]);
}

static void read_a_fresh_cell(void) { jt_utf8_count(jt_str_from_c("short")->bytes, 1000); }

static void write_through_null(void) { jt_utf8_encode(NULL, 'a'); }

const JtProgram jt_program = {.run = FAULT, .stack_bytes = 64 << 20};
"""


@pytest.mark.parametrize(
    ("fault", "finding"),
    [
        ("read_a_freed_cell", "AddressSanitizer: use-after-poison"),
        ("read_a_fresh_cell", "AddressSanitizer: use-after-poison"),
        ("write_through_null", "runtime error: store to null pointer"),
    ],
)
def test_the_sanitized_runtime_finds_a_planted_fault(workspace, sanitized_runtime, fault, finding):
    workspace.write("fault.c", FAULTY_PROGRAM)
    assert workspace.run("cc", "-c", f"-DFAULT={fault}", f"-I{ROOT}/runtime_c", "fault.c").code == 0
    program = sanitized_runtime.link([(workspace.folder / "fault.o").read_bytes()], workspace.folder / "main")
    with pytest.raises(AssertionError, match=f"(?s)ended by signal.*{finding}"):
        sanitized_runtime.run([program], workspace.folder)
