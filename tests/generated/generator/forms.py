"""The pieces of generated programs, by topic and sort. A piece has holes:

    $int       anything of that sort
    %a:ints    a variable of that sort, which is declared further out if there is none; later just `%a`
    %i!small   a new name, which the bodies in this piece can use; later just `%i`
    %v+int     a new variable in the current block, for the statements that follow
    %v~str     a variable of the current block, which has that sort from here on
    $block     a body; `$loop` may also break and continue, and `$body` is the start of a function

A sort is only what a value is likely to be. Some pieces break that on purpose, and then others throw.
Each expression can stand before a `.`, and `|` with a space on each side separates short pieces.
"""


def each(*lines):
    return [piece for line in lines for piece in line.split(" | ")]


def _numbered(item, count):
    return ", ".join(item.replace("#", str(number)) for number in range(count))


# The sorts that no variable has.
FRAGMENTS = {
    "order": each("< | <= | > | >= | == | !="),
    "sign": each("+ | + | - | *"),
    "step": each("++ | --"),
    "layout": each(" | indent | indent | prefix | word"),
    "separated": each(" | separator (',') | separator ('') | separator (0)"),
    "start": each("0 | 0 | 1 | (-1) | $small"),
    "stride": each("1 | 1 | 2 | ($small + 1)"),
    "offset": each(" |  |  + 1 |  - 1 |  * 2 |  / 2 |  + $small |  - $small |  + $edge |  * $int"),
    "leave": each("break | continue"),
    "index": each("$small"),
    "text": each("$any"),
}

# Their holes lead to no cycle, so they can end any expression.
LEAVES = {
    **FRAGMENTS,
    "int": each("0 | 1 | 2 | 3 | 7 | (-1) | (-5) | 100"),
    "small": each("0 | 1 | 2 | 3"),
    "edge": each(
        "9223372036854775807 | 9223372036854775806 | (-9223372036854775808) | (-9223372036854775807)",
        "4611686018427387904 | 3037000500 | 4294967296 | 9007199254740993 | (-1)",
    ),
    "float": each("0.5 | 2.0 | (-1.5) | 0.1 | 0.0 | (-0.0) | 1e18"),
    "float_edge": each("9007199254740992.0 | 9223372036854775808.0 | 1e308 | Float.nan | Float.infinity"),
    "str": each("'a' | 'bc' | '' | '1' | 'é€x' | 'x' | 'two\\nlines' | 'p\\n\\nq\\n'"),
    "bool": each("true | false"),
    "key": each("'x' | 'y' | 'z' | 's' | 1 | '1'"),
    "any": each("$int | $int | $str | $str | $float | $bool | Void | NaN | [$int] | ({x: $int})"),
    "number": each("$int | $float"),
    "ints": each("[$int, $int, $int, $int] | [1, 2, 3, 4, 5] | [4, 0, 2] | [$int, 1]"),
    "floats": each("[$float, 1.5, $float, 2.5]"),
    "list": each("[$any, $any, $any] | [$str, $str] | [1, 2, 3] | []"),
    "grid": each("[[1, 2, 3], [4, 5, 6], $ints] | [$ints, [7, 8, 9, 10]]"),
    "record": each(
        "({x: $int, y: $int}) | ({x: 1, y: 2, s: $str}) | ({y: $int, z: $any, x: 3}) | ({x: $number, y: 4})"
    ),
    "records": each("[$record, $record] | [$record, $record, $record]"),
    "table": each("({}) | ({x: $int}) | ({1: $int, y: 2, 0: 5})"),
    "fn": each(
        "(function(%n!int) { return $int; }) | (function(%n!int) { return %n + $int; })",
        "(function(%n!any) { return $any; })",
    ),
    "fns": each("[$fn] | [$fn, $fn]"),
    "method": each(
        "(function() { return this.x + $int; }) | (function() { return $any; })",
        "(function() { this.x += $int; return this.x; })",
    ),
    "class": each("({m: $method}) | ({m: $method, n: $method}) | ({prototype: {m: $method}, n: $method})"),
    "object": each("({prototype: %c:class, x: $int}) | ({x: $int, m: $method})"),
}
READ_ONLY = {"small", "edge", "float_edge"}

