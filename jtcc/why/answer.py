"""Follows one line of output back along the trail, and puts what it finds into words."""

import os
import re
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from jtcc.inputs.loader import Loader
from jtcc.inputs.unreadable import UnreadableSource
from jtcc.messages.suggestions import closest
from jtcc.why.trail import Derived, Joined, Run, Site, Trail, Written

MOST_ORIGINS = 40  # One long line may be joined of thousands of templates' texts.
LONGEST_QUOTE = 200
_KEPT_REGION = re.compile(r"BEGIN\s+KEEP\s+(\S+)")


class NoSuchLine(Exception):
    pass


class Finding(NamedTuple):
    context: int
    lines: list[str]


class Explainer:
    def __init__(self, trail: Trail, printed: bytes, loader: Loader) -> None:
        self.trail = trail
        self.printed = printed
        self.loader = loader

    def explain(self, path: str, number: int) -> str:
        text, findings = self._printed(number - 1) if path == "-" else self._written(path, number - 1)
        lines, told = [f"{path}:{number}: {_quoted(text)}"], {0}
        for finding in findings:
            lines += self._new_contexts(finding.context, told)
            lines += finding.lines
        return "".join(f"{line}\n" for line in lines)

    def _printed(self, line: int) -> tuple[str, list[Finding]]:
        lines = _lines_of(self.printed.decode(errors="surrogateescape"), line, "standard output")
        start = sum(len(each.encode(errors="surrogateescape")) + 1 for each in lines[:line])
        end = self.printed.find(b"\n", start) + 1 or len(self.printed)
        findings = []
        for each in [each for each in self.trail.printed if each.start < end and each.end > start][
            :MOST_ORIGINS
        ]:
            findings.append(self._note(each.how.context, self.trail.site(each.how.site), "printed"))
            findings += self._follow(list(_parts_on(each.how, self.printed.count(b"\n", each.start, start))))
        return lines[line], findings or [Finding(0, ["a command that the program ran printed it"])]

    def _written(self, path: str, line: int) -> tuple[str, list[Finding]]:
        written = self._last_write_to(path)
        site = self.trail.site(written.site)
        if written.text is None:
            raise NoSuchLine(f"{site} opens {path} for writing; only what `writeText` is given has a trail")
        lines = _lines_of(self.trail.text(written.with_kept_regions), line, path)
        findings = [self._note(written.context, site, "written")]
        generated, region = _before_keeping(self.trail.text(written.text).split("\n"), lines, line)
        if isinstance(written.text, int):
            findings += self._follow([(written.text, generated)])
        if region:
            findings.insert(
                0, Finding(0, [f"this line is the user's, in the kept region `{region}`, which begins here:"])
            )
        with suppress(OSError), open(path, errors="surrogateescape", encoding="utf-8", newline="\n") as file:
            if [each.rstrip("\r") for each in file.read().split("\n")[line : line + 1]] != [
                lines[line].rstrip("\r")
            ]:
                findings.append(
                    Finding(0, [f"note: {path} has other text on this line now; it is stale or edited"])
                )
        return lines[line], findings

    def _last_write_to(self, path: str) -> Written:
        real = os.path.realpath(path)
        for written in reversed(self.trail.written):
            if "\0" not in written.path and os.path.realpath(written.path) == real:
                return written
        paths = {written.path for written in self.trail.written}
        near = closest(path, paths) or min(paths, default=None)
        raise NoSuchLine(f"this run does not write {path}" + (f"; it does write {near}" if near else ""))

    def _follow(self, starts: list[tuple[int, int]]) -> list[Finding]:
        """Each start is a text's number, and a line in it. A chain of `+=` may be of any length."""
        findings: list[Finding] = []
        last_join: Joined | None = None
        pending = starts[::-1]
        while pending and len(findings) < MOST_ORIGINS:
            text, line = pending.pop()
            match origin := self.trail.origins.get(text):
                case Joined():
                    last_join, inner = origin, list(_parts_on(origin, line))
                case Derived():
                    finding, inner = self._lost(origin, text, line)
                    findings.append(finding)
                case list() if origin:
                    finding, inner = self._template_line(origin, line)
                    findings.append(finding)
                case _:
                    inner = []
            pending += reversed(inner)
        if pending:
            findings.append(Finding(0, ["and more, on the same line"]))
        if starts and last_join and not findings:
            return [
                self._note(
                    last_join.context, self.trail.site(last_join.site), "put together with no template"
                )
            ]
        return findings

    def _template_line(self, runs: list[Run], line: int) -> tuple[Finding, list[tuple[int, int]]]:
        run = runs[max(bisect_right(runs, line, key=lambda run: run.first_line) - 1, 0)]
        site = self.trail.site(run.site)
        number = site.line + line - run.first_line
        if slots_before := [slot for slot in run.slots if slot.first_line <= line]:
            last = slots_before[-1]
            number = self.trail.site(last.site).line + max(line - last.first_line - last.line_feeds, 0)
        slots = [(slot, place) for slot in run.slots if (place := self.trail.site(slot.site)).line == number]
        values = [f"    {place.what} = {slot.preview}, by {place.given}" for slot, place in slots]
        lines = [f"{site.file}:{number}: {self._source_line(site.file, number)}", *dict.fromkeys(values)]
        inside = [(slot.value, line - slot.first_line, slot.lines_touched) for slot, _ in slots]
        return Finding(run.context, lines), [(text, at) for text, at, count in inside if 0 <= at < count]

    def _lost(self, derived: Derived, text: int, line: int) -> tuple[Finding, list[tuple[int, int]]]:
        before, after = self.trail.text(derived.source).split("\n"), self.trail.text(text).split("\n")
        alike = [at for at, each in enumerate(before) if each.strip() == after[line].strip()]
        if len(before) == len(after):
            guess, words = line, "it kept the number of lines, so this is likely where the line was made"
        elif alike:
            guess, words = (
                min(alike, key=lambda at: abs(at - line)),
                "the text before it had a line like this",
            )
        else:
            guess, words = 0, "all that is known is where the text before it starts"
        note = self._note(
            derived.context, self.trail.site(derived.site), f"`{derived.function}` loses the trail; {words}"
        )
        return note, [(derived.source, guess)]

    def _source_line(self, file: str, number: int) -> str:
        try:
            return _quoted(self.loader.load(file).text.split("\n")[number - 1].strip())
        except (UnreadableSource, IndexError):
            return "copied as it is"

    def _note(self, context: int, site: Site, words: str) -> Finding:
        return Finding(context, [f"{site}: {words}"])

    def _new_contexts(self, number: int, told: set[int]) -> list[str]:
        lines = []
        while number not in told:
            told.add(number)
            context = self.trail.contexts[number]
            site = self.trail.site(context.site)
            element = f" at [{context.key}] = {context.element}" if context.key else ""
            lines.append(
                f"{site}: {site.what}{element}" + (f", from {context.place}" if context.place else "")
            )
            number = context.outer
        return lines[::-1]


