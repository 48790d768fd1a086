import sys

from harness import ROOT, capped


def test_every_benchmark_gives_the_right_answer():
    outcome = capped([sys.executable, "-m", "benchmarks", "--quick", "--peers"], ROOT)
    assert outcome.code == 0, outcome.err
    assert "mandelbrot" in outcome.out
