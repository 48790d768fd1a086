"""The pieces of JFlat programs, by sort. A piece has holes:

    $int       an expression of that sort
    %a:ints    a local of that sort, which the method declares at its start; later just `%a`
    %i!        a new name; with `%i!small`, what follows in the piece can read it as that sort
    $block     a body; `$loop` may also break and continue

Every method has `one`, which is 1, though no optimiser can know that. Arrays have at least four elements.
"""

from generated.generator.forms import each

TYPES = {
    "int": "int",
    "float": "float",
    "char": "char",
    "bool": "bool",
    "ints": "int[]",
    "floats": "float[]",
    "text": "char[]",
    "grid": "int[,]",
    "node": "Node",
    "nodes": "Node[]",
}

# What the last lines of a method print of each local.
SHOWN = {
    "ints": "#[0], #[1], #[#.length - 1]",
    "floats": "#[0], #[#.length - 1]",
    "grid": "#[0, 1], #[3, 0]",
    "node": "#.value, #.tag",
    "nodes": "#[0].value, #[3].value",
}

LEAVES = {
    "int": each("0 | 1 | 2 | 7 | (-5) | 100 | one | (one * 3) | 2147483647 | (-2147483647 - one) | 65536"),
    "small": each("0 | 1 | 2 | 3 | one | (one + 1)"),
    "float": each("0.5 | 2.0 | (-1.5) | 0.1 | (0.25 * one) | 3000000000.0"),
    "char": each("'a' | 'z' | '0' | ('A' + one) | ('z' + 100)"),
    "bool": each("true | false | (one == 1) | (one > 1)"),
    "ints": each("[1, 2, 3, $int] | [4, 0, 2, 1, $small] | (new int[$size])"),
    "floats": each("[0.5, $float, 1.5, 2.0] | (new float[$size])"),
    "text": each('"text" | "a longer line"'),
    "grid": each("(new int[4][4 + one]) | [[1, 2, 3, 4], $ints, [5, 6, 7, 8], $ints]"),
    "node": each("Node($int) | (new Node($small)) | Leaf($int) | Twig()"),
    "nodes": each("[Node(1), $node, Node(3), $node]"),
    "size": each("4 | (one * 9) | (one * 70) | (one * 2500) | (one * 40000)"),
    "order": each("< | <= | > | >= | == | !="),
    "sign": each("+ | + | - | *"),
    "offset": each(" |  |  |  + 1 |  - 1 |  + one |  - one |  / 2 |  * 2 |  + $small |  + $int"),
    "leave": each("break | continue"),
    # Under stress an old object is freed only by a full collection, so a loop must allocate many times.
    "passes": each("20 | 37 | 50"),
    "length": each("(one * 40) | (one * 64) | (one * 700) | (one * 3000) | (one * 50000)"),
    "shift": each("one | (one * 9) | (one * 30) | (one * 1000) | (one * 70000) | (one * -3000)"),
    "allocation": each(
        "this.kept = Node($small); | this.kept = Node($small); | this.spare = new int[one + 3];",
        "this.spare = new int[one * 60000]; | this.spare = [$small, 2, 3, 4];",
    ),
}

EXPRESSIONS = {
    "int": each(
        "($int $sign $int) | ($int $sign $int) | ($int / $int) | ($int % 7) | (-$int) | ($int * $float)",
        "($char - $char) | (0 + $char) | $ints[$index] | $ints.length | $grid[$index, $index] | $node.value",
        "$node.get($int, one) | this.helper($small, $int, one) | (%v:int = $int) | (%v:int + (%v += $int))",
        "$small | this.total | (0 + $float)",
    ),
    "index": each("$small | $small | $small | $small | ($small + $small) | ($int % 4)"),
    "float": each("($float $sign $float) | ($float / $int) | (0.0 + $int) | (-$float) | $floats[$index]"),
    "char": each("($char $sign $int) | $text[$index] | $node.tag | ($char / $int)"),
    "bool": each(
        "($int $order $int) | ($small $order $small) | ($float $order $int) | ($char $order $char)",
        "($bool and $bool) | ($bool or $bool) | (not $bool) | ($node == $node) | ($ints != $ints)",
        "($node.next == null)",
    ),
    "ints": each("$grid[$index]"),
    "node": each("$nodes[$index]"),
}

SIMPLE_STATEMENTS = each(
    'print($int, " "); | print($float, $char, $bool, $text); | %v:int $sign= $int;',
    "%v:int++; | %v:int /= $int;",
    "%v:float $sign= $float; | %v:char += $int; | %v:bool = $bool; | %a:ints[$index] $sign= $int;",
    "%a:ints = $ints; | %g:grid[$index] = $ints; | %t:text[$index] = $char; | %n:node = $node;",
    "%n:node.value $sign= $int; | %n:node.next = $node; | %l:nodes[$index] = $node; | this.total += $int;",
    "%n:node.tag = $char; | if ($bool and $bool and $bool) exit($small);",
)

