"""`indent` and `prefix` search a chunk at a time, so line ends are tried at every place in one."""

import json
import random
import re

import pytest

PROGRAM = """
template nested {{
line #{start}VALUE;
}}
instructions for nested(text) {{ line once: {modifier} VALUE = text; }}
print(Json.stringify(Json.parse(File.readText('-')).map(nested)));
"""
PIECES = ["\n", "\n", "\r\n", "\r", "é", *("x" * size for size in (1, 2, 5, 14, 15, 16, 33))]


def rendered(start, text, margin):
    first, *later = re.sub(r"\r?\n\Z", "", text).split("\n")
    is_bare = margin == start and bool(later) and first in ("", "\r")
    lines = [(start.rstrip() if is_bare else start) + first]
    for number, line in enumerate(later, 1):
        is_empty = line == "" or (line == "\r" and number < len(later))
        lines.append((margin.rstrip() if is_empty else margin) + line)
    return "\n".join(lines) + ";\n"


@pytest.mark.parametrize("level", ["-O0", "-O2"])
@pytest.mark.parametrize(
    ("modifier", "spaces"), [("indent", 2), ("indent", 37), ("prefix", 1), ("prefix", 37)]
)
def test_later_lines_get_the_margin(workspace, modifier, spaces, level):
    start = " " * spaces + "// "
    margin = start if modifier == "prefix" else " " * spaces
    choose = random.Random(spaces)
    texts = ["".join(choose.choices(PIECES, k=choose.randrange(30))) for _ in range(2000)]
    workspace.build(PROGRAM.format(start=start, modifier=modifier), level)
    outcome = workspace.run("./main", stdin=json.dumps(texts).encode())
    assert json.loads(outcome.out) == [rendered(start, text, margin) for text in texts]
