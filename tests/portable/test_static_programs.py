"""Every test program as a static executable of the wheel, natively and under qemu."""

import platform

import pytest
from project.test_programs import Expectations, beside, each_program, scratch_copy
from support.harness import capped

from jtcc import CompileError
from jtcc.driver.pipeline import Compilation
from jtcc.inputs.options import PROCESSORS, Options
from jtcc.installation import built
from jtcc.linking.executable import link_executable
from jtcc.messages.reporting import draw

pytestmark = [pytest.mark.slow, pytest.mark.systems]


@pytest.mark.parametrize("processor", PROCESSORS)
@each_program
def test_static_program(program, processor, wheel, tmp_path, monkeypatch):
    monkeypatch.chdir(scratch_copy(program, tmp_path / "compile"))
    options = Options(static=True, target=f"{processor}-linux", cache=False)
    compilation = Compilation(program.name, options)
    try:
        objects = compilation.objects()
    except CompileError:
        pytest.skip("it is a test of a compile error")
    if any(b"jt_http_" in each for each in objects):
        pytest.skip("HTTP needs the system's libcurl")
    monkeypatch.setattr(built, "package_folders", lambda: [str(wheel[1] / "jtcc")])
    executable = tmp_path / "program"
    executable.write_bytes(link_executable(objects, options))
    executable.chmod(0o700)
    emulator = [] if processor == platform.machine() else [f"qemu-{processor}"]
    warnings = "".join(map(draw, compilation.diagnostics.in_order()))
    for stress in "0" if emulator else "01":
        folder, stdin = scratch_copy(program, tmp_path / stress), beside(program, ".in") or b""
        outcome = capped([*emulator, executable], folder, stdin, {"JT_GC_STRESS": stress})
        Expectations(program).check(outcome, warnings + outcome.err)
    executable.unlink()


@pytest.mark.parametrize("processor", PROCESSORS)
def test_each_symbol_lies_in_a_section(processor, wheel, workspace):
    """Otherwise `strip` refuses the file."""
    workspace.write("main.jtp", "println('Hello');")
    flags = ["--static", "--target", f"{processor}-linux"]
    assert workspace.jtcc("main.jtp", *flags, env={"PYTHONPATH": str(wheel[1])}).code == 0
    listing = workspace.run("readelf", "--symbols", "--wide", "main")
    assert "jt.main" in listing.out
    assert "bad section" not in listing.out
