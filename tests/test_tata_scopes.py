"""Analysis turns Tata's names into locals. Random programs must print what a plain chain of scopes gives."""

import os
import random
from contextlib import suppress

import pytest

from jtcc.frontends.tata.analysis import scopes
from jtcc.link import link_executable
from jtcc.options import Options
from jtcc.pipeline import Compilation

SEEDS = range(int(os.environ.get("TATA_SEEDS", "4")))
PIECES, MOST_STEPS = 30, 500

# After the word come its arguments: N is a name, E any expression, L a list, F a function and O an object.
FORMS = [
    *["get N", "set N E", "assign N E", "println E", "{ E E E }", "oo.call F"] * 3,
    *["unset N", "( E E )", "when E E", "unless E E", "if E E else E endif", "while E E"],
    *["foreach N L E", "find N L E", "transform N L E", "O", "oo.getp O N", "oo.send O M"],
]
OTHER_FORMS = {
    "L": ["( E E )", "( )", "num_range 0 1", "E"],
    "F": ["oo.function E", "get M"],
    "O": [
        "oo.object E set M F E oo.endobject",
        "oo.object inherits O E oo.endobject",
        "oo.object inherits set N O E oo.endobject",
    ],
}
CLOSERS = {"{": "}", "(": ")", "oo.object": "oo.endobject"}
COUNTS = {"get": 1, "unset": 1, "println": 1, "oo.call": 1, "oo.function": 1, "inherits": 1}
COUNTS |= {"foreach": 3, "find": 3, "transform": 3}


class Failure(Exception):
    pass


def random_words(rng, form, depth, suffix, computes_names):
    for part in form.split():
        if part == "N":
            name = rng.choice([f'"a{suffix}"', f'"b{suffix}"'] * 5 + ['"loop.cnt"'])
            yield from ["{", name, "}"] if computes_names and rng.random() < 0.1 else [name]
        elif part == "M":
            yield f'"m{suffix}"'
        elif part == "E" and (depth <= 0 or rng.random() < 0.15):
            leaf = rng.choice(["0", str(rng.randrange(1, 99)), "get N", "println get N", "set N 0"])
            yield from random_words(rng, leaf, 0, suffix, computes_names)
        elif part == "E" or part in OTHER_FORMS:
            choice = rng.choice(OTHER_FORMS.get(part, FORMS))
            yield from random_words(rng, choice, depth - 1, suffix, computes_names)
        else:
            yield part


def parse(words):
    word = words.pop()
    if word[0] == '"' or word.isdigit():
        return int(word) if word.isdigit() else word.strip('"')
    if word in CLOSERS:
        items = []
        while words[-1] != CLOSERS[word]:
            items.append(parse(words))
        words.pop()
        return (word, *items)
    node = (word, *[parse(words) for _ in range(COUNTS.get(word, 2))])
    if word == "if":
        words.pop()
        node += (parse(words),)
        words.pop()
    return node


def text(value):
    if isinstance(value, list):
        return f"({' '.join(map(text, value))})"
    if isinstance(value, bool):
        return str(value).lower()
    return {type(None): "null", dict: "<object>", tuple: "<function>"}.get(type(value), str(value))


def need(value, kind):
    if not isinstance(value, kind):
        raise Failure
    return value


class Model:
    """A chain is a list of scopes, innermost first."""

    def __init__(self):
        self.printed, self.steps = "", 0

    def run(self, node, outer):
        if not isinstance(node, tuple):
            return node
        self.steps += 1
        if self.steps > MOST_STEPS or len(outer) > 50:
            raise Failure
        chain = [{}, *outer]

        def run(argument):
            return self.run(argument, chain)

        def holds(argument):
            return run(argument) not in (None, 0)

        match node:
            case ("{", *items):
                return [run(item) for item in items][-1]
            case ("(", *items):
                return [run(item) for item in items]
            case ("num_range", first, last):
                return list(range(first, last + 1))
            case ("println", argument):
                value = run(argument)
                self.printed += text(value) + "\n"
                return None if value is None else text(value)
            case ("set", name, argument):
                value = outer[0][run(name)] = run(argument)
                return value
            case ("get" | "unset" | "assign" as word, name, *argument):
                name = run(name)
                holder = next((scope for scope in chain if name in scope), None)
                if word == "assign":
                    need(holder, dict)[name] = run(*argument)
                value = holder[name] if holder else None
                if word == "unset":
                    outer[0].pop(name, None)
                return value
            case ("when" | "unless" | "if" as word, condition, *bodies):
                truth = holds(condition)
                for body in bodies[truth == (word == "unless") :][:1]:
                    run(body)
                return truth
            case ("while", test, body):
                value = None
                while holds(test):
                    value = run(body)
                    run(("(",))  # Each pass counts as a step.
                return value
            case ("foreach" | "find" | "transform" as word, name, items, body):
                name, items, values = run(name), run(items), []
                if not isinstance(items, list):
                    return None
                for number, item in enumerate(items):
                    chain[0] |= {name: item} | ({"loop.cnt": number} if word == "foreach" else {})
                    values.append(run(body))
                    if word == "find" and values[-1] not in (None, 0):
                        return item
                return {"transform": values, "foreach": [None, *values][-1], "find": None}[word]
            case ("oo.function", _):
                return node
            case ("oo.call", function):
                return self.run(need(run(function), tuple)[1], [{}, *chain])
            case ("oo.object", *items):
                made = {}
                for item in items:
                    if isinstance(item, tuple) and item[0] == "inherits":
                        made |= need(self.run(item[1], outer), dict)
                    else:
                        self.run(item, [made])
                return made
            case ("oo.getp" | "oo.send" as word, receiver, name):
                receiver = run(receiver)
                value = receiver.get(run(name))
                return value if word == "oo.getp" else self.run(need(value, tuple)[1], [{}, receiver])


def random_program(seed):
    """Pieces that would fail or never end are left out. Each has its own names, or few would be locals."""
    rng, lines, printed, top = random.Random(seed), [], "", {}
    while len(lines) < PIECES:
        form = "set N E set M F E E println get N println get N"
        words = list(random_words(rng, form, 3, len(lines), computes_names=seed % 4 == 3))
        words = ["{", *words, "}"] if rng.random() < 0.5 else words
        model, scope, rest = Model(), dict(top), words[::-1]
        with suppress(Failure, RecursionError):
            while rest:
                model.run(parse(rest), [scope])
            lines.append(" ".join(words))
            printed, top = printed + model.printed, scope
    return "\n".join(lines), printed


@pytest.mark.parametrize("seed", SEEDS)
def test_locals_behave_as_scopes_do(workspace, monkeypatch, seed):
    source, printed = random_program(seed)
    monkeypatch.setattr(scopes, "WORDS_PER_SECTION", 100)
    path = workspace.write("main.tata", source)
    object_code = Compilation(str(path), Options(optimise=seed % 3 != 1, cache=False)).object_code()
    workspace.write("main", link_executable(object_code, is_static=False)).chmod(0o700)
    assert workspace.run("./main", env={"JT_GC_STRESS": "1"}) == (0, printed.encode(), "")
