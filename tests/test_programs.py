"""Runs every test program in every mode. A program says what it must do, in comments:

    // prints: TEXT     the next line of standard output
    // throws: TEXT     this line throws an error that nothing catches
    // error: TEXT      this line has a compile error; no unmarked line has one
    // warning: TEXT    this line has a warning
    // no warnings
    // exits: N

or in files beside it: `.out` (all of standard output), `.err` (lines that standard error must contain),
`.rc` (the exit code) and `.in` (standard input). Files in a `lib` folder are only imported.
"""

import re
import shutil

import pytest
from harness import JTCC, ROOT, capped

FOLDERS = [
    "tests/language",
    "tests/library",
    "tests/errors",
    "tests/speculation",
    "tests/regressions",
    "tests/cases",
    "examples",
]
PROGRAMS = sorted(
    path
    for folder in FOLDERS
    for path in (ROOT / folder).rglob("*.jtp")
    if "lib" not in path.relative_to(ROOT).parts
    and path.parent.parent != ROOT / "examples"  # Whole jobs, which test_examples.py runs.
)
MODES = ["O0", "O2", "jit"]
MODEL_SUFFIXES = {".json", ".jsonl", ".yaml", ".csv", ".xml"}
MARK = re.compile(r"// (prints|throws|error|warning|exits):(?: (.*))?$")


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
            assert re.search(rf"^{re.escape(place)}: error: .*{re.escape(text)}", messages, re.M), messages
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
        if path.name == "lib":
            shutil.copytree(path, folder / path.name)
        elif path.suffix.lower() in MODEL_SUFFIXES:
            shutil.copy(path, folder)
    return folder


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: str(path.relative_to(ROOT)))
def test_program(program, mode, tmp_path):
    expected, stdin = Expectations(program), beside(program, ".in") or b""
    folder = scratch_copy(program, tmp_path / "compile")
    if mode == "jit":
        outcome = capped([JTCC, "--jit", program.name], folder, stdin)
        expected.check(outcome, outcome.err)
        return
    executable = tmp_path / "program"
    compiled = capped([JTCC, f"-{mode}", program.name, "-o", executable], folder)
    if compiled.code:
        expected.check(compiled, compiled.err)
        assert not executable.exists()
        return
    for stress in "01":
        folder = scratch_copy(program, tmp_path / stress)
        outcome = capped([executable], folder, stdin, {"JT_GC_STRESS": stress})
        expected.check(outcome, compiled.err + outcome.err)
