"""Large JTemplate sources for timing the compiler, each with the answer it must print."""

from dataclasses import dataclass

from benchmarks.function_kinds import KINDS

MODULUS = 1000003


@dataclass(frozen=True)
class Program:
    source: str
    answer: str


def greetings(count: int) -> Program:
    return Program("println('Hello, world');\n" * count, "\n".join(["Hello, world"] * count))


def application(functions: int) -> Program:
    """Ten lines a function. Each is called with a value that only a run can know."""
    declarations = []
    calls = ["let total = args.length();"]
    total = 1
    for index in range(functions):
        kind = KINDS[index % len(KINDS)]
        name = f"{kind.name}{index}"
        constant = index + 2
        declarations.append(kind.source.substitute(name=name, k=constant))
        calls.append(f"total = (total * 31 + {name}(total % 20 + 1)) % {MODULUS};")
        total = (total * 31 + kind.evaluate(total % 20 + 1, constant)) % MODULUS
    return Program("\n".join([*declarations, *calls, "println(total);\n"]), str(total))


def literal(entries: int) -> Program:
    """A model written as one array of maps."""
    lines = ["let products = ["]
    total = 0
    for index in range(entries):
        name, stock, active = f"product {index}", index * 37 % 1009, index % 3 != 0
        price = f"{index % 500}.25"
        lines.append(
            f"    {{name: '{name}', stock: {stock}, price: {price}, active: {str(active).lower()}}},"
        )
        if active:
            total += len(name) + stock + index % 500
    lines += [
        "];",
        "let total = 0;",
        "foreach (product in products) {",
        "    if (product.active) total += product.name.length() + product.stock + product.price.round();",
        "}",
        "println(total);\n",
    ]
    return Program("\n".join(lines), str(total))


def long_template(lines: int) -> Program:
    """Sections of 50 lines, each under its own label. Every fifth line holds two placeholders."""
    conditions = [("once", 1), ("when (sizes.length() > 1)", 1), ("foreach (size in sizes)", 3)]
    body = []
    instructions = []
    length = 0
    for section, first in enumerate(range(0, lines, 50)):
        condition, copies = conditions[section % len(conditions)]
        value = "size" if copies > 1 else "sizes[0]"
        instructions.append(f"    part{section} {condition}: OWNER = owner, SIZE = {value};")
        for line in range(first, min(first + 50, lines)):
            text = f"<p>Clause {line} applies as written.</p>"
            if line % 5 == 0:
                text = f'<h2 id="c{line}">OWNER holds SIZE shares</h2>'
            body.append(f"part{section} #{text}")
            length += copies * (len(text.replace("OWNER", "Ada").replace("SIZE", "1")) + 1)
    source = [
        *("template contract {", *body, "}"),
        *("instructions for contract(owner, sizes) {", *instructions, "}"),
        "println(contract('Ada', [args.length(), 2, 3]).length());\n",
    ]
    return Program("\n".join(source), str(length))
