"""Runs every test program in every mode. A program says what it must do, in comments:

    // prints: TEXT     the next line of standard output
    // throws: TEXT     this line throws an error that nothing catches
    // error: TEXT      this line has a compile error; no unmarked line has one
    // warning: TEXT    this line has a warning
    // no warnings
    // exits: N
    // from inference   its warnings are not expected at -O0

or in files beside it: `.out` (all of standard output), `.err` (lines that standard error must contain),
`.rc` (the exit code) and `.in` (standard input). JFlat and Tata use their own comment signs. Files in a `lib`
folder are only imported.

The modes are --jit in both tiers, -O0 and -O2. An executable runs three times: as it is, under
JT_GC_STRESS=1, and under that again with the runtime built with sanitizers.
"""

import re
import shutil

import pytest
from support.harness import JTCC, ROOT, SECONDS, Outcome, capped
from support.time_limit import time_limit

from jtcc import CompileError
from jtcc.commands.exits import BAD_INPUT
from jtcc.driver.pipeline import Compilation
from jtcc.frontends import LANGUAGES
from jtcc.inputs.options import Options
from jtcc.linking.executable import link_executable
from jtcc.messages.reporting import draw

FOLDERS = [
    "tests/language",
    "tests/library",
    "tests/errors",
    "tests/speculation",
    "tests/regressions",
    "tests/frontends/jflat",
    "tests/frontends/tata",
    "tests/cases",
    "examples",
]
PROGRAMS = sorted(
    path
    for folder in FOLDERS
    for path in (ROOT / folder).rglob("*")
    if path.suffix in LANGUAGES
    and "lib" not in path.relative_to(ROOT).parts
    and path.parent.parent != ROOT / "examples"  # Whole jobs, which test_examples.py runs.
)
MODEL_SUFFIXES = {
    ".java",
    ".json",
    ".jsonl",
    ".yaml",
    ".csv",
    ".xml",
    ".xsd",
    ".xsl",
    ".txt",
    ".toml",
    ".ini",
    ".properties",
    ".env",
}
MARK = re.compile(r"(?://|\(\*|#) (prints|throws|error|warning|exits):(?: (.*?))??(?: \*\))?$")


def beside(program, suffix):
    path = program.with_suffix(suffix)
    return path.read_bytes() if path.exists() else None


class Expectations:
    def __init__(self, program):
        self.program = program
        self.text = program.read_bytes().decode(errors="replace")
        self.marks = {"prints": [], "throws": [], "error": [], "warning": [], "exits": []}
        for number, line in enumerate(self.text.split("\n"), 1):
            if match := MARK.search(line):
                self.marks[match[1]].append((f"{program.name}:{number}", match[2] or ""))
        assert any(self.marks.values()) or beside(program, ".out") is not None, "it expects nothing"

    def exit_code(self):
        for _, code in self.marks["exits"]:
            return int(code)
        return int(beside(self.program, ".rc") or (2 if self.marks["error"] else bool(self.marks["throws"])))

    def check(self, outcome, messages):
        assert outcome.code == self.exit_code(), messages
        printed = "".join(f"{text}\n" for _, text in self.marks["prints"]).encode()
        assert outcome.out == (beside(self.program, ".out") or printed).decode(errors="surrogateescape")
        for text in (beside(self.program, ".err") or b"").decode().splitlines():
            assert text in messages
        for place, text in self.marks["throws"]:
            assert re.search(rf"^{re.escape(place)}(:\d+)?: error: .*{re.escape(text)}", messages, re.M), (
                messages
            )
        for severity in ("error", "warning"):
            for place, text in self.marks[severity]:
                assert re.search(
                    rf"^{re.escape(place)}:\d+: {severity}: .*{re.escape(text)}", messages, re.M
                ), messages
        if self.marks["error"]:
            reported = re.findall(r"^(\S+:\d+):\d+: error: ", messages, re.M)
            assert set(reported) == {place for place, _ in self.marks["error"]}, messages
        if "// no warnings" in self.text:
            assert "warning" not in messages


def scratch_copy(program, folder):
    folder.mkdir()
    shutil.copy(program, folder)
    for path in program.parent.iterdir():
        if path.name in ("lib", "skeleton"):
            shutil.copytree(path, folder / path.name)
        elif path.suffix.lower() in MODEL_SUFFIXES:
            shutil.copy(path, folder)
    return folder


each_program = pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: str(path.relative_to(ROOT)))


@each_program
@pytest.mark.slow
def test_program_under_jit(program, tmp_path):
    """In quick code, and then with a switch to optimised code on the third pass through a loop or a call."""
    outcomes = []
    for passes in "03":
        folder, stdin = scratch_copy(program, tmp_path / passes), beside(program, ".in") or b""
        outcomes.append(capped([JTCC, "--jit", program.name], folder, stdin, {"JTCC_SWITCH_AFTER": passes}))
        Expectations(program).check(outcomes[-1], outcomes[-1].err)
    assert outcomes[0] == outcomes[1]


@pytest.mark.parametrize("level", [pytest.param("O0", marks=pytest.mark.slow), "O2"])
@each_program
def test_program(program, level, tmp_path, monkeypatch, sanitized_runtime):
    """It compiles in this process, since starting Python takes longer than most of these programs do."""
    expected, stdin = Expectations(program), beside(program, ".in") or b""
    if level == "O0" and "// from inference" in expected.text:
        expected.marks["warning"] = []
    monkeypatch.chdir(scratch_copy(program, tmp_path / "compile"))
    compilation = Compilation(program.name, Options(optimise=level == "O2", cache=False))
    try:
        with time_limit(SECONDS):
            objects = compilation.objects()
    except CompileError as error:
        messages = "".join(map(draw, error.diagnostics))
        expected.check(Outcome(BAD_INPUT, b"", messages), messages)
        return
    warnings = "".join(map(draw, compilation.diagnostics.in_order()))

    executable = tmp_path / "program"
    executable.write_bytes(link_executable(objects, compilation.options))
    executable.chmod(0o700)
    for stress in "01":
        folder = scratch_copy(program, tmp_path / stress)
        outcome = capped([executable], folder, stdin, {"JT_GC_STRESS": stress})
        expected.check(outcome, warnings + outcome.err)

    sanitized_runtime.link(objects, executable)
    outcome = sanitized_runtime.run([executable], scratch_copy(program, tmp_path / "sanitized"), stdin)
    expected.check(outcome, warnings + outcome.err)
    executable.unlink()  # pytest keeps the folders of its last three runs, and these files are large.
