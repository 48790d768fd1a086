"""Habits of ordinary code, each with a fast path of its own. See `forms.py` for the holes."""

from generated.generator.forms import each

FRAGMENTS = {
    "cut": each("1 | 2 | 7 | 40 | 130"),
    "mixed_unit": each("'ab' | 'é€x' | 'q,r ' | '12'"),
    "column": each("'x' | 'y' | 'id' | 'a_rather_long_column_name' | '7' | 'z' | 'prototype2'"),
    "number": each("0 | 1 | 2.5 | 0.0 | (-3) | 9007199254740993"),
    "line": ["A", "A", "", "x A", "A A", "  A;", "AB", "B, A", "  ", "-"],
    "nesting": ["  C", "    C", " - C;", "\tC", "C", "  AC", "  x CB"],
    "passage": each(
        "'' | 'a' | 'a\\nb' | '\\n' | 'a\\n' | '\\n\\nb' | '\\r' | 'a\\r\\n\\r\\nb' | 7",
        "'some twenty letters or so' | 'some twenty letters or so\\nand more' | '123456789012345\\n'",
    ),
    "arithmetic": each("+ | - | * | /"),
}

LEAVES = {
    **FRAGMENTS,
    "rope": each("$mixed_unit.repeat(100 + $cut) | ($mixed_unit.repeat(200) + args.length())"),
    "spot": each(
        "({x: $small, y: $small}) | ({y: $small, x: $small}) | ({x: $small, y: $small, z: 'a' + $small})",
        "({x: $small, y: $small, z: [$small]}) | ({x: $small, y: $number})",
    ),
    "pair": each("[$small, $small] | [$small] | [$small, $small, $small]"),
    "row": each(
        "({x: $int, y: $int, id: $int, a_rather_long_column_name: $int, '7': $int}) | ({id: $int}) | ({})"
    ),
    "wide_row": ["({x: 0, a: 1, b: 2, c: 3, d: 4, e: 5, f: 6, g: 7, y: $int})"],
    "sought": each("$column | ($column + '#'.repeat(args.length() - 1)) | 7"),
}

_METHODS = ", ".join(f"{{cost: function(n) {{ return n * {number} + this.x; }}}}" for number in range(9))

TOPICS = {
    "text that is peeled and grown": {
        "statement": each(
            "let %t!copy = %u:rope;\nwhile (%t.length() > 140) {\n%t = %t.substr(23, %t.length() - 23);\n"
            "let %w!garbage = 'g'.repeat(300);\nprint(%t.charAt(70), %t.length(), %w.length());\n}\n"
            "println(%t);",
            "let %t!copy = $rope.substr($small, 190);\nfor (let %i!small = 0; %i < 40; ++%i) %s:str = "
            "'ab'.repeat(130 + %i);\n"
            "println(%t);",
            "let %t!copy = %u:rope;\nfor (let %i!small = 0; %i < 6; ++%i) {\nlet %k!kept = %t;\n"
            "%t = $mixed_unit + %i + %t;\nprintln(('<' + %k).substr(0, 9), %t.substr(0, 9), %t.length());\n}",
            "let %t!copy = '(' + %u:rope + ')';\nlet %k!kept = %t.substr(0, %t.length() - $cut);\n"
            "println((%k + $str).substr(%k.length() - 2, 2), %t.substr(%t.length() - 3, 3), %t == '(' + %u "
            "+ ')');",
            "for (let %i!small = 0; %i < 5; ++%i) print(%u:str.substr(%i $arithmetic 1, 1));",
            "println(%u:rope.indexOf($mixed_unit + $mixed_unit), (%u + 'eld end').indexOf('end'), "
            "%u.indexOf($str));",
        ),
    },
    "equal containers": {
        "statement": each(
            "let %l!spots = [$spot, $spot];\nforeach (%r!one in %l) print(%r == $spot, %l.indexOf($spot));",
            "for (let %i!small = 0; %i < 3; ++%i) print({x: %i, y: 1} == $spot, {x: %i, y: 1} == {x: 1, y: "
            "1, z: 1});",
            "for (let %i!small = 0; %i < 3; ++%i) print([%i, 1] == $pair, [1, 1, %i] == [1, 1, 1], $pair == "
            "$pair);",
        ),
    },
    "computed keys": {
        "statement": each(
            "foreach (%k!name in [$sought, $sought]) print(%r:row.get(%k, 'none'), %r.contains(%k));",
            "let %m!merged = {};\nforeach (%k!name in %r:row) let %m[%k] = %r[%k];\nlet %m[$sought] = $any;\n"
            "foreach (%k in %m) print(%k, %m[%k]);\nprintln(%m.values());",
            "for (let %i!small = 0; %i < 2; ++%i) {\nforeach (%k!name in %r:row) print(%k);\n"
            "let %r.z = %i;\n}",
            "let %r!record = {id: $int, od: $str, ed: $number};\n"
            "foreach (%k!name in ['i', 'o', 'e', 'i', 'i', 'e', 'o', 'o', 'e', 'i']) print(%r[%k + 'd']);",
            "let %l!records = [$wide_row, $wide_row];\nfor (let %i!small = 0; %i < 4; ++%i) {\n"
            "foreach (%k!name in ['x', 'z', $column]) {\nlet %t!fresh = 'value ' + %i + %k;\n"
            "for (let %j!small = 0; %j < 2; ++%j) let %l[%j][%k] = %j == 0 ? %i : %t;\n}\n"
            "println(%l[1].z, %l);\n}",
        ),
    },
    "grids of two kinds": {
        "statement": each(
            "let %a!grid = [0, 0, 0, 0];\nfor (let %p!pass = 0; %p < 3; ++%p) {\n"
            "for (let %i!small = %p; %i < 4 - %p * args.length(); ++%i) let %a[%i] = (%a[%i] $arithmetic "
            "$number) * 0.5;\n"
            "println(%a);\nlet %a[$small] = $number;\n}",
            "let %a!grid = [0, 1, 2, 3];\nfor (let %i!small = 0; %i < 3 * args.length(); ++%i) let %a[%i] = "
            "%i * 0.5;\nprintln(%a);",
            "foreach (%x!amount in [$number, $number]) print(%x $arithmetic $number, ' ', $number "
            "$arithmetic %x, ' ');",
        ),
    },
    "nested templates": {
        "statement": [
            "template %f!template {\nl #$line\nl #$line\nm #$line\n}\n"
            "instructions for %f(a, b) {\nl when (b != 7): A = a, B = b;\nm when (a != 'a'): B = b, "
            "A = b == 7 ? $passage : $passage + '' + args.length();\n"
            "}\n"
            "template %g!template {\nl #$line\nl #$nesting\nl #$line\n}\n"
            "instructions for %g(a, all) {\nl foreach (b in all) $separated: A = a, B = b, indent C = %f(a, "
            "b);\n}\n"
            "template %h!template {\nl #$nesting\n}\n"
            "instructions for %h(all) {\nl foreach (a in all): A = 1, B = a, indent C = %g(a, all);\n}\n"
            "print(%h([$passage, $passage, $passage]));"
        ],
    },
    "many classes": {
        "statement": [
            f"foreach (%c!class in [{_METHODS}]) {{\nlet %o!object = {{prototype: %c, x: $int}};\n"
            f"print(%o.cost($small), ' ');\n}}"
        ],
    },
}
