"""jtcc's own linker, which appends a program to a base."""

import pytest

from jtcc import FatalError
from jtcc.driver.pipeline import Compilation
from jtcc.inputs.options import PROCESSORS, Options
from jtcc.installation.built import HOST_PROCESSOR
from jtcc.linking import elf, executable
from jtcc.linking.bases import bases_of

WITHOUT_TOOLS = {"PATH": "", "CC": ""}
LOADS = "let sum = 0; foreach (n in Yaml.parse('[1, 2]')) sum += n; println(sum, 'ab'.matches('a.'));"
OTHER = next(f"{each}-linux" for each in PROCESSORS if each != HOST_PROCESSOR)


@pytest.mark.parametrize(
    "flags", [[], ["--static"], ["-g"], ["-O0"], ["--target", f"{HOST_PROCESSOR}-linux"]], ids=str
)
def test_no_tool_is_needed_and_the_bytes_repeat(workspace, flags):
    workspace.write("main.jtp", LOADS)
    for name in ("one", "two"):
        assert workspace.jtcc("main.jtp", "--no-cache", "-o", name, *flags, env=WITHOUT_TOOLS) == (0, b"", "")
    data = (workspace.folder / "one").read_bytes()
    assert data == (workspace.folder / "two").read_bytes()
    assert workspace.run("./one").out == "3true\n"
    assert not [each for each in elf.Elf(data).segments if each.flags & 3 == 3], "writable and executable"
    assert workspace.run("sh", "-c", "strip one && ./one") == (0, b"3true\n", "")


@pytest.mark.parametrize(
    ("source", "libraries"),
    [("Json.parse('1');", set()), ("'a'.matches('a');", {"libpcre2-8"}), ("Xml.parse('<a/>');", {"libxml2"})],
)
def test_it_depends_only_on_what_the_program_can_use(workspace, source, libraries):
    lines = workspace.run("readelf", "-d", workspace.build(source)).out.splitlines()
    needed = {line.partition("[")[2].partition(".")[0] for line in lines if "NEEDED" in line}
    assert needed - {"libc", "libm"} == libraries


def test_an_object_for_the_other_processor(workspace):
    workspace.write("main.jtp", LOADS)
    assert workspace.jtcc("main.jtp", "--target", OTHER, "--emit=obj").code == 0
    machine = elf.Elf((workspace.folder / "main.o").read_bytes()).header.machine
    assert machine == (elf.AARCH64 if OTHER.startswith("aarch64") else elf.X86_64)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [([], "has no runtime for"), (["--jit"], "for this machine"), (["--cpu=native"], "for this machine")],
)
def test_another_target_is_refused_with_the_cause(workspace, flags, cause):
    workspace.write("main.jtp", LOADS)
    refused = workspace.jtcc("--target", OTHER, *flags, "main.jtp")
    assert refused.code == 2 and cause in refused.err


def test_without_a_base_it_needs_cc_and_says_so(workspace, monkeypatch):
    monkeypatch.setattr(executable, "bases_of", lambda *_: [])
    objects = Compilation(str(workspace.write("main.jtp", LOADS)), Options()).objects()
    workspace.write("main", executable.link_executable(objects, Options())).chmod(0o700)
    assert workspace.run("./main").out == "3true\n"
    monkeypatch.setenv("PATH", "")
    with pytest.raises(FatalError, match="cannot run the linker `cc`: No such file"):
        executable.link_executable(objects, Options())


@pytest.mark.parametrize("size", [0, 100, 90_000])
def test_a_damaged_base_is_named(workspace, monkeypatch, size):
    with open(bases_of(HOST_PROCESSOR, is_static=False)[0], "rb") as file:
        damaged = workspace.write("base", file.read(size))
    monkeypatch.setattr(executable, "bases_of", lambda *_: [str(damaged)])
    objects = Compilation(str(workspace.write("main.jtp", LOADS)), Options()).objects()
    with pytest.raises(FatalError, match="base is damaged"):
        executable.link_executable(objects, Options())
