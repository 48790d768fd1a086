"""Random edits of generated programs and their imports. Each cached run must equal one with --no-cache."""

import re
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
from generated import bundles
from generated.evaluator.values import NoAnswer
from generated.programs import Program, program_for

EDITS_OF_ONE_PROGRAM = 8
# What to find, and what may replace it. The first four leave the code as it is.
EDITS = [
    (r"(?m)^[^'\"`\n]*#.*$", [r"\g<0> and more", r"\g<0>é", "\\g<0>\n#a new line"]),
    (r"(?m)^(?=let |println)", ["\n", "// A comment.\n", "   "]),
    (r"(?<=\+ )'\w\w+'", ["'other'", "'x'", "''"]),
    (r"(?m)(?<=;)$", [" // jtcc: allow missing-member"]),
    (
        r"(?<![\w.])\d+(?![\w.])",
        ["0", "3", "2.5", "'7'", "[1]", "Void"],
    ),  # A type may change far from its uses.
    (r"(?m)^println\(.*\);$", ["", r"\g<0> \g<0>"]),
    (r" [<+] ", [" - ", " == "]),
]


def edited(source, random):
    """One that still ends, by the evaluator's word."""
    while True:
        pattern, replacements = random.choice(EDITS)
        if found := list(re.finditer(pattern, source)):
            match = random.choice(found)
            candidate = (
                source[: match.start()] + match.expand(random.choice(replacements)) + source[match.end() :]
            )
            try:
                return Program.of(candidate).source
            except NoAnswer:
                continue


def run(workspace, source, *flags, passes=0):
    """In a folder of its own, since a program may write files."""
    for path in workspace.folder.iterdir():
        if path.is_file():
            path.unlink()
    for name, text in bundles.split(source, "main.jtp").items():
        workspace.write(name, text)
    return workspace.jtcc(*flags, "--jit", "main.jtp", env={"JTCC_SWITCH_AFTER": str(passes)})


def with_imports(start):
    programs = (program_for(seed, "wide").source for seed in range(start, start + 1000))
    return next(source for source in programs if "////" in source)


@pytest.mark.parametrize(
    "seed", [0, 1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 12))]
)
def test_a_cached_run_equals_a_fresh_one(workspace, seed):
    random = Random(seed)
    history = [with_imports(seed * 50) if seed % 2 else program_for(seed, "core").source]
    for number in range(EDITS_OF_ONE_PROGRAM):
        cached = run(workspace, history[-1], passes=9 * (number % 4 == 3))
        assert cached == run(workspace, history[-1], "--no-cache"), history[-1]
        is_undone = cached.code == 2 or random.random() < 0.15
        history.append(random.choice(history) if is_undone else edited(history[-1], random))


def test_an_edit_that_changes_a_type_far_away(workspace):
    workspace.write("lib/make.jtp", "import 'value.jtp'; let make = () => ({size: value});")
    main = "import 'lib/make.jtp'; let twice = m => m.size + m.size;"
    main += "for (let i = 0; i < 3; ++i) print(twice(make()));"
    for value, expected in [("2", "444"), ("0.25", "0.50.50.5"), ("'ab'", "abababababab"), ("2", "444")]:
        workspace.write("lib/value.jtp", f"let value = {value};")
        assert workspace.jit(main).out == expected


def test_versions_side_by_side_share_one_entry(workspace):
    """Programs on standard input all have one name."""
    form = "template t {\n#text NUMBER\n}\ninstructions for t() {}\nprint(t(), CODE);"

    def is_right(number):
        source = form.replace("NUMBER", str(number % 5)).replace("CODE", str(number % 2))
        return workspace.jtcc("--jit", "-", stdin=source.encode()).out == f"text {number % 5}\n{number % 2}"

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(is_right, range(24)))
