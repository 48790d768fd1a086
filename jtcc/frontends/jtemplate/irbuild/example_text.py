"""The text of large examples is data, which the runtime fills in. As code it would take long to compile."""

from itertools import groupby

from jtcc.frontends.jtemplate.analysis.model import Cut
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.ir import ops
from jtcc.ir.builder import boxed, unboxed
from jtcc.ir.effects import WRITES
from jtcc.ir.nodes import Const, Value
from jtcc.ir.opcode import Fresh, Opcode
from jtcc.ir.types import ARRAY, DYNAMIC, NONE, OPAQUE, STRING, VOID, Kind

MOST_AS_CODE = 200  # Texts and values in one run.

NO_CUTS = Opcode("example.no_cuts", (), ARRAY, WRITES, symbol="jt_example_no_cuts", fresh=Fresh(Kind.INT))
FILL = Opcode(
    "example.fill",
    (OPAQUE, STRING, ARRAY, DYNAMIC),
    NONE,
    WRITES,
    symbol="jt_example_fill",
    only_copies_text=True,
)
DROP_LINE_END = Opcode("example.drop_line_end", (OPAQUE,), NONE, WRITES, symbol="jt_example_drop_line_end")
FILES = Opcode(
    "example.files",
    (STRING, ARRAY),
    ARRAY,
    WRITES,
    symbol="jt_example_files",
    fresh=Fresh(Kind.MAP | Kind.STRING | Kind.BOOL),
)


def append_as_data(t: Translator, output: Value, cuts: Value | None, items: list[Value | Cut]) -> None:
    for are_marks, run in groupby(items, lambda item: not isinstance(item, Cut) and item.type is OPAQUE):
        if are_marks:
            t.emit(ops.BUILDER_APPEND, output, *[each for each in run if not isinstance(each, Cut)])
            continue
        numbers: dict[Value, int] = {}
        script = "".join(_step(item, numbers) for item in run)
        values = t.emit(ops.ARRAY_NEW, *numbers, payload=Kind.ANY)
        t.emit(FILL, output, unboxed(script), values, cuts or boxed(VOID))


def _step(item: Value | Cut, numbers: dict[Value, int]) -> str:
    """A number and a sign: `5"hello` is text of five bytes, `0$` the first value, and `2|` a cut."""
    if isinstance(item, Cut):
        return f"{item.facts}|"
    if isinstance(item, Const) and isinstance(item.value, str):
        return f'{len(item.value.encode(errors="surrogateescape"))}"{item.value}'
    return f"{numbers.setdefault(item, len(numbers))}$"
