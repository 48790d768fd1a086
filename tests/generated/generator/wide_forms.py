"""Pieces that reach the collector, files, models and every form of template. See `forms.py` for the holes."""

from generated.generator.forms import each

FRAGMENTS = {
    # Under stress an old object is freed only by a full collection, so a loop must allocate many times.
    "passes": each("20 | 37 | 50"),
    "bulk": each("40 | 70 | 300 | 1100 | 2100 | 4200"),
    "shift": each("1 | 9 | 30 | 1000 | 70000 | (-8) | (-3000)"),
    "unit": each("'ab' | 'xyz' | 'q,r' | 'é€x' | 'a\\nb'"),
    "modifiers": each(" | word | indent | prefix | word indent | word prefix | indent word | prefix word"),
    "single": each("once | always | when ($bool)"),
    "filter": each(" | when ($bool)"),
    "path": each("'a.txt' | 'a.txt' | 'b.txt' | 'out/c.txt' | ('n' + $small + '.txt')"),
    "tree_path": each("'m.json' | 'm.json' | 'M.JSON' | 'm.yaml' | 'out/m.yml'"),
}

LEAVES = {
    **FRAGMENTS,
    # `args` hides the value from both optimisers.
    "distance": each("($shift * args.length())"),
    "fresh": each(
        "[$int, $small] | ({x: $int, y: $small}) | ('n' + $int + args.length()) | [[$small], 'v' + $int]"
    ),
    "long_str": each("$unit.repeat($bulk) | ($unit.repeat($bulk) + $int)"),
    "long_list": each("$unit.repeat($bulk).split('') | 'ab,c,'.repeat($bulk).split(',')"),
    "long_ints": each("%f:doubling([1, 2, 3, $int], $bulk)"),
    "model": each("Json.parse(Json.stringify($record)) | Yaml.parse(Json.stringify($record))"),
    "models": each(
        "Json.parse(Json.stringify([$record, $record, $record]))",
        "Csv.parse('x,y\\n1,a\\n' + $int + ',bc\\n') | Csv.parse('y,s,x\\n1,é,' + $int)",
    ),
    "element": each("""Xml.parse('<a x="' + $int + '"><b y="é">t</b><c/> u <b y="2"><d/></b></a>')"""),
}

DECLARATIONS = {
    "doubling": ["let %new = function(a, n) {\nwhile (a.length() < n) a = a.concat(a);\nreturn a;\n};"],
    "page": [
        "template %new {\n1 #\t * AA AAx (AA) a.b\n}\ninstructions for %new(%p!any) {\n"
        "1 $single: $modifiers AA = $paragraph, $modifiers 'a.b' = $text;\n}",
        "template %new {\n#<\n2 #  // AA_ AA;\n\n2 #BB\n#>\n}\ninstructions for %new(%p!any, %r!list...) {\n"
        "2 foreach (%x!any, %i!small in [%p].concat(%r, $list)) $filter $separated: "
        "$modifiers AA = $paragraph, $modifiers BB = %i;\n}",
        "instructions for %new(%p!any) {\n"
        "a foreach (k, v in $record) $filter $separated: $modifiers KK = k;\n"
        "b foreach (%x!int in $ints) $filter $separated: $modifiers '@@' = $paragraph;\n"
        "c $single: $modifiers KK = v;\n}\n"
        "template %new {\na #KK:\nb #  - @@ é\nc #    KK KKs\nb #  .\na #end KK\n}",
        "template %new {\na #  > AA\nb # BB BB\n}\ninstructions for %new(%p!any) {\n"
        "a $single: $modifiers AA = %t:template(%p);\nb $single: $modifiers BB = %t($paragraph);\n}",
    ],
}

ALLOCATIONS = [
    "%l:list = [%i, $fresh];",
    "let %r:record.z = [%i, %i];",
    "%u:str = 'k' + %i;",
    "%f:fn = function(n) { return n + %i; };",
    "%u:str = 'garbage'.repeat(5000 + %i).substr(%i, 2);",
]

# Each reads from start to end, or back, at a distance from the counter. Nothing else keeps what it reads.
_SCANS = [
    f"let %a!scanned = {made};\nlet %k!shifted = $distance;\nlet %d!spacing = %a.length() / $passes + 1;\n"
    f"for (let %i!counter = {head}) {{\n{work.replace('#', index)}\n{allocation}\n}}"
    for made, work in [
        ("$long_ints", "%s:int += %a[#];"),
        ("$long_ints", "%a[#] += %i;\nprint(%a[#], ' ');"),
        ("$long_list", "print(%a[#]);"),
        ("$long_str", "print(%a.charAt(#));"),
        ("$long_str", "if (%a.charAt(#) < 'c') ++%s:int;"),
        ("$long_str", "%s:int += %a.codeAt(#);"),
    ]
    for head, index in [
        ("%k; %i < %a.length() + %k; %i += %d", "%i - %k"),
        ("%a.length() - 1 - %k; %i >= -%k; %i -= %d", "%i + %k"),
        ("%k + 39; %i >= %k; --%i", "%i - %k"),
        ("-%k; %i < 40 - %k; ++%i", "%i + %k"),
    ]
    for allocation in ALLOCATIONS
]

