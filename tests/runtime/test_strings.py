"""Strings that share their bytes, against Python's, with each width of vector."""

import json
from decimal import ROUND_HALF_UP, Context, Decimal
from random import Random

import pytest

STEPS = """
let texts = ['', '', '', ''];
foreach (step in Data.load('steps.json')) {
    let old = texts[step.from];
    let new = step.kind == 'before' ? step.text + old : step.kind == 'after' ? old + step.text
        : step.kind == 'around' ? `${step.text}${old}${step.at}` : old.slice(step.at, step.to);
    texts[step.into] = new;
    println(new.length(), ' ', new.indexOf(step.text), ' ', new.slice(step.at, step.at + 3), new.slice(-2));
}
println(texts.join('|'));
"""


@pytest.mark.parametrize("setting", [{"JT_VECTORS": "0"}, {"JT_VECTORS": "16"}, {"JT_GC_STRESS": "1"}])
def test_random_growth_and_peeling(workspace, setting):
    random, texts, steps, lines = Random(2), [""] * 4, [], []
    for _ in range(3000):
        source, kind = random.randrange(4), random.choice(["before", "after", "around", "part"])
        old, into = texts[source], source if random.random() < 0.8 else random.randrange(4)
        text = "".join(random.choices(random.choice(["ab", "abé€😀"]), k=random.choice([1, 2, 5, 20, 90])))
        at, to = random.choice([0, 1, 7, 70]), random.choice([-1, -30, 10**6, 10**6, 900])
        new = texts[into] = {
            "before": text + old,
            "after": old + text,
            "around": f"{text}{old}{at}",
            "part": old[at:to],
        }[kind]
        steps.append({"from": source, "into": into, "kind": kind, "text": text, "at": at, "to": to})
        lines.append(f"{len(new)} {new.find(text)} {new[at : at + 3]}{new[-2:]}")
    workspace.write("steps.json", json.dumps(steps, ensure_ascii=False))
    assert workspace.jit(STEPS, env=setting).out.splitlines() == [*lines, "|".join(texts)]


def test_a_short_part_does_not_keep_a_huge_string_alive(workspace):
    source = """let parts = [];
        for (let i = 0; i < 200; ++i) parts.push(('x' + i).repeat(2000000).slice(-5000));
        println(parts.map(part => part.length()).sum());"""
    assert workspace.run(workspace.build(source), memory=300 << 20).out == "1000000\n"


def test_a_search_with_many_false_starts(workspace):
    source = "let a = 'a'.repeat(5000); println((a + 'ba').indexOf('aaaba'), ' ', a.contains('aba'));"
    assert workspace.jit(source).out == "4997 false\n"


@pytest.mark.parametrize("vectors", ["0", "16", "32"])
def test_the_readers_with_each_width_of_vector(workspace, vectors):
    notes = ["x" * size + mark + "y" * 300 for size in range(34) for mark in ('"', "é", ",", "\n")]
    workspace.write("m.json", json.dumps(notes, ensure_ascii=False))
    workspace.write("m.csv", "n,note\n" + "".join('1,"' + note.replace('"', '""') + '"\n' for note in notes))
    source = """let notes = Data.load('m.json');
        let cells = Data.load('m.csv').map(row => row.note);
        print(Json.stringify([notes, notes.map(note => note.length()), cells]));"""
    found = json.loads(workspace.jit(source, env={"JT_VECTORS": vectors}).out)
    assert found == [notes, list(map(len, notes)), notes]


def test_an_empty_key_leaves_the_hashes_of_later_keys_alone(workspace):
    source = """let seen = {};
        let seen['k' + args.length()] = 1;
        let seen[''] = 2;
        let model = Json.parse('{"first": 1, "second": 2}');
        let model['third' + args.length()] = 3;
        println(model['fir' + 'st'], model.second);"""
    assert workspace.jit(source).out == "12\n"


def test_to_fixed_rounds_exactly_and_a_half_away_from_zero(workspace):
    random = Random(3)
    floats = [random.randint(-(10**6), 10**6) / 2 ** random.randrange(40) for _ in range(2000)]
    floats += [random.uniform(-1, 1) * 10.0 ** random.randint(-30, 30) for _ in range(2000)]
    cases = [(value, random.choice([0, 2, random.randrange(40)])) for value in [*floats, 5e-324, 0.5, 9.5]]
    workspace.write("cases.json", json.dumps(cases))
    found = workspace.jit("foreach (pair in Data.load('cases.json')) println(pair[0].toFixed(pair[1]));")
    exact = Context(prec=200, rounding=ROUND_HALF_UP)
    assert found.out.split() == [
        f"{exact.quantize(Decimal(value), Decimal(10) ** -digits):f}" for value, digits in cases
    ]
