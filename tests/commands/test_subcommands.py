"""`jtcc fmt`, `jtcc new`, `jtcc completions`, `--preview`, and the stage that a long compile shows."""

import os
import pty
import shutil
import subprocess
import sys

import pytest
from support.harness import WITH_JTCC


def test_fmt_checks_and_then_writes(workspace):
    workspace.write("in/a.jtp", "print( 1 );").chmod(0o755)
    workspace.write("in/broken.jtp", "print(")
    workspace.write("in/other.txt", "print( 1 );")
    assert workspace.jtcc("fmt", "--check", "in/a.jtp") == (1, b"", "in/a.jtp is not formatted\n")
    done = workspace.jtcc("fmt", "in")
    assert done.code == 2 and "in/broken.jtp:1:" in done.err
    names = ("a.jtp", "broken.jtp", "other.txt")
    assert [workspace.read(f"in/{name}") for name in names] == ["print(1);\n", "print(", "print( 1 );"]
    assert os.access(workspace.folder / "in/a.jtp", os.X_OK)
    assert workspace.jtcc("fmt", "--check", "in/a.jtp") == (0, b"", "")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_fmt_keeps_the_encoding(workspace, encoding):
    done = workspace.jtcc("fmt", "-", stdin="print( 'é€' );\r\n".encode(encoding))
    assert done.stdout == "print('é€');\r\n".encode(encoding)


@pytest.mark.parametrize("name", ["fmt", "new", "completions"])
def test_a_program_with_the_name_of_a_command_still_compiles(workspace, name):
    workspace.write(name, "print(1);")
    assert workspace.jtcc(name, "-o", "built").code == 0
    assert workspace.run("./built").out == "1"


def test_a_new_generator_works(workspace):
    assert workspace.jtcc("new", "my-enums").code == 0
    assert workspace.run("make", "-s", "-C", "my-enums", "build/stamp", "check", env=WITH_JTCC) == (
        0,
        b"",
        "",
    )
    header = workspace.read("my-enums/out/my_enums.h")
    assert "#define MY_ENUMS_H" in header and "    COLOUR_LIGHT_BLUE,\n} Colour;" in header
    assert workspace.jtcc("--strict", "--check", "my-enums/generate.jtp") == (0, b"", "")
    assert workspace.jtcc("fmt", "--check", "my-enums").code == 0
    for name, cause in [("my-enums", "exists already"), ("1 x", "cannot name a generator")]:
        refused = workspace.jtcc("new", name)
        assert refused.code == 2 and cause in refused.err


COMPLETING = {
    "bash": "source <(jtcc completions bash); COMP_WORDS=(jtcc --emit l) COMP_CWORD=2; "
    "_jtcc; echo $COMPREPLY",
    "fish": "jtcc completions fish | source; complete -C 'jtcc --emit l' | cut -f1",
    "zsh": "compdef() { :; }; _arguments() { print -l -- $@ | grep -e --emit | grep -o llvm; }; "
    "source <(jtcc completions zsh); _jtcc",
}


@pytest.mark.parametrize("shell", COMPLETING)
def test_completions(workspace, shell):
    assert shutil.which(shell), "./dev test installs it"
    assert workspace.run(shell, "-c", COMPLETING[shell], env=WITH_JTCC) == (0, b"llvm\n", "")


def test_a_preview_writes_nothing(workspace):
    shown = workspace.jit("println(1); File.writeText('out/a.txt', 'two\\n'); throw 'three';", "--preview")
    assert (shown.code, shown.out) == (1, "1\n\n==> out/a.txt <==\ntwo\n") and "three" in shown.err
    assert os.listdir(workspace.folder) == ["main.jtp"]


def test_a_preview_that_never_ends_is_stopped(workspace):
    stopped = workspace.jit("while (true) print('x'.repeat(100000));", "--preview", file_bytes=1 << 30)
    assert stopped.code == 2 and "too much text" in stopped.err


def test_a_long_compile_shows_its_stage_on_a_terminal(workspace):
    """The source is a pipe, which holds the compiler up until it has shown something."""
    os.mkfifo(workspace.folder / "slow.jtp")
    terminal, errors = pty.openpty()
    command = ["timeout", "50", sys.executable, "-m", "jtcc", "--no-cache", "slow.jtp"]
    with subprocess.Popen(
        command, cwd=workspace.folder, stderr=errors, env=os.environ | {"TERM": "xterm"}
    ) as compiler:
        os.close(errors)
        assert b"jtcc: reading the program, " in os.read(terminal, 1000)
        workspace.write("slow.jtp", "print(1);")
    assert compiler.returncode == 0 and os.read(terminal, 1 << 16).endswith(b"\r\x1b[K")
    os.close(terminal)


def test_checking_an_imported_file_spares_its_exports(workspace):
    workspace.write("lib/functions.jtp", "let f = function() { let idle = 1; };")
    workspace.write("lib/constants.jtp", "let limit = 1;")
    workspace.write("app/main.jtp", "import '../lib/constants.jtp'; let spare = limit;")
    assert "`limit` is never used" in workspace.jtcc("--check", "lib/constants.jtp").err
    warned = workspace.jtcc("--check", "lib/functions.jtp", "lib/constants.jtp", "app/main.jtp").err
    assert [name for name in ("f", "idle", "limit", "spare") if f"`{name}`" in warned] == ["idle", "spare"]
