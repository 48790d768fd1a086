"""The wheel in root file systems that have Python and no compiler."""

import os
import platform
import shutil
import subprocess
import sys

import pytest
from support.harness import ROOT, capped

pytestmark = [
    pytest.mark.slow,
    pytest.mark.systems,
    pytest.mark.skipif(os.geteuid() != 0, reason="chroot needs root"),
]

# A folder of examples/, a program, its arguments, and the file that it writes, if any.
JOBS = [
    *(
        (".", path.with_suffix(suffix).name, [], None)
        for path in sorted((ROOT / "examples").glob("*.out"))
        for suffix in (".jtp", ".jf", ".tata")
        if path.with_suffix(suffix).exists()
    ),
    ("first", "colours.jtp", [], None),
    ("audit", "audit.jtp", [], None),
    ("cmake", "errors.jtp", ["errors.yaml", "errors.h"], "errors.h"),
    ("openapi", "client.jtp", ["library.yaml", "client.ts"], "client.ts"),
    ("project", "generate.jtp", ["shop.yaml", "out"], "out"),
    ("prototypes", "prototypes.jtp", ["registry.xml"], None),
    ("registers", "header.jtp", ["device.svd", "device.h"], "device.h"),
    ("report", "report.jtp", ["sales.csv", "report.html"], "report.html"),
    ("schema", "generate.jtp", ["shop.yaml", "out"], "out"),
]
ENTER = "import os, sys; os.chroot(sys.argv[1]); os.chdir(sys.argv[2]); os.execv(sys.argv[3], sys.argv[3:])"


def set_up(*command):
    subprocess.run(list(map(str, command)), check=True, timeout=1200, capture_output=True)


def inside(root, folder, *command):
    env = {"PATH": "", "CC": "", "XDG_CACHE_HOME": "/cache", "PIP_CONFIG_FILE": os.devnull}
    return capped([sys.executable, "-c", ENTER, root, folder, *command], root, env=env, file_bytes=1 << 30)


def debian(root):
    set_up("debootstrap", "--variant=minbase", "--include=python3,python3-venv", "bookworm", root)
    return "/usr/bin/python3"


def glibc_2_28(root):
    """conda-forge has that release of glibc, and a Python that runs on it."""
    if not shutil.which("micromamba") or platform.machine() != "x86_64":
        pytest.skip("it needs micromamba, on x86-64")
    create = ["micromamba", "create", "--yes", "--channel", "conda-forge", "--prefix"]
    set_up(*create, root / "python", "python=3.11", "libstdcxx", "--always-copy")
    set_up(*create, root.parent / "sysroot", "sysroot_linux-64=2.28")
    (root / "lib64").mkdir()
    for library in (root.parent / "sysroot").glob("*/sysroot/lib64/*.so.*"):
        shutil.copy(library, root / "lib64")
    for name in ("libstdc++.so.6", "libgcc_s.so.1", "libz.so.1"):
        shutil.copy(root / "python/lib" / name, root / "lib64")
    for folder in ("tmp", "dev"):
        (root / folder).mkdir()
    (root / "dev/null").touch()
    assert "2.28" in inside(root, "/", "/lib64/libc.so.6").out
    return "/python/bin/python3.11"


def written(folder, name):
    """Takes the file or the folder away, and gives its content."""
    path = folder / name
    content = {str(each): each.read_bytes() for each in [path, *path.rglob("*")] if each.is_file()}
    (shutil.rmtree if path.is_dir() else os.remove)(path)
    return content


@pytest.mark.parametrize("make_root", [debian, glibc_2_28])
def test_every_example_runs_with_only_python(make_root, wheel, tmp_path):
    root = tmp_path / "root"
    python = make_root(root)
    assert not [*root.glob("usr/bin/*cc"), *root.glob("usr/bin/ld")]
    set_up(
        sys.executable,
        "-m",
        "pip",
        "download",
        "--python-version=3.11",
        "--only-binary=:all:",
        "-d",
        root / "wheels",
        wheel[0],
    )
    assert inside(root, "/", python, "-m", "venv", "/env").code == 0
    installed = inside(root, "/", "/env/bin/pip", "install", "--no-index", "--find-links=/wheels", "jtcc")
    assert installed.code == 0, installed.err
    shutil.copytree(ROOT / "examples", root / "examples")
    for name, program, arguments, output in JOBS:
        folder, here = f"/examples/{name}", root / "examples" / name
        results = []

        def note(outcome, results=results, here=here, output=output):
            results.append((outcome, output and written(here, output)))

        note(capped([sys.executable, "-m", "jtcc", "--jit", program, *arguments], here))
        note(inside(root, folder, "/env/bin/jtcc", "--jit", program, *arguments))
        for flags in ([], ["--static"]):
            assert inside(root, folder, "/env/bin/jtcc", program, *flags, "-o", "/program").code == 0
            note(inside(root, folder, "/program", *arguments))
        assert (results[0][0].code, results) == (0, [results[0]] * 4), program

    (root / "get.jtp").write_text("Http.get('file:///');")
    refused = inside(root, "/", "/env/bin/jtcc", "--jit", "get.jtp")
    assert refused.code == 1 and "HTTP needs the system's libcurl" in refused.err
    assert "libcurl" in inside(root, "/", "/env/bin/jtcc", "--static", "get.jtp").err
    shutil.rmtree(root)


