"""Integers, floats and `Math`."""

from functools import partial

from jtcc.frontends.jtemplate.library import numeric_bodies as numeric
from jtcc.frontends.jtemplate.library.signature import LibraryFunction as Declare
from jtcc.ir.effects import READS, THROWS
from jtcc.ir.types import FLOAT, INT, STRING, Kind

# fmt: off
FUNCTIONS = [
    Declare("Integer.random(bound: integer)", "A random integer from 0 up to, not including, the bound.")
        .in_c("jt_numbers_random", INT, THROWS),
    Declare("Float.prototype.round()", "The nearest integer, halves away from zero.")
        .in_ir(partial(numeric.to_integer, "Float.round", [(">=", 0.5, 1), ("<=", -0.5, -1)]), Kind.INT),
    Declare("Integer.prototype.toFloat()", "The nearest float.")
        .in_ir(numeric.to_float, Kind.FLOAT),
    Declare("Integer.prototype.toFixed(digits: integer)",
            "Text with that many digits after the point, halves away from zero.")
        .in_c("jt_numbers_to_fixed", STRING, THROWS),
    Declare("Integer.prototype.format(spec: string)",
            "Text by Python's format specification: `255.format('#06x')`. In bases 2, 8 and 16 a negative "
            "integer shows its 64 bits.")
        .in_c("jt_formatting_number", STRING, THROWS),
    Declare("Float.prototype.format(spec: string)",
            "Text by Python's format specification: `x.format('.3e')`. With `''`, a whole float keeps `.0`.")
        .in_c("jt_formatting_number", STRING, THROWS),
    Declare("Float.prototype.toFloat()", "The float itself.")
        .in_ir(numeric.to_float, Kind.FLOAT),
    Declare("Float.prototype.toFixed(digits: integer)",
            "Text with that many digits after the point, halves away from zero.")
        .in_c("jt_numbers_to_fixed", STRING, THROWS),

    Declare("Math.floor(x: number)", "The nearest integer that is not above.")
        .in_ir(partial(numeric.to_integer, "Math.floor", [("<", 0.0, -1)]), Kind.INT),
    Declare("Math.ceil(x: number)", "The nearest integer that is not below.")
        .in_ir(partial(numeric.to_integer, "Math.ceil", [(">", 0.0, 1)]), Kind.INT),
    Declare("Math.abs(x: number)", "The number without its sign.")
        .in_source(),
    Declare("Math.min(a: number, b: number, more: rest)", "The smallest, with the type it has.")
        .in_source(),
    Declare("Math.max(a: number, b: number, more: rest)", "The largest, with the type it has.")
        .in_source(),
    Declare("Math.sqrt(x: real)", "The square root, as a float.")
        .in_ir(numeric.square_root, Kind.FLOAT),
    Declare("Math.pow(base: real, exponent: real)", "The power, as a float.")
        .in_c("jt_numbers_pow", FLOAT, READS),
    Declare("Math.sin(x: real)", "The sine of an angle in radians.")
        .in_c("jt_numbers_sin", FLOAT, READS),
    Declare("Math.cos(x: real)", "The cosine of an angle in radians.")
        .in_c("jt_numbers_cos", FLOAT, READS),
    Declare("Math.log(x: real)", "The natural logarithm.")
        .in_c("jt_numbers_log", FLOAT, READS),
    Declare("Math.exp(x: real)", "e to that power.")
        .in_c("jt_numbers_exp", FLOAT, READS),
]
# fmt: on
