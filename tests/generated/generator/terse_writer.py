"""Programs that start with a piece of `terse_forms.py`."""

from generated.generator import forms, terse_forms, wide_forms
from generated.generator.wide_writer import WideWriter


class TerseWriter(WideWriter):
    leaves = WideWriter.leaves | terse_forms.LEAVES
    fragments = WideWriter.fragments | terse_forms.FRAGMENTS
    declarations = WideWriter.declarations | terse_forms.DECLARATIONS
    not_shown = {*WideWriter.not_shown, "braced"}

    def choose_topics(self):
        own = self.random.sample(list(terse_forms.TOPICS.values()), self.random.choice([1, 2]))
        others = [*forms.TOPICS.values(), *wide_forms.TOPICS.values()]
        return [*own, *self.random.sample(others, self.random.choice([0, 1, 1]))]