def _lines_of(text: str, wanted: int, name: str) -> list[str]:
    lines = text.removesuffix("\n").split("\n") if text else []
    if wanted >= len(lines):
        raise NoSuchLine(f"{name} has no line {wanted + 1}, only {len(lines)}")
    return lines


def _parts_on(joined: Joined, line: int) -> Iterator[tuple[int, int]]:
    numbers = iter(joined.parts)
    for text, first_line, count in zip(numbers, numbers, numbers, strict=True):
        if 0 <= line - first_line < count:
            yield text, line - first_line


def _before_keeping(generated: list[str], kept: list[str], wanted: int) -> tuple[int, str | None]:
    """Where a line of `kept` is in `generated`. For a user's line: its region's start, and name."""
    here = there = 0
    while here < wanted:
        begin = _KEPT_REGION.search(generated[there]) if there < len(generated) else None
        here, there = here + 1, there + 1
        if not begin:
            continue
        is_end = re.compile(rf"END\s+KEEP\s+{re.escape(begin[1])}(?!\S)").search
        end = next((at for at in range(there, len(generated)) if is_end(generated[at])), None)
        kept_end = next((at for at in range(here, len(kept)) if is_end(kept[at])), None)
        if end is not None and kept_end is not None and generated[there:end] != kept[here:kept_end]:
            if wanted < kept_end:
                return there - 1, begin[1]
            here, there = kept_end, end
    return there, None


def _quoted(text: str) -> str:
    """A terminal would obey control characters."""
    shown = re.sub(r"[\0-\x08\x0a-\x1f\x7f-\x9f]", "?", text.removesuffix("\r")[:LONGEST_QUOTE])
    return shown + "…" * (len(text) > LONGEST_QUOTE)
