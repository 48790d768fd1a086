"""`File.prune` deletes what is no longer generated, and never a user's work."""

import hashlib
import os
import select
import signal
import subprocess
import sys

import pytest
from support.harness import SECONDS, Workspace

# Each argument is a step: a verb and its operands, with `|` between them.
GENERATOR = """
for (let i = 1; i < args.length(); ++i) {
    let step = args[i].split('|');
    switch (step[0]) {
    case 'write': File.writeText(step[1], step[2]); break;
    case 'open': File.openForWriting(step[1], step[1]); File.write(step[1], step[2]); break;
    case 'patch': File.writeText(step[1], File.readText(step[1]) + step[2]); break;
    case 'read': File.readText(step[1]); break;
    case 'rename': File.rename(step[1], step[2]); break;
    case 'shell': System.command(step[1]); break;
    case 'try': try { File.writeText(step[1], step[2]); } catch (e) {} break;
    case 'prune': foreach (path in File.prune(step[1])) println(path); break;
    default: throw 'failed';
    }
}
"""
TITLE, MANIFEST, CHECK = "jtcc manifest 1\n", "out/list", {"JT_CHECK": "1"}


@pytest.fixture(scope="module")
def generator(tmp_path_factory):
    return Workspace(tmp_path_factory.mktemp("generator")).build(GENERATOR)


@pytest.fixture
def run(generator, workspace):
    return lambda *steps, **env: workspace.run(generator, *steps, f"prune|{MANIFEST}", env=env)


def entry(name, text="x"):
    return f"\n{hashlib.sha256(text.encode()).hexdigest()}  {name}\n"


def region(body):
    return f"// BEGIN KEEP a\n{body}\n// END KEEP a\n"


def left(workspace):
    out = workspace.folder / "out"
    return sorted(str(path.relative_to(out)) for path in out.rglob("*") if path.name != "list")


def test_it_deletes_old_files_and_the_folders_that_this_empties(workspace, run):
    assert run("write|out/z|x", "write|out/a/b/c|x", "write|./out//d/e|x", "write|beside|x") == (0, b"", "")
    assert workspace.read(MANIFEST) == TITLE + entry("a/b/c") + entry("d/e") + entry("z")
    workspace.write("out/d/mine", "x")
    assert run(f"write|{workspace.folder}/out/a/../z|x") == (0, b"out/a/b/c\nout/d/e\n", "")
    assert (left(workspace), workspace.read("beside")) == (["d", "d/mine", "z"], "x")
    os.utime(workspace.folder / MANIFEST, (1, 1))
    assert run("write|out/z|x") == (0, b"", "")
    assert (workspace.folder / MANIFEST).stat().st_mtime == 1


def test_a_manifest_in_the_current_folder(workspace, generator):
    workspace.run(generator, "write|a/b|x", "prune|list")
    assert workspace.run(generator, "prune|list") == (0, b"a/b\n", "")


def test_an_edited_file_stays_listed_until_it_is_restored(workspace, run):
    run("write|out/a|x", "write|out/b|x", "write|out/c|x")
    workspace.write("out/a", "mine")
    workspace.write("out/b", "mine")
    outcome = run()
    assert (outcome.code, outcome.out, outcome.err.count("[not-pruned]")) == (0, "out/c\n", 2)
    assert workspace.read(MANIFEST) == TITLE + entry("a") + entry("b")
    assert run(JT_STRICT="1").code == 1
    workspace.write("out/a", "x")
    (workspace.folder / "out/b").unlink()
    assert (run(), workspace.read(MANIFEST)) == ((0, b"out/a\n", ""), TITLE)


@pytest.mark.parametrize("reruns", [0, 1, 2])
@pytest.mark.parametrize("has_manifest", [False, True])
def test_a_region_with_the_users_text_stays(workspace, run, reruns, has_manifest):
    if has_manifest:
        run(f"write|out/a|{region('default')}")
    workspace.write("out/a", region("mine"))
    for number in range(reruns):
        run(*[f"write|out/a|{number}\n{region('default')}"] * 2)
    assert run().out == ""
    assert region("mine") in workspace.read("out/a")


def test_a_region_with_only_a_default_goes_even_an_older_default(workspace, run):
    for default in ("one", "two", "three"):
        run(f"write|out/a|{default}\n{region(default)}")
    assert region("one") in workspace.read("out/a")
    assert run() == (0, b"out/a\n", "")


