"""A quick batch of generated programs, and proof that they can find a fault. `./dev fuzz` runs more."""

import ast
import os

import pytest
from support.harness import ROOT

from generated import (
    false_alarms,
    planted_bugs,
    planted_collector_bugs,
    planted_lowering_bugs,
    planted_plain_bugs,
)
from generated.evaluator.values import NoAnswer
from generated.failures import check_seed
from generated.programs import FAMILIES, Program, program_for
from generated.runner import Checks, Runner
from jtcc.ir import ops
from jtcc.llvm.backend import Backend
from jtcc.passes.mistakes import rules

QUICK_BATCH = range(12)

# A seed that exposes each bug. A change to the generator moves them, which slows the search.
FIRST_SEEDS = {
    "core": {
        planted_bugs.hoisted_index_check_is_off_by_one: 102,
        planted_bugs.hoisted_load_ignores_the_loop_s_stores: 425,
        planted_bugs.foreach_never_takes_a_snapshot: 116,
        planted_bugs.inference_forgets_that_keys_are_removed: 20,
        planted_bugs.method_search_stops_a_level_early: 48,
        planted_bugs.folded_division_rounds_down: 29,
        planted_bugs.every_integer_is_exact_as_a_float: 381,
        planted_bugs.call_inside_try_counts_as_a_tail_call: 28,
        planted_bugs.template_reads_a_container_late: 23,
    },
    "wide": {
        planted_lowering_bugs.array_store_has_no_barrier: 12,
        planted_lowering_bugs.member_store_has_no_barrier: 26,
        planted_lowering_bugs.captured_variable_has_no_barrier: 156,
        planted_lowering_bugs.element_store_has_the_wrong_alias_region: 36,
        planted_lowering_bugs.mixed_arrays_do_not_alias_uniform_ones: 42,
        planted_collector_bugs.written_objects_are_not_remembered: 0,
        planted_collector_bugs.hash_table_has_no_barrier: 44,
        planted_collector_bugs.roots_outside_the_stack_are_missed: 0,
        planted_collector_bugs.roots_in_the_newest_frames_are_missed: 0,
    },
    "terse": {
        planted_bugs.inference_forgets_what_is_inserted: 15,
        planted_bugs.foreach_misses_a_removed_element: 7,
    },
    "plain": {
        planted_plain_bugs.borrowed_bytes_are_not_kept_alive: 0,
        planted_plain_bugs.any_string_grows_in_front: 2,
        planted_plain_bugs.search_ignores_the_middle_of_its_text: 46,
        planted_plain_bugs.shape_index_has_no_reserved_keys: 1,
        planted_plain_bugs.loop_misses_the_added_keys: 1,
        planted_plain_bugs.key_cache_outlives_a_collection: 0,
        planted_plain_bugs.key_cache_gives_a_slot_of_the_first_group: 20,
        planted_plain_bugs.cached_store_has_no_barrier: 72,
        planted_plain_bugs.records_are_equal_by_their_simple_members: 8,
        planted_plain_bugs.every_array_takes_a_float: 1224,
        planted_plain_bugs.store_that_is_taken_leaves_the_tag: 6,
        planted_plain_bugs.integer_operand_is_read_as_a_float: 6,
        planted_plain_bugs.codes_share_a_number: 4,
        planted_plain_bugs.long_value_has_no_line_end: 11,
        planted_plain_bugs.empty_line_gets_a_margin: 11,
    },
    "jflat": {
        planted_lowering_bugs.field_store_has_no_barrier: 0,
        planted_lowering_bugs.packed_store_has_the_wrong_alias_region: 8,
        planted_lowering_bugs.indexed_pointer_outlives_a_collection: 44,
        planted_collector_bugs.first_element_is_not_traced: 0,
    },
}
SWITCHING_BUGS = [
    (planted_bugs.switch_leaves_the_slots_behind, "core", 0),
    (planted_bugs.switch_passes_its_inputs_in_another_order, "core", 0),
]
LONGEST_SEARCH = 2000


def first_failure(start, family="core", level="-O2"):
    with Runner() as runner:
        for seed in range(start, start + LONGEST_SEARCH):
            if mismatch := runner.mismatch(program_for(seed, family), optimised(seed, level)):
                return seed, mismatch
    pytest.fail("no program exposes the bug")


def optimised(seed, level="-O2"):
    return Checks.for_seed(seed)._replace(levels=(level,))


