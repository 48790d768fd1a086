"""A warning from inference says that an operation always fails. It is false if the evaluator got past it."""

from collections import Counter
from pathlib import Path

from generated.evaluator.imports import whole_program
from generated.evaluator.walker import place_of
from generated.programs import WRITERS, unguarded_program_for
from generated.runner import compilation_of
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.trees import children
from jtcc.inputs.options import Options

_SUBJECTS = {
    "missing-member": (tree.Index, tree.Assign),
    "uncalled-method": tree.Index,
    "argument-count": tree.Call,
    "type-change": tree.Assign,
}


def survey(seeds, family=None):
    """How many warnings of each name there were, and a report for each false one."""
    counts, reports = Counter(), []
    for seed in seeds:
        chosen = family or list(WRITERS)[seed % len(WRITERS)]
        program = unguarded_program_for(seed, chosen)
        for warning, is_false in judged_warnings(program):
            counts[warning.name] += 1
            if is_false:
                reports.append(f"seed {seed}: a false warning, in {chosen}\n{program.source}{warning}")
    return counts, reports


def judged_warnings(program):
    compilation = compilation_of(program, Options(optimise=True, cache=False))
    compilation.check()
    warnings = [found for found in compilation.diagnostics.in_order() if found.name in _SUBJECTS]
    return [(warning, _is_false(warning, program)) for warning in warnings]


def _is_false(warning, program):
    """So is one that points at no operation of its kind."""
    nodes = _nodes_in(whole_program(program.source))
    places = [place_of(node) for node in nodes if isinstance(node, _SUBJECTS[warning.name])]
    position = Path(warning.file).name, warning.line, warning.column
    return all(place in program.expected.passed for place in places if place[:3] == position)


def _nodes_in(node):
    yield node
    for child in children(node):
        yield from _nodes_in(child)
