"""The libraries that the wheel carries. Their sources are Debian's, which come signed and with its fixes."""

import re
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

from distribution.tools import WORK, BuildFailed, run

SOURCES = WORK / "sources"


class Library(NamedTuple):
    name: str  # That of the source package.
    notice: str
    switched_off: str
    switched_on: str = ""

    @property
    def folder(self) -> Path:
        return SOURCES / self.name

    @property
    def settings(self) -> list[str]:
        return [
            *(f"-D{name}=OFF" for name in self.switched_off.split()),
            *(f"-D{name}=ON" for name in self.switched_on.split()),
        ]


def _each(prefix: str, names: str) -> str:
    return " ".join(prefix + name for name in names.split())


LIBRARIES = [
    Library(
        "pcre2", "LICENCE", _each("PCRE2_BUILD_", "PCRE2GREP TESTS"), "PCRE2_SUPPORT_JIT PCRE2_STATIC_PIC"
    ),
    Library(
        "libxml2",
        "Copyright",
        _each("LIBXML2_WITH_", "FTP HTTP ICU LZMA MODULES PROGRAMS PYTHON TESTS ZLIB"),
    ),
    Library(
        "libxslt",
        "Copyright",
        _each("LIBXSLT_WITH_", "CRYPTO DEBUGGER MODULES PROFILER PYTHON TESTS"),
    ),
]


def _source_lists() -> dict[str, str]:
    """The system's own lists of archives, turned into lists of sources. That needs no root."""
    lists = {}
    for path in [Path("/etc/apt/sources.list"), *Path("/etc/apt/sources.list.d").glob("*")]:
        text = path.read_text() if path.is_file() else ""
        if re.search("debian|ubuntu", text):
            lists[path.name] = re.sub(r"(?m)^(Types: *)?deb(?= |$)( +deb-src)?", r"\1deb-src", text)
    return lists


def _order_of(version: str) -> list[str]:
    return [part.zfill(9) for part in re.findall(r"\d+", version)]


def _fetch_newest(library: Library, options: list[str], folder: Path) -> None:
    """A mirror may list a version whose files it lacks."""
    listed = re.findall(r"(?m)^Version: (.+)", run("apt-cache", *options, "showsrc", library.name))
    for version in sorted(set(listed), key=_order_of, reverse=True):
        try:
            run("apt-get", *options, "source", f"{library.name}={version}", folder=folder)
        except BuildFailed:
            print(f"warning: cannot fetch {library.name} {version}", file=sys.stderr)
        else:
            print(f"fetched {library.name} {version}", file=sys.stderr)
            return
    raise BuildFailed(f"cannot fetch the sources of {library.name}; unpack them in {library.folder}")


def fetch_sources() -> None:
    """On a system without apt, unpack each library under its name in SOURCES."""
    missing = [library for library in LIBRARIES if not library.folder.is_dir()]
    if not missing:
        return
    if not shutil.which("apt-get"):
        raise BuildFailed(
            f"there is no apt-get to fetch sources; unpack them in {[str(each.folder) for each in missing]}"
        )
    apt = WORK / "apt"
    shutil.rmtree(apt, ignore_errors=True)
    for folder in (apt / "parts", apt / "lists/partial", SOURCES):
        folder.mkdir(parents=True, exist_ok=True)
    for name, text in _source_lists().items():
        (apt / "parts" / name).write_text(text)
    places = {
        "Etc::SourceList": "/dev/null",
        "Etc::SourceParts": apt / "parts",
        "State::Lists": apt / "lists",
        "Cache": apt,
    }
    options = [f"-oDir::{name}={place}" for name, place in places.items()]
    run("apt-get", *options, "update")
    for library in missing:
        _fetch_newest(library, options, apt)
        next(path for path in apt.glob(f"{library.name}-*") if path.is_dir()).rename(library.folder)
