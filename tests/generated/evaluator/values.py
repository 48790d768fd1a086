"""Values and operators. Booleans, numbers, strings, arrays and maps are Python's own."""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass

from jtcc.frontends.jtemplate.syntax.tree import NAN, VOID

INTEGERS = range(-(2**63), 2**63)
LONGEST, LONGEST_SHOWN = 50_000, 3000  # Of a string or an array, and of the text of a container.


class Thrown(Exception):
    def __init__(self, value):
        self.value = value


class NoAnswer(Exception):
    """The program is invalid, does too much, or does what the language leaves open."""


@dataclass(eq=False)
class Function:
    run: Callable  # Takes `this`, then one value for each parameter.
    arity: int
    is_variadic: bool
    source: object  # What `==` compares; None for a partial application.


_TYPE_NAMES = {
    bool: "boolean",
    int: "integer",
    float: "float",
    str: "string",
    list: "array",
    dict: "map",
    Function: "function",
}
_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_RING = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_BITWISE = {"&": operator.and_, "|": operator.or_, "^": operator.xor}
_SHIFTS = {"<<": operator.lshift, ">>": operator.rshift, ">>>": lambda bits, count: bits % 2**64 >> count}


def type_of(value):
    return "void" if value is VOID else "NaN" if value is NAN else _TYPE_NAMES[type(value)]


def is_number(value):
    return type(value) in (int, float)


def require(condition):
    if not condition:
        raise NoAnswer("it goes beyond what the evaluator knows")


def bounded(sequence, longest=LONGEST):
    if len(sequence) > longest:
        raise NoAnswer("a value is too long")
    return sequence


def text(value, around=()):
    if type(value) in (list, dict):
        if any(value is outer for outer in around):
            return "[...]" if type(value) is list else "{...}"
        around = (*around, value)
    match value:
        case list():
            return bounded("[" + ", ".join(text(item, around) for item in value) + "]", LONGEST_SHOWN)
        case dict():
            return bounded(
                "{" + "".join(f"{key}: {text(item, around)};" for key, item in value.items()) + "}",
                LONGEST_SHOWN,
            )
        case bool():
            return "true" if value else "false"
        case float():
            return repr(value)[:-1] if repr(value).endswith(".0") else repr(value)
        case int() | str():
            return str(value)
    return type_of(value)


def truth(value):
    if type(value) is not bool:
        raise Thrown(f"EXP-01 cannot cast a {text(value)} to a boolean")
    return value


def failure(message):
    return Thrown(f"LIB-00 library error: {message}")


def binary(sign, left, right):
    if sign in ("===", "!=="):
        return _identical(left, right) == (sign == "===")
    if sign in ("==", "!="):
        return equal(left, right) == (sign == "==")
    if sign not in _ORDERS:
        return _arithmetic(sign, left, right)
    if pair := _comparable(left, right):
        return _ORDERS[sign](*pair)
    raise Thrown(f"EXP-03 invalid comparaison {sign} for {type_of(left)} and {type_of(right)}")


def _identical(left, right):
    if type(left) in (list, dict, Function):
        return left is right
    return type(left) is type(right) and equal(left, right)


def _on_bits(sign, left, right):
    if sign in _SHIFTS:
        if right < 0:
            raise Thrown(f"EXP-17 negative shift count {right}")
        right = min(right, 64)
    return ((_BITWISE | _SHIFTS)[sign](left, right) + 2**63) % 2**64 - 2**63


def negate(value):
    return -value if type(value) is float else _arithmetic("-", 0, value)


def _arithmetic(sign, left, right):
    types = {type(left), type(right)}
    if types == {int} and sign in _BITWISE | _SHIFTS:
        return _on_bits(sign, left, right)
    if types == {int}:
        result = _RING[sign](left, right) if sign in _RING else _divide_integers(sign, left, right)
        if result not in INTEGERS:
            raise Thrown("EXP-15 integer overflow")
        return result
    if str in types and sign == "+":
        return bounded(text(left) + text(right))
    if types <= {int, float} and sign in (*_RING, "/"):
        return _RING.get(sign, _divide_floats)(float(left), float(right))
    if str in types or types <= {int, float} or types == {bool}:
        operands = "strings" if str in types else "booleans" if bool in types else "floats"
        raise Thrown(f"EXP-02 invalid operation {sign} for {operands}")
    raise Thrown(f"EXP-00 incompatible types {type_of(left)} and {type_of(right)}")


