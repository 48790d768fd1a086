"""Fills the holes of the pieces in `forms.py`."""

import re

from generated.generator.writer import lay_out
from generated.jflat import forms

HOLE = re.compile(r"\$([a-z]+)|%([a-z]+)(?:([:!])([a-z]*))?")
DEEPEST = 3
_CALLS = re.compile(r"helper|\.get\(|Leaf|Twig|this\.kept|this\.spare")


class JFlatWriter:
    def __init__(self, random):
        self.random = random
        self.name_count = 0
        self.locals, self.declarations = {}, []
        self.is_in_main = True  # Other methods make no calls, so every program ends.

    def draft(self):
        work = self.fill("$block", 0, {}, False)
        if self.random.random() < 0.5:
            work += "\n" + self.fill("$block", 0, {}, False)
        shown = [forms.SHOWN.get(sort, "#").replace("#", name) for name, sort in self.locals.items()]
        ending = [f'print(" ", {each});' for each in [*shown, "this.total"]]
        body = "\n".join(["int one = args.length;", *self.declarations, work, *ending])
        members = ["public int total;", "public Node kept;", "public int[] spare;"]
        if "helper" in body:
            members.append(self.fill(forms.HELPER, 0, {}, False))
        text = "\n".join(["class Main {", *members, "public void main(char[,] args) {", body, "}", "}"])
        for name, declaration in forms.CLASSES.items():
            if name in text:
                text += "\n" + self.fill(declaration, 0, {}, False)
        return lay_out(text)

    def method(self):
        self.locals, self.declarations, self.is_in_main = {}, [], False
        work = self.fill(
            self.pick(forms.SIMPLE_STATEMENTS) + "\nreturn n $sign $int;", 1, {"n": "int"}, False
        )
        return "\n".join([*self.declarations, work])

    def pick(self, pieces):
        while True:
            piece = self.random.choice(pieces)
            if self.is_in_main or not _CALLS.search(piece):
                return piece

    def fill(self, piece, depth, readable, is_in_loop):
        names, readable = {}, dict(readable)

        def fill_hole(match):
            hole, name, mark, sort = match.groups()
            if hole:
                is_in_body = "{" in piece[: match.start()]
                return self.hole(hole, depth + 1, readable if is_in_body else outer, is_in_loop)
            if name not in names:
                names[name] = self.local(sort) if mark == ":" else self.new_name(name)
                if mark == "!" and sort:
                    readable[names[name]] = sort
            return names[name]

        outer = dict(readable)
        return HOLE.sub(fill_hole, piece)

    def hole(self, sort, depth, readable, is_in_loop):
        if sort == "method":
            return self.method()
        if sort in ("block", "loop"):
            return self.statements(depth, readable, is_in_loop or sort == "loop")
        if sort == "index" and depth >= DEEPEST:
            sort = "small"
        if sort == "index" or (
            sort in forms.EXPRESSIONS and self.random.random() > 0.3 + depth / DEEPEST / 2
        ):
            return self.fill(self.pick(forms.EXPRESSIONS[sort]), depth, readable, False)
        names = [name for name, each in (self.locals | readable).items() if each == sort]
        if names and self.random.random() < 0.7:
            return self.random.choice(names)
        return self.fill(self.pick(forms.LEAVES[sort]), depth, readable, False)

    def statements(self, depth, readable, is_in_loop):
        pieces = self.random.choice(
            forms.STATEMENTS if depth == 1 else forms.STATEMENTS[: 4 if depth == 2 else 1]
        )
        piece = self.pick(pieces)
        if is_in_loop and self.random.random() < 0.3:
            piece = f"if ($bool) $leave;\n{piece}"
        return self.fill(piece, depth, readable, is_in_loop)

    def new_name(self, stem):
        self.name_count += 1
        return f"{stem}{self.name_count}"

    def local(self, sort):
        names = [name for name, each in self.locals.items() if each == sort]
        if names and self.random.random() < 0.7:
            return self.random.choice(names)
        value, name = self.fill(self.pick(forms.LEAVES[sort]), 2 * DEEPEST, {}, False), self.new_name(sort)
        self.declarations.append(f"{forms.TYPES[sort]} {name} = {value};")
        self.locals[name] = sort
        return name
