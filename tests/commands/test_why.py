"""`--why`. For the examples, each answer is checked by filling in the template line that it names."""

import re
import shutil

import pytest
from support.harness import ROOT

from jtcc.commands.why import trail_of
from jtcc.driver.pipeline import Compilation
from jtcc.inputs.options import Options
from jtcc.messages.reporting import Reporter

NESTED = """template row {
a #NAME
  #end
}
instructions for row(name) { a once: NAME = name; }
template page {
  #top
b #  BODY
  #// BEGIN KEEP mine
  #// END KEEP mine
  #bottom
}
instructions for page(body) { b once: indent BODY = body; }
let rows = [];
foreach (name in Data.load('names.json')) rows.push(row(name));
let text = 'plain\\n' + page(rows.join('\\n'));
File.delete('names.json');
File.writeText('out.txt', text);
print('x\\n', text.replaceAll('end', 'END'));
"""


@pytest.fixture
def why(workspace):
    workspace.write("names.json", '["a",\n "b"]')
    return lambda question: workspace.jit(NESTED, "--why", question)


def test_it_follows_nesting_plus_and_join_and_changes_nothing(workspace, why):
    assert why("out.txt:6").out.splitlines() == [
        "out.txt:6:   b",
        "main.jtp:18: written",
        "main.jtp:13: template `page`",
        "main.jtp:13: `b` once",
        "main.jtp:8: b #  BODY",
        '    BODY = "a\\nend\\n\\nb\\nend\\n", by main.jtp:13',
        'main.jtp:15: foreach at [1] = "b", from names.json:2:2',
        "main.jtp:5: template `row`",
        "main.jtp:5: `a` once",
        "main.jtp:2: a #NAME",
        '    NAME = "b", by main.jtp:5',
    ]
    assert sorted(path.name for path in workspace.folder.iterdir()) == ["main.jtp", "names.json"]


def test_text_from_no_template(why):
    assert why("out.txt:1").out.endswith("main.jtp:16: put together with no template\n")


def test_a_lost_trail(why):
    answer = why("-:5").out
    assert "main.jtp:19: `String.replaceAll` loses the trail" in answer
    assert answer.endswith("main.jtp:3: #end\n")


def test_lines_count_as_on_disk(workspace, why):
    workspace.write("out.txt", "// BEGIN KEEP mine\n1\n2\n// END KEEP mine\n")
    assert "this line is the user's, in the kept region `mine`" in why("./out.txt:10").out
    assert "main.jtp:11: #bottom\nnote: out.txt has other text" in why("out.txt:12").out


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ("out.txt:99", "out.txt has no line 99, only 10"),
        ("out.tx:1", "this run does not write out.tx; it does write out.txt"),
        ("out.txt", "--why takes an output and a line"),
    ],
)
def test_a_question_with_no_answer(why, question, message):
    outcome = why(question)
    assert (outcome.code, message in outcome.err) == (2, True), outcome.err


def fragments_of(answer, folder):
    """The text between the placeholders of the innermost template line that the answer names."""
    *_, (file, number, values) = re.findall(
        r"^(\S+):(\d+): (?!template `|`|foreach|written|printed).*\n((?:    .*\n)*)", answer, re.M
    )
    line = (folder / file).read_text().split("\n")[int(number) - 1]
    line = line.partition("#")[2] if file.endswith(".jtp") else re.sub(r"\s*(#|<!--) jt:.*", "", line)
    names = sorted(re.findall(r"^    (.*?) = ", values, re.M), key=len, reverse=True)
    return values, re.split("|".join(map(re.escape, names)) or "(?!)", line)


@pytest.mark.parametrize(
    "job",
    [
        "audit audit.jtp",
        "cmake errors.jtp errors.yaml errors.h",
        "first colours.jtp",
        "openapi client.jtp library.yaml client.ts",
        "project generate.jtp shop.yaml out",
        "prototypes prototypes.jtp registry.xml",
        "registers header.jtp device.svd device.h",
        "report report.jtp sales.csv report.html",
        "schema generate.jtp shop.yaml out",
    ],
)
def test_every_line_of_each_example(workspace, monkeypatch, job):
    name, source, *arguments = job.split()
    shutil.copytree(ROOT / "examples" / name, workspace.folder, dirs_exist_ok=True)
    monkeypatch.chdir(workspace.folder)
    before = sorted(workspace.folder.rglob("*"))
    compilation = Compilation(source, Options(for_jit=True, optimise=False, leaves_trail=True))
    explainer, code = trail_of(compilation, arguments, Reporter("jtcc"))
    assert (code, sorted(workspace.folder.rglob("*"))) == (0, before)

    printed = workspace.jtcc("--jit", source, *arguments).out
    outputs = {each.path: workspace.read(each.path) for each in explainer.trail.written} or {"-": printed}
    checked = 0
    for path, text in outputs.items():
        for number, line in enumerate(text.splitlines(), 1):
            answer = explainer.explain(path, number)
            assert answer.startswith(f"{path}:{number}: {line[:100]}")
            assert "note:" not in answer
            if "template `" not in answer:  # The program printed it, at a line that must show as much.
                file, at = re.findall(r"^(\S+):(\d+): printed", answer, re.M)[0]
                assert "print" in workspace.read(file).split("\n")[int(at) - 1]
                checked += 1
                continue
            values, fragments = fragments_of(answer, workspace.folder)
            # A value of several lines has only part of the template's line on each of its own.
            if not re.search(r"\\n|…", values):
                assert re.search(".*".join(re.escape(part.strip()) for part in fragments), line), answer
                checked += 1
    assert checked > 3
