"""Pipes, full disks, terminals, signals, locales and folders."""

import os
import pty
import select
import shlex
import shutil
import signal
import subprocess
import tty
from contextlib import contextmanager

import pytest
from support.harness import JTCC, ROOT, SECONDS, Workspace

# One program for all the claims, since compiling takes longer than running.
PROGRAM = """
let forever = function(step) {
    while (true) { try { step(); } catch (e) { eprintln('caught'); } }
};
let spin = function() { for (let i = 0; true; i = (i + 1) % 7); };
File.openForWriting('log', 'log.txt');
File.write('log', 'kept');
switch (args[1]) {
    case 'print': forever(function() { println('line'); });
    case 'eprint': forever(function() { eprintln('line'); });
    case 'handle':
        File.openForWriting('h', '/dev/stdout');
        forever(function() { File.writeln('h', 'line'); });
    case 'whole': forever(function() { File.writeText('/dev/stdout', 'line\\n'); });
    case 'once': print('last'); break;
    case 'exit': print('last'); exit(0);
    case 'report': eprint('last'); break;
    case 'unclosed':
        File.openForWriting('h', '/dev/full');
        File.write('h', 'last');
        break;
    case 'caught':
        File.openForWriting('h', '/dev/full');
        try { File.write('h', 'x'.repeat(100000)); } catch (e) { println(e); }
        try { File.write('h', 'x'); File.close('h'); } catch (e) { println(e); }
        try { File.writeText('/dev/full', 'x'); } catch (e) { println(e); }
        break;
    case 'spin': eprintln('ready'); forever(spin);
    case 'wait': eprintln('ready'); forever(readln);
    case 'commands': forever(function() { System.command('echo ready >&2; exec sleep 50'); });
    case 'order':
        print('a ');
        System.command('cat log.txt');
        print(' b ');
        eprint('c ');
        print(System.run(['sh', '-c', 'printf "d " >&2; exit 3']).code, System.command('exit 4'), ' ');
        throw 'e';
    case 'ask':
        print('1?');
        print(readln(), ' 2?');
        File.openForReading('in', '/dev/stdin');
        File.openForWriting('out', '/dev/stdout');
        File.write('out', File.readln('in'), ' 3?');
        println(readln());
        File.writeln('out', 'end');
        spin();
    case 'all': print('all?'); File.readText('/dev/stdin');
}
"""


@pytest.fixture(scope="module", params=["-O0", "-O2", "--jit"])
def program(request, tmp_path_factory):
    """The words that start it."""
    home = Workspace(tmp_path_factory.mktemp("program"))
    if request.param != "--jit":
        return [str(home.build(PROGRAM, request.param))]
    return ["env", f"XDG_CACHE_HOME={home.folder}", JTCC, "--jit", str(home.write("main.jtp", PROGRAM))]


def shell(workspace, script, program):
    return workspace.run("bash", "-c", script.replace("PROGRAM", shlex.join(program)))


@contextmanager
def started(workspace, words, **streams):
    """In a process group of its own, as a shell would start it."""
    with subprocess.Popen(
        words,
        cwd=workspace.folder,
        process_group=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **streams,
    ) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)


def expect(descriptor, wanted):
    seen = b""
    while len(seen) < len(wanted) and select.select([descriptor], [], [], SECONDS / 3)[0]:
        if not (more := os.read(descriptor, 100)):
            break
        seen += more
    assert seen == wanted


@contextmanager
def on_a_terminal(workspace, words):
    ours, theirs = pty.openpty()
    tty.setraw(theirs)
    try:
        with started(workspace, words, stdin=theirs, stdout=theirs):
            yield ours
    finally:
        os.close(ours)
        os.close(theirs)


@pytest.mark.parametrize("setup", ["", "trap '' PIPE;"], ids=["default", "ignored"])
@pytest.mark.parametrize("words", ["print", "eprint 2>&1", "handle", "whole"])
def test_a_closed_pipe_stops_the_program_quietly(workspace, program, setup, words):
    script = f"{setup} timeout 20 PROGRAM {words} | head -1; exit $PIPESTATUS"
    assert shell(workspace, script, program) == (141, b"line\n", "")
    assert workspace.read("log.txt") == "kept"


@pytest.mark.parametrize(
    ("words", "name"),
    [
        ("print >/dev/full", "standard output"),
        ("once >/dev/full", "standard output"),
        ("exit >/dev/full", "standard output"),
        ("unclosed", "/dev/full"),
    ],
)
def test_a_full_disk_is_reported(workspace, program, words, name):
    outcome = shell(workspace, f"PROGRAM {words}", program)
    assert outcome == (1, b"", f"error: cannot write {name}: No space left on device\n")
    assert workspace.read("log.txt") == "kept"


