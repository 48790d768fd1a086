"""jtcc and its peers: how to find each one, and how it builds and starts a program."""

import importlib.metadata
import importlib.util
import platform
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from benchmarks.launch import Command, Launcher

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Implementation:
    name: str
    title: str
    extension: str
    is_slow: bool = False  # So slow that it runs once, however many runs are asked for.


JTCC = Implementation("jtcc", "jtcc", ".jtp")
CLANG = Implementation("clang", "clang -O2", ".c")
NODE = Implementation("node", "Node", ".js")
BUN = Implementation("bun", "Bun", ".js")
LUAJIT = Implementation("luajit", "LuaJIT", ".lua")
CPYTHON = Implementation("cpython", "CPython", ".py", is_slow=True)
JINJA2 = Implementation("jinja2", "Jinja2", ".py", is_slow=True)
PEERS = (CLANG, NODE, BUN, LUAJIT, CPYTHON, JINJA2)
JITS = (NODE, BUN, LUAJIT)


def locate(implementation: Implementation) -> str | None:
    """The implementation's executable, or None when it is not installed."""
    if implementation is JINJA2:
        return sys.executable if importlib.util.find_spec("jinja2") else None
    if implementation is CPYTHON:
        return sys.executable
    if implementation is JTCC and (beside := shutil.which("jtcc", path=Path(sys.executable).parent)):
        return beside
    return shutil.which(implementation.name)


def prepare(implementation: Implementation, tool: str, source: Path, launcher: Launcher) -> Command:
    """Build the source if it needs building. The command that comes back lacks only the size."""
    if implementation in (JTCC, CLANG):
        executable = launcher.folder / f"{source.stem}-{implementation.name}"
        flags = ["-ffp-contract=off", "-lm"] if implementation is CLANG else []
        launcher.run(Command([tool, "-O2", source, "-o", executable, *flags]))
        if source.suffix == ".tata":  # The language cannot read its arguments.
            return Command(["sh", "-c", 'echo "<size>$1</size>" >size.xml && exec "$0"', executable])
        return Command([executable])
    # The template programs import their checksum.
    return Command([tool, source], {"LUA_PATH": f"{source.parent.parent}/?.lua;;", "PYTHONPATH": str(ROOT)})


def version(implementation: Implementation, tool: str, launcher: Launcher) -> str:
    if implementation is CPYTHON:
        return platform.python_version()
    if implementation is JINJA2:
        return importlib.metadata.version("jinja2")
    banner = launcher.run(Command([tool, "-v" if implementation is LUAJIT else "--version"])).output
    return banner.partition("\n")[0].partition(" -- ")[0]
