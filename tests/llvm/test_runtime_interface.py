"""Generated code and the C runtime must agree on layouts and signatures. The C compiler is the judge."""

import re

from support.harness import ROOT

from jtcc.frontends.jflat.analysis import builtins as jflat
from jtcc.frontends.jtemplate.irbuild import example_text, trail
from jtcc.frontends.jtemplate.library import (
    data_loading,
    declarations,
    inline_bodies,
    intrinsics,
    numeric_bodies,
)
from jtcc.frontends.tata import words
from jtcc.installation.built import built_file
from jtcc.ir import ops, types
from jtcc.ir.graphs import postorder
from jtcc.ir.opcode import Opcode
from jtcc.llvm import layout

HEADERS = "".join(
    f'#include "{path}"\n'
    for path in sorted((ROOT / "runtime_c").glob("*/*.h"))  # Deeper ones need a system library.
)
FIELD_BYTES = {"i8": 1, "i16": 2, "i32": 4, "i64": 8, "ptr": 8}
C_TYPES = {
    types.NONE: "void",
    types.DYNAMIC: "JtValue",
    types.BOOL: "bool",
    types.INT: "int64_t",
    types.FLOAT: "double",
    types.STRING: "JtStr *",
    types.ARRAY: "JtArray *",
    types.MAP: "JtMap *",
    types.REFERENCE: "JtPacked *",
    types.FUNCTION: "JtClosure *",
}
ARGUMENT_REGISTERS = 6


def opcodes_in_c():
    declared = [
        item
        for module in (ops, declarations, inline_bodies, numeric_bodies, data_loading, jflat, words)
        for item in vars(module).values()
    ]
    declared += [code for each in declarations.FUNCTIONS + intrinsics.INTRINSICS for code in each.opcodes]
    declared += [*declarations.VARIABLES.values(), *vars(example_text).values(), *vars(trail).values()]
    declared += [
        each.opcode for each in [*jflat.LIBRARY_BUILTINS.values(), jflat.INPUT_LINE, *jflat.PRINTERS.values()]
    ]
    declared += words.RUNTIME_WORDS.values()
    return [code for code in declared if isinstance(code, Opcode) and code.symbol]


def assert_in_c(workspace, claims):
    assert claims
    workspace.write("claims.c", HEADERS + "".join(f'_Static_assert({claim}, "");\n' for claim in claims))
    outcome = workspace.run("cc", "-D_GNU_SOURCE", f"-I{ROOT}/runtime_c", "-fsyntax-only", "claims.c")
    assert outcome.code == 0, outcome.err


def test_layouts(workspace):
    claims = [f"{expression} == {value}" for expression, value in layout.C_VALUES.items()]
    for field in vars(layout).values():
        if isinstance(field, layout.Field):
            owner, member = field.c_name.split(", ")
            claims.append(f"offsetof({field.c_name}) == {field.offset}")
            claims.append(f"sizeof((({owner} *)0)->{member}) == {FIELD_BYTES[field.type]}")
    for kind in types.each_kind(types.Kind.ANY):
        claims.append(f"JT_{types.format_kinds(kind).upper()} == {types.tag_of(kind)}")
    assert_in_c(workspace, claims)


def test_signatures(workspace):
    claims = []
    for code in opcodes_in_c():
        opaque = "JtBuilder *" if code.name.startswith(("builder", "example", "trail")) else "JtArray *"
        params = [C_TYPES.get(type, opaque) for type in code.params]
        if code in (ops.BUILDER_INDENT, ops.BUILDER_SEPARATE):
            params[1] = "const int64_t *"
        params += ["int64_t", "const JtValue *"] if code.rest else []
        signature = f"{C_TYPES.get(code.result, opaque)}({', '.join(params) or 'void'})"
        claims.append(f"__builtin_types_compatible_p(__typeof__({code.symbol}), {signature})")
    assert_in_c(workspace, claims)


def test_each_stand_in_has_the_signature_of_its_original(workspace):
    claim = "__builtin_types_compatible_p(__typeof__({}), __typeof__(jt_trail_{}))"
    assert_in_c(workspace, [claim.format(*pair) for pair in trail.STAND_INS.items()])


def test_no_value_is_split_between_registers_and_the_stack():
    for code in opcodes_in_c():
        words = sum({types.DYNAMIC: 2, types.FLOAT: 0}.get(type, 1) for type in code.params)
        assert words + 2 * bool(code.rest) <= ARGUMENT_REGISTERS, code


def scoped(name, unit):
    return name if name.startswith("jt_") and "." not in name else (unit, name)


def test_a_function_that_is_declared_not_to_allocate_cannot_collect(workspace):
    """The collector's invariant rests on these declarations. The calls are read from the built runtime."""
    listing = workspace.run("readelf", "--relocs", "--wide", built_file("libjtrt.a")).out
    callers = {}
    for file in listing.split("\nFile: ")[1:]:
        unit = file.partition("\n")[0]
        for function, lines in re.findall(r"'\.rela\.text\.(?:unlikely\.)?([\w.]+)'.*\n((?:.+\n)+)", file):
            for callee in re.findall(r" (?:\.text\.(?:unlikely\.)?)?([\w.]+) [+-] ", lines):
                callers.setdefault(scoped(callee, unit), set()).add(scoped(function, unit))
    del callers["jt_process_out_of_memory"]  # It never returns.
    collecting = set(postorder(["jt_gc_collect"], lambda function: callers.get(function, ()), set()))
    assert {"jt_str_append", "jt_map_put"} <= collecting
    quiet = {code.symbol for code in opcodes_in_c() if not code.effects.allocates}
    quiet |= {"jt_array_load", "jt_map_place", "jt_map_find_cached", "jt_map_write", "jt_gc_remember"}
    assert quiet & collecting == set()