def test_a_lost_message_fails_the_run(workspace, program):
    assert shell(workspace, "PROGRAM report 2>/dev/full", program).code == 1
    assert shell(workspace, "PROGRAM report 2>&-", program).code == 0


def test_a_failed_write_to_a_file_can_be_caught(workspace, program):
    assert workspace.run(*program, "caught").out.splitlines() == [
        f"LIB-00 library error: File.{name}: cannot write '/dev/full': No space left on device"
        for name in ("write", "close", "writeText")
    ]


def test_the_compiler_reports_lost_output(workspace):
    workspace.write("a.jtp", "println(1);" * 3000)
    full = shell(workspace, "PROGRAM --emit=ast a.jtp >/dev/full", [JTCC])
    assert full == (2, b"", "jtcc: error: cannot write standard output: No space left on device\n")
    assert shell(workspace, "PROGRAM --emit=ast a.jtp | head -c8", [JTCC]) == (0, b"Evaluate", "")


@pytest.mark.parametrize("activity", ["spin", "wait", "commands"])
def test_ctrl_c_stops_the_program(workspace, program, activity):
    with started(workspace, [*program, activity], stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        expect(process.stderr.fileno(), b"ready\n")
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(SECONDS / 3) == -signal.SIGINT
        assert process.stderr.read() == b""


def test_output_comes_before_commands_and_errors(workspace, program):
    outcome = shell(workspace, "trap '' CHLD; exec PROGRAM order 2>&1", program)
    assert outcome.out.startswith("a kept b c d 34 ")
    assert "USR-00 unhandled user exception e" in outcome.out


def test_a_terminal_gets_each_question_and_each_line(workspace, program):
    with on_a_terminal(workspace, [*program, "ask"]) as terminal:
        expect(terminal, b"1?")
        for answer, reply in [(b"a\n", b"a 2?"), (b"b\n", b"b 3?"), (b"c\n", b"c\nend\n")]:
            os.write(terminal, answer)
            expect(terminal, reply)
    with on_a_terminal(workspace, [*program, "all"]) as terminal:
        expect(terminal, b"all?")


@pytest.mark.parametrize("utf8_mode", ["", "0"])
def test_spaces_and_accents_in_the_c_locale(workspace, utf8_mode):
    env = {"LC_ALL": "C", "PYTHONUTF8": utf8_mode, "TMPDIR": str(workspace.folder / "mes données")}
    env["XDG_CACHE_HOME"] = env["TMPDIR"]
    workspace.write("mes données/pièce jointe.jtp", "let name = 'où ça/été.txt';")
    source = "mes données/café noir.jtp"
    workspace.write(
        source,
        """import 'pièce jointe.jtp';
        File.writeText(name, args[1]);
        println(Directory.walk('où ça'), File.readText(name).toUppercase());
        throw 1;""",
    )
    assert workspace.jtcc("-g", source, "--depfile", "règle.d", env=env) == (0, b"", "")
    assert "pièce\\ jointe.jtp" in workspace.read("règle.d")
    for words in [["mes données/café noir"], [JTCC, "--jit", source], [JTCC, "--jit", source]]:
        outcome = workspace.run(*words, "à é", env=env)
        assert outcome.out == "[où ça/été.txt]À É\n"
        assert outcome.err.startswith(f"{source}:4:9: error")
    workspace.write(source, "import 'déjà vu';")
    assert f"{source}:1:8: error: cannot import `déjà vu`: No such" in workspace.jtcc(source, env=env).err


def test_parallel_compiles_do_not_collide(workspace):
    for name in "ab":
        workspace.write(f"{name}.jtp", f"print('{name}');")
    jobs = "PROGRAM a.jtp & PROGRAM a.jtp & PROGRAM b.jtp & PROGRAM b.jtp -o c & PROGRAM --jit b.jtp &"
    assert shell(workspace, f"{jobs} wait; ./a; ./b; ./c", [JTCC]) == (0, b"babb", "")
    assert sorted(os.listdir(workspace.folder)) == ["a", "a.jtp", "b", "b.jtp", "c"]


@pytest.mark.parametrize("level", ["-O0", "-O2"])
def test_an_executable_does_not_depend_on_the_folder(workspace, level):
    executables = set()
    for seed, name in enumerate(["one", "another one/é"]):
        folder = shutil.copytree(ROOT / "examples", workspace.folder / name)
        env = {"PYTHONHASHSEED": str(seed), "TMPDIR": str(folder)}
        assert Workspace(folder).jtcc(level, "--no-cache", "spreadsheet.jtp", env=env).code == 0
        executables.add((folder / "spreadsheet").read_bytes())
    assert len(executables) == 1
