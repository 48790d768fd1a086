"""Replays the seeds of each fuzz target. `./dev fuzz-readers` searches for new inputs."""

import pytest
from support.harness import ROOT
from support.sanitized import FUZZ_TARGETS


@pytest.mark.parametrize("reader", FUZZ_TARGETS)
def test_fuzz_target_passes_its_seeds(reader, sanitized_runtime, tmp_path):
    seeds = sorted((ROOT / "tests/fuzz/seeds" / reader).iterdir())
    outcome = sanitized_runtime.run([FUZZ_TARGETS[reader], *seeds], tmp_path)
    assert seeds
    assert (outcome.code, outcome.out) == (0, "".join(f"passed {seed}\n" for seed in seeds))
