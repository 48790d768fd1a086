"""The names that only the library's own JTemplate source, in the folder `source`, can use."""

from functools import partial

from jtcc.frontends.jtemplate.library import inline_bodies as inline
from jtcc.frontends.jtemplate.library.signature import LibraryFunction as Declare
from jtcc.ir.effects import READS, THROWS
from jtcc.ir.types import ARRAY, INT, STRING, Kind

# fmt: off
INTRINSICS = [
    Declare("append(array: array, value: any)", "`push`.").in_ir(inline.array_push),
    Declare("count(array: array)", "`length`.").in_ir(inline.array_length),
    Declare("putIn(array: array, index: integer, value: any)", "`insert`, with a sound index.")
        .in_ir(inline.array_insert),
    Declare("takeOut(array: array, index: integer)", "`removeAt`, likewise.").in_ir(inline.array_remove),
    Declare("joined(array: array, separator: string)", "`join`.").in_c("jt_shaping_join", STRING),
    Declare("hasKey(map: map, key: key)", "`contains`.").in_ir(inline.map_contains),
    Declare("fail(message: string)", "Throws a library error.").in_ir(inline.library_error),
    Declare("isNumber(value: any)", "Whether it is an integer or a float.")
        .in_ir(partial(inline.has_kind, Kind.NUMBER)),
    Declare("isSimple(value: any)", "Whether it is neither a container nor a function.")
        .in_ir(partial(inline.has_kind, Kind.ANY & ~(Kind.CONTAINER | Kind.FUNCTION))),
    Declare("isLeftOut(value: any)", "Whether no fallback was given.")
        .in_ir(partial(inline.has_kind, Kind.ABSENT)),
    Declare("isArray(value: any)", "Whether it is one.").in_ir(partial(inline.has_kind, Kind.ARRAY)),
    Declare("isMap(value: any)", "Whether it is one.").in_ir(partial(inline.has_kind, Kind.MAP)),
    Declare("isFunction(value: any)", "Whether it is one.").in_ir(partial(inline.has_kind, Kind.FUNCTION)),
    Declare("replaceByText(text: string, pattern: string, replacement: text)", "Replaces every match.")
        .in_c("jt_patterns_replace", STRING, THROWS),
    Declare("cutAtMatches(text: string, pattern: string)", "Text between matches, and groups, by turns.")
        .in_c("jt_patterns_cut", ARRAY, THROWS, holding=Kind.ARRAY | Kind.STRING | Kind.VOID),
    Declare("legal(text: string, language: string)", "`Names.legal`.")
        .in_c("jt_identifiers_legal", STRING, THROWS),
    Declare("identity(name: string, language: string)", "The same for names that the language takes for one.")
        .in_c("jt_identifiers_identity", STRING, THROWS),
    Declare("compareKeys(a: array, b: array)", "Element by element: -1, 0 or 1.")
        .in_c("jt_ordering_keys", INT, THROWS),
    Declare("dependencyOrder(names: array, needs: array)", "Indexes, each after those that it needs.")
        .in_c("jt_dependencies_order", ARRAY, THROWS, holding=Kind.INT),
    Declare("stepsOf(pointer: string)", "The steps of a JSON Pointer.")
        .in_c("jt_finding_steps", ARRAY, THROWS, holding=Kind.STRING),
    Declare("indexIn(step: string)", "The index that it spells, or -1.").in_c("jt_finding_index", INT, READS),
    Declare("distinctIndexes(array: array)", "Where each distinct element first occurs.")
        .in_c("jt_unique_indexes", ARRAY, holding=Kind.INT),
]
# fmt: on