@pytest.mark.parametrize(
    "steps",
    [
        ["patch|out/a|+"],
        ["read|out/a", "open|out/a|mine+"],
        ["read|out/a", "write|t|mine+", "rename|t|out/a"],
    ],
)
def test_a_file_of_the_users_that_the_program_amended_stays(workspace, run, steps):
    workspace.write("out/a", "mine")
    run(*steps)
    assert ("[not-pruned]" in run().err, workspace.read("out/a")) == (True, "mine+")


def test_an_output_that_became_an_input_stays(workspace, run):
    run("write|out/a|x")
    assert "this run read it" in run("read|out/a").err
    assert left(workspace) == ["a"]


def test_other_ways_of_writing(workspace, run):
    workspace.write("out/mine", "x")
    steps = ["open|out/a|x", "write|t|x", "rename|t|out/b", "write|d/e/f|x", "rename|d|out/c"]
    steps += ["write|out/g|x", "shell|echo formatted >out/g"]
    assert run(*steps, "rename|out/mine|out/moved") == (0, b"", "")
    assert run("open|out/a|x", "write|t|x", "rename|t|out/b").out == "out/c/e/f\nout/g\n"
    assert (run().out, left(workspace)) == ("out/a\nout/b\n", ["moved"])


def test_odd_names(workspace, run):
    names = [
        "a b ",
        " c",
        "d\ne",
        "f\\x41",
        "é",
        "\udcff",
        "-",
        "12",
        "012",
        "<<<<<<< x",
        "...",
        "g\r",
        "\x1b[m",
    ]
    steps = [f"write|out/{name}|x" for name in names]
    assert (run(*steps), run(*steps), left(workspace)) == ((0, b"", ""), (0, b"", ""), sorted(names))
    assert workspace.read(MANIFEST).count("\n") == 1 + 2 * len(names)
    assert "\x1b" not in run(**CHECK).err
    assert (run().err, left(workspace)) == ("", [])


def test_a_merged_manifest(workspace, run):
    for name in "abcd":
        workspace.write(f"out/{name}", "x")
    merged = (
        f"\ufeff{TITLE}<<<<<<< ours{entry('a', 'y')}{entry('b')}||||||| base\n======={entry('a')}{entry('b')}"
    )
    workspace.write(
        MANIFEST, f"{merged}>>>>>>> theirs\n{TITLE}{entry('c', 'y')}{entry('d')}".replace("\n", "\r\n")
    )
    assert run("write|out/d|x").out == "out/a\nout/b\n"
    assert workspace.read(MANIFEST) == TITLE + entry("c", "y") + entry("d")


def test_changes_to_neighbouring_entries_merge(workspace, run):
    for name, (a, b) in {"base": "xx", "ours": "yx", "theirs": "xy"}.items():
        run(f"write|out/a|{a}", f"write|out/b|{b}")
        workspace.write(name, workspace.read(MANIFEST))
    merged = workspace.run("git", "merge-file", "-p", "ours", "base", "theirs")
    assert (merged.code, merged.out) == (0, TITLE + entry("a", "y") + entry("b", "y"))


@pytest.mark.parametrize(
    "text", ["my notes\n", "jtcc manifest 2\n", "jtcc manifest 10\n", "\0\1", "", "=======\n"]
)
def test_an_unknown_format_is_refused_and_left_alone(workspace, run, text):
    workspace.write("out/a", "x")
    workspace.write(MANIFEST, text + entry("a"))
    outcome = run()
    assert (outcome.code, f"File.prune: {MANIFEST}:" in outcome.err) == (1, True)
    assert (left(workspace), workspace.read(MANIFEST)) == (["a"], text + entry("a"))


def test_a_manifest_cut_anywhere_deletes_only_what_it_names_in_full(workspace, run):
    whole = TITLE + entry("ab", "y")
    workspace.write("out/a", "x")
    for size in range(len(whole)):
        workspace.write(MANIFEST, whole[:size])
        assert (run().out, left(workspace)) == ("", ["a"])


@pytest.mark.parametrize(
    "name",
    ["../mine", "d/../../mine", "{}/mine", "\\x2e./mine", "./a", "a\\x00b", "a/", "a\\", "", "b" * 5000],
)
def test_a_hostile_entry_is_ignored(workspace, run, name):
    for path in ("mine", "out/a", "out/d/old"):
        workspace.write(path, "x")
    workspace.write(MANIFEST, TITLE + entry(name.format(workspace.folder)) + entry("d/old"))
    outcome = run()
    assert (outcome.out, outcome.err.startswith(f"{MANIFEST}:3: warning")) == ("out/d/old\n", True)
    assert (workspace.read("mine"), left(workspace), workspace.read(MANIFEST)) == ("x", ["a"], TITLE)


