"""An installed jtcc needs neither the checkout nor the folder it was built in."""

import shutil
import subprocess
import sys

import pytest
from harness import ROOT, capped

PACKAGED = ["jtcc", "runtime_c", "CMakeLists.txt", "pyproject.toml", "README.md", ".gitignore"]


def run(*command, folder):
    subprocess.run(list(map(str, command)), cwd=folder, check=True, timeout=300, capture_output=True)


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_install(tmp_path, route):
    checkout, target = tmp_path / "checkout", tmp_path / "installed"
    checkout.mkdir()
    run("cp", "-r", *PACKAGED, checkout, folder=ROOT)
    pip = [sys.executable, "-m", "pip"]
    if route == "wheel":
        run(*pip, "wheel", "--no-deps", checkout, folder=tmp_path)
        (package,) = tmp_path.glob("*.whl")
    else:
        run("git", "init", folder=checkout)
        run("git", "add", ".", folder=checkout)
        run(
            "git",
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@invalid",
            "commit",
            "-m",
            "All",
            folder=checkout,
        )
        package = f"git+file://{checkout}"
    run(*pip, "install", "--no-deps", "--target", target, package, folder=tmp_path)
    shutil.rmtree(checkout)

    (tmp_path / "a.jtp").write_text("println(6 * 7);")
    jtcc, env = target / "bin/jtcc", {"PYTHONPATH": str(target)}
    assert capped([jtcc, "--jit", "a.jtp"], tmp_path, env=env).out == "42\n"
    assert capped([jtcc, "a.jtp"], tmp_path, env=env).code == 0
    assert capped(["./a"], tmp_path).out == "42\n"
