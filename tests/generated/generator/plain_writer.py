"""Programs that start with a piece of `plain_forms.py`."""

from generated.generator import forms, plain_forms
from generated.generator.writer import Writer


class PlainWriter(Writer):
    leaves = forms.LEAVES | plain_forms.LEAVES
    fragments = forms.FRAGMENTS | plain_forms.FRAGMENTS
    most_statements = 2
    extra_length = 900

    def choose_topics(self):
        own = self.random.sample(list(plain_forms.TOPICS.values()), self.random.choice([1, 2]))
        return [*own, *self.random.sample(list(forms.TOPICS.values()), self.random.choice([0, 1]))]
