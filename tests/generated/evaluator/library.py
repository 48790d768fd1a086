"""The part of the library that generated programs use, and the search for a method."""

import math
from fractions import Fraction
from functools import cache, partial, reduce

from generated.evaluator import containers, models, values
from generated.evaluator.files import Files
from generated.evaluator.values import (
    VOID,
    Function,
    Thrown,
    apply,
    bounded,
    call,
    equal,
    failure,
    text,
    truth,
    type_of,
)

HOMES = ["Integer", "Float", "String", "Boolean", "Array", "Map", "Function"]

_ACCEPTS = {
    "integer": ("an integer", {int}),
    "float": ("a float", {float}),
    "number": ("a number", {int, float}),
    "string": ("a string", {str}),
    "text": ("a string or a number", {str, int, float}),
    "key": ("a string or an integer", {str, int}),
    "array": ("an array", {list}),
    "map": ("a map", {dict}),
    "function": ("a function", {Function}),
}


class Exit(Exception):
    def __init__(self, code):
        self.code = code


def _exit(code):
    if not -127 <= code <= 255:
        raise failure(f"exit: the code must be from -127 to 255, not {code}")
    raise Exit(code % 256)


def _pop(items):
    if not items:
        raise failure("Array.pop: the array is empty")
    return items.pop()


def _remove(members, key):
    members.pop(str(key), None)


def _index_of(items, wanted):
    return next((index for index, item in enumerate(items) if equal(item, wanted)), -1)


def _char_at(string, index):
    if not 0 <= index < len(string):
        raise failure(f"String.charAt: index {index} is outside a string of length {len(string)}")
    return string[index]


def _substr(string, start, count):
    if start < 0 or count < 0 or start + count > len(string):
        raise failure(
            f"String.substr: {count} characters from index {start} "
            f"are outside a string of length {len(string)}"
        )
    return string[start : start + count]


def _code_at(string, index):
    values.require(0 <= index < len(string))
    return ord(string[index])


def _repeat(string, count):
    values.require(0 <= count * max(len(string), 1) <= values.LONGEST)
    return string * count


def _concat(items, others):
    values.require(all(type(other) is list for other in others))
    return bounded(sum(others, items[:]))


def _round(exact):
    return math.floor(abs(exact) + Fraction(1, 2)) * (-1 if exact < 0 else 1)


def _to_integer(title, rounding, number):
    if not math.isfinite(number) or rounding(Fraction(number)) not in values.INTEGERS:
        raise failure(f"{title}: {text(number)} does not fit in an integer")
    return rounding(Fraction(number))


