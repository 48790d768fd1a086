"""The compile cache must never serve stale code, nor get in the way."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

MAIN = "import 'part.jtp'; let unused = 0; println(word);"


def entries():
    return sorted(Path(os.environ["XDG_CACHE_HOME"]).glob("jtcc/*"))


@pytest.fixture(autouse=True)
def _program(workspace):
    workspace.write("part.jtp", "let word = 'one';")


def test_a_second_run_uses_the_entry_and_repeats_warnings(workspace):
    first = workspace.jit(MAIN)
    (entry,) = entries()
    inode = entry.stat().st_ino
    assert "never used" in first.err
    assert workspace.jit(MAIN) == first
    assert entry.stat().st_ino == inode


def test_a_change_that_keeps_size_and_time_is_seen(workspace):
    workspace.jit(MAIN)
    before = (workspace.folder / "part.jtp").stat()
    os.utime(workspace.write("part.jtp", "let word = 'two';"), ns=(before.st_atime_ns, before.st_mtime_ns))
    assert workspace.jit(MAIN).out == "two\n"
    (workspace.folder / "part.jtp").unlink()
    assert workspace.jit(MAIN).code == 2


def test_a_link_that_now_names_an_imported_file_is_seen(workspace):
    source = "import 'part.jtp'; word = 'changed'; import 'other.jtp'; println(word);"
    other = workspace.write("other.jtp", "let word = 'one';")
    assert workspace.jit(source).out == "one\n"
    other.unlink()
    other.symlink_to("part.jtp")
    assert workspace.jit(source).out == "changed\n"


def test_the_name_and_the_flags_are_part_of_the_key(workspace):
    source = "template t {\n#x\n}\ninstructions for t() {}\nprint(t()); throw 1;"
    assert workspace.jit(source).out == "x\n"
    assert workspace.jit(source, "--newline=crlf").out == "x\r\n"
    assert "./main.jtp:5" in workspace.jtcc("--jit", "./main.jtp").err


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:-9], lambda data: data.replace(b"one", b"bad")]
)
def test_a_damaged_entry_is_ignored(workspace, damage):
    workspace.jit(MAIN)
    (entry,) = entries()
    entry.write_bytes(damage(entry.read_bytes()))
    assert workspace.jit(MAIN).out == "one\n"


def test_a_folder_that_cannot_be_written(workspace):
    assert workspace.jit(MAIN, env={"XDG_CACHE_HOME": "/dev/null/cache"}).out == "one\n"


def test_no_cache(workspace):
    assert workspace.jit(MAIN, "--no-cache").out == "one\n"
    assert entries() == []


def test_concurrent_runs(workspace):
    workspace.write("main.jtp", MAIN)
    with ThreadPoolExecutor(4) as pool:
        outputs = set(pool.map(lambda _: workspace.jtcc("--jit", "main.jtp").out, range(8)))
    assert (outputs, len(entries())) == ({"one\n"}, 1)


def test_the_least_used_entries_go_first(workspace):
    folder = Path(os.environ["XDG_CACHE_HOME"], "jtcc")
    folder.mkdir()
    (folder / "dangling").symlink_to("nothing")
    (folder / "folder").mkdir()
    os.utime(folder / "folder", (0, 9_000))
    for age in range(1100):
        (folder / f"old{age}").touch()
        os.utime(folder / f"old{age}", (0, 10_000 - age))
    workspace.jit(MAIN)
    assert len(entries()) == 1000 + 1  # The folder cannot be dropped.
    assert (folder / "old0").exists()
    assert not (folder / "old1099").exists()


def test_an_entry_that_is_a_link_is_replaced(workspace):
    workspace.jit(MAIN)
    (entry,) = entries()
    entry.unlink()
    entry.symlink_to(workspace.write("precious", "mine"))
    assert workspace.jit(MAIN).out == "one\n"
    assert (workspace.read("precious"), entry.is_symlink()) == ("mine", False)
