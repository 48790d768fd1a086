"""Programs that start with a piece of `wide_forms.py`, and may keep their declarations in other files."""

from generated import bundles
from generated.generator import forms, wide_forms
from generated.generator.writer import Writer, lay_out


class WideWriter(Writer):
    leaves = forms.LEAVES | wide_forms.LEAVES
    fragments = forms.FRAGMENTS | wide_forms.FRAGMENTS
    declarations = forms.DECLARATIONS | wide_forms.DECLARATIONS
    not_shown = {*Writer.not_shown, *wide_forms.DECLARATIONS, "long_str", "long_list", "long_ints"}
    most_statements = 2
    extra_length = 100

    def choose_topics(self):
        others = [*forms.TOPICS.values(), *wide_forms.TOPICS.values()]
        lead = self.random.choice(list(wide_forms.TOPICS.values()))
        return [lead, *self.random.sample(others, self.random.choice([0, 1, 1, 2]))]

    def draft(self):
        self.files = {}
        return bundles.joined(super().draft(), self.files)

    def placed(self, declarations):
        if not declarations or self.random.random() < 0.7:
            return declarations
        start = self.random.randrange(len(declarations))
        end = self.random.randint(start + 1, len(declarations))
        name = f"part{len(self.files)}.jtp"
        self.files[name] = ""
        # An import runs no other statement, and skips a file that it has seen.
        ignored = self.random.choice(["println('not run');", f"import '{name}';", "exit(9);"])
        self.files[name] = lay_out("\n".join([*self.placed(declarations[start:end]), ignored]))
        imports = [f"import '{name}';"] * self.random.choice([1, 1, 2])
        return [*declarations[:start], *imports, *declarations[end:]]