_CONTROL = each(
    "if ($bool) {\n$block\n} | if ($bool) {\n$block\n} else {\n$block\n}",
    "for (int %i!small = 0; %i < 4; %i++) {\n$loop\n}",
    "int %n! = 3;\nwhile ((%n -= 1) >= 0 and $bool) {\n$loop\n}",
    "for (int %i! = 2147483645; %i > 0; %i++) {\nprint(%i);\n$loop\n}",
    "for (Node %n! = $node; %n != null and this.total < 9; %n = %n.next) {\nthis.total++;\n"
    "print(%n.get($int, one));\n}",
)

_COUNTED = [
    f"for (int %i!small = {head}) {{\n{work}\n}}"
    for head in each(
        "0; %i < 4; %i++ | $small; %i <= 2 + one; %i += one | 3; %i >= $small; %i-- | 1; %i < 3 * one; %i++"
    )
    for work in each(
        "%s:int $sign= %a:ints[%i$offset]; | %a:ints[%i$offset] = %b:ints[%i$offset] $sign $int;",
        "%g:grid[%i, $small] += %a:ints[%i]; | %f:floats[%i$offset] += 0.5 * %a:ints[%i];",
        "%s:int += %g:grid[%i, %i$offset];\n$loop | %t:text[%i$offset] += %i;",
        "if (%a:ints[%i] $order $int) $leave;\n%s:int += %a[%i$offset];",
        # Two names for one place: the store must be seen by the load.
        "%a:ints[one] += %i + 1;\n%s:int += %b:ints[1];\n%b = %a;",
        "%n:node.value += %i + 1;\n%s:int += %l:nodes[one].value;\n%l[1] = %n;",
        "%s:int += %l:nodes[%i].get(%i, one);",
    )
]

# Each reads at a distance from its counter while it allocates. Nothing else keeps what it reads.
_SCANS = [
    f"int %n! = $length;\nint %k! = $shift;\nint %d! = %n / $passes + 1;\n{type} %a![%n];\n"
    f"for (int %j! = 0; %j < %n; %j += %d) %a[%j] = {item};\n"
    f"for (int %i! = {head}) {{\n{work.replace('#', index)}\n$allocation\n}}"
    for type, item, work in [
        ("int", "%j + 1", "%s:int += %a[#];"),
        ("int", "$int", "%a[#] += %i;\nprint(%a[#]);"),
        ("float", "0.5 + %j", "%s:float += %a[#];"),
        ("char", "'a' + %j", "%s:int += %a[#];"),
        ("Node", "Node(%j)", "if (%a[#] != null) %s:int += %a[#].value;"),
    ]
    for head, index in [
        ("%k; %i < %n + %k; %i += %d", "%i - %k"),
        ("%n - 1 - %k; %i >= -%k; %i -= %d", "%i + %k"),
        ("%k + 39 * one; %i >= %k; %i--", "%i - %k"),
        ("-%k; %i < 40 * one - %k; %i++", "%i + %k"),
    ]
]

# An old holder gets the only pointer to a new object, which must outlive the next allocation.
_STORES = [
    f"for (int %i! = 0; %i < $passes; %i++) {{\n{store}\n$allocation\n{read}\n}}"
    for store, read in [
        ("%l:nodes[%i % 4] = Node(%i);", "print(%l[(%i + 3) % 4].value);"),
        ("%g:grid[%i % 4] = [%i, 1, 2, $small];", "print(%g[(%i + 3) % 4, 0]);"),
        ("if (%n:node.next != null) print(%n.next.value);\n%n.next = Leaf(%i);", ""),
        ("Node %m! = Node(%i);\n%m.next = %n:node;\n%n = %m;", "print(%n.next.value);"),
    ]
]

STATEMENTS = [SIMPLE_STATEMENTS, _CONTROL, _COUNTED, _COUNTED, _SCANS, _STORES]

# Each `$method` is a whole body with its own locals. A class is written only if the program names it.
CLASSES = {
    "Twig": "class Twig extends Leaf {\npublic float weight = 0.5;\n"
    "public int get(int n, int one) {\nreturn n * this.weight + this.extra[1];\n}\n}",
    "Leaf": "class Leaf extends Node {\npublic int extra[2];\n"
    "constructor(int n) {\nthis.value = n;\nthis.extra[1] = n;\n}\n"
    "public int get(int n, int one) {\n$method\n}\n}",
    "Node": "class Node {\npublic char tag = 'n';\npublic Node next;\npublic int value;\npublic int total;\n"
    "constructor(int n) {\nthis.value = n;\n}\n"
    "public int get(int n, int one) {\nreturn this.value + n;\n}\n}",
}
HELPER = (
    "public int helper(int depth, int n, int one) {\n"
    "if (depth > 0) n += this.helper(depth - 1, n + depth, one);\n$method\n}"
)
