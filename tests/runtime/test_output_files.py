"""Generated files: atomic writes, kept regions, check mode, depfiles, and what an executable links."""

import os
import re
import signal
import struct
import subprocess

import pytest
from support.harness import SECONDS, Workspace

COPIER = (
    "for (let i = 1; i < args.length(); i += 2) println(File.writeText(args[i + 1], File.readText(args[i])));"
)
LONG_AGO = 1_000_000_000


@pytest.fixture(scope="module")
def copier(tmp_path_factory):
    """Its arguments are pairs of a file to read and a file to write."""
    return Workspace(tmp_path_factory.mktemp("copier")).build(COPIER)


@pytest.fixture
def write_text(copier, workspace):
    return lambda path, text, **env: workspace.run(copier, "-", path, stdin=text.encode(), env=env)


def names_in(workspace):
    return sorted(os.listdir(workspace.folder))


def test_makes_folders(workspace, write_text):
    assert write_text("a/b/c.txt", "é").out == "true\n"
    assert workspace.read("a/b/c.txt") == "é"
    assert os.listdir(workspace.folder / "a/b") == ["c.txt"]


def test_new_file_obeys_umask(workspace, copier):
    workspace.run("sh", "-c", 'umask 027; "$0" - a', copier)
    assert (workspace.folder / "a").stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize("mode", [0o755, 0o600, 0o444], ids=oct)
def test_keeps_mode(workspace, write_text, mode):
    path = workspace.write("a", "old")
    path.chmod(mode)
    write_text("a", "new")
    assert (workspace.read("a"), path.stat().st_mode & 0o777) == ("new", mode)