_FUNCTIONS = {
    "typeof(value: any)": type_of,
    "exit(code: integer)": _exit,
    "Array.prototype.push(value: any)": list.append,
    "Array.prototype.pop()": _pop,
    "Array.prototype.length()": len,
    "Array.prototype.map(transform: function)": lambda items, f: [apply(f, item) for item in items[:]],
    "Array.prototype.filter(test: function)": lambda items, f: [x for x in items[:] if truth(apply(f, x))],
    "Array.prototype.any(test: function)": lambda items, f: any(truth(apply(f, x)) for x in items[:]),
    "Array.prototype.reduce(combine: function, start: any)": lambda items, f, start: reduce(
        lambda result, item: apply(f, item, result), items[:], start
    ),
    "Array.prototype.join(separator: text)": lambda items, glue: bounded(glue.join(map(text, items))),
    "Array.prototype.indexOf(value: any)": _index_of,
    "Array.prototype.contains(value: any)": lambda items, wanted: _index_of(items, wanted) >= 0,
    "Array.prototype.reverse()": lambda items: items[::-1],
    "Array.prototype.concat(arrays: rest)": _concat,
    "Array.prototype.slice(from: integer)": lambda items, start: items[start:],
    "Map.prototype.remove(key: key)": _remove,
    "Map.prototype.contains(key: key)": lambda members, key: str(key) in members,
    "Map.prototype.keys()": list,
    "Map.prototype.values()": lambda members: list(members.values()),
    "Map.prototype.length()": len,
    "Map.prototype.get(key: key, fallback: any)": lambda members, key, other: members.get(str(key), other),
    "Function.prototype.apply(this: any, arguments: rest)": call,
    "String.prototype.length()": len,
    "String.prototype.charAt(index: integer)": _char_at,
    "String.prototype.codeAt(index: integer)": _code_at,
    "String.prototype.repeat(count: integer)": _repeat,
    "String.prototype.substr(start: integer, count: integer)": _substr,
    "String.prototype.indexOf(part: text)": str.find,
    "String.prototype.startsWith(part: text)": str.startswith,
    "String.prototype.split(separator: text)": lambda string, at: string.split(at) if at else list(string),
    "Integer.prototype.toFloat()": float,
    "Float.prototype.toFloat()": float,
    "Float.prototype.round()": partial(_to_integer, "Float.round", _round),
    "Math.floor(x: number)": partial(_to_integer, "Math.floor", math.floor),
    "Math.ceil(x: number)": partial(_to_integer, "Math.ceil", math.ceil),
    "Math.abs(x: number)": lambda x: abs(x) if type(x) is float or x > 0 else values.negate(x),
}


def _checked(path, parameters, body):
    title = path.replace(".prototype", "")

    def accept(name, kind, value):
        if kind in _ACCEPTS and type(value) not in _ACCEPTS[kind][1]:
            raise failure(f"{title}: {name} must be {_ACCEPTS[kind][0]}, not {type_of(value)}")
        return text(value) if kind == "text" else value

    def run(this, *arguments):
        inputs = [accept("the receiver", path.split(".")[0].lower(), this)] if title != path else []
        for (name, kind), value in zip(parameters.items(), arguments, strict=True):
            inputs.append(accept(f"`{name}`", kind, value))
        result = body(*inputs)
        return VOID if result is None else result

    return Function(run, len(parameters), "rest" in parameters.values(), path)


@cache
def _declared(signature):
    path, _, listed = signature.rstrip(")").partition("(")
    *owners, name = path.split(".")
    return path, owners, name, dict(parameter.split(": ") for parameter in listed.split(", ") if parameter)


class Library:
    """Each run gets its own, since a program may change it."""

    def __init__(self):
        self.output = []
        self.names = {name: {"prototype": {}} for name in HOMES} | {"args": ["main.jtp"]}
        self.names |= {name: {} for name in ("Math", "File", "Data", "Json", "Yaml", "Csv", "Xml")}
        self.names["Float"] |= {"nan": math.nan, "infinity": math.inf}
        self._homes = {name.lower(): self.names[name] for name in HOMES}
        printers = {
            "print(values: rest)": partial(self._print, ""),
            "println(values: rest)": partial(self._print, "\n"),
        }
        functions = _FUNCTIONS | containers.FUNCTIONS | models.FUNCTIONS | Files().functions() | printers
        for signature, body in functions.items():
            path, owners, name, parameters = _declared(signature)
            reduce(dict.__getitem__, owners, self.names)[name] = _checked(path, parameters, body)
        self.method_names = {name for home in self._homes.values() for name in home["prototype"]}

    def _print(self, end, items):
        self.output.append("".join(map(text, items)) + end)

    def find_method(self, receiver, key):
        name = values.key_text(key)
        parent = _prototype_of(receiver)
        home = self._homes.get(type_of(receiver))
        for holder in (receiver, parent, _prototype_of(parent), _prototype_of(home)):
            if type(holder) is dict and type(holder.get(name)) is Function:
                return holder[name]
        raise Thrown(f"EXP-07 member expression {name} is undefined")


def _prototype_of(holder):
    return holder.get("prototype") if type(holder) is dict else None