def test_a_static_generator_runs_in_an_empty_root(wheel, workspace):
    workspace.write("main.jtp", "println(Data.load(args[1]).name.find('[a-z]+'), Xml.parse('<é/>').name);")
    workspace.write("root/model.yaml", "name: 12 pears\n")
    compiled = workspace.jtcc(
        "main.jtp", "--static", "-o", "root/main", env={"PYTHONPATH": str(wheel[1]), "PATH": ""}
    )
    assert compiled.code == 0, compiled.err
    assert inside(workspace.folder / "root", "/", "/main", "model.yaml").out == "[pears]é\n"


def test_the_wheel_has_its_notices_and_links_with_cc_too(wheel, workspace):
    notices = {path.stem for path in wheel[1].glob("*.dist-info/licenses/*")}
    assert notices == {"libxml2", "libxslt", "pcre2", "sljit", "musl", "zig"}
    workspace.write("main.jtp", "println(File.exists('.'), 'a'.matches('a'), Xml.parse('<é/>').name);")
    for settings in ({"CC": "cc"}, {"CC": ""}):
        assert workspace.jtcc("main.jtp", env={"PYTHONPATH": str(wheel[1]), **settings}).code == 0
        assert workspace.run("./main").out == "truetrueé\n"
    workspace.write("main.jtp", "println('Hello');")
    workspace.jtcc("main.jtp", env={"PYTHONPATH": str(wheel[1])})
    assert workspace.run("sh", "-c", "strip main && ./main").out == "Hello\n"
    assert (workspace.folder / "main").stat().st_size < 200_000


def emulated_jtcc(root):
    """Builds the wheel for AArch64, and gives the command that runs it with Debian's Python."""
    set_up(ROOT / "dev", "wheel", "aarch64")
    built = max((ROOT / "dist").glob("*_aarch64.whl"), key=lambda path: path.stat().st_mtime)
    packages = ["--variant=minbase", "--include=python3,libstdc++6"]
    set_up("debootstrap", "--arch=arm64", "--foreign", *packages, "bookworm", root)
    for package in root.glob("var/cache/apt/archives/*.deb"):  # Installing them would run their scripts.
        unpack = 'dpkg-deb --fsys-tarfile "$1" | tar -x --keep-directory-symlink -C "$2"'
        set_up("sh", "-c", unpack, "sh", package, root)
    platforms = [f"--platform=manylinux{tag}_aarch64" for tag in ("_2_28", "_2_27", "2014")]
    wanted = ["--python-version=3.11", "--only-binary=:all:", *platforms, built]
    set_up(sys.executable, "-m", "pip", "install", "--target", root / "site", *wanted)
    settings = ["-E", f"PYTHONHOME={root}/usr", "-E", f"PYTHONPATH={root}/site"]
    return ["qemu-aarch64", "-L", root, *settings, root / "usr/bin/python3.11", "-P", "-m", "jtcc"]


@pytest.mark.skipif(platform.machine() != "x86_64", reason="it emulates the other processor")
@pytest.mark.usefixtures("wheel")  # Two builds must not run at once.
def test_every_example_runs_with_the_wheel_for_aarch64(tmp_path):
    root = tmp_path / "root"
    jtcc = emulated_jtcc(root)
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for name, program, arguments, output in JOBS:
        here = tmp_path / "examples" / name
        assert capped([*jtcc, program, "-o", root / "program"], here, env={"CC": ""}).code == 0
        commands = [
            [sys.executable, "-m", "jtcc", "--jit", program],
            [*jtcc, "--jit", program],
            ["env", "JTCC_SWITCH_AFTER=2", *jtcc, "--no-cache", "--jit", program],
            ["qemu-aarch64", "-L", root, root / "program"],
        ]
        results = [(capped([*each, *arguments], here), output and written(here, output)) for each in commands]
        assert (results[0][0].code, results) == (0, [results[0]] * len(commands)), program
    shutil.rmtree(root)