@pytest.mark.parametrize("family", FAMILIES)
def test_all_levels_agree_with_the_evaluator(family):
    with Runner() as runner:
        reports = [report for seed in QUICK_BATCH if (report := check_seed(runner, seed, family))]
    assert not reports, "\n".join(reports)


@pytest.mark.parametrize(
    ("plant", "family", "start"),
    [(plant, family, start) for family, seeds in FIRST_SEEDS.items() for plant, start in seeds.items()],
    ids=lambda value: getattr(value, "__name__", None),
)
@pytest.mark.slow
def test_a_planted_bug_is_caught(plant, family, start, monkeypatch):
    with monkeypatch.context() as patch:
        plant(patch)
        seed, mismatch = first_failure(start, family)
    assert mismatch.kind == "-O2 differs from the evaluator"
    with Runner() as runner:
        assert runner.mismatch(program_for(seed, family), Checks.for_seed(seed)) is None


@pytest.mark.parametrize(
    ("plant", "family", "start"), SWITCHING_BUGS, ids=lambda value: getattr(value, "__name__", None)
)
@pytest.mark.slow
def test_a_planted_bug_in_the_switch_is_caught(plant, family, start, monkeypatch):
    plant(monkeypatch)
    assert first_failure(start, family, "switch")[1].kind == "switch differs from the evaluator"


@pytest.mark.slow
def test_a_rebuilt_runtime_without_a_bug_passes(monkeypatch):
    planted_collector_bugs.nothing_is_wrong(monkeypatch)
    with Runner() as runner:
        for family, seed in [("wide", 0), ("wide", 44), ("jflat", 0)]:
            assert runner.mismatch(program_for(seed, family), optimised(seed)) is None


@pytest.mark.slow
def test_a_failure_is_shrunk_and_names_its_seed(monkeypatch):
    planted_bugs.folded_division_rounds_down(monkeypatch)
    seed, _ = first_failure(FIRST_SEEDS["core"][planted_bugs.folded_division_rounds_down])
    with Runner() as runner:
        heading, _, rest = check_seed(runner, seed, "core").partition("\n")
    assert heading.startswith(f"seed {seed}: ")
    assert 0 < rest.index("--- expected") < len(program_for(seed, "core").source) / 2


def test_inference_raises_no_false_alarm():
    _, reports = false_alarms.survey(range(45))
    assert not reports, "\n".join(reports)


@pytest.mark.parametrize("opcode", rules.RULES, ids=lambda opcode: opcode.name)
def test_a_false_alarm_is_noticed(opcode, monkeypatch):
    name = "argument-count" if opcode is ops.CALL else "missing-member"
    program = Program.of(
        "let m = {x: 1, f: n => n};\nlet v = args[0];\nv = args[m.x - 1];\nm.x = m.f(2);\nprintln(v);"
    )
    assert false_alarms.judged_warnings(program) == []
    monkeypatch.setitem(rules.RULES, opcode, lambda *_: rules.Mistake(name, "", "planted", None))
    assert {is_false for _, is_false in false_alarms.judged_warnings(program)} == {True}


def test_a_true_warning_is_no_false_alarm():
    [(warning, is_false)] = false_alarms.judged_warnings(Program.of("let f = a => b => a;\nf(1)(2, 3);"))
    assert (warning.name, is_false) == ("argument-count", False)


def test_the_runner_outlives_a_crash_of_the_compiler(monkeypatch):
    program, checks = Program.of("println(1);"), Checks(stress=False, verify=False)
    with Runner() as runner:
        with monkeypatch.context() as patch:
            patch.setattr(Backend, "object_code", lambda _: os.abort())
            assert runner.mismatch(program, checks).kind == "the compiler crashes"
        assert runner.mismatch(program, checks) is None


def test_the_evaluators_give_up_on_an_endless_program():
    with pytest.raises(NoAnswer):
        Program.of("while (true) try { } finally { continue; }")
    with pytest.raises(NoAnswer, match="beyond"):
        Program.of("class Main { public void main(char[,] args) { while (true) { } } }", "main.jf")


@pytest.mark.parametrize(("folder", "language"), [("evaluator", "jtemplate"), ("jflat", "jflat")])
def test_an_evaluator_uses_only_the_parser(folder, language):
    imported = {
        node.module
        for path in (ROOT / "tests/generated" / folder).glob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("jtcc")
    }
    beyond_syntax = {
        name
        for name in imported
        if not name.startswith((f"jtcc.frontends.{language}.syntax", "jtcc.frontends.trees"))
    }
    assert beyond_syntax == {"jtcc.messages.diagnostics", "jtcc.messages.source"}
