"""Pieces with the short forms of the language, and arrays that change at both ends. See `forms.py`."""

from generated.generator.forms import each
from generated.generator.wide_forms import ALLOCATIONS

FRAGMENTS = {
    "bitwise": ["&", "|", "^"],
    "shifting": each("<< | >> | >>>"),
    "places": each("0 | 1 | 5 | 32 | 63 | 64 | 65 | 4294967296 | (-1) | $small | ($small * 32) | $int"),
    "same": each("=== | !=="),
    "title": each("'order line' | 'httpServer' | 'Item' | 'a_b-c' | '' | ('pin' + $small + ' mode')"),
    "arrow": each("(%n!int) => { return %n + $int; } | n => n | n => [n, $small] | n => n * 0.5"),
    "copying": each("copy() | deepCopy() | merge($nest) | merge({})"),
    "test": each("x => x == $any | x => x $order $int | x => typeof(x) == 'string' | x => $bool"),
}

LEAVES = {
    **FRAGMENTS,
    "mask": each("0xFF | 0b101 | 0o17 | 1_000 | 0xFFFF_FFFF_FFFF_FFFF | 0x8000000000000000 | $int | $edge"),
    "maybe": each("Void | $record | [$record, Void][$small % 2] | $records.find(r => r.y $order $int)"),
    "nest": each(
        "({x: $int, z: {x: $any, z: {y: 1}}}) | ({z: $record, s: $ints}) | ({x: $record, z: Void})",
        "({z: %r:record, s: %r, y: [%r]})",
    ),
    "flags": each("[true, false, $bool]"),
    "strs": each("['b', $str, 'a']"),
}

DECLARATIONS = {
    "loose": ["let? %new;", "let? %new = $int;", "let? %new = $record;", "let? %new = 0.5;"],
    "braced": [
        "template %new {\na {\nb #  BB AA\n#AA;\nc #  CC AAx\n}\n}\ninstructions for %new(%p!any) {\n"
        "a foreach (%x!int in $ints) $filter $separated: let %y!any = $any, $modifiers AA = %y;\n"
        "b when ($bool): BB = %y;\nc foreach (z in [%x, %p]) $separated: CC = z, AAx = $text;\n}",
        "template %new {\n#<\na {\nb {\nc # AA BB\n}\n}\n#>\n}\ninstructions for %new(%p!any) {\n"
        "let all = $ints;\nlet limit = all.length() - $small;\n"
        "a foreach (%x!int, %i!small in all) $separated: AA = %x;\n"
        "b foreach (j in [0, 1]) when (j + %i < limit) $separated: BB = $text;\nc $single;\n}",
        "template %new {\na {\n#AA(\n}\n#-\na {\nb # AA AAB\n#)AA\n}\n}\ninstructions for %new(%p!any) {\n"
        "a foreach (k, v in $record) $separated: let n = $int, AA = k + n, let f = m => [m, n, v];\n"
        "b $single: let w = f(%p), AAB = w;\n}",
        "template %new {\na {\n#sampleName SampleName(sample_name)\nb # sample-name SAMPLE_NAME AA\n}\n}\n"
        "instructions for %new(%p!any) {\n"
        "a foreach (t in [$title, $title]) $separated: cases 'sample name' = t;\nb $single: AA = $text;\n}",
        "template %new {\na #xSampleName sample_name, AA\n}\ninstructions for %new(%p!any) {\n"
        "let t = $title;\n"
        "a $single: word cases 'sample name' = t, let u = t + %p, AA = u;\n}",
        "template %new {\na {\n# * AA\nb #\t// BB\n}\n}\ninstructions for %new(%p!any) {\n"
        "a $single: prefix AA = $paragraph;\nb $single: prefix BB = ['', '\\nx', %p][$small % 3];\n}",
    ],
}

