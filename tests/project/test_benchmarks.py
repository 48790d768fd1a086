import sys

import pytest
from support.harness import ROOT, capped

A_ROW_OF_EACH_GROUP = {
    "typed": "mandelbrot",
    "dynamic": "richards",
    "plain": "peel_text",
    "templates": "html_table",
    "jflat": "virtual_calls",
    "tata": "messages",
    "kit": "render a loaded model",
    "growth": "distinct shapes",
    "compiler": "10,000-line template",
    "loading": "DictReader",
    "jobs": "OpenAPI, 10 MB",
    "edits": "SVD: `--watch`, code edited",
    "long": "virtual_calls",
    "static": "csv_import",
    "keystrokes": "an unfinished line",
}


PLAIN = sorted(path.stem for path in (ROOT / "benchmarks/programs/plain").glob("*/*.jtp"))


@pytest.mark.parametrize("names", [PLAIN[start::4] for start in range(4)], ids=lambda names: names[0])
@pytest.mark.slow
def test_every_plain_program_gives_the_right_answer(names):
    outcome = capped([sys.executable, "-m", "benchmarks", *names, "--quick", "--peers"], ROOT)
    assert outcome.code == 0, outcome.err
    assert all(name in outcome.out for name in names)


@pytest.mark.parametrize("group", [group for group in A_ROW_OF_EACH_GROUP if group != "plain"])
@pytest.mark.slow
def test_every_benchmark_gives_the_right_answer(group):
    outcome = capped([sys.executable, "-m", "benchmarks", group, "--quick", "--peers"], ROOT)
    assert outcome.code == 0, outcome.err
    assert A_ROW_OF_EACH_GROUP[group] in outcome.out


def test_no_group_is_left_out():
    listing = "from benchmarks.__main__ import ALL_GROUPS; print(*ALL_GROUPS)"
    assert capped([sys.executable, "-c", listing], ROOT).out.split() == list(A_ROW_OF_EACH_GROUP)
