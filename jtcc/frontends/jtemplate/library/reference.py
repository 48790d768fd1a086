"""Writes docs/library.md from the declarations. The tests check that the page is current."""

from jtcc.frontends.jtemplate.library.declarations import CONSTANTS, FUNCTIONS
from jtcc.frontends.jtemplate.library.signature import LibraryFunction

_HEAD = """# Library

<!-- Generated from the declarations by `./dev test --update-snapshots -k library_reference`. -->

`args` is an array of the program's name and its arguments. `env` is a map of the environment.

Every name here is an ordinary variable or member, which a program may replace. That never changes how
another library function works. A wrong receiver or argument throws a string that starts `LIB-00`.

| Parameter type | It takes |
| --- | --- |
| `text` | A string, or a number, which becomes its text |
| `key` | A string or an integer |
| `number`, `real` | An integer or a float. A `real` becomes a float. |
| `replacement` | Text, or a function |
| `rest` | Any number of further values |
| With a `?` | The same, but it may be left out |

Positions in a string count code points from 0. [Models](models.md) and [Generated files](generated-files.md)
say more about those functions.
"""


def _row(function: LibraryFunction) -> str:
    path = function.title
    if function.receiver:  # It is called on a value: `array.push`.
        path = path[0].lower() + path[1:]
    return f"| `{path}({function.parameter_text})` | {function.doc} |"


def reference() -> str:
    sections: dict[str, list[str]] = {}
    for function in FUNCTIONS:
        sections.setdefault(function.owner.split(".")[0], []).append(_row(function))
    for path, value in CONSTANTS.items():
        sections[path.split(".")[0]].append(f"| `{path}` | The float `{value}`. |")
    tables = [
        "\n".join([f"## {name or 'Global functions'}", "", "| Name | Meaning |", "| --- | --- |", *rows, ""])
        for name, rows in sorted(sections.items())
    ]
    return "\n".join([_HEAD, *tables])
