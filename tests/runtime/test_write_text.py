"""The options and warnings of `File.writeText`, and the diff of check mode."""

import random
import re

import pytest
from support.harness import Workspace

WRITER = """
let text = File.exists('new') ? File.readText('new') : args[2];
println(File.writeText('file', text, Json.parse(args[1])));
"""
CHECK = {"JT_CHECK": "1"}


@pytest.fixture(scope="module")
def writer(tmp_path_factory):
    return Workspace(tmp_path_factory.mktemp("writer")).build(WRITER)


@pytest.fixture
def diff(workspace, writer):
    def of(old, new):
        workspace.write("file", old)
        workspace.write("new", new)
        return workspace.run(writer, "{}", env=CHECK).err.removeprefix("file is stale\n")

    return of


def test_executable(workspace, writer):
    options, path = '{"executable": true}', workspace.folder / "file"
    assert workspace.run(writer, options, "x").out == "true\n"
    assert path.stat().st_mode & 0o100
    path.chmod(0o640)
    assert workspace.run(writer, options, "x", env=CHECK) == (
        1,
        b"true\n",
        "file is stale: it is not executable\n",
    )
    assert workspace.run(writer, '{"executable": false}', "x").out == "false\n"
    assert path.stat().st_mode & 0o777 == 0o640
    assert [workspace.run(writer, options, "x").out for _ in range(2)] == ["true\n", "false\n"]
    assert path.stat().st_mode & 0o777 == 0o750


@pytest.mark.parametrize(
    ("old", "written"),
    [("x\r\ny\n", "a\r\nb\r\n"), ("\n", "a\nb\n"), ("x\r", "a\rb\r"), ("x", "a\nb\r\n"), (None, "a\nb\r\n")],
)
def test_newline_keep(workspace, writer, old, written):
    if old:
        workspace.write("file", old)
    workspace.run(writer, '{"newline": "keep"}', "a\nb\r\n")
    assert workspace.read("file") == written


def test_newline_keep_leaves_a_region_as_it_is(workspace, writer):
    workspace.write("file", "BEGIN KEEP a\r\nmine\nEND KEEP a\r\n")
    assert workspace.run(writer, '{"newline": "keep"}', "BEGIN KEEP a\nEND KEEP a\n").out == "false\n"


@pytest.mark.parametrize("options", ['{"newline": "crlf"}', '{"executable": 1}', '{"exec": true}'])
def test_a_wrong_option_writes_nothing(workspace, writer, options):
    outcome = workspace.run(writer, options, "x")
    assert (outcome.code, "option" in outcome.err, (workspace.folder / "file").exists()) == (1, True, False)


def test_a_diff(diff):
    lines = "".join(f"{number}\n" for number in range(1, 21))
    assert diff(lines, lines.replace("\n5\n", "\nfive\n") + "end") == (
        "--- file\n+++ file\n@@ -2,7 +2,7 @@\n 2\n 3\n 4\n-5\n+five\n 6\n 7\n 8\n"
        "@@ -18,3 +18,4 @@\n 18\n 19\n 20\n+end\n\\ No newline at end of file\n"
    )


def test_git_can_apply_the_diff(workspace, diff):
    chance = random.Random(1)
    for _ in range(40):
        old, new = ("".join(chance.choices(["a\n", "b\n", "\n", "c"], k=chance.randrange(18))) for _ in "ab")
        if old != new:
            assert workspace.run("git", "apply", "-p0", stdin=diff(old, new).encode()).code == 0
            assert workspace.read("file") == new


def test_a_diff_is_short_and_harmless(diff):
    assert diff("a\r\nb\r\n", "a\nb\n").startswith("(only line ends differ")
    assert diff(b"a\0", "a") == "(binary contents differ)\n"
    assert "-\\x1b[2J\\xff\\xc2\\x9b\\x0dé\n" in diff(b"\x1b[2J\xff\xc2\x9b\r\xc3\xa9\n", "a\n")
    long = diff("x" * 10**6 + "old" + "y" * 999, "x" * 10**6 + "new" + "y" * 999)
    assert (len(long) < 600, "xoldy" in long, "xnewy" in long) == (True, True, True)
    for new in ("b\n" * 10**6, "b\n" + "a\n" * 10**6 + "c\n"):
        shown = diff("a\n" * 10**6, new)
        assert (shown.count("\n") < 50, shown.endswith("(more differences follow)\n")) == (True, True)


CLASHES = {
    "File.writeText('a', 'x'); File.writeText('./d/../a', 'y');": ["written-twice"],
    "File.writeText('d/a', 'x'); File.writeText('link/a', 'y');": ["written-twice"],
    "File.writeText('n/É', 'x'); File.writeText('n/é', 'x');": ["path-case"],
    "Data.load('d/m.json'); File.writeText('link/m.json', '[]');": ["model-overwritten"],
    "File.writeText('a', 'x'); File.writeText('a', 'x');": [],
    "File.writeText('d/m.json', File.readText('d/m.json'));": [],
    "File.writeText('/dev/null', 'x'); File.writeText('/dev/null', 'y');": [],
}


@pytest.mark.parametrize("source", CLASHES)
def test_warnings(workspace, source):
    workspace.write("d/m.json", "[1]")
    (workspace.folder / "link").symlink_to("d")
    executable = workspace.build(source)
    strict = workspace.run(executable, env={"JT_STRICT": "1"})
    assert (strict.code, workspace.read("d/m.json")) == (len(CLASHES[source]), "[1]")
    for env in (CHECK, {}):
        found = re.findall(
            r"^main.jtp:1:\d+: warning: .*\[(.*)\]$", workspace.run(executable, env=env).err, re.M
        )
        assert found == CLASHES[source]


def test_a_scratch_file_may_be_used_again(workspace):
    source = """
        foreach (n in [1, 2]) { File.writeText('t', n); File.rename('t', 'out' + n); }
        foreach (n in [1, 2]) { File.writeText('t', n); File.delete('t'); }
        // jtcc: allow written-twice
        foreach (n in [1, 2]) File.writeText('t', n);"""
    assert workspace.jit(source, "--strict") == (0, b"", "")
