"""Snapshots of messages. In messages/*.txt each case is `=== title`, a program, `---`, and what jtcc says."""

import json
import os
import pty
import re
import subprocess
import sys

import pytest
from support.harness import JTCC, ROOT

import jtcc
from jtcc.messages.reporting import draw

CASE = re.compile(r"^=== (.*?)\n(.*?)^---\n.*?(?=^=== |\Z)", re.M | re.S)


def rewritten(path, say):
    cases = [(title, source, say(source)) for title, source in CASE.findall(path.read_text())]
    assert cases
    assert [title for title, _, message in cases if not message] == []
    return "".join(f"=== {title}\n{source}---\n{message}\n" for title, source, message in cases)


@pytest.mark.parametrize("subject", ["syntax", "names", "templates", "warnings"])
def test_compile_time(subject, workspace, snapshot, monkeypatch):
    def say(source):
        workspace.write("a.jtp", source)
        return "".join(map(draw, jtcc.check("a.jtp")))

    monkeypatch.chdir(workspace.folder)
    workspace.write("helpers.jtp", "")
    path = ROOT / f"tests/messages/{subject}.txt"
    snapshot(path, rewritten(path, say))


@pytest.mark.parametrize("level", ["-O0", "-O2"])
def test_run_time_in_a_stripped_executable(level, workspace, snapshot):
    def say(source):
        executable = workspace.build(source, level)
        assert workspace.run("strip", executable).code == 0
        outcome = workspace.run(executable)
        assert outcome.code == 1
        return outcome.err

    path = ROOT / "tests/messages/run_time.txt"
    snapshot(path, rewritten(path, say))


@pytest.mark.parametrize(("setting", "has_colour"), [("", True), ("1", False)])
def test_colour_on_a_terminal(workspace, setting, has_colour):
    source = workspace.write("a.jtp", "oops;")
    controller, terminal = pty.openpty()
    env = {**os.environ, "NO_COLOR": setting, "TERM": "xterm"}
    subprocess.run([JTCC, "--check", source], stderr=terminal, env=env, timeout=60)
    shown = os.read(controller, 4096)
    os.close(controller)
    os.close(terminal)
    assert b"not declared" in shown
    assert (b"\x1b[" in shown) == has_colour


def test_json(workspace):
    workspace.write("a.jtp", "let total = 1;\nprint(totl);")
    outcome = workspace.jtcc("--check", "--error-format=json", "a.jtp", "missing.jtp")
    located, unlocated = map(json.loads, outcome.err.splitlines())
    assert located == {
        "severity": "error",
        "message": "`totl` is not declared",
        "hint": "did you mean `total`?",
        "file": "a.jtp",
        "line": 2,
        "column": 7,
        "end_line": 2,
        "end_column": 11,
        "source_line": "print(totl);",
        "name": None,
    }
    assert (outcome.code, unlocated["file"], unlocated.keys()) == (2, None, located.keys())


def test_an_internal_failure_takes_the_blame(workspace):
    workspace.write("a.jtp", "let n = args.length();\nprintln(n * n);")
    sabotage = (
        "from jtcc.ir import ops; from jtcc.llvm import functions; del functions._LOWERINGS[ops.INT_MULTIPLY]"
    )
    command = [sys.executable, "-c", f"{sabotage}; from jtcc.commands.compiler import main; main()", "a.jtp"]
    outcome = workspace.run(*command, env={"JTCC_VERIFY": ""})
    assert outcome.code == 70
    assert "a.jtp:2:11: internal error" in outcome.err
    assert "compiler's fault" in outcome.err