# For the sorts that only a variable can have. `%new` is its name.
DECLARATIONS = {
    "recursive": [
        "let %new = function(%n!small, %a!int) { return %n > 0 ? %new(%n - 1, $int) : %a; };",
        "let %new = function(%n!small, %a!int) {\nif (%n <= 0) return %a;\n$body\n"
        "return %new(%n - 1, $int);\n};",
        "let %new = function(%n!small, %a!any) {\nif (%n <= 0) return $any;\nreturn %new(%n - 1, $any);\n};",
        "let %new = function(%n!small, %a!int) { "
        "return %n < 2 ? %a : %new(%n - 1, %a) + %new(%n - 2, $int); };",
        "let %new = function(%n!small, %a!int) {\nif (%n <= 0) return %a / $small;\n"
        "try {\nreturn %new(%n - 1, $int);\n} catch (%e!any) {\nreturn %n;\n}\n};",
        "let %new = function(%n!small, %a!int) {\nif (%n <= 0) throw $any;\n"
        "try {\nreturn %new(%n - 1, $int);\n} finally {\n$block\n}\n};",
    ],
    "variadic": [
        "let %new = function(%a!any, %r!list...) {\n$body\nreturn $any;\n};",
        "let %new = function(%r!list...) { return %r; };",
    ],
    "new": [
        "let %new = function(c, x) { return {prototype: c, x: x}; };",
        "let %new = function(c, x) { let o = {}; let o.prototype = c; let o.x = x; return o; };",
        "let %new = function(c, x) { let o = {x: x}; foreach (k in c) let o[k] = c[k]; return o; };",
    ],
    "extend": [
        "let %new = function(base, own) {\nlet c = {};\nforeach (k in base) let c[k] = base[k];\n"
        "foreach (k in own) let c[k] = own[k];\nreturn c;\n};",
        "let %new = function(base, own) { let own.prototype = base; return own; };",
        "let %new = function(base, own) { "
        "foreach (k, v in base) if (!own.contains(k)) let own[k] = v; return own; };",
    ],
    "template": [
        "template %new {\na #<AA|BB>\n}\n"
        "instructions for %new(%p!any) { a once: $layout AA = $any, BB = $text; }",
        "template %new {\n#[\na #  AA, AAx\n#]\n}\n"
        "instructions for %new(%p!any) { a foreach (%x!any in $list) $separated: $layout AA = $text; }",
        "template %new {\na #AA {\nb #\t// BB;\na #} AA\n}\ninstructions for %new(%p!any) {\n"
        "a foreach (%x!int, %i!small in $ints) when ($bool) $separated: AA = $any;\n"
        "b when ($bool): $layout BB = $text;\n}",
        "template %new {\na #AA\nb # BB=CC\na #.\n}\ninstructions for %new(%p!any) {\n"
        "a when ($bool): AA = $text;\n"
        "b foreach (k, v in $record) $separated: $layout CC = $text, BB = k + v;\n}",
        "template %new {\na #(AA\nb #  BB\n#)\n}\ninstructions for %new(%p!any) {\na once: AA = $any;\n"
        "b when (typeof(%p) == 'integer' && %p > 0 && %p < 4): $layout BB = %new(%p - 1);\n}",
        "template %new {\na #AA-BB-CC\n}\ninstructions for %new(%p!any) {\n"
        "a foreach (%x!int in $ints): AA = $any, BB = %t:template(%x), CC = $any;\n}",
        "template %new {\na #AA BB AA\n}\n"
        "instructions for %new(%p!any) { a once: AA = %a:list, BB = %a.push(%p); }",
        "let %new = function(%p!any) { return '<' + $any + $text; };",
    ],
}

# Every program may use these.
CORE = {
    "statement": each(
        "println($any); | println($any, ' ', $any); | %v:int = $int; | %v:int $sign= $int;",
        "let %v+int = $int;",
        "if ($bool) {\n$block\n} | if ($bool) {\n$block\n} else {\n$block\n}",
    ),
    "int": each("($int $sign $int) | ($int / $int) | ($int % 3) | ($bool ? $int : $int) | $small"),
    "bool": each("($int $order $int) | ($small $order $small) | ($small % 2 == 0) | (!$bool)"),
    "any": each("$int | $str | $bool | ($bool ? $any : $any)"),
    "index": each("$small | $small | $small | ($small + 1) | ($small - 1) | $int"),
    "key": each("$small | ('k' + $small) | ($bool ? 'x' : $key)"),
    "text": each("$any | $str"),
    "number": each("($bool ? $int : $float)"),
}

