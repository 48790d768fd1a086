"""The recipes in docs/generated-files.md, each run by the real tool."""

import os
import re
import sys
import time
from pathlib import Path

import pytest
from support.harness import ROOT

PAGE = (ROOT / "docs/generated-files.md").read_text()
RECIPES = dict(re.findall(r"^```(?:make|ninja|cmake) (\S+)\n(.*?)^```$", PAGE, re.M | re.S))
WITHOUT_A_STAMP = """gen.d: gen
\tJT_DEPFILE=$@ ./gen
gen: gen.jtp
\tjtcc $< --depfile imports.d
include $(wildcard gen.d imports.d)
"""
GENERATOR = """println('generator ran');
File.writeText('out/notes.txt', Directory.walk('notes').map(File.readText).join(''));
File.writeText('out/fixed.txt', '');
"""
NAMES = [
    *[
        "a;touch ran",
        "a=b",
        "a|b",
        "a(b)",
        "a b",
        "a#$b",
        "$(touch ran)",
        "a:b",
        "a:",
        "a ",
        "a%",
        "a\\",
        "a\\ b",
    ],
    *["a*", "[a]", "a\tb", "a\nb", "a'\"`", "a&", "<a>^?", "é{a}!@+,~"],
]


class Build:
    def __init__(self, workspace, tool):
        self.workspace = workspace
        self.command = [tool]
        for name, text in {**RECIPES, "gen.jtp": GENERATOR, "notes/a": "a"}.items():
            workspace.write(name, text)
        if tool.startswith("cmake"):
            generator = "Ninja" if tool == "cmake-ninja" else "Unix Makefiles"
            assert workspace.run("cmake", "-B", "build", "-G", generator).code == 0
            self.command = ["cmake", "--build", "build"]

    def runs(self):
        """How often one build runs the generator."""
        outcome = self.workspace.run(*self.command)
        assert (outcome.code, outcome.err) == (0, "") or "in the future" in outcome.err, outcome
        assert outcome.code == 0
        self.let_the_clock_tick()
        return outcome.out.count("generator ran")

    def settles(self):
        return [self.runs(), self.runs()] == [1, 0]

    def let_the_clock_tick(self):
        probe = self.workspace.write("clock", "")
        before = probe.stat().st_mtime_ns
        while probe.stat().st_mtime_ns == before:
            probe.touch()


@pytest.fixture(autouse=True)
def _tools(monkeypatch):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("MAKEFLAGS", "")
    monkeypatch.setenv("LC_ALL", "C")


@pytest.fixture(params=["make", "ninja", "cmake-make", "cmake-ninja"])
def build(request, workspace):
    return Build(workspace, request.param)


def date_in_the_future(path):
    os.utime(path, (time.time() + 3600,) * 2)


@pytest.mark.slow
def test_reruns_when_it_must_and_only_then(workspace, build):
    part = workspace.write("part;1.jtp", "")
    workspace.write("gen.jtp", "import 'part;1.jtp';" + GENERATOR)
    assert build.settles()
    part.write_text("print('');")
    assert build.settles()
    for name in ("out/notes.txt", "out/fixed.txt"):
        (workspace.folder / name).unlink()
        assert build.settles() and (workspace.folder / name).exists()
    added = workspace.write("notes/deep/b", "b")
    assert build.settles() and workspace.read("out/notes.txt") == "ab"
    added.unlink()
    assert build.settles() and workspace.read("out/notes.txt") == "a"
    part.unlink()
    workspace.write("gen.jtp", GENERATOR)
    assert build.settles()

    date_in_the_future(workspace.folder / "notes/a")
    assert build.runs() == 1
    workspace.write("notes/c", "c")
    assert build.runs() == 1 and workspace.read("out/notes.txt") == "ac"


def test_ninja_with_named_outputs(workspace):
    build = Build(workspace, "ninja")
    (command,) = re.findall(r"make the command `(.*)`", PAGE)
    recipe = re.sub("JT_DEPFILE.*", command, RECIPES["build.ninja"])
    workspace.write("build.ninja", recipe.replace("gen.stamp:", "gen.stamp | out/notes.txt out/fixed.txt:"))
    assert build.settles()
    workspace.write("notes/b", "b")
    assert build.settles()
    (workspace.folder / "out/fixed.txt").unlink()
    assert build.settles()


@pytest.mark.slow
def test_names_are_text(workspace, build):
    paths = [workspace.write(f"notes/{name}", "") for name in NAMES]
    assert build.settles()
    for path in paths:
        path.write_text("x")
        assert build.runs() == 1, path
    assert build.runs() == 0
    assert not list(workspace.folder.rglob("ran"))


@pytest.mark.parametrize("future", ["notes/a", "gen.jtp", "gen"])
def test_a_depfile_as_its_own_stamp(workspace, future):
    build = Build(workspace, "make")
    workspace.write("Makefile", WITHOUT_A_STAMP)
    gone = workspace.write("notes/b", "b")
    assert build.settles()
    gone.unlink()
    assert build.settles()
    date_in_the_future(workspace.folder / future)
    assert build.runs() <= 1
    workspace.write("notes/c", "c")
    assert build.runs() <= 2 and workspace.read("out/notes.txt") == "ac"


def test_the_compiler_and_programs_list_names_alike(workspace):
    names = [name for name in NAMES if not set(name) & set("\\'\n\t")] + [
        "define",
        ".PHONY",
        "~",
        "-lm",
        ".a",
    ]
    for name in names:
        workspace.write(name, "")
    source = "".join(f"import '{name}';" for name in names)
    workspace.build(source, "--depfile", "main.d")
    compiled = workspace.read("main.d")
    assert workspace.jit(source, env={"JT_DEPFILE": "main.d", "JT_STAMP": "main"}).code == 0
    assert workspace.read("main.d") == compiled
    assert not {"define", ".PHONY", "~", "-lm"} & set(compiled.split())
    workspace.build("", "--depfile", "main.d")
    assert not (workspace.folder / "main.d.links").exists()


def test_a_target_that_make_would_misread_is_refused(workspace):
    outcome = workspace.run(workspace.build(""), env={"JT_DEPFILE": "a;b"})
    assert outcome.code == 1 and "cannot write a;b: make would misread" in outcome.err
    outcome = workspace.jtcc("main.jtp", "-o", "a=b", "--depfile", "main.d")
    assert outcome.code != 0 and "make would misread the name 'a=b'" in outcome.err
    assert not (workspace.folder / "a;b").exists() and not (workspace.folder / "main.d").exists()


def test_a_failed_run_leaves_an_old_stamp(workspace):
    assert workspace.jit("exit(3);", env={"JT_DEPFILE": "gen.d", "JT_STAMP": "stamp"}).code == 3
    assert (workspace.folder / "stamp").stat().st_mtime == 1


def test_cleaning_spares_outputs_that_may_hold_kept_regions(build, workspace):
    build.runs()
    cleaning = {"make": ["true"], "ninja": ["ninja", "-t", "clean"]}.get(build.command[0])
    assert workspace.run(*(cleaning or [*build.command, "--target", "clean"])).code == 0
    assert (workspace.folder / "out/notes.txt").exists()
