"""Runs seeds, and describes those that fail."""

from generated.evaluator.values import NoAnswer
from generated.programs import program_for
from generated.runner import Checks
from generated.shrinker import shrink


def check_seed(runner, seed):
    """None, or a report with the shrunk program."""
    source, checks = program_for(seed), Checks.for_seed(seed)
    first = latest = runner.mismatch(source, checks)
    if not first:
        return None

    def still_fails(candidate):
        nonlocal latest
        try:
            found = runner.mismatch(candidate, checks)
        except NoAnswer:
            return False
        if found and found.kind == first.kind:
            latest = found
        return latest is found

    source = shrink(source, still_fails)
    return f"seed {seed}: {first.kind}, with {checks}\n{source}{latest.detail}"
