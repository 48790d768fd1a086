"""Builds a wheel that needs only Python and glibc 2.28, in dist/."""

import argparse
import shutil
import sys
from pathlib import Path

from distribution.libraries import LIBRARIES, fetch_sources
from distribution.platforms import OLDEST_GLIBC, Platform, zig_folder
from distribution.tools import ROOT, WORK, BuildFailed, run
from jtcc.inputs.options import PROCESSORS
from jtcc.installation.built import HOST_PROCESSOR


def gather_notices(folder: Path) -> None:
    folder.mkdir(parents=True)
    notices = {library.name: library.folder / library.notice for library in LIBRARIES}
    notices |= {"musl": zig_folder() / "lib/libc/musl/COPYRIGHT", "zig": zig_folder() / "LICENSE"}
    for name, path in notices.items():
        shutil.copyfile(path, folder / f"{name}.txt")
    # PCRE2's compiler to machine code has a notice of its own, at the top of each file.
    source = (LIBRARIES[0].folder / "src/sljit/sljitLir.h").read_text()
    (folder / "sljit.txt").write_text(source[: source.index("*/")])


def build_wheel(processor: str) -> Path:
    """It has the static bases of every processor, so that it can compile for each."""
    extras, draft = WORK / "extras", WORK / "draft"
    for folder in (extras, draft):
        shutil.rmtree(folder, ignore_errors=True)
    fetch_sources()
    for each in PROCESSORS:
        static = Platform(each, "musl")
        static.build_libraries()
        static.build_static_bases(extras)
    gather_notices(extras / "notices")
    platform = Platform(processor, "glibc")
    platform.build_libraries()
    print(f"building the wheel for {processor}", file=sys.stderr)
    settings = [*platform.settings(), "-DJTCC_PORTABLE=glibc", f"-DJTCC_EXTRAS={extras}"]
    choices = [
        f"-Ccmake.args={';'.join(settings)}",
        f"-Cbuild-dir={platform.folder / 'runtime'}",
        "-Cinstall.strip=false",
    ]
    run(
        sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", "-w", draft, *choices, ROOT
    )
    tag = f"manylinux_{OLDEST_GLIBC.replace('.', '_')}_{processor}"
    name = run(sys.executable, "-m", "wheel", "tags", f"--platform-tag={tag}", *draft.glob("*.whl")).strip()
    (ROOT / "dist").mkdir(exist_ok=True)
    return Path(shutil.move(draft / name, ROOT / "dist" / name))


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev wheel", description=__doc__)
    parser.add_argument("processor", nargs="?", choices=PROCESSORS, default=HOST_PROCESSOR)
    try:
        print(build_wheel(parser.parse_args().processor))
    except BuildFailed as failure:
        print(f"error: {failure}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