# Each way to store elements, with a value that keeps it and one that may not.
_MODES = [
    (sort, value)
    for sort, own in [
        ("ints", "$int"),
        ("floats", "$float"),
        ("flags", "$bool"),
        ("strs", "$str"),
        ("records", "$record"),
        ("list", "$fresh"),
    ]
    for value in [own, own, "$any"]
]
_CHANGES = each(
    "%a.unshift(#); | %a.insert($index, #); | print(%a.shift()); | print(%a.removeAt($index));",
    "%a.push(%a.shift());\n%a.unshift(#); | %a.insert(%a.length(), #);\nprint(%a.removeAt(1));",
)
_AROUND_A_CHANGE = [
    "print(%a:SORT.length());\nCHANGE\nprintln(%a);",
    "foreach (%x!any, %i!small in %a:SORT) {\nCHANGE\nprint(%x, %i);\n}",
    "for (let %i!small = 0; %i < %a:SORT.length() && %i < 6; ++%i) {\nprint(%a[%i]);\nCHANGE\n"
    "print(%a[%i]);\n}",
    "println(%a:SORT.find(x => {\nCHANGE\nreturn $bool;\n}), %a);",
]

TOPICS = {
    "bits": {
        "statement": each("println($mask $shifting $places); | %v:int $shifting= $places;")
        + each("%v:int $bitwise= $mask; | %a:ints[$index] $bitwise= $int; | %r:record.x $shifting= $places;")
        + [
            "for (let %i!small = 0; %i < 70; %i += 9) %s:int ^= $mask $shifting %i;",
            "for (let %i!small = 0; %i < 9; ++%i) %s:int += %a:ints[%i $bitwise $small] + %a[%i >> $small];",
        ],
        "int": each(
            "($int $bitwise $mask) | ($mask $shifting $places) | (~$int) | $mask | ($any $bitwise $any)",
            "($int $bitwise $int $shifting $small + 1) | ($number $shifting $number)",
        ),
        "bool": each("($int & 1 == 0) | ($mask $bitwise $int $order $int)"),
        "index": each("($int & 3) | ($mask >>> 62)"),
    },
    "absent values": {
        "statement": each(
            "println($maybe?.x, $maybe?.z ?? $any); | println($nest?.z?.z?.y, $nest.z?.x ?? $any);",
            "%v:loose = $any;\nprintln(%v); | %v:loose = $maybe;\nprintln(%v?.x); | %v:loose += $number;",
            "let? %b!maybe;\nforeach (r in $records) if (%b == Void || r.y $order %b.y) %b = r;\n"
            "println(%b?.x);",
            "let? %v!any = $int;\nlet %f!setter = x => %v = x;\nprint(%v);\n%f($any);\nprintln(%v);",
            "let? %v!any = 0;\nforeach (x in $list) {\n%v = %v + x;\n$loop\n}\nprintln(%v);",
            "let %t:table[$key] = (%t[$key] ?? 0) + 1; | %r:record.remove($key);\n"
            "println(%r?.x, %r.y ?? $any);",
        ),
        "int": each("($ints[$index] ?? $int) | ($maybe?.x ?? $int) | ($table[$key] ?? $maybe?.y ?? 0)"),
        "any": each(
            "($any ?? $any) | ($any?.x) | ($list?.[$index]) | ($maybe?.[$key]) | ($maybe?.keys().length())",
            "($nest?.z.x) | ($nest.z.z ?? $any) | ($grid?.[$index][$index] ?? $any) | %v:loose | $maybe",
            "($maybe?.get($key, %n:int++)) | ($object?.m()) | (%v:loose = $any)",
        ),
        "bool": each("($maybe == Void) | ($maybe $same Void) | (%v:loose $same $any)"),
    },
    "arrows and identity": {
        "statement": each(
            "println($ints.map($arrow)); | println(`${$any} and ${$any}`); | println($any $same $any);",
            "let %o+object = {x: $int, m: function() { return $ints.map(n => n + this.x); }};\n"
            "println(%o.m());",
            "let %o+object = {x: 1, m: function() { return () => () => this.x += $int; }};\n"
            "println(%o.m()().apply($record), %o.x);",
            "let %r!record = $record;\nlet %l!records = [%r, %r.copy(), $record];\n"
            "println(%l[$small] $same %r);",
            "let %f!fn = $fn;\nprintln([%f, $fn][$small % 2] $same %f, %f $same %f);",
        ),
        "fn": each("((%n!int) => { return $int; }) | (%n!int => {\n$body\nreturn $any;\n}) | ($arrow)"),
        "method": each("(() => this) | (function() { return (() => this.x)(); })"),
        "str": each(
            "`<${$any}>` | `${$int}${$int}` | `\\`${`${$str}\\$`}\\n` | `${%a:ints}${%a.push($int)}`"
        ),
        "bool": each(
            "($any $same $any) | ($number $same $number) | ($ints $same $ints) | ($record $same $record)",
            "($str $same $str) | ($float_edge $same $float_edge) | ($list $same $grid[$small])",
        ),
    },
    "both ends": {
        "statement": [
            around.replace("SORT", sort).replace("CHANGE", change.replace("#", value))
            for sort, value in _MODES
            for change in _CHANGES
            for around in _AROUND_A_CHANGE
        ],
        "int": each("$ints.shift() | $ints.removeAt($index) | $ints.first() | $ints.last()"),
        "any": each("$list.shift() | $floats.shift() | $list.last()"),
    },
    "queues": {
        "statement": [
            f"let %q!queue = {start};\nfor (let %i!counter = 0; %i < $passes; ++%i) {{\n"
            f"{work.replace('#', value)}\n{allocation}\n}}\nprintln(%q.length(), %q.slice(-9));"
            for start, value in [
                ("[]", "[%i]"),
                ("$long_ints", "%i"),
                ("[0.5]", "%i"),
                ("$long_list", "$fresh"),
            ]
            for work in [
                "%q.unshift(#);\nif (%i % 3 == 0) print(%q.pop());",
                "%q.push(#);\n%q.push(#);\nprint(%q.shift());",
                "%q.insert(%q.length() / 2, #);\nif (%i % 2 == 1) print(%q.removeAt(%q.length() / 3));",
            ]
            for allocation in ALLOCATIONS
        ],
    },
    "searches and copies": {
        "statement": each(
            "println($records.sortBy(r => [r.y % 2, $int, r.x])); | println($grid.sortBy(row => row));",
            "println($ints.sum(), $floats.sum(), $ints.max(), $floats.min(), $strs.max(), $grid.min());",
            "let %c+nest = %n:nest.$copying;\nlet %c.z.x = $any;\nlet %c.y = $any;\nprintln(%n, %c);",
            "let %c+record = %r:record.$copying;\n%c.remove($key);\n%r.y += 1;\nprintln(%r, %c.x, %c);",
            "let %c!nest = {s: %a:ints, z: %a}.$copying;\n%c.s.unshift($any);\nprintln(%a[0], %c.z[0], %c);",
            "foreach (e in $record.entries()) {\nlet %t:table[e[0]] = e[1];\n$loop\n}",
            "let %l+list = [$ints, $any, $floats].flat();\n%l.push($any);\nprintln(%l.find($test));",
            "let %l+list = Array.filled($small, $any);\n%l.unshift($any);",
        ),
        "int": each("$ints.sum() | $ints.min() | $list.count($test) | $list.findIndex($test)"),
        "any": each("$list.find($test) | $list.sum() | [$number, $number].max() | $nest.$copying"),
        "ints": each("$grid.flat() | $ints.sortBy(n => [n % 2, -n]) | Array.range($start, $small + 2)"),
        "list": each("$list.flat() | $ints.flatMap($arrow) | $ints.zip($list) | $table.entries()"),
        "record": each("$record.$copying | $record.merge($table)"),
        "object": each("$object.copy() | $object.deepCopy()"),
    },
    "braces": {
        "statement": each(
            "print(%t:braced($any)); | print(%t:braced($paragraph)); | %s:str += %t:braced($any);"
        ),
        "str": each("%t:braced($any)"),
    },
}
