"""Both sides of the limits in docs/limits.md. The caps of the harness catch runaway time and memory."""

import random

import pytest
from support.harness import ROOT

from jtcc import check

LEVELS = pytest.mark.parametrize("level", ["-O0", "-O2"])
ONE = "let x = args.length();\n"  # The compiler cannot know its value.
UNVERIFIED = {"JTCC_VERIFY": ""}  # Checking so much IR after each pass would double the time.
BRACKETS, BLOCKS, LOOPS = 1000, 1000, 256


def numbered(pattern, count, separator=""):
    return separator.join(pattern.replace("$", str(number)) for number in range(count))


def nested_template(name, depth, instruction):
    closing = "".join(f"l{number} #b\n" for number in reversed(range(depth)))
    lines, instructions = numbered("l$ #a\n", depth) + closing, numbered(f"l$ {instruction};", depth)
    return f"template {name} {{\n{lines}}}\ninstructions for {name}() {{ {instructions} }}\n"


def errors_in(path):
    return [found for found in check(path) if found.severity == "error"]


@LEVELS
@pytest.mark.slow
def test_flat_code(workspace, level):
    answers = {
        "return " + " + ".join(["x"] * 5000) + ";": "5000",
        numbered("if (x == $ - 1998) return $;", 2000, " else "): "1999",
        "switch (x + 1998) {" + numbered("case $: return $;", 2000) + "}": "1999",
        "return ('' + x)" + ".trim()" * 1100 + ";": "1",
        "return " + numbered("x + 1099 == $ ? $ : ", 1101) + "0;": "1100",
        "return " + "- " * 2001 + "x;": "-1",
        "return " + "!" * 2001 + "(" + numbered("x > -$", 1001, " && ") + ");": "false",
        "let y = 0; return " + "y = " * 1100 + "x;": "1",
        numbered("let v$ = 0; if (x == $) let v$ = 'a'; else v$ = 2;", 100) + "return v1 + v99;": "2",
    }
    source = ONE + "".join(f"println(function(x) {{ {body} }}(x));\n" for body in answers)
    assert workspace.jit(source, "-w", level, env=UNVERIFIED).out.split() == list(answers.values())


def test_an_else_if_sees_what_earlier_conditions_declared(workspace):
    source = """let a = 'outer';
        if (false) {} else if ((let a = 1) == 0) {} else if (false) {} else if (a == 1) print(a);
        print(a);"""
    assert workspace.jit(source).out == "1outer"


@pytest.mark.slow
def test_many_functions_run_in_memory(workspace):
    source = (
        numbered("let f$ = function(g) { return g; };", 2000) + f"println({numbered('f$($)', 2000, '+')});"
    )
    assert workspace.jit(source, "-O0", env=UNVERIFIED).out == "1999000\n"


def test_a_long_chain_of_imports(workspace):
    for number in range(1100):
        workspace.write(f"parts/{number}.jtp", f"import '../parts/{number + 1}.jtp'; let n = n + 1;")
    workspace.write("parts/1100.jtp", "let n = 0;")
    assert workspace.jit("import 'parts/0.jtp'; println(n);").out == "1100\n"


