"""JFlat's values and operators. A value knows its own type, so the model needs no analysis."""

import math
import operator

from generated.evaluator.values import require


class Char(int):
    pass


class Failure(Exception):
    """An error at run time."""


class Array:
    def __init__(self, items):
        self.items = items


class Instance:
    def __init__(self, lineage, fields):
        self.lineage, self.fields = lineage, fields  # Its class comes first, and the root last.


_ZEROS = {"int": 0, "float": 0.0, "char": Char(0), "bool": False}
_NUMBERS = (int, float, Char)
_RING = {"+": operator.add, "-": operator.sub, "*": operator.mul}
RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


def zero_of(name, rank):
    return None if rank else _ZEROS.get(name)


def stored(value, like):
    """The value as a place holds it, given another value of that place."""
    if type(like) in (int, Char):
        return type(like)(value or 0)
    return type(like)(value or 0) if value is None and type(like) in (float, bool) else value


def new_array(name, rank, sizes):
    size, *inner = sizes
    if min(sizes) < 0:
        require(0 not in sizes)
        raise Failure
    require(math.prod(each or 1 for each in sizes) <= 400_000)
    zero = zero_of(name, rank - 1)
    return Array([new_array(name, rank - 1, inner) for _ in range(size)] if inner else [zero] * size)


def arithmetic(sign, left, right):
    require(type(left) in _NUMBERS and type(right) in _NUMBERS)
    if sign in "/%" and right == 0:
        raise Failure
    is_char = type(left) is Char and type(right) is not Char
    if float in (type(left), type(right)):
        real = _RING.get(sign, operator.truediv)(float(left), float(right))
        require(math.isfinite(real))
        if type(left) is float:
            return real
        return int(min(max(real, -(2**31)), 2**31 - 1))
    if sign in _RING:
        exact = _RING[sign](left, right)
    else:
        quotient = abs(left) // abs(right) * (-1 if (left < 0) != (right < 0) else 1)
        exact = quotient if sign == "/" else left - quotient * right
    return Char(exact % 256) if is_char else (exact + 2**31) % 2**32 - 2**31


def printed(value):
    match value:
        case bool():
            return b"true" if value else b"false"
        case Char():
            return bytes([value])
        case int():
            return b"%d" % value
        case float():
            return b"%f" % value
        case None:
            raise Failure
    return bytes(value.items).partition(b"\0")[0]
