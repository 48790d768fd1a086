"""An installed jtcc needs neither the checkout nor the folder it was built in."""

import shutil
import subprocess
import sys

import pytest
from support.harness import ROOT, capped

PACKAGED = ["jtcc", "runtime_c", "cmake", "CMakeLists.txt", "pyproject.toml", "README.md", ".gitignore"]
NEEDS = {
    "Xml.parse('<a/>')": "libxml2-dev",
    "Data.load('a.xml')": "libxml2-dev",
    "Xml.select('<a/>', 'a')": "libxml2-dev",
    "'a'.matches('a')": "libpcre2-dev",
    "'a'.find('a')": "libpcre2-dev",
    "'a'.findAll('a')": "libpcre2-dev",
    "'a'.replacePattern('a', 'b')": "libpcre2-dev",
}
STYLESHEET = "<a x:version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'/>"
TATA_NEEDS = {
    'xml.doc "<a/>"': "libxml2-dev",
    f'xml.xslt "{STYLESHEET}"': "libxslt1-dev",
    'http.conn "localhost" 1': "libcurl4-openssl-dev",
}


def run(*command, folder):
    subprocess.run(list(map(str, command)), cwd=folder, check=True, timeout=300, capture_output=True)


@pytest.mark.parametrize("route", ["wheel", "git"])
@pytest.mark.slow
def test_install(tmp_path, route):
    checkout, target = tmp_path / "checkout", tmp_path / "installed"
    checkout.mkdir()
    run("cp", "-r", *PACKAGED, checkout, folder=ROOT)
    pip = [sys.executable, "-m", "pip"]
    if route == "wheel":
        without = "cmake.define.JTCC_WITHOUT=xml;patterns;http"
        run(*pip, "wheel", "--no-deps", "-C", without, checkout, folder=tmp_path)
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

    (tmp_path / "a.yml").write_text("a")
    (tmp_path / "a.xml").write_text("<a/>")
    attempts = (f"try {{ {call}; println('works'); }} catch (e) {{ println(e); }}\n" for call in NEEDS)
    (tmp_path / "b.jtp").write_text("".join(attempts))
    assert capped([jtcc, "b.jtp"], tmp_path, env=env).code == 0
    for command in (["./b"], [jtcc, "--jit", "b.jtp"]):
        lines = capped(command, tmp_path, env=env).out.splitlines()
        for line, needed in zip(lines, NEEDS.values(), strict=True):
            assert (f"built without {needed}; install" if route == "wheel" else "works") in line

    # The address is not one of HTTP, so nothing is contacted.
    (tmp_path / "c.jtp").write_text("Http.get('file:///');")
    outcome = capped([jtcc, "--jit", "c.jtp"], tmp_path, env=env)
    assert ("built without libcurl4-openssl-dev;" if route == "wheel" else "cannot get") in outcome.err

    for use, needed in TATA_NEEDS.items():
        (tmp_path / "d.tata").write_text(f"print 1\nset 0 {use} when get 0 print 2")
        assert capped([jtcc, "d.tata"], tmp_path, env=env).code == 0
        for command in (["./d"], [jtcc, "--jit", "d.tata"]):
            outcome = capped(command, tmp_path, env=env)
            assert (outcome.code, outcome.out) == ((1, "1") if route == "wheel" else (0, "12"))
            assert (f"d.tata:2: error: jtcc was built without {needed};" in outcome.err) == (route == "wheel")
