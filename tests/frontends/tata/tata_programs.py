"""Makes random Tata programs, and asks the model what they must do.

In a form, a capital stands for a choice among other forms, and `$` for the number of the piece. Each piece
has its own names, or few would be locals and every name would have every kind.
"""

import random
from contextlib import suppress
from copy import deepcopy
from typing import NamedTuple

from tata_model import Failure, Model, TooLong

MOST_STEPS = 3000


def choices(text):
    return [form.strip() for form in text.split("|")]


# E is any expression, N a name, L a list, F a function, O an object, and M the name of a method.
# Each capital has the forms that end a tree, and then those that grow it.
SCOPES = {
    "S": ([], choices("E | E | set N E | set M F | println get N")),
    "E": (
        choices("0 | 7 | 42 | get N | println get N | set N 0"),
        choices("get N | set N E | assign N E | println E | { E E E } | oo.call F") * 3
        + choices("""unset N | ( E E ) | when E E | unless E E | if E E else E endif | while E E | O
            | foreach N L E | find N L E | transform N L E | oo.getp O N | oo.send O M"""),
    ),
    "N": (choices('"a$" | "b$"') * 5 + ['"loop.cnt"'], []),
    "M": (['"m$"'], []),
    "L": (choices("( ) | num_range 0 1"), choices("( E E ) | E")),
    "F": (["get M"], choices("oo.function E | get M")),
    "O": (
        ["oo.object set M oo.function E oo.endobject"],
        choices("""oo.object E set M F E oo.endobject | oo.object inherits O E oo.endobject
            | oo.object inherits set N O E oo.endobject"""),
    ),
}

# S is a statement, V a plain value, X a number, B a truth, P a position, K a property and I an iterator.
VALUES = {
    "S": (
        [],
        choices("""println E | println E | println L | println X | println B | print E | E | assign N E
            | assign "l$" L | assign "k$" L | assign "o$" O | assign "f$" F | assign "n$" X | set N E
            | replace P L E | rem P L | oo.setp O K E | oo.setp O M F | println oo.send O M
            | println oo.getp O K | println oo.call F | foreach "x$" L S | when B S"""),
    ),
    "V": (
        choices("""0 | 1 | 2 | -3 | 9223372036854775807 | -9223372036854775808 | 0.0 | -0.0 | 2.5 | 1.0e7
            | div 0 0 | true | false | null | "" | "a" | "é" | "1" | "2.50" | "true" | xml.xpath "a" """),
        [],
    ),
    "E": (
        choices('V | V | get N | get N | get "x$"'),
        choices("""V | X | X | B | B | L | L | O | F | concat E E | concat "s" E | index P L | index P L
            | rem P L | replace P L E | find "x$" L B | find_last "x$" L B | I "x$" E E | oo.call F
            | oo.send O M | oo.getp O K | oo.getp O K | oo.setp O K E | oo.assignp O K E | get K | assign K E
            | { S E } | { } | set N E | assign N E | unset N | println E | foreach "x$" L E
            | while { gt size get "k$" 1 } { rem 0 get "k$" E }"""),
    ),
    "X": (
        choices('0 | 1 | 3 | -2 | 1.5 | get "n$" | get "n$" | get "i$" | get "x$" | get "loop.cnt" | V'),
        choices("""add X X | sub X X | mul X X | div X X | mod X X | size L | size E | count "x$" L B
            | index P L | E"""),
    ),
    "B": (
        choices('true | false | get "x$" | eq get "i$" 1 | gt get "x$" 1 | V'),
        choices("""eq E E | neq E E | eq L L | eq F F | eq O O | eq X X | gt E E | gte X X | lt X X | lte E E
            | and B E | or E B | not E | when B E | unless B E | if B E endif | if B E else E endif | E"""),
    ),
    "L": (
        choices("""get "l$" | get "l$" | get "l$" | get "k$" | get "k$" | ( ) | ( V V V )
            | ( true false true ) | ( null null ) | ( 1.5 0.5 ) | ( "a" "b" ) | num_range 0 3"""),
        choices("""get "l$" | get "k$" | ( E ) | [ E E E ] | ( B B ) | ( X X ) | ( F F ) | ( O O ) | ( L L )
            | num_range X X | subrange P P L | subrange 0 L L | union L L | union E L | overlap L L | diff L L
            | diff L E | filter "x$" L B | filter_out "x$" L B | transform "x$" L E | E
            | transform "x$" L B"""),
    ),
    "P": (choices('0 | 0 | 0 | 1 | 1 | 2 | get "i$" | 1.9 | "1" | true | null | ( 0 )'), []),
    "I": (choices("foreach | find | find_last | filter | filter_out | transform | count"), []),
    "N": (choices('"a$" | "b$"'), []),
    "K": (choices('"p" | "p" | "q" | "a$" | "prototype" | "12" | 12'), []),
    "M": (choices('"m" | "m" | "prototype"'), []),
    "F": (
        choices('get "f$" | get "f$" | get "m" | oo.function E'),
        choices('get "f$" | oo.function E | oo.function { S E } | oo.getp O M | index P L'),
    ),
    "O": (
        choices('get "o$" | get "o$" | get "o$" | oo.object set K V set "m" oo.function get K oo.endobject'),
        choices("""get "o$" | get "o$" | oo.new O | oo.object oo.endobject | oo.getp O K | index P L
            | oo.object set K E set K E set M F oo.endobject | oo.object inherits O set K E oo.endobject
            | oo.object set K E set M F E unset K oo.endobject"""),
    ),
}
DECLARATIONS = choices("""set "a$" E | set "b$" V | set "n$" X | set "l$" L | set "k$" L
    | set "f$" oo.function E | set "o$" oo.object set "p" E set "m" oo.function { S E } oo.endobject""")