def test_links_pipes_and_folders_are_never_deleted(workspace, run):
    workspace.write("home/mine", "x")
    workspace.write(
        MANIFEST, TITLE + "".join(map(entry, ["up/mine", "link", "pipe", "empty", "loop", "list"]))
    )
    out = workspace.folder / "out"
    for name, target in {"up": "../home", "link": "../home/mine", "loop": "loop"}.items():
        (out / name).symlink_to(target)
    os.mkfifo(out / "pipe")
    (out / "empty").mkdir()
    outcome = run()
    assert (outcome.code, outcome.out, outcome.err.count("[not-pruned]")) == (0, "", 4)
    assert (workspace.read("home/mine"), len(os.listdir(out))) == ("x", 6)


def test_the_folder_may_be_a_link_but_not_the_manifest(workspace, run):
    (workspace.folder / "real").mkdir()
    (workspace.folder / "out").symlink_to("real")
    run("write|real/a|x", "write|out/b|x")
    assert run("write|out/a|x") == (0, b"out/b\n", "")
    (workspace.folder / MANIFEST).unlink()
    (workspace.folder / MANIFEST).symlink_to("../elsewhere")
    assert (run().code, (workspace.folder / "elsewhere").exists()) == (1, False)


def test_a_run_that_failed_half_way(workspace, run):
    run("write|out/a|x", "write|out/b|x")
    before = workspace.read(MANIFEST)
    assert run("write|out/a|y", "fail").code == 1
    assert (left(workspace), workspace.read(MANIFEST)) == (["a", "b"], before)
    assert run("write|out/a|y", "try|out/b|BEGIN KEEP unclosed") == (0, b"", "")
    assert run().out == "out/a\nout/b\n"


def test_the_next_run_completes_a_prune_that_was_killed(workspace, run):
    """The prune waits at the first file that it cannot announce: its log is a pipe that nobody reads."""
    names = [f"{number:03}{'n' * 200}" for number in range(600)]
    run(*[f"write|out/{name}|x" for name in names], "write|out/z|x")
    workspace.write("out/z", "mine")
    before = workspace.read(MANIFEST)
    workspace.write("main.jtp", f"File.prune('{MANIFEST}');")
    reader, writer = os.pipe()
    script = (
        "from jtcc.driver.pipeline import Compilation; from jtcc.inputs.options import Options;"
        "from jtcc.driver.running import run_in_process;"
        "compilation = Compilation('main.jtp', Options(for_jit=True));"
        f"run_in_process(compilation, compilation.runnable(), ['main'], [], {writer})"
    )
    with subprocess.Popen([sys.executable, "-c", script], cwd=workspace.folder, pass_fds=[writer]) as process:
        os.close(writer)
        with open(reader, "rb", buffering=0) as log:
            for _ in range(1000):  # Past the first few files.
                assert select.select([log], [], [], SECONDS)[0]
                log.read(1)
            process.kill()
            assert process.wait(SECONDS) == -signal.SIGKILL
    assert 1 < len(left(workspace)) < len(names)
    assert workspace.read(MANIFEST) == before
    assert (run().code, left(workspace), workspace.read("out/z")) == (0, ["z"], "mine")


def test_check_mode(workspace, run):
    steps = [f"write|out/a|{region('default')}", "write|out/b|x"]
    run(*steps)
    workspace.write("out/a", region("mine"))
    before = workspace.read(MANIFEST)
    assert run(*steps, **CHECK) == (0, b"", "")
    outcome = run(steps[0], **CHECK)
    assert outcome == (1, b"out/b\n", f"out/b is stale: it is no longer generated\n{MANIFEST} is stale\n")
    assert (left(workspace), workspace.read(MANIFEST)) == (["a", "b"], before)


def test_the_depfile_watches_the_manifest_and_not_what_was_deleted(workspace, run):
    run("write|out/a|x")
    assert run(JT_DEPFILE="gen.d", JT_STAMP="gen.stamp").out == "out/a\n"
    assert [link.resolve().name for link in (workspace.folder / "gen.d.links").iterdir()] == ["list"]
