"""The program that a seed stands for."""

from contextlib import suppress
from random import Random

from generated.evaluator.values import NoAnswer
from generated.evaluator.walker import evaluate
from generated.generator.writer import Writer

USUAL_LENGTH, MOST_DRAFTS = 800, 40


def program_for(seed):
    """Compiling costs far more than drafting, so drafts are dropped until one ends and runs most of itself.

    A few seeds are less choosy: code that is sure to fail, or never runs, can trip the compiler too.
    """
    random = Random(seed)
    is_choosy = random.random() < 0.9
    while True:
        writer = Writer(random)
        for dropped in range(MOST_DRAFTS):
            source, patience = writer.draft(), 1 - dropped / MOST_DRAFTS / 2
            if len(source) * patience > USUAL_LENGTH:
                continue
            with suppress(NoAnswer):
                expected = evaluate(source)
                if not is_choosy or (expected.code != 1 and expected.share_run > 0.8 * patience):
                    return source