# The optimiser emits its fast paths only where code can repeat.
SURROUNDINGS = choices("""@ | { @ } | foreach "i$" num_range 0 2 { @ }
    | set "i$" 0 while lt get "i$" 3 { @ assign "i$" add get "i$" 1 }
    | set "r$" oo.function when lt get "i$" 3 { @ set "i$" add get "i$" 1 oo.call get "r$" }
      set "i$" 0 oo.call get "r$" """)


class Program(NamedTuple):
    source: str
    printed: str
    failing_line: int | None


class Generator:
    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.is_about_scopes = seed % 3 == 0
        self.forms = SCOPES if self.is_about_scopes else VALUES
        self.computes_names = seed % 4 >= 2
        self.top, self.piece_count = {}, 0

    def expand(self, form, depth):
        """Each word gets a line, so that the line of an error tells which one failed."""
        return "\n".join(self.word(part, depth) for part in form.split()).replace("$", str(self.piece_count))

    def word(self, part, depth):
        if part not in self.forms:
            return part
        leaves, branches = self.forms[part]
        ends = leaves and (not branches or depth <= 0 or self.rng.random() < 0.2)
        words = self.expand(self.rng.choice(leaves if ends else branches), depth - 1)
        is_computed = part in "NKM" and self.computes_names and self.rng.random() < 0.1
        return f"{{ {words} }}" if is_computed else words

    def fault_of(self, source):
        try:
            Model(deepcopy(self.top), MOST_STEPS).run(source)
        except (Failure, TooLong, RecursionError) as fault:
            return type(fault)
        return None

    def extend(self, source, form, fault=None):
        """Puts more words before the `@`. Most tries fail or never end, so it makes several."""
        for _ in range(30):
            longer = source.replace("@", self.expand(form, self.rng.randint(1, 3)) + "\n@")
            if self.fault_of(longer.replace("@", "")) is fault:
                return longer
        return source

    def piece(self, statement_count, fails):
        self.piece_count += 1
        source = "@"
        for form in ["set N E set M F"] if self.is_about_scopes else DECLARATIONS:
            source = self.extend(source, form)
        source = source.replace("@", self.expand(self.rng.choice(SURROUNDINGS), 0))
        for _ in range(statement_count):
            source = self.extend(source, "S")
        source = self.extend(source, 'println ( get "a$" get "b$" get "n$" get "l$" get "k$" )')
        source = (self.extend(source, "S", Failure) if fails else source).replace("@", "")
        with suppress(Failure):
            Model(self.top, MOST_STEPS * 2).run(source)
        return source


def random_program(seed, piece_count=6, statement_count=8):
    generator = Generator(seed)
    source = "\n".join(generator.piece(statement_count, left == 0) for left in reversed(range(piece_count)))
    model = Model({}, MOST_STEPS * 2 * piece_count)
    try:
        model.run(source)
    except Failure as failure:
        return Program(source, model.printed, failure.line)
    return Program(source, model.printed, None)
