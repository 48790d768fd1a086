"""Builds the libraries and the runtime for one processor and C library, with zig's C compiler."""

import importlib.util
import shlex
import shutil
import sys
from pathlib import Path

from distribution.libraries import LIBRARIES
from distribution.tools import ROOT, WORK, BuildFailed, run

OLDEST_GLIBC = "2.28"


def zig_folder() -> Path:
    package = importlib.util.find_spec("ziglang")
    if not package or not package.origin:
        raise BuildFailed("the package ziglang is missing; `./dev wheel` installs it")
    return Path(package.origin).parent


class Platform:
    def __init__(self, processor: str, c_library: str) -> None:
        self.processor = processor
        self.c_library = c_library
        self.folder = WORK / f"{processor}-{c_library}"
        self.prefix = self.folder / "libraries"

    def _tool(self, name: str, *words: str) -> Path:
        path, text = (
            self.folder / name,
            f'#!/bin/sh\nexec {shlex.join([str(zig_folder() / "zig"), name, *words])} "$@"\n',
        )
        path.parent.mkdir(parents=True, exist_ok=True)
        if not path.exists() or path.read_text() != text:
            path.write_text(text)
            path.chmod(0o755)
        return path

    def settings(self) -> list[str]:
        """For CMake. It is to find no library and no header of this machine."""
        target = f"{self.processor}-linux-{'musl' if self.c_library == 'musl' else f'gnu.{OLDEST_GLIBC}'}"
        compiler = self._tool(
            "cc", "-target", target, "-g0", "-fno-sanitize=undefined", f"-ffile-prefix-map={ROOT}=."
        )
        values = {
            "SYSTEM_NAME": "Linux",
            "SYSTEM_PROCESSOR": self.processor,
            "C_COMPILER": compiler,
            "AR": self._tool("ar"),
            "RANLIB": self._tool("ranlib"),
            "BUILD_TYPE": "Release",
            "C_FLAGS_RELEASE": "-O2 -DNDEBUG",
            "POSITION_INDEPENDENT_CODE": "ON",
            "LINK_DEPENDS_USE_LINKER": "OFF",
            "POLICY_VERSION_MINIMUM": "3.5",
            "FIND_ROOT_PATH": self.prefix,
            "PREFIX_PATH": "/",
            **{f"FIND_ROOT_PATH_MODE_{kind}": "ONLY" for kind in ("LIBRARY", "INCLUDE", "PACKAGE")},
        }
        return [f"-DCMAKE_{name}={value}" for name, value in values.items()]

    def _build(self, source: Path, name: str, prefix: Path, *settings: str) -> None:
        print(f"building {name} for {self.folder.name}", file=sys.stderr)
        build, places = self.folder / name, [f"-DCMAKE_INSTALL_PREFIX={prefix}", "-DCMAKE_INSTALL_LIBDIR=lib"]
        run("cmake", "-S", source, "-B", build, "-G", "Ninja", *self.settings(), *places, *settings)
        run("cmake", "--build", build, "--target", "install", "--", "--quiet", "-k0")

    def build_libraries(self) -> None:
        for library in LIBRARIES:
            if not (done := self.folder / f"{library.name}.done").exists():
                self._build(
                    library.folder, library.name, self.prefix, "-DBUILD_SHARED_LIBS=OFF", *library.settings
                )
                done.touch()
        if self.c_library == "glibc":  # Of libcurl only the headers are needed, which suit any processor.
            headers = next(Path("/usr/include").glob("**/curl/curl.h"), None)
            if not headers:
                raise BuildFailed("the headers of libcurl are missing; install libcurl4-openssl-dev")
            shutil.copytree(headers.parent, self.prefix / "include/curl", dirs_exist_ok=True)

    def build_static_bases(self, destination: Path) -> None:
        self._build(
            ROOT, "runtime", destination, "-DJTCC_PORTABLE=musl", f"-DPython_EXECUTABLE={sys.executable}"
        )