def access_list(user):
    """As Linux stores `user::rw-, user:USER:rw-, group::---, mask::rw-, other::---`."""
    entries = [(1, 6, -1), (2, 6, user), (4, 0, -1), (16, 6, -1), (32, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


def test_keeps_the_access_list_and_inherits_none(workspace, write_text):
    name = "system.posix_acl_access"
    listed, plain = workspace.write("listed", "old"), workspace.write("plain", "old")
    try:
        os.setxattr(listed, name, access_list(1234))
    except OSError:
        pytest.skip("this file system has no access lists")
    os.setxattr(workspace.folder, "system.posix_acl_default", access_list(4321))
    assert write_text("listed", "new").out == write_text("plain", "new").out == "true\n"
    assert os.getxattr(listed, name) == access_list(1234)
    assert name not in os.listxattr(plain)


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can make another user's file")
@pytest.mark.parametrize(
    ("limits", "owner"), [([], 1234), (["setpriv", "--groups=4321", "--bounding-set=-chown"], 0)]
)
def test_keeps_owner_and_group_as_far_as_it_may(workspace, copier, limits, owner):
    path = workspace.write("a", "old")
    os.chown(path, 1234, 4321)
    assert workspace.run(*limits, copier, "-", "a").out == "true\n"
    assert (path.stat().st_uid, path.stat().st_gid) == (owner, 4321)


def test_follows_links(workspace, write_text):
    (workspace.folder / "links").mkdir()
    link = workspace.folder / "links/a"
    link.symlink_to("../real/a")
    for text in ("made", "replaced"):
        write_text(link, text)
        assert link.is_symlink() and workspace.read("real/a") == text
    (workspace.folder / "loop").symlink_to("loop")
    assert "Too many levels of symbolic links" in write_text("loop", "").err


def test_leaves_identical_file_untouched(workspace, write_text):
    path = workspace.write("a", "same")
    os.utime(path, (LONG_AGO, LONG_AGO))
    assert write_text("a", "same").out == "false\n"
    assert path.stat().st_mtime == LONG_AGO


def test_redirected_standard_output_is_not_replaced(workspace, copier):
    workspace.write("a", "text\n")
    workspace.run("sh", "-c", '"$0" a /dev/stdout a /dev/stdout > log', copier)
    assert workspace.read("log") == "text\ntrue\n" * 2
    assert names_in(workspace) == ["a", "log"]


def test_failure_in_mid_write(workspace, copier):
    workspace.write("big", "x" * 100_000)
    workspace.write("a", "old")
    outcome = workspace.run("sh", "-c", 'trap "" XFSZ; ulimit -f 8; exec "$0" big a', copier)
    assert outcome.code == 1 and "cannot write 'a': File too large" in outcome.err
    assert (workspace.read("a"), names_in(workspace)) == ("old", ["a", "big"])


def test_kill_in_mid_write(workspace, copier):
    workspace.write("big", "x" * 100_000)
    workspace.write("a", "old")
    workspace.write(
        "kill.c",
        """#include <signal.h>
        #include <sys/syscall.h>
        #include <unistd.h>
        ssize_t write(int descriptor, const void *bytes, size_t size) {
            syscall(SYS_write, descriptor, bytes, size / 2);
            return raise(SIGKILL);
        }""",
    )
    assert workspace.run("cc", "-shared", "-fPIC", "kill.c", "-o", "kill.so").code == 0
    env = {"LD_PRELOAD": "./kill.so"}
    process = subprocess.run([copier, "big", "a"], cwd=workspace.folder, env=env, timeout=SECONDS)
    assert process.returncode == -signal.SIGKILL
    assert workspace.read("a") == "old"
    assert [path.stat().st_size for path in workspace.folder.glob(".jt-*")] == [50_000]


def region(name, body=""):
    return f"// BEGIN KEEP {name}\n{body}// END KEEP {name}\n"


def test_kept_regions_are_carried_over(workspace, write_text):
    workspace.write("a", "old\n" + region("one", "mine é\n\n") + region("one2"))
    new = region("one2", "default\n") + "new\n" + region("one", "default\n") + region("added", "default\n")
    assert write_text("a", new).out == "true\n"
    assert workspace.read("a") == region("one2") + "new\n" + region("one", "mine é\n\n") + region(
        "added", "default\n"
    )
    assert write_text("a", new).out == "false\n"


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8-sig", "\n"), ("utf-16", "\n"), ("utf-8", "\r\n")])
def test_kept_regions_survive_an_editor(workspace, write_text, encoding, line_end):
    old = "<!--BEGIN KEEP a-->\nmine é\n/*END KEEP a*/"
    workspace.write("a", old.replace("\n", line_end).encode(encoding))
    write_text("a", region("a"))
    assert workspace.read("a") == region("a", f"mine é{line_end}")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\n" + region("a", "mine\n"), region("b"), "out:2:1: the new text has no kept region `a`"),
        ("BEGIN KEEP a\nmine\n", region("a"), "out:1:1: kept region `a` is not closed"),
        ("mine\nEND KEEP a\n", region("a"), "out:2:1: kept region `a` ends, but never began"),
        (region("a") * 2, region("a"), "out:3:1: kept region `a` is repeated"),
        (region("a", region("b")), region("a"), "out:1:1: kept region `a` is not closed"),
        ("", region("a") * 2, "the new text of out:3:1: kept region `a` is repeated"),
        ("", "BEGIN KEEP a\n", "the new text of out:1:1: kept region `a` is not closed"),
        ("", region(""), "a kept region needs a name"),
        ("BEGIN  KEEP a\nmine\nEND\tKEEP a\n", "", "the new text has no kept region `a`"),
        ("BEGIN  KEEP a\nmine\n", region("a"), "out:1:1: kept region `a` is not closed"),
        ("BEGIN  KEEP a\nmine\n", "BEGIN  KEEP a\nEND  KEEP a\n", "damaged marker"),
        ("mine\nEND  KEEP a\n", "", "out:2:1: kept region `a` ends, but never began"),
        (region("a", "mine\n").lower(), region("a"), "out:1:4: this looks like a damaged marker"),
        (region("a", "mine\n").lower(), "", "out:1:4: this looks like a damaged marker"),
        (region("a", "mine\n").replace(" KEEP", "\n// KEEP"), region("a"), "damaged marker"),
        (region("a", "mine\n").replace(" ", "\xa0"), region("a"), "damaged marker"),
        (region("a", "mine\n").encode("utf-16-le").decode(), region("a"), "damaged marker"),
        (region("b") + "Begin-Keep: a\nmine\n", region("a") + region("b"), "out:3:1: this looks like"),
    ],
)
def test_faulty_regions_leave_the_file_alone(workspace, write_text, old, new, message):
    workspace.write("out", old)
    outcome = write_text("out", new)
    assert outcome.code == 1 and message in outcome.err
    assert workspace.read("out") == old


@pytest.mark.parametrize(
    ("begin", "end"),
    [
        ("//  BEGIN  KEEP\ta", "//\tEND \t KEEP  a "),
        ("BEGIN KEEP a", "END  KEEP a"),
        ("BEGIN\tKEEP a", "END KEEP a"),
        ("REM_BEGIN KEEP a", "dnlEND KEEP a"),
    ],
)
def test_markers_in_other_forms(workspace, write_text, begin, end):
    workspace.write("out", f"{begin}\nmine\n{end}\n" + region("b", "more\n"))
    write_text("out", region("a") + region("b"))
    assert workspace.read("out") == region("a", "mine\n") + region("b", "more\n")


