"""Makes a failing program smaller. It edits text blindly, and the test refuses what is not valid."""

import re
import time

from generated.generator.writer import lay_out

SECONDS = 60
_BRACKETS = {"(": ")", "[": "]", "{": "}"}


def shrink(source, still_fails):
    deadline, previous = time.monotonic() + SECONDS, None
    while source != previous:
        previous = source
        for edits in (_without_lines, _with_simpler_brackets):
            done = 0  # After a success, go on from the same place.
            while done < len(candidates := list(edits(source))) and time.monotonic() < deadline:
                if len(candidates[done]) < len(source) and still_fails(candidates[done]):
                    source = candidates[done]
                else:
                    done += 1
    return source


def _without_lines(source):
    """Drops a statement or a template with its instructions, or keeps only one body of a statement."""
    lines = source.splitlines()
    margins = [len(line) - len(line.lstrip()) for line in lines]
    for first, line in enumerate(lines):
        if line.lstrip().startswith("}"):
            continue
        level = [index for index in range(first, len(lines)) if margins[index] == margins[first]]
        ends = [index for index in level if not lines[index].endswith("{")]
        if not ends:
            continue
        last = ends[1] if line.lstrip().startswith("template") and ends[1:] else ends[0]
        braces = [index for index in level if index <= last]
        for kept in [[], *(lines[start + 1 : end] for start, end in zip(braces, braces[1:], strict=False))]:
            yield lay_out("\n".join(lines[:first] + kept + lines[last + 1 :]))


def _with_simpler_brackets(source):
    """Replaces what is in a pair of brackets by a constant, or by one of its parts."""
    for start, end, parts in _bracketed(source):
        for kept in dict.fromkeys(["", "0", "true", *parts]):
            yield lay_out(source[: start + 1] + kept + source[end:])


def _bracketed(source):
    """Each pair of brackets, outermost first, with the stretches between its commas and spaces."""
    found, open_pairs = [], []
    for mark in re.finditer(r"[][(){}]|,? ", source):
        if mark[0] in _BRACKETS:
            open_pairs.append([mark])
        elif open_pairs:
            open_pairs[-1].append(mark)
            if mark[0] in _BRACKETS.values():
                marks = open_pairs.pop()
                parts = [source[one.end() : two.start()] for one, two in zip(marks, marks[1:], strict=False)]
                if "\n" not in source[marks[0].start() : mark.start()] or mark[0] != "}":
                    found.append((marks[0].start(), mark.start(), parts))
    return sorted(found)
