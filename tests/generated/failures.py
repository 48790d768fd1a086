"""Runs seeds, and describes those that fail."""

from generated.evaluator.values import NoAnswer
from generated.programs import Program, family_of, program_for
from generated.runner import Checks
from generated.shrinker import shrink


def check_seed(runner, seed, family=None, one_level=False, shrinks=True):
    """None, or a report with the shrunk program."""
    program, checks = program_for(seed, family), Checks.for_seed(seed, one_level)
    first = latest = runner.mismatch(program, checks)
    if not first:
        return None

    def still_fails(candidate):
        nonlocal latest
        try:
            found = runner.mismatch(Program.of(candidate, program.name), checks)
        except NoAnswer:
            return False
        if found and found.kind == first.kind:
            latest = found
        return latest is found

    source = shrink(program.source, still_fails) if shrinks else program.source
    return (
        f"seed {seed}: {first.kind}, in {family or family_of(seed)}, with {checks}\n{source}{latest.detail}"
    )
