"""Runs the examples in the README and the docs, each page in a folder of its own.

A block whose language is followed by a name is saved as that file. Any other `jtp` or `python` block is run,
and must print the `text` block after it. A `console` block holds `$ commands` and what they print.
"""

import re
import sys

import pytest
from support.harness import JTCC, ROOT, WITH_JTCC

from jtcc.frontends.jtemplate.library.reference import reference

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*) ?(\S*)\n(.*?)^```$", re.M | re.S)
RUNNERS = {"jtp": [JTCC, "--jit"], "python": [sys.executable]}
WITH_EXAMPLES = [page for page in PAGES if re.search(r"^```(jtp|python|console)", page.read_text(), re.M)]


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.name)
def test_examples(workspace, page):
    env = WITH_JTCC | {"LC_ALL": "C"}
    blocks = BLOCK.findall(page.read_text())
    for number, (language, name, text) in enumerate(blocks):
        if name:
            workspace.write(name, text)
        elif language in RUNNERS:
            outcome = workspace.run(*RUNNERS[language], workspace.write("example", text))
            assert (("text", "", outcome.out), outcome.err) == (blocks[number + 1], "")
        elif language == "console":
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
                assert workspace.run("sh", "-c", f"({command}) 2>&1", env=env).out == shown, command


def test_library_reference(snapshot):
    snapshot(ROOT / "docs/library.md", reference())


def test_links():
    for page in PAGES:
        for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", BLOCK.sub("", page.read_text())):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name} links to {path}"
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M) if anchor else [""]
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
