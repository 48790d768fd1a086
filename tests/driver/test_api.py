import subprocess
import sys

import pytest

import jtcc


def test_check_returns_errors_as_data(workspace):
    (found,) = jtcc.check(workspace.write("a.jtp", "\nprintln(oops);"))
    assert (found.severity, found.line, found.column, found.end_column) == ("error", 2, 9, 13)
    with pytest.raises(jtcc.FatalError, match="cannot read"):
        jtcc.check(workspace.folder / "missing.jtp")


def test_compile(workspace):
    part = workspace.write("lib/part.jtp", "let word = 'hi';")
    source = workspace.write("a.jtp", "import 'part.jtp'; let spare = 0; print(word);")
    limit = sys.getrecursionlimit()
    compiled = jtcc.compile(source, include=[part.parent], optimise=False)
    assert workspace.run(compiled.output).out == "hi"
    assert compiled.sources == [str(source), str(part)]
    assert [found.severity for found in compiled.warnings] == ["warning"]
    assert sys.getrecursionlimit() == limit
    with pytest.raises(jtcc.CompileError, match="never used") as raised:
        jtcc.compile(source, include=[part.parent], warnings_as_errors=True)
    assert raised.value.diagnostics[0].line == 1


def test_run_keeps_the_caller_alive(workspace):
    source = workspace.write(
        "a.jtp", "print(readln(), args[1], env, File.exists('a.jtp')); eprint('e'); exit(3);"
    )
    finished = jtcc.run(source, ["-x"], stdin="in", cwd=workspace.folder, env={"A": "1"})
    assert (finished.exit_code, finished.stdout, finished.stderr) == (3, "in-x{A: 1;}true", "e")
    assert jtcc.run(workspace.write("b.jtp", "System.command('kill -KILL $PPID');")).exit_code == -9
    with pytest.raises(subprocess.TimeoutExpired):
        jtcc.run(workspace.write("c.jtp", "while (true) {}"), timeout=1)