TOPICS = {
    "retyping": {
        "statement": each(
            "let %v~str = $str; | let %v~int = $int; | let %v~float = $float; | let %v~any = $any;",
            "let %v~record = $record; | let %v+any = $any; | %v:any = $any; | %v:any += $any;",
            "let %v+number = $number; | %v:int = $any; | let %v:int = $any;",
            "for (let %v!any = $any; %n:int++ < 3 && %n > -3; let %v = $any) {\n$loop\n}",
            "let %v+any = $int;\nlet %f+fn = function(n) { return %v; };\nprintln(%f(0));\nlet %v = $any;",
        ),
        "any": each("($any + $any) | ($number $sign $number) | (-$any) | typeof($any) | ($any / $any)"),
        "bool": each("($any == $any) | ($any != $any) | ($any $order $any) | ($any == Void) | $any"),
    },
    "numbers": {
        "statement": each(
            "%v:float $sign= $number; | println($float); | println($int, ' ', $bool); | %v:int /= $int;",
            "println(9007199254740993 $order $float_edge, $float_edge $order 9223372036854775807);",
            "foreach (%n!edge in [$edge, $edge]) println(%n $order $float_edge, ' ', %n $sign $int);",
            "for (let %i!int = 9223372036854775805; %i <= $edge; ++%i) {\n$loop\n}",
            "for (let %i!int = -9223372036854775806; %i < $int; %i -= 1) {\n$loop\n}",
        ),
        "int": each(
            "$edge | ($edge $sign $int) | ($edge / $int) | ($int % $int) | (-$int) | ((-7) / 2)",
            "($edge % $int)",
            "$float.round() | Math.floor($number) | Math.ceil($number) | Math.abs($int)",
        ),
        "float": each(
            "($float $sign $number) | ($number / $float) | (-$float) | $int.toFloat() | $float_edge",
            "Math.abs($float)",
        ),
        "bool": each(
            "($number $order $number) | ($edge $order $float_edge) | ($float $order $float)",
            "($str $order $number)",
        ),
        "any": each("$float | $number"),
    },
    "effects": {
        "statement": each("%v:int$step; | %a:ints[%v:int++ % 3] += $int; | %r:record.x $sign= $int;"),
        "int": each(
            "(%v:int$step) | ($step%v:int) | (%v:int = $int) | (%v:int += $int)",
            "(%v:int + (%v = $int) + %v)",
            "(%r:record.x$step) | (%a:ints[$index]$step) | (%r:record.y + (%r.y = $int)) | $fn($int)",
            "(%a:ints[0] + (%a[0] = $int))",
        ),
        "bool": each("($bool && $bool) | ($bool || $bool) | (%b:bool = $bool)"),
        "str": each("(%s:str += $any) | ('' + %a:ints + %a.push($int)) | (%s:str + (%s = $str))"),
        "text": each("%a:ints | %a:ints.push($int) | %r:record | (%r:record.x = $int)"),
    },
    "strings": {
        "statement": each(
            "%s:str += $any; | let %t+str = %s:str + $str;\n%s += $str; | let %r:record.s = $str;",
            "for (let %i!small = 0; %i $order %s:str.length(); ++%i) {\nprint(%s.charAt(%i));\n$loop\n}",
        ),
        "str": each(
            "($str + $any) | ($int + $str + $int) | $str.charAt($index) | $str.substr($small, $small)",
            "$list.join($str) | ($bool ? $str : $str)",
        ),
        "int": each("$str.length() | $str.indexOf($str)"),
        "bool": each("($str $order $str) | $str.startsWith($str)"),
        "list": each("$str.split($str)"),
        "key": each("$str"),
    },
    "arrays": {
        "statement": each(
            "%a:ints.push($int); | %a:ints.push($any); | %a:list.push($any); | let %a:ints[$index] = $any;",
            "%a:ints[$index] = $int; | %a:list[$index] = $any; | let %a:list[$index] = $any;",
            "%a:ints = $ints; | let %a+list = $ints; | let %g:grid[$index] = $list;",
            "foreach (%x!int, %i!small in %a:ints) {\n$loop\nprint(%x);\n}",
            "foreach (%x!int in %a:ints) {\n%a[$index] = $int;\nprint(%x);\n}",
            "foreach (%x!any in %a:list) {\nprint(%x, %a.pop());\n$loop\n}",
            "foreach (%x!int in %a:ints) {\n%a.push($any);\n$loop\n}",
        ),
        "int": each(
            "$ints[$index] | $ints.length() | $ints.pop() | $list.indexOf($any) | $grid[$index][$index]"
        ),
        "any": each("$list[$index] | $list | $ints | $list.pop()"),
        "bool": each("($list == $list) | $list.contains($any)"),
        "ints": each("$ints.reverse() | ($bool ? $ints : $ints) | $grid[$index] | $ints.map($fn)"),
        "list": each("$ints | $floats | $list.filter(function(%x!any) { return $bool; })"),
    },
    "counted loops": {
        "statement": [
            f"for (let %i!small = {head}) {{\n{work}\n}}"
            for head in [
                "$start; %i < %a:ints.length(); ++%i",
                "$start; %i <= %a:ints.length() - $small; %i += $stride",
                "%a:ints.length() - $small; %i >= $start; %i -= $stride",
                "$start; %i < $index + 2; %i++",
            ]
            for work in [
                "%s:int $sign= %a:ints[%i$offset];",
                "%a:ints[%i$offset] = %b:ints[%i$offset] $sign $int;",
                "%g:grid[$start][%i$offset] += %a:ints[%i];",
                "%f:floats[%i$offset] += %a:ints[%i] * 0.5;",
                "%s:int += %a:ints[%i + %r:record.x];\n%r.x = %i;",
                "if (%a:ints[%i$offset] $order $int) $leave;\n%s:int += %b:ints[%i$offset];",
                "%s:int += %a:ints[%i];\n$loop",
                "if (%a:ints[%i] $order $int) %e:edge$step;\nif ($bool) %s:int -= 2;",
                "%s:int += [$int, %i, $small][%i$offset];",
                "if (%b:bool) break;\n%s:int += %a:ints[%i$offset] + %n:number;",
                "%s:int += %a:ints[%i + %l:list[0]];",
            ]
        ]
        + [
            "let %l+int = $start;\nlet %h+int = %a:ints.length() - $small;\n"
            "while (%l < %h) {\n%a[%l] += %a[%h$offset];\n%l += $stride;\n--%h;\n}"
        ]
        * 3
        + [
            "for (let %j!small = $start; %j < $index + 1; ++%j) {\n"
            f"for (let %k!small = $start; %k < {end}; ++%k) %s:int += %g:grid[%k][%j$offset];\n{after}\n}}"
            for end in ["%g:grid.length()", "%j + 1"]
            for after in ["", "", "%g[$small] = %a:ints;", "%g[0][%j] = %s;"]
        ]
        + [
            f"for (let %i!small = $start; %i < %t:str.length(); ++%i) if ({test}) ++%s:int;"
            for test in ["%t.charAt(%i) $order %u:str.charAt(%i$offset)", "%t.charAt(%i$offset) == %u:str"]
        ],
    },
    "maps": {
        "statement": each(
            "let %r:record.z = $any; | let %r:record.x = $any; | %r:record.y = $int;",
            "%r:record[$key] = $any;",
            "let %r:record[$key] = $any; | %r:record.remove($key); | let %t:table[$key] = $int;",
            "%t:table.remove($key); | %t:table[$key] += $int; | %r:record = $record;",
            "%l:records.push($record);",
            "let %r:record.z = $record; | foreach (%r!record in $records) {\n$loop\n}",
            "foreach (%k!key in %r:record) {\nlet %t:table[%k] = %r[%k];\n$loop\n}",
            "foreach (%k!key, %v!any in %r:record) {\n$loop\nlet %t:record[%k] = %v;\n}",
            "foreach (%k!key, %v!any in %r:record) {\n$loop\nprint(%k, %v);\n}",
        ),
        "int": each("$record.x | $record.y | $table.get($key, $int) | $table.length()"),
        "any": each("$record | $record[$key] | $record.z | $table | $table[$key] | $any.x | $table.x"),
        "bool": each("$record.contains($key) | $table.contains($key) | ($record == $record)"),
        "record": each("($bool ? $record : $record) | $records[$index]"),
        "table": each("$record"),
        "list": each("$record.keys() | $table.values()"),
    },
    "closures": {
        "statement": each(
            "let %f+fn = $fn; | %f:fn = $fn; | %l:fns.push($fn); | println($fn($int)); | $fn($any);",
            "foreach (%f!fn in %l:fns) println(%f($int));",
            "let %v+int = $int;\nlet %f+fn = function(n) { return %v + n; };\n%v += $int;\nprintln(%f(1));",
            "let %v+int = $int;\nlet %f+fn = function(n) { return %v += n; };\n%v += $int;\n"
            "println(%f(1), %v);",
            "let %f+fn = function(n) { return %v+any; };\nif ($bool) %f(0);\nlet %v = $any;\nprintln(%f(0));",
            "println(%f!early($small));\nlet %f = function(%n!small) {\n$body\nreturn $any;\n};",
        ),
        "fn": each(
            "(function(%n!int) {\n$body\nreturn $int;\n}) | (function(%n!any) {\n$body\n})",
            "(function(%v!int) { return function(%n!int) { return %v += $int; }; })($int)",
            "(function(%v!any) { return function(%n!int) { return $any; }; })($any) | ($bool ? $fn : $fn)",
        ),
        "int": each("$fn($int) | $fns[$index]($int)"),
        "any": each("$fn($any) | $list.reduce(function(%x!any, %y!any) { return $any; }, $any)"),
        "bool": each("($fn == $fn) | $ints.any(function(%x!int) { return $bool; })"),
    },
    "calls": {
        "statement": each(
            "println(%f:recursive($small, $any)); | println(%f:recursive($small, $int));",
            "let %f+fn = $fn; | println($fn($any));",
        ),
        "int": each("%f:recursive($small, $int) | $fn($int) | $fn.apply($any, $int)"),
        "any": each(
            "%f:variadic($any) | %f:variadic($any, $any, $any) | %f:variadic() | $fn($any, $any)",
            "$any($int)",
            "%f:variadic($any, @r...)($any, $any) | $method.apply($record)",
            "%f:variadic.apply(1, $any, $any)",
        ),
        "fn": each(
            "%f:recursive($small, @a) | %f:variadic(@a, $any, @a) | $fn(@a) | %a:list.push(@a) | Math.abs",
            "$fn.apply($any, @a) | typeof",
        ),
    },
    "exceptions": {
        "statement": each(
            "try {\n$block\n} catch (%e!any) {\nprintln(%e);\n$block\n}",
            "try {\n$block\n} finally {\n$block\n}",
            "try {\n$block\n$exit\n} catch (%e!any) {\n$block\n} finally {\n$block\n}",
            "try {\n$exit\n$block\n} finally {\nprint('f');\n$exit\n} | $exit | $exit",
            "try {\n%v:int += 1;\n$exit\n%v = $int;\n} catch (%e!any) {\nprintln(%v, %e);\n$exit\n}",
        ),
        "any": each("(function() {\ntry {\n$body\nreturn $any;\n} finally {\n$body\n}\n})()"),
    },
    "control": {
        "statement": each(
            "switch ($index) {\ncase 0:\n$cases\ncase $int:\n$cases\nbreak;\ndefault:\n$cases\n}",
            "switch ($any) {\ncase $any:\n$cases\ncase $str:\ncase 1:\n$cases\n}",
            "for (let %i!small = 0; %i < $small; ++%i) {\n$loop\n} | foreach (%x!any in $any) {\n$loop\n}",
            "let %n+small = 3;\nwhile (%n-- > 0 && $bool) {\n$loop\n} | $exit",
            "if ($bool && $bool && $bool) exit($small);",
        ),
        "bool": each("($bool && $bool) | ($bool || $bool) | ($bool == $bool)"),
    },
    "classes": {
        "statement": each(
            "println($object.m()); | println($object.m(), $object.x); | let %o:object.prototype = $class;",
            "let %c:class.m = $method; | %c:class.m = $method; | let %o:object.m = $method;",
            "%o:object = $object;",
            "let %c:class.m = $any; | %c:class.remove('m'); | let %c:class.prototype = $class;",
            "let %o:object.prototype = $any; | foreach (%o!object in [$object, $object]) println(%o.m());",
        ),
        "object": each("%f:new($class, $int) | %f:new($class, $any) | ($bool ? $object : $object)"),
        "class": each("%f:extend($class, {m: $method}) | %f:extend($class, {n: $method})"),
        "method": each("(function() { return this.n(); }) | (function() {\n$body\nreturn this.x;\n})"),
        "int": each("$object.m() | $object.x"),
        "any": each("$object.n() | $object[$bool ? 'm' : 'n']() | $object"),
    },
    "library changes": {
        "statement": [
            f"{when}{change}"
            for when in ["", "if ($small == 1) "]
            for change in each(
                "Array.prototype.length = function() { return $int; };\nprintln($ints.length());",
                "let Array.prototype.push = function(%x!any) { let this[0] = %x; };\n%a:ints.push($int);",
                "let String.prototype.length = $any;\nprintln($str.length());",
                "let Map.prototype.m = $method;\nprintln($record.m());",
                "let Integer.prototype.m = function() { return this + $int; };\nprintln($any.m());",
                "let String.prototype = {m: function() { return this + $any; }};\nprintln($str.m());",
                "let Map.prototype[$key] = $fn;\nprintln($record.z($int));",
                "Math.abs = $fn;\nprintln(Math.abs($int)); | typeof = $fn;\nprintln(typeof($any));",
                "Array.prototype.remove('pop');\nprintln($ints.pop());",
                "let Array.prototype.pop = String.prototype.length;\nprintln($list.pop());",
                "Function.prototype.apply = function(%t!any, %x!any) { return $any; };\n"
                "println($fn.apply(1, 2));",
            )
        ],
        "int": each("$ints.length() | $str.length() | Math.abs($int) | $record.length()"),
    },
    "past the optimiser's limits": {
        "statement": [
            "for (let k = 0; k < 70; ++k) let %r:record['k' + k] = $int;\nprintln(%r.x, %r.k69);",
            "for (let k = 0; k < 40; ++k) %a:list.push(k == 20 ? $any : k);",
            f"let %r+record = {{x: $int, {_numbered('k#: #', 70)}, y: $any}};\nprintln(%r[$key], %r.k3);",
            f"let %l+records = [$record, {_numbered('{x: #, y: 1}', 14)}, {{x: $any}}];\n"
            "%l[$index].x += $int;\nprintln(%l);",
            f"let %g+grid = [[$int, $any], {_numbered('[#, 1, 2]', 12)}];\n%g[$index].push($any);\n"
            "println(%g);",
            f"foreach (%r!record in [$record, {_numbered('{k#: 0, x: #}', 10)}]) {{\n"
            f"print(%r.x++);\n$loop\n}}",
            f"foreach (f in [$fn, {_numbered('function(n) { return #; }', 13)}]) print(f($any));",
            "foreach (a in [1, 'a', 0.5, true, Void, []]) foreach (b in [$any, 2]) print(%f:variadic(a, b));",
        ],
    },
    "templates": {
        "statement": each("print(%t:template($any)); | print(%t:template($small)); | %s:str += $text;"),
        "text": each("%t:template($any) | %t:template($small) | ('-' + %t:template($any))"),
        "str": each("%t:template($any)"),
    },
}

FRAMES = [
    "for (let %i!small = 0; %i < 4; ++%i) {\n$guarded\n}",
    "foreach (%x!any, %i!small in [1, $any, $any]) {\n$guarded\n}",
    "let %f!step = function(%i!small, %x!any) {\n$guarded_body\n};\n"
    "for (let i = 0; i < 4; ++i) println(%f(i, $any));",
]
