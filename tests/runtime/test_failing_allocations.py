"""Each allocation of some whole jobs fails in turn. The run must say so, and leave every output whole."""

import os
import subprocess

import pytest
from support.harness import MEMORY_BYTES, PRLIMIT, ROOT, SECONDS
from support.time_limit import time_limit

from jtcc.driver.pipeline import Compilation
from jtcc.inputs.options import Options
from jtcc.installation.built import built_file
from jtcc.installation.runtime_parts import parts_needed_by

TEMPLATE = """
template code {
    #// BEGIN KEEP mine
    #// END KEEP mine
row #int NAME;
}
instructions for code(names) { row foreach (name in names): indent NAME = name.toSnakeCase(); }
let write = function(names) {
    File.writeText('first.c', code(names));
    File.writeText('second.c', code(names.sort()));
    println(names.length());
};
"""
INPUTS = {
    "model.json": '{"names": ["oneTwo", "three"], "more": {"a": [1, 2.5, null]}}',
    "model.yaml": "base: &base {names: [oneTwo, three]}\nmodel:\n  <<: *base\n  text: |\n    words\n",
    "model.csv": "name;size\noneTwo;1\nthree;2\n",
    "model.xml": '<!DOCTYPE a [<!ENTITY e "three">]><a xmlns:x="u"><b n="oneTwo"/><b n="&e;">text</b></a>',
    "parts/oneTwo": "",
    "parts/inner/three": "",
}
OLD_OUTPUT = "// BEGIN KEEP mine\nint mine;\n// END KEEP mine\nint old;\n"
OUTPUTS = ["first.c", "second.c"]
JOBS = {
    "json.jtp": "write(Json.parse(Json.stringify(Data.load('model.json'), 2)).names);",
    "yaml.jtp": "write(Data.load('model.yaml').model.names);",
    "csv.jtp": "write(Data.load('model.csv').map(function(row) { return row.name + 1.5.toFixed(2); }));",
    "xml.jtp": "write(Data.load('model.xml').children.map(function(b) { return b.attributes.n; }));",
    "folder.jtp": "write(Directory.walk('parts').concat(Directory.list('parts')));",
    "patterns.jtp": "write('one two'.replacePattern('o', 'a').findAll('[a-z]+').map(function(m) {"
    "return m[0]; }));",
    "system.jtp": "File.openForReading('h', 'model.csv');"
    "write([File.readln('h'), System.run(['echo', 'hi']).output, 'y' + (Date.now().year > 2000)]);",
}
WRAPPED = ["jt_gc_allocate_slow", "jt_process_out_of_memory", "_exit"]


def link_failing(workspace, name):
    with time_limit(SECONDS):
        object_code = Compilation(str(workspace.folder / name), Options(cache=False)).object_code()
    workspace.write("job.o", object_code)
    libraries = [f"-l{part.library}" for part in parts_needed_by([object_code])]
    inputs = [
        "job.o",
        ROOT / "tests/runtime/failing_allocations.c",
        built_file("libjtrt.a"),
        *libraries,
        "-lm",
    ]
    linked = workspace.run("cc", "-o", "job", *inputs, *(f"-Wl,--wrap={symbol}" for symbol in WRAPPED))
    assert linked.code == 0, linked.err


def run_failing(workspace, number):
    for name in OUTPUTS:
        workspace.write(name, OLD_OUTPUT)
    env = {**os.environ, "FAIL_AT": str(number), "JT_GC_STRESS": "1", "JT_DEPFILE": "job.d"}
    command = [PRLIMIT, f"--as={MEMORY_BYTES}", "--core=0", "./job"]
    done = subprocess.run(command, cwd=workspace.folder, env=env, capture_output=True, timeout=SECONDS)
    return done.returncode, done.stdout, done.stderr, [workspace.read(name) for name in OUTPUTS]


@pytest.mark.parametrize("name", JOBS)
@pytest.mark.slow
def test_each_allocation_fails_in_turn(workspace, name):
    for path, content in {**INPUTS, name: TEMPLATE + JOBS[name]}.items():
        workspace.write(path, content)
    link_failing(workspace, name)
    code, printed, count, new_outputs = run_failing(workspace, 0)
    assert code == 0 and all("int mine;" in text and "int old;" not in text for text in new_outputs), count
    files, recovered = set(os.listdir(workspace.folder)), 0
    for number in range(1, int(count) + 1):
        code, out, err, outputs = run_failing(workspace, number)
        if code == 0:  # A few have a way round, as when the stack makes do with less.
            assert (out, err, outputs) == (printed, b"", new_outputs), number
            recovered += 1
            continue
        assert (code, err) == (1, b"out of memory\n"), number
        assert all(text in (OLD_OUTPUT, new) for text, new in zip(outputs, new_outputs, strict=True)), number
        assert set(os.listdir(workspace.folder)) == files, number
    assert recovered < int(count) // 10
