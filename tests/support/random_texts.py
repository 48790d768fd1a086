"""Strategies for texts that come close to the programs of a grammar."""

import re
from collections import defaultdict

from hypothesis import strategies as st

from support.harness import ROOT

GAPS = st.sampled_from([" ", "", "\n", "\r\n", "\t"])


def programs_in(folders, file_pattern, comment, token):
    """Each is split so that a piece is about one token, with the space before it."""
    return [
        re.findall(rf"\s*(?:{token})", re.sub(comment, "", path.read_text(errors="replace")))
        for folder in folders
        for path in sorted((ROOT / folder).rglob(file_pattern))
    ]


class Texts:
    def __init__(self, grammar, spellings, slips):
        """A kind of token that has no spellings is its own text."""
        self.spellings, self.rules = spellings, defaultdict(list)
        for name, body, _ in grammar.productions:
            self.rules[name].append(body)
        terminals = sorted(
            {symbol for _, body, _ in grammar.productions for symbol in body} - set(self.rules)
        )
        self.words = st.sampled_from(
            [word for kind in terminals for word in spellings.get(kind, [kind])] + slips
        )
        self.heights = self._heights_above(terminals)

    def _heights_above(self, terminals):
        """The fewest steps in which each symbol becomes tokens."""
        heights = dict.fromkeys(terminals, 0)
        while len(heights) < len(terminals) + len(self.rules):
            known = set(heights)
            for name in set(self.rules) - known:
                if ready := [body for body in self.rules[name] if known.issuperset(body)]:
                    heights[name] = 1 + min(max(map(heights.get, body), default=0) for body in ready)
        return heights

    def soups(self):
        return st.lists(st.tuples(self.words, GAPS).map("".join), max_size=40).map("".join)

    def mutations(self, programs):
        @st.composite
        def mutated(draw):
            pieces = list(programs[draw(st.integers(0, len(programs) - 1))])
            for _ in range(draw(st.integers(1, 4))):
                start, other = draw(st.integers(0, len(pieces))), draw(st.integers(0, len(pieces)))
                size = draw(st.sampled_from([1, 0, 2, 5, len(pieces)]))
                copied = st.integers(0, 8).map(lambda count, other=other: pieces[other : other + count])
                pieces[start : start + size] = draw(
                    copied | st.lists(self.words.map(" {}".format), max_size=2)
                )
            return "".join(pieces)

        return mutated()

    def sentences(self, symbol):
        """They follow the grammar and mean nothing, so they try the checks that come after the parser."""

        def lines(random, rooms):
            return "\n".join(self._expand(random, symbol, room) for room in rooms)

        rooms = st.lists(st.integers(2, 8), min_size=1, max_size=4)
        return st.builds(lines, st.randoms(use_true_random=True), rooms)

    def _expand(self, random, symbol, room):
        if symbol not in self.rules:
            return random.choice(self.spellings.get(symbol, [symbol]))
        room = max(room, self.heights[symbol])
        bodies = [body for body in self.rules[symbol] if all(self.heights[part] < room for part in body)]
        return " ".join(self._expand(random, part, room - 1) for part in random.choice(bodies))
