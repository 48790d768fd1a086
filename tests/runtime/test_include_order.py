"""The runtime's folders are layers: a file includes and calls only its own layer and those beneath."""

import re
from pathlib import PurePath

from support.harness import ROOT

from jtcc.installation.runtime_parts import PARTS
from jtcc.ir.graphs import nodes_in_cycles

# From the bottom up. Folders that share a level do not know each other.
LAYERS = ["os", "memory", "values", "io", "library", "models", "jflat tata trail", "start"]
LEVELS = {folder: level for level, folders in enumerate(LAYERS) for folder in folders.split()}

PORTABLE_HEADER = re.compile(
    r"(assert|ctype|errno|fenv|float|inttypes|limits|math|std(arg|bool|def|int|io|lib)|string|time)\.h"
)
HEADERS_OF_PARTS = {
    "xml": ("libxml/",),
    "xslt": ("libxml/", "libxslt/"),
    "http": ("curl/",),
    "patterns": ("pcre2.h",),
}
# What the portable headers declare that reaches the system. Any other call needs a header that is refused.
SYSTEM_CALL = re.compile(
    r"(?<![\w.>])(v?[df]?printf|f?puts|f?putc|putchar|perror|f(d|re)?open|fread|fwrite|fgets|getline|getchar"
    r"|popen|system|remove|rename(at2?)?|tmpfile|mk[a-z]*temp|realpath|(_E|quick_e|ate|e)xit|(set|put|unset)env"
    r"|time|clock(_\w+)?|timespec_get|nanosleep|localtime(_r)?|mktime)\("
)


def without_comments(text):
    return re.sub(r'("(?:\\.|[^"\\\n])*")|//.*', lambda found: found[1] or "", text)


RUNTIME = ROOT / "runtime_c"
SOURCES = {
    path.relative_to(RUNTIME).as_posix(): without_comments(path.read_text())
    for path in sorted(RUNTIME.rglob("*.[ch]"))
}


def layer_of(file):
    return PurePath(file).parts[0]


def part_of(file):
    return PurePath(file).parts[1] if file.count("/") > 1 else None


def module_of(file):
    return file.removesuffix(".c").removesuffix(".h")


def included_by(file):
    return re.findall(r'#\s*include "(.*\.h)"', SOURCES[file])


def may_use(file, other):
    return layer_of(file) == layer_of(other) or LEVELS[layer_of(file)] > LEVELS[layer_of(other)]


def test_every_file_is_in_a_layer():
    assert {layer_of(file) for file in SOURCES} == set(LEVELS)
    assert {part_of(file) for file in SOURCES} - {None, "portable"} == {part.name for part in PARTS}


def test_includes_are_written_from_the_root():
    assert [(file, other) for file in SOURCES for other in included_by(file) if other not in SOURCES] == []


def test_no_include_goes_upward():
    assert [
        (file, other) for file in SOURCES for other in included_by(file) if not may_use(file, other)
    ] == []


def test_no_call_goes_upward():
    """A prototype in a lower header would otherwise hide one."""
    definition = re.compile(r"^(?!static)\w[^\n;(=]*?\b(jt_\w+)\([^;{]*\{", re.MULTILINE)
    homes = {name: file for file, text in SOURCES.items() for name in definition.findall(text)}
    assert homes["jt_gc_collect"] == "memory/gc.c"
    uses = {(file, name) for file, text in SOURCES.items() for name in re.findall(r"\bjt_\w+", text)}
    assert {(file, name) for file, name in uses if not may_use(file, homes.get(name, file))} == set()


def test_no_modules_include_each_other_in_a_circle():
    edges = {module_of(file): set() for file in SOURCES}
    for file in SOURCES:
        edges[module_of(file)] |= {module_of(other) for other in included_by(file)} - {module_of(file)}
    assert nodes_in_cycles(list(edges), edges.get) == set()


def test_only_os_includes_system_headers():
    strays = [
        (file, header)
        for file, text in SOURCES.items()
        for header in re.findall(r"#\s*include <(.*)>", text)
        if layer_of(file) != "os"
        and not PORTABLE_HEADER.fullmatch(header)
        and not header.startswith(HEADERS_OF_PARTS.get(part_of(file), ()))
    ]
    assert strays == []


def test_the_headers_of_os_pass_on_no_system_header():
    headers = [file for file in SOURCES if layer_of(file) == "os" and file.endswith(".h")]
    passed_on = {name for file in headers for name in re.findall(r"#\s*include <(.*)>", SOURCES[file])}
    free_of_system_calls = {"search.h", "strings.h", "sanitizer/asan_interface.h"}
    assert {name for name in passed_on if not PORTABLE_HEADER.fullmatch(name)} <= free_of_system_calls


def test_only_os_calls_the_system():
    calls = {(file, call[1]) for file, text in SOURCES.items() for call in SYSTEM_CALL.finditer(text)}
    assert ("os/path.c", "realpath") in calls
    assert {(file, name) for file, name in calls if layer_of(file) != "os"} == set()