def test_text_that_resembles_a_marker(workspace, write_text):
    prose = "SEND KEEP ALIVE\nBEGIN KEEPALIVE a\nEND  KEEP going\nbegin keep x, end keep x\n"
    mine = "SEND KEEP a\nEND  KEEP a\nBEGIN  KEEP b\nbegin keep a\n"
    workspace.write("out", prose + region("a", mine) + "APPEND KEEP old\n")
    assert write_text("out", region("a") + prose).err == ""
    assert workspace.read("out") == region("a", mine) + prose


def test_check_mode(workspace, copier):
    for name, text in {"in": region("a"), "fresh": region("a", "mine\n"), "old": "old"}.items():
        workspace.write(name, text)
    check = {"JT_CHECK": "1"}
    outcome = workspace.run(copier, "in", "old", "in", "fresh", "in", "sub/new", env=check)
    named = [line for line in outcome.err.splitlines() if " is " in line]
    assert (outcome.code, named) == (1, ["old is stale", "sub/new is missing"])
    assert (workspace.read("old"), names_in(workspace)) == ("old", ["fresh", "in", "old"])
    assert workspace.run(copier, "in", "fresh", "in", "/dev/stdout", env=check) == (0, b"false\ntrue\n", "")
    assert workspace.run(copier, "in", "old", env={"JT_CHECK": "0"}).code == 0
    assert workspace.read("old") == region("a")


def test_check_mode_under_jit(workspace):
    outcome = workspace.jit("File.writeText('a', ''); exit(0);", "--check-output")
    assert (outcome.code, outcome.err) == (1, "a is missing\n")
    assert names_in(workspace) == ["main.jtp"]


def test_depfile_lists_inputs_once(workspace, copier):
    for name in ("a", "b $#", "out"):
        workspace.write(name, "text")
    workspace.run(
        copier, "a", "x", "b $#", "x", "a", "x", "out", "out", "-", "x", env={"JT_DEPFILE": "d/gen.d"}
    )
    assert workspace.read("d/gen.d") == "d/gen.d: a b\\ $$\\#\na:\nb\\ $$\\#:\n"


def test_depfile_under_jit_lists_sources(workspace):
    workspace.write("part.jtp", "let name = 'model.json';")
    workspace.write("model.json", "1")
    for _ in ("compiled", "cached"):
        workspace.write("gen.d", "")
        workspace.jit("import 'part.jtp'; println(Data.load(name));", env={"JT_DEPFILE": "gen.d"})
        target, *inputs = workspace.read("gen.d").splitlines()[0].split()
        assert target == "gen.d:"
        assert sorted(map(os.path.basename, inputs)) == ["main.jtp", "model.json", "part.jtp"]


@pytest.mark.parametrize("name", ["my model", "a:b#c"])
def test_make(workspace, copier, name):
    model = workspace.write(name, "one")
    workspace.write("Makefile", f"gen.d:\n\tJT_DEPFILE=$@ '{copier}' '{name}' out\n-include gen.d\n")

    def make():
        """Ages the files afterwards, so that the clock's resolution does not matter."""
        outcome = workspace.run("make", "-s", "gen.d", env={"MAKEFLAGS": ""})
        for path in (model, workspace.folder / "gen.d"):
            os.utime(path, (LONG_AGO, min(path.stat().st_mtime, LONG_AGO)))
        return outcome.code, outcome.out

    assert [make(), make()] == [(0, "true\n"), (0, "")]
    model.touch()
    assert [make(), make()] == [(0, "false\n"), (0, "")]
    model.write_text("BEGIN KEEP a")
    assert [make(), make()] == [(2, ""), (2, "")]  # A failed run does not look up to date.
    model.write_text("two")
    assert (make(), workspace.read("out")) == ((0, "true\n"), "two")


@pytest.mark.parametrize(
    ("expression", "libraries"),
    [
        ("Data.load(args[1] + '.json'), Csv.parse(args[1]), Escape.yaml(args[1])", set()),
        ("Data.load('a.yml'), Yaml.parse(args[1])", set()),
        ("Xml.parse(args[1])", {"xml2"}),
        ("args[1].matches('a')", {"pcre2"}),
        ("Data.load(args[1])", {"xml2"}),
    ],
)
def test_links_only_what_is_used(workspace, expression, libraries):
    dynamic = workspace.run("readelf", "-d", workspace.build(f"println({expression});")).out
    assert set(re.findall(r"NEEDED.*\[lib(\w+)", dynamic)) - {"m"} == {"c", *libraries}