def _divide_integers(sign, left, right):
    if right == 0:
        raise Thrown("EXP-14 Division by zero")
    remainder = abs(left) % abs(right) * (-1 if left < 0 else 1)
    return remainder if sign == "%" else (left - remainder) // right


def _divide_floats(left, right):
    return left / right if right else left * math.copysign(math.inf, right)


def _comparable(left, right):
    if is_number(left) and is_number(right):
        return left, right
    if all(is_number(side) or type(side) is str for side in (left, right)):
        return text(left), text(right)
    return None


def equal(left, right, assumed=None):
    if pair := _comparable(left, right):
        return pair[0] == pair[1]
    if type(left) is not type(right):
        return False
    if type(left) is Function:
        if left.source is None and right.source is None and left is not right:
            raise NoAnswer("partial applications are compared")
        return left.source == right.source
    if type(left) not in (list, dict):
        return left is right
    assumed = set() if assumed is None else assumed
    if left is right or (id(left), id(right)) in assumed:
        return True
    assumed.add((id(left), id(right)))
    if len(left) != len(right) or (type(left) is dict and left.keys() != right.keys()):
        return False
    keys = left if type(left) is dict else range(len(left))
    return all(equal(left[key], right[key], assumed) for key in keys)


def key_text(key):
    if type(key) not in (str, int):
        raise Thrown(
            "EXP-06 member expression did not evaluate to a string or integer, "
            f"but to a {type_of(key)} with value {text(key)}"
        )
    return str(key)


def subscript(container, key):
    """What Python indexes the container with. An element must exist, but a member need not."""
    if type(container) is dict:
        return key_text(key)
    if type(container) is not list:
        raise Thrown(
            "EXP-04 left side of member expression is not a map or array, "
            f"but a {type_of(container)} with value {text(container)}"
        )
    if type(key) is not int:
        raise Thrown(f"EXP-08 invalid array index of type {type_of(key)} with value {text(key)}")
    if not 0 <= key < len(container):
        raise Thrown(f"EXP-09 array index out of bounds: {key}")
    return key


def member(container, key):
    try:
        return container[subscript(container, key)]
    except KeyError:
        raise Thrown(f"EXP-07 member expression {key} is undefined") from None


def member_if_present(container, key, is_plain_name):
    """None for a missing member or element. Any other fault throws."""
    if type(container) is list and type(key) is int and not 0 <= key < len(container):
        return None
    if type(container) is not dict and container is not VOID and is_plain_name:
        return None
    return container.get(key_text(key)) if type(container) is dict else member(container, key)


def require_same_type(name, old, new):
    if type_of(old) != type_of(new):
        raise Thrown(
            f"EXP-10 type mismatch in assignment of {name} declared as {type_of(old)}, "
            f"attempting to assign {type_of(new)}"
        )


def snapshot(collection):
    """The two variables of a `foreach`, for each pass."""
    if type(collection) is list:
        return [(item, index) for index, item in enumerate(collection)]
    if type(collection) is dict:
        return list(collection.items())
    raise Thrown(
        "EXP-13 expected a collection type for the second argument of forEach, "
        f"but got a {type_of(collection)}"
    )


def apply(function, *arguments):
    return call(function, VOID, arguments)


def call(function, this, arguments, on_entry=lambda: None):
    if type(function) is not Function:
        raise Thrown("EXP-12 invalid function call on a non-function variable")
    fixed = function.arity - function.is_variadic
    if len(arguments) < fixed or (len(arguments) > fixed and not function.is_variadic):
        raise Thrown(
            "EXP-11 wrong number of arguments in function call, "
            f"expected {function.arity}, got {len(arguments)}"
        )
    on_entry()
    rest = [list(arguments[fixed:])] if function.is_variadic else []
    return function.run(this, *arguments[:fixed], *rest)