@LEVELS
@pytest.mark.slow
def test_deep_nesting(workspace, level):
    source = [
        ONE,
        "println" + "(1 + " * BRACKETS + "x" + ")" * BRACKETS + ";",
        "let a = " + "[{a: " * (BRACKETS // 2) + "x" + "}]" * (BRACKETS // 2) + ";",
        "println(('' + a).length());",
        "if (x == 1) " * BLOCKS + "println('if');",
        "while (x == 1) " * LOOPS + "println(++x);",
        "try {" * 200 + "throw 1;" + "} finally { ++x; }" * 199 + "} catch (e) { println(x); }",
        "let f = " + numbered("function(a$) { return ", LOOPS) + "a0" + "; }" * LOOPS + ";",
        "println(f(7)" + "(0)" * (LOOPS - 1) + ");",
        nested_template("t", 200, "when (x > 0)"),
        "println(t().length());",
    ]
    printed = workspace.jit("\n".join(source), "-w", level, env=UNVERIFIED).out
    assert printed.split() == ["1001", "4001", "if", "2", "201", "7", "800"]


NESTINGS = {
    "parentheses": ("brackets", BRACKETS, lambda n: "(" * n + "x" + ")" * n + ";"),
    "braces": ("brackets", BRACKETS, lambda n: "{" * n + "}" * n),
    "if": ("blocks", BLOCKS, lambda n: "if (x == 1) " * n + "++x;"),
    "labels": ("blocks", BLOCKS, lambda n: nested_template("t", n, "once")),
    "for": ("loops and functions", LOOPS, lambda n: "for (;;) " * n + "++x;"),
    "foreach": ("loops and functions", LOOPS, lambda n: "foreach (a in args) " * n + "++x;"),
    "functions": ("loops and functions", LOOPS, lambda n: "x = function() {" * n + "};" * n),
    "repeats": ("loops and functions", LOOPS, lambda n: nested_template("t", n - 1, "foreach (a in args)")),
}


@pytest.mark.parametrize("kind", NESTINGS)
def test_nesting_past_the_limit_is_refused(workspace, kind):
    what, limit, nest = NESTINGS[kind]
    assert errors_in(workspace.write("a.jtp", ONE + nest(limit))) == []
    (error,) = errors_in(workspace.write("a.jtp", ONE + nest(limit + 1)))
    assert error.message == f"{what} are nested more than {limit} deep"
    assert error.line > 1
    assert error.column > limit
    outcome = workspace.jit(ONE + nest(10_000), "-w")
    assert (outcome.code, outcome.out) == (2, "")
    assert "are nested more than" in outcome.err
    assert len(outcome.err) < 1000


def jflat(body):
    members = "public A next; public A self() { return this; }"
    return f"class A {{ {members} public void main(char[,] args) {{ int x = args.length;\n{body} }} }}"


def jit(workspace, name, source, *flags):
    workspace.write(name, source)
    return workspace.jtcc("-w", *flags, "--jit", name, env=UNVERIFIED)


@LEVELS
def test_flat_jflat(workspace, level):
    answers = {
        f"print({' + '.join(['x'] * 5000)});": "5000",
        numbered("if (x == $ - 1998) print($);", 2000, " else "): "1999",
        f"print({numbered('x > -$', 1001, ' and ')});": "true",
        f"print({'- ' * 2001}x);": "-1",
        f"this.next = this; print(this{'.self().next' * 600} == this);": "true",
    }
    outcome = jit(workspace, "a.jf", jflat('print(" ");'.join(answers)), level)
    assert outcome.out.split() == list(answers.values())


def test_flat_tata(workspace):
    source = [
        'set "x" size num_range 1 1',
        "println " + 'add get "x" ' * 1100 + "0",
        numbered('if eq get "x" sub $ 1098 println $ else ', 1100) + "0" + " endif" * 1100,
        "println " + 'filter "x" ' * (LOOPS + 1) + "(7)" + " true" * (LOOPS + 1),
    ]
    assert jit(workspace, "a.tata", "\n".join(source), "-O0").out.split() == ["1100", "1099", "(7)"]


def test_deep_nesting_in_jflat(workspace):
    body = [
        "print(" + "(1 + " * (BRACKETS - 3) + "x" + ")" * (BRACKETS - 3) + ', " ");',
        "if (x == 1) " * (BLOCKS + 1) + 'print("if ");',
        "while (x == 1) " * LOOPS + "x++; print(x);",
    ]
    assert jit(workspace, "a.jf", jflat("\n".join(body))) == (0, b"998 if 2", "")


OTHER_NESTINGS = {
    "braces.jf": ("brackets", BRACKETS, lambda n: jflat("{" * (n - 2) + "}" * (n - 2))),
    "while.jf": ("loops", LOOPS, lambda n: jflat("while (x == 1) " * n + "x++;")),
    "declared.jf": ("sized arrays", LOOPS, lambda n: jflat("int a" + "[1]" * n + ";")),
    "new.jf": ("sized arrays", LOOPS, lambda n: jflat("x = new int" + "[1]" * n + ".length;")),
    "while.tata": ("loops", LOOPS, lambda n: "while false " * n + "1"),
    "foreach.tata": ("loops", LOOPS, lambda n: 'foreach "x" (1) ' * n + "1"),
}


@pytest.mark.parametrize("name", OTHER_NESTINGS)
def test_jflat_and_tata_refuse_nesting_past_the_limit(workspace, name):
    what, limit, nest = OTHER_NESTINGS[name]
    assert errors_in(workspace.write(name, nest(limit))) == []
    for depth in (limit + 1, 10_000):
        (error,) = errors_in(workspace.write(name, nest(depth)))
        assert error.message == f"{what} are nested more than {limit} deep"


@pytest.mark.parametrize("header", [b"\x7fELF\2\1\1\0", b"\xff\xfe", b"\x89PNG"])
def test_a_binary_source_gives_one_short_error(workspace, header):
    noise = random.Random(1).randbytes(100_000).replace(b"\0", b"\1")
    workspace.write("data", header + noise)
    for outcome in (workspace.jtcc("--jit", "data"), workspace.jit("import 'data';")):
        assert outcome.code == 2
        assert outcome.err.count("error") == 1
        assert "binary" in outcome.err or "damaged" in outcome.err
        assert len(outcome.err) < 300


def test_a_folder_cannot_be_imported(workspace):
    assert "main.jtp:1:8: error: cannot import `.`: Is a directory" in workspace.jit("import '.';").err


def test_a_truncated_source_gives_few_errors(workspace):
    whole = (ROOT / "examples/html_table.jtp").read_bytes() + "/* é */ print('é\\u00e9', 1.5e+3);".encode()
    reports = [errors_in(workspace.write("a.jtp", whole[:size])) for size in range(0, len(whole), 5)]
    assert 0 < max(map(len, reports)) < 8  # Names that the lost part declared are reported too.
    assert not any("has no instruction" in error.message for errors in reports for error in errors)


DEEP_DATA = """
let nested = function(depth, core) {
    for (let value = [core]; true; value = [{in: value}]) if ((depth -= 2) <= 0) return value;
};
let attempt = function(action) {
    try { println(action()); } catch (e) { println(e); }
};
let a = nested(3000000, 1);
println(('' + a).length(), ' ', a == nested(3000000, 1), ' ', a == nested(3000000, 2));
println([a, a[0].in, a].unique().length());
attempt(function() { return Json.stringify(a); });
attempt(function() { return Csv.stringify([[a]]).length(); });
attempt(function() { return Json.stringify([nested(10000, 1)]).length(); });
attempt(function() { return Json.stringify([[nested(10000, 1)]]); });
let a = [];

let ring = function() { let map = {items: []}; map.items.push(map); return map; };
println(ring(), ' ', ring() == ring(), ' ', [ring(), ring()].unique().length());
attempt(function() { return Json.stringify(ring()); });

let f = function(x) { return x; };
for (let i = 0; i < 3000000; ++i) { let inner = f; f = inner(@x); }
attempt(function() { return f(1) == 1 ? 'STM-04 stack overflow' : ''; });
"""


def test_deep_and_cyclic_data(workspace):
    too_deep = "LIB-00 library error: Json.stringify: the nesting is deeper than 10,000 levels"
    assert workspace.jit(DEEP_DATA).out.splitlines() == [
        "13499994 true false",
        "2",
        too_deep,
        "LIB-00 library error: Csv.stringify: a field must be a simple value, not array",
        "44996",
        too_deep,
        "{items: [{...}];} true 1",
        "LIB-00 library error: Json.stringify: JSON cannot hold a cycle: this map contains itself",
        "STM-04 stack overflow",
    ]


def test_characters_are_found_in_strings_that_grow_by_stray_bytes(workspace):
    """Each line is one byte, so a character is stray bytes at first, and whole in a longer string."""
    source = """
        let versions = [''];
        let text = '';
        for (let i = 0; i < 900; ++i) {
            text += readln();
            versions.push(text);
            print(text.length(), text.charAt(text.length() - 1));
        }
        foreach (text in versions) for (let i = 0; i < text.length(); ++i) print(text.charAt(i), '|');"""
    data = "".join(random.Random(1).choices("aé€😀", k=900)).encode()[:900]
    versions = [data[: size + 1].decode(errors="surrogateescape") for size in range(900)]
    expected = [f"{len(text)}{text[-1]}" for text in versions] + ["|".join(text) + "|" for text in versions]
    outcome = workspace.jit(source, stdin=b"".join(bytes([byte, 10]) for byte in data))
    assert outcome.stdout == "".join(expected).encode(errors="surrogateescape")


def test_work_that_would_be_quadratic_ends(workspace):
    source = """
        let n = 600000;
        let stray = readln();
        let text = 'é';
        let members = {};
        let records = [];
        for (let i = 0; i < n; ++i) {
            text += 'é';
            text += stray;
            let members[i + text.charAt(2 * i + 1)] = i;
            if (i % 6 == 0) records.push({owner: members, deep: [[[[i]]]]});
        }
        println(text.length(), ' ', records.unique().length());
        for (let i = 2; i < n; ++i) members.remove(i + 'é');
        for (let i = 0; i < n; ++i) text = members.keys()[1];
        println(text, members);"""
    assert workspace.jit(source, stdin=b"\xb0\n").out == "1200001 100000\n1é{0é: 0;1é: 1;}\n"


def listed(form, count=60):
    return ", ".join(form.replace("#", str(number)) for number in range(count))


# Each has few operations, and yet a large frame.
WIDE_RECURSIONS = {
    "map": f"let down = function(n) {{ if (n == 0) return 0; let m = {{{listed('k#: n', 80)}}};"
    "return down(n - 1) + m.k1 - n + 1; }; println(down(DEPTH));",
    "arguments": f"let down = function(n, {listed('a#')}) {{ return n == 0 ? 0 : "
    f"down(n - 1, {listed('a#')}) + 1; }}; println(down(DEPTH, {listed('args[0]')}));",
    "inlined": f"let wide = function(n) {{ return [{listed('n', 300)}].length(); }};"
    "let down = function(n) { return n == 0 ? 0 : wide(n) - 299 + down(n - 1); }; println(down(DEPTH));",
    "callback": "let down = function(n) { return n == 0 ? 0 : [n - 1].map(down)[0] + 1; };"
    "println(down(DEPTH));",
}


@pytest.mark.parametrize("level", ["-O0", "-O2"])
@pytest.mark.parametrize("name", WIDE_RECURSIONS)
def test_the_promised_depth_holds_for_large_frames(workspace, name, level):
    outcome = workspace.jit(WIDE_RECURSIONS[name].replace("DEPTH", "100000"), level)
    assert (outcome.code, outcome.out) == (0, "100000\n"), outcome.err
