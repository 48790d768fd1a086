"""Every `jtp` example in the README and the docs runs, and prints the `text` block that follows it."""

import re

import pytest
from harness import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)


def examples():
    for page in PAGES:
        blocks = BLOCK.findall(page.read_text())
        for number, (language, code) in enumerate(blocks):
            if language == "jtp":
                yield pytest.param(code, blocks[number + 1], id=f"{page.name}-{number}")


@pytest.mark.parametrize(("code", "shown"), list(examples()))
def test_example(workspace, code, shown):
    outcome = workspace.jit(code)
    assert ("text", outcome.out, outcome.err) == (*shown, "")
