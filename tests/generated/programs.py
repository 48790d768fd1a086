"""The program that a seed stands for. Each family has its own series of seeds."""

from contextlib import suppress
from random import Random
from typing import NamedTuple

from generated.evaluator import walker
from generated.evaluator.values import NoAnswer
from generated.generator.plain_writer import PlainWriter
from generated.generator.terse_writer import TerseWriter
from generated.generator.wide_writer import WideWriter
from generated.generator.writer import Writer
from generated.jflat import model
from generated.jflat.writer import JFlatWriter

USUAL_LENGTH, MOST_DRAFTS = 800, 40

WRITERS = {"core": Writer, "wide": WideWriter, "terse": TerseWriter, "plain": PlainWriter}
FAMILIES = (*WRITERS, "jflat")
_ROTATION = (*FAMILIES, *FAMILIES, "terse")  # Its length is prime to all checks'.
_EVALUATORS = {"main.jtp": walker.evaluate, "main.jf": model.evaluate}


class Program(NamedTuple):
    name: str
    source: str  # With the files that it imports, as `bundles.py` joins them.
    expected: walker.Evaluation

    @classmethod
    def of(cls, source, name="main.jtp"):
        """Raises `NoAnswer` if the evaluator has none."""
        return cls(name, source, _EVALUATORS[name](source))


def family_of(seed):
    return _ROTATION[seed % len(_ROTATION)]


def program_for(seed, family=None):
    family, random = family or family_of(seed), Random(seed)
    if family == "jflat":
        return _jflat_program(random)
    return _jtemplate_program(random, WRITERS[family])


def unguarded_program_for(seed, family):
    """With no `try` around its statements, since that would silence the warnings."""

    class Unguarded(WRITERS[family]):
        share_without_try = 1

    return _jtemplate_program(Random(seed), Unguarded)


def _jtemplate_program(random, new_writer):
    """Compiling costs far more than drafting, so drafts are dropped until one ends and runs most of itself.

    A few seeds are less choosy: code that is sure to fail, or never runs, can trip the compiler too.
    """
    is_choosy = random.random() < 0.9
    while True:
        writer = new_writer(random)
        for dropped in range(MOST_DRAFTS):
            source, patience = writer.draft(), 1 - dropped / MOST_DRAFTS / 2
            if len(source) * patience > USUAL_LENGTH + writer.extra_length:
                continue
            with suppress(NoAnswer):
                program = Program.of(source)
                expected = program.expected
                if not is_choosy or (expected.code != 1 and expected.share_run > 0.8 * patience):
                    return program


def _jflat_program(random):
    """Nothing catches an error in JFlat, so only a few programs may end in one."""
    may_fail = random.random() < 0.15
    while True:
        with suppress(NoAnswer):
            program = Program.of(JFlatWriter(random).draft(), "main.jf")
            if may_fail or program.expected.code != 1:
                return program
