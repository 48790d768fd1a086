"""Fills the holes of the pieces in `forms.py`, keeping track of the variables in scope."""

import re
from dataclasses import dataclass, field

from generated.generator.forms import CORE, DECLARATIONS, FRAGMENTS, FRAMES, LEAVES, READ_ONLY, TOPICS

HOLE = re.compile(r"\$([a-z_]+)|%([a-z]+)(?:([:!+~])([a-z_]+))?")
DEEPEST = 4


@dataclass
class Block:
    jumps: tuple[str, ...]  # Those that have something to leave.
    given: dict[str, str] = field(default_factory=dict)  # The sort of each name that its header binds.
    declared: dict[str, str] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)
    takes_declarations: bool = True


class Writer:
    """Drafts of one program. They draw on a few topics only, so that their pieces meet often.

    All start with the same kind of statement, so dropping long drafts does not make long pieces rare.
    """

    leaves, fragments, declarations = LEAVES, FRAGMENTS, DECLARATIONS
    not_shown = {*DECLARATIONS, "fn", "method"}  # They would all print as `function`.
    most_statements = 3
    share_without_try = 0.2
    extra_length = 0  # How much longer than usual a draft may be.

    def __init__(self, random):
        self.random = random
        self.blocks = []
        self.name_count = 0
        self.pieces = {}
        topics = self.choose_topics()
        self.lead = random.choice(topics[0]["statement"])
        self.is_lead_due = False
        for topic in [CORE, *topics]:
            for sort, pieces in topic.items():
                share = (0.5 if topic is CORE else 1) / len(pieces)
                self.pieces.setdefault(sort, []).extend(
                    (piece, share * random.random() ** 2) for piece in pieces
                )

    def choose_topics(self):
        return self.random.sample(list(TOPICS.values()), self.random.choice([1, 2, 2, 3, 3, 4]))

    def placed(self, declarations):
        """The lines that stand for the outermost declarations."""
        return declarations

    def draft(self):
        self.name_count, self.is_lead_due = 0, True
        if self.random.random() < 0.5:
            return lay_out(self.frame(()))
        return lay_out(f"let main = function() {{\n{self.frame(('return $any',))}\n}};\nmain();")

    def frame(self, jumps):
        """Only code that can repeat gets the fast paths. At the end, the variables show what happened."""
        self.blocks.append(block := Block(jumps))
        work = self.fill(self.random.choice(FRAMES), 0)
        shown = [name for name, sort in block.declared.items() if sort not in self.not_shown]
        self.blocks.pop()
        return "\n".join([*self.placed(block.lines), work, f"println([{', '.join(shown)}]);"])

    def fill(self, piece, depth, **names):
        given, declared = {}, {}

        def fill_hole(match):
            hole, name, mark, sort = match.groups()
            if hole:
                return self.hole(hole, depth + 1, given, piece[: match.start()])
            if name not in names:
                names[name] = self.name_for(mark, sort, depth)
                if mark != ":":
                    (given if mark == "!" else declared)[names[name]] = sort
            return names[name]

        text = HOLE.sub(fill_hole, piece)
        self.blocks[-1].declared |= declared
        return text

    def name_for(self, mark, sort, depth):
        if mark == ":":
            return self.variable(sort, depth)
        own = [name for name, old in self.blocks[-1].declared.items() if old not in self.declarations]
        return self.random.choice(own) if mark == "~" and own else self.new_name(sort)

    def new_name(self, sort):
        self.name_count += 1
        return f"{sort}{self.name_count}"

    def hole(self, hole, depth, given, before):
        jumps = self.blocks[-1].jumps
        in_loop = (*jumps, "break", "continue")
        match hole:
            case "guarded" | "guarded_body":
                return self.guarded(Block(in_loop if hole == "guarded" else ("return $any",), given))
            case "block" | "loop" | "cases" | "body":
                inner = {
                    "block": jumps,
                    "loop": in_loop,
                    "cases": (*jumps, "break"),
                    "body": ("return $any",),
                }
                return self.statements(Block(inner[hole], given, takes_declarations=hole != "cases"), depth)
            case "exit":
                return self.fill(f"if ($bool) {self.random.choice([*jumps, 'throw $any'])};", depth)
        # A header's own expressions, and what follows its body, cannot see the names that it binds.
        is_inside = before.count("{") > before.count("}")
        self.blocks.append(Block(jumps, given if is_inside else {}, takes_declarations=False))
        text = self.expression(hole, depth)
        self.blocks.pop()
        return text

    def guarded(self, block):
        """An error ends only the statements that share its `try`."""
        self.blocks.append(block)
        for _ in range(self.random.choice([1, 1, 2])):
            body = self.statements(Block(block.jumps), 0, self.random.randint(1, self.most_statements))
            is_bare = self.random.random() < self.share_without_try
            block.lines.append(
                f"{{\n{body}\n}}" if is_bare else f"try {{\n{body}\n}} catch (e) {{\nprintln(e);\n}}"
            )
        return "\n".join(self.blocks.pop().lines)

    def statements(self, block, depth, count=None):
        self.blocks.append(block)
        for _ in range(count or self.random.choice([1, 1, 2])):
            piece = self.choose("statement") if depth < DEEPEST - 1 else "print($any);"
            if self.is_lead_due and depth == 0:
                piece, self.is_lead_due = self.lead, False
            block.lines.append(self.fill(piece, depth))
        return "\n".join(self.blocks.pop().lines)

    def choose(self, sort):
        return self.random.choices(*zip(*self.pieces[sort], strict=True))[0]

    def expression(self, sort, depth):
        if sort in self.pieces and self.random.random() > depth / DEEPEST:
            return self.fill(self.choose(sort), depth)
        if sort not in self.fragments and self.random.random() < 0.7:
            if names := self.in_scope(sort):
                return self.random.choice(names)
            if sort not in READ_ONLY and depth < DEEPEST and self.random.random() < 0.6:
                return self.variable(sort, depth)
        return self.fill(self.random.choice(self.leaves[sort]), depth)

    def in_scope(self, sort):
        sorts = {name: each for block in self.blocks for name, each in (block.given | block.declared).items()}
        return [name for name, each in sorts.items() if each == sort]

    def variable(self, sort, depth):
        names = self.in_scope(sort)
        if names and (depth >= DEEPEST or self.random.random() > 0.25 / len(names)):
            return self.random.choice(names)
        open_blocks = self.blocks
        places = [index for index, block in enumerate(open_blocks) if block.takes_declarations]
        place = 0 if sort in self.declarations or self.random.random() < 0.7 else self.random.choice(places)
        self.blocks, name = open_blocks[: place + 1], self.new_name(sort)
        if sort in self.declarations:
            line = self.fill(self.random.choice(self.declarations[sort]), max(depth - 1, 0), new=name)
        else:
            # Outside every loop there is no `try`, so the value must not throw.
            value = (
                self.fill(self.random.choice(self.leaves[sort]), DEEPEST)
                if depth > 1
                else self.expression(sort, 2)
            )
            line = f"let {name} = {value};"
        self.blocks[-1].lines.append(line)
        self.blocks[-1].declared[name] = sort
        self.blocks = open_blocks
        return name


def lay_out(text):
    """Indents. A line that opens a body ends with its brace, and the line that closes it starts with one."""
    lines, depth = [], 0
    for line in map(str.strip, text.splitlines()):
        depth -= line.startswith("}")
        lines.append("    " * depth + line + "\n")
        depth += line.endswith("{") and "#" not in line
    return "".join(lines)
