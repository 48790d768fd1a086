"""A quick batch of generated programs, and proof that they can find a fault. `./dev fuzz` runs more."""

import ast
import os

import pytest
from generated import planted_bugs
from generated.evaluator.values import NoAnswer
from generated.evaluator.walker import evaluate
from generated.failures import check_seed
from generated.programs import program_for
from generated.runner import Checks, Runner
from harness import ROOT

from jtcc.llvm.backend import Backend

QUICK_BATCH = range(50)

# The first seed that exposes each bug. A change to the generator moves them, which slows the search.
FIRST_SEEDS = {
    planted_bugs.hoisted_index_check_is_off_by_one: 102,
    planted_bugs.hoisted_load_ignores_the_loop_s_stores: 425,
    planted_bugs.foreach_never_takes_a_snapshot: 116,
    planted_bugs.inference_forgets_that_keys_are_removed: 20,
    planted_bugs.method_search_stops_a_level_early: 48,
    planted_bugs.folded_division_rounds_down: 29,
    planted_bugs.every_integer_is_exact_as_a_float: 381,
    planted_bugs.call_inside_try_counts_as_a_tail_call: 28,
    planted_bugs.template_reads_a_container_late: 23,
}
LONGEST_SEARCH = 2000


def first_failure(start):
    with Runner() as runner:
        for seed in range(start, start + LONGEST_SEARCH):
            if mismatch := runner.mismatch(program_for(seed), Checks.for_seed(seed)):
                return seed, mismatch
    pytest.fail("no program exposes the bug")


def test_both_levels_agree_with_the_evaluator():
    with Runner() as runner:
        reports = [report for seed in QUICK_BATCH if (report := check_seed(runner, seed))]
    assert not reports, "\n".join(reports)


@pytest.mark.parametrize("plant", FIRST_SEEDS, ids=lambda plant: plant.__name__)
def test_a_planted_bug_is_caught(plant, monkeypatch):
    with monkeypatch.context() as patch:
        plant(patch)
        seed, mismatch = first_failure(FIRST_SEEDS[plant])
    assert mismatch.kind == "-O2 differs from the evaluator"
    with Runner() as runner:
        assert runner.mismatch(program_for(seed), Checks.for_seed(seed)) is None


def test_a_failure_is_shrunk_and_names_its_seed(monkeypatch):
    planted_bugs.folded_division_rounds_down(monkeypatch)
    seed, _ = first_failure(FIRST_SEEDS[planted_bugs.folded_division_rounds_down])
    with Runner() as runner:
        heading, _, rest = check_seed(runner, seed).partition("\n")
    assert heading.startswith(f"seed {seed}: ")
    assert 0 < rest.index("--- expected") < len(program_for(seed)) / 2


def test_the_runner_outlives_a_crash_of_the_compiler(monkeypatch):
    checks = Checks(stress=False, verify=False)
    with Runner() as runner:
        with monkeypatch.context() as patch:
            patch.setattr(Backend, "object_code", lambda _: os.abort())
            assert runner.mismatch("println(1);", checks).kind == "the compiler crashes"
        assert runner.mismatch("println(1);", checks) is None


def test_the_evaluator_gives_up_on_an_endless_program():
    with pytest.raises(NoAnswer):
        evaluate("while (true) try { } finally { continue; }")


def test_the_evaluator_uses_only_the_parser():
    imported = {
        node.module
        for path in (ROOT / "tests/generated/evaluator").glob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("jtcc")
    }
    beyond_syntax = {
        name
        for name in imported
        if not name.startswith(("jtcc.frontends.jtemplate.syntax", "jtcc.frontends.trees"))
    }
    assert beyond_syntax == {"jtcc.messages.diagnostics", "jtcc.messages.source"}
