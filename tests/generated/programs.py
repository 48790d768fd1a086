"""The program that a seed stands for."""

from random import Random

from generated.evaluator.values import NoAnswer
from generated.evaluator.walker import evaluate
from generated.generator.writer import Writer

LONGEST_SOURCE = 900


def program_for(seed):
    """Compiling costs far more than drafting, so drafts are dropped until one ends and runs most of itself.

    A few seeds are less choosy: code that is sure to fail, or never runs, can trip the compiler too.
    """
    random = Random(seed)
    is_choosy = random.random() < 0.9
    while True:
        source = Writer(random).program()
        if len(source) > LONGEST_SOURCE:
            continue
        try:
            expected = evaluate(source)
        except NoAnswer:
            continue
        if not is_choosy or (expected.code != 1 and expected.share_run > 0.75):
            return source