# An old holder gets the only pointer to a new object, which must outlive the next allocation.
_STORES = [
    f"{setup}\nfor (let %i!counter = 0; %i < $passes; ++%i) {{\n{store.replace('#', value)}\n"
    f"{allocation}\n{read}\n}}\nprintln(%h);"
    for setup, store, read in [
        ("let %h!holder = [[0], [1], [2]];", "let %h[%i % 3] = #;", "print(%h[(%i + 1) % 3]);"),
        ("let %h!holder = [];", "%h.push(#);", "print(%h[%i / 2]);"),
        ("let %h!holder = {x: [0], y: [1]};", "let %h.y = %h.x;\nlet %h.x = #;", "print(%h.y);"),
        ("let %h!holder = {};", "let %h['k' + %i % 11] = #;", "print(%h.k0);"),
        (
            "let %h!holder = (function(v) { "
            "return [function(n) { v = [n]; }, function() { return v; }]; })([]);",
            "print(%h[1]());\n%h[0](#);",
            "",
        ),
    ]
    for value in ["[%i, 1]", "$fresh", "{x: 'v' + %i}"]
    for allocation in ALLOCATIONS
]

# Two names for one place, though no optimiser can know that. Each load must see the store before it.
_ALIASES = [
    f"let %k!one = args.length();\nlet %a!first = {first};\nlet %b!second = %k == 1 ? %a : {other};\n"
    f"let %s!sum = 0;\nfor (let %i!counter = 0; %i < {count}; ++%i) {{\n{work}\n}}\nprintln(%s, %a);"
    for first, others, work in [
        ("[1, 2, $small]", ["[4, 5]", "['x', 1]"], "%s += %a[1];\n%b[%k] = %i + 7;\n%s += %a[1];"),
        ("[1, 2, $small]", ["[4, 5]", "[0.5, 1]"], "%s += %b[1];\n%a[%k] += %i;\n%s += %b[1];"),
        ("{x: 1, y: $small}", ["{x: 2, y: 3}", "{y: 'y', x: 4}"], "%s += %a.x;\n%b.x += %i;\n%s += %a.x;"),
        ("[1, $small]", ["[4]", "['x']"], "%s += %a.length();\n%b.push(%i);\n%s += %a[%a.length() - 1];"),
    ]
    for other in others
    for count in ["4", "9 * %k"]
]

TOPICS = {
    "aliases": {"statement": _ALIASES},
    "scans that allocate": {"statement": _SCANS},
    "stores in old objects": {"statement": _STORES},
    "large values": {
        "statement": each(
            "%a:long_list.push($fresh);\nprintln(%a.length(), %a[%a.length() - 1 - $small]);",
            "let %a:long_ints[$bulk / 2] = $any;\nprintln(%a.slice(-3), %a.indexOf($any));",
            "%t:long_str += $any;\nprintln(%t.substr(%t.length() - 5, 5));",
            "let %t!copy = %u:long_str + $str;\n%u += $str;\nprintln(%t == %u, %t.charAt(%t.length() - 1));",
            "for (let %i!small = 0; %i < 9; ++%i) {\n%s:int += %a:long_ints[%i * (%a.length() / 9)$offset];\n"
            "%a.push(%i);\n$loop\n}",
        ),
        "int": each("$long_str.length() | $long_list.length() | $long_ints[$bulk - 1] | $long_ints.pop()"),
        "str": each("$long_str.charAt($bulk + $small) | $long_str.substr($bulk, 3) | $long_list[$bulk]"),
        "bool": each("($long_str $order $long_str) | ($long_ints == $long_ints)"),
    },
    "files": {
        "statement": each(
            "println(File.writeText($path, $text + '')); | println(File.delete($path), File.exists($path));",
            "let %p!name = $path;\nFile.writeText(%p, $paragraph + '');\n$block\nprintln(File.readText(%p));",
            "File.writeText('long.txt', %t:long_str);\nprintln(File.readText('long.txt') == %t);",
            "File.openForWriting('w', 'lines.txt');\nforeach (%x!any in $list) File.writeln('w', %x, $any);\n"
            "File.close('w');\nFile.openForReading('r', 'lines.txt');\n"
            "while (!File.eof('r')) %s:str += File.readln('r') + $small;\nFile.close('r');",
        ),
        "bool": each("File.exists($path) | File.writeText($path, $str)"),
    },
    "models": {
        "statement": each(
            "let %p!name = $tree_path;\nFile.writeText(%p, Json.stringify($records));\n"
            "foreach (%r!record in Data.load(%p)) {\nprint(%r.x, %r.y);\n$loop\n}",
            "let %p!name = $tree_path;\nFile.writeText(%p, Json.stringify($record));\n"
            "%r:record = Data.load(%p);",
            "File.writeText('t.csv', 'x,y\\n' + $int + ',b\\n3,4\\n');\n%l:records = Data.load('t.csv');",
            "foreach (%r!record in $models) {\nlet %r[$key] = $any;\nprint(%r.x);\n$loop\nprint(%r);\n}",
            "let %r+record = $model;\n%r.remove($key);\nprintln(%r.y, %r);",
            "foreach (%r!record in [$model, $record, $model]) print(%r.x += $int, %r.y);",
            "let %l+list = Json.parse(Json.stringify($list));\n%l.push($any);",
            "foreach (%r!child in %e:element.children) "
            "print(%r.name, %r.attributes.get('y', $any), %r.text);",
        ),
        "record": each("$model | $models[$small] | $element.attributes"),
        "records": each("$models"),
        "ints": each("Json.parse(Json.stringify($ints))"),
        "any": each("$model.x | $model[$key] | $models | $element"),
        "str": each("Json.stringify($any)"),
    },
    "every modifier": {
        "statement": each("print(%t:page($any)); | print(%t:page($paragraph)); | %s:str += %t:page($any);"),
        "str": each("%t:page($any)"),
    },
}

LEAVES["paragraph"] = each("$text | $str | 'one\\n\\n  three\\n' | ($any + '\\n' + $any) | '\\n' | 'x\\n\\n'")
