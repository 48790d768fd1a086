"""A plain interpreter of Tata's core, list and object words, to check the compiler against.

An object is a dict, as is a scope. A chain is a list of scopes, innermost first.
"""

import math
import operator
import re
from decimal import Decimal

from jtcc.frontends.tata.syntax import tree
from jtcc.frontends.tata.syntax.parser import parse
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source

LONGEST, LONGEST_CHAIN = 300, 60
INTEGERS = range(-(2**63), 2**63)


class Failure(Exception):
    """A run-time error."""

    line = None


class TooLong(Exception):
    """The program may be right, but would take too much time or memory."""


class Function:
    def __init__(self, body):
        self.body = body

    def __deepcopy__(self, memo):
        return self


class XPath:
    """It stands for the kinds that are handles."""

    def __init__(self, text):
        self.text = text


def need(value, kind):
    if not isinstance(value, kind):
        raise Failure
    return value


def require(condition):
    if not condition:
        raise Failure


def bounded(sequence):
    if len(sequence) > LONGEST:
        raise TooLong
    return sequence


def real_text(value):
    if not math.isfinite(value):
        return {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}[repr(value)]
    if value == 0 or 0.001 <= abs(value) < 1e7:
        return repr(value)
    digits, exponent = f"{Decimal(repr(value)).normalize():E}".split("E")
    return f"{digits}{'' if '.' in digits else '.0'}E{int(exponent)}"


def text(value, inside=()):
    match value:
        case list() if id(value) in inside:
            return "(...)"
        case list():
            return bounded(f"({' '.join(text(item, (*inside, id(value))) for item in value)})")
        case bool():
            return str(value).lower()
        case float():
            return real_text(value)
        case XPath():
            return value.text
    return {type(None): "null", dict: "<object>", Function: "<function>"}.get(type(value)) or str(value)


def truth(value):
    return value not in (None, 0)


def number_or_none(value):
    if value is None or isinstance(value, bool):
        return int(bool(value))
    if not isinstance(value, str):
        return value if isinstance(value, int | float) else None
    if re.fullmatch(r"-?\d+", value.strip()):
        return int(value) if int(value) in INTEGERS else None
    return float(value) if re.fullmatch(r"-?(\d+\.\d*|\.\d+)([eE][+-]?\d+)?", value.strip()) else None


def number(value):
    return need(number_or_none(value), int | float)


def integer(value):
    require(math.isfinite(value := number(value)) and int(value) in INTEGERS)
    return int(value)


def position(value, last):
    index = len(value) if isinstance(value, list) else integer(value)
    require(0 <= index <= last)
    return index


def alike(left, right):
    return (left, right) if type(left) is type(right) else (float(left), float(right))


def arithmetic(word, left, right):
    left, right = alike(number(left), number(right))
    if word == "div":
        return float(left) / float(right) if right else left * math.copysign(math.inf, right)
    if word == "mod":
        if right == 0 or not math.isfinite(left):
            return math.nan
        if isinstance(left, float):
            return math.fmod(left, right)
        return abs(left) % abs(right) * (-1 if left < 0 else 1)
    result = getattr(operator, word)(left, right)
    require(isinstance(result, float) or result in INTEGERS)
    return result


def equal(left, right):
    kinds = {type(left), type(right)}
    if kinds == {list}:
        return left is right or (len(left) == len(right) and all(map(equal, left, right)))
    if kinds & {type(None), list, dict, Function}:
        return left is right
    if kinds & {int, float}:
        numbers = number_or_none(left), number_or_none(right)
        return None not in numbers and operator.eq(*alike(*numbers))
    return text(left) == text(right)


def ordered(word, *both):
    relation, numbers = getattr(operator, word.replace("te", "e")), list(map(number_or_none, both))
    if None in numbers or all(isinstance(value, str) for value in both):
        return relation(*["" if value is None else text(value) for value in both])
    return relation(*alike(*numbers))


def apply(word, *values):
    """The words that only need the values of their arguments."""
    match word, *values:
        case ("{", *items):
            return [None, *items][-1]
        case ("(", *items):
            return items
        case ("true" | "false" | "null",):
            return {"true": True, "false": False, "null": None}[word]
        case ("add" | "sub" | "mul" | "div" | "mod", left, right):
            return arithmetic(word, left, right)
        case ("eq" | "neq", left, right):
            return equal(left, right) == (word == "eq")
        case ("gt" | "gte" | "lt" | "lte", left, right):
            return ordered(word, left, right)
        case ("and" | "or", *both):
            return (all if word == "and" else any)(map(truth, both))
        case ("not", value):
            return not truth(value)
        case ("concat", *both):
            texts = [text(value) for value in both if value is not None]
            return bounded("".join(texts)) if texts else None
        case ("xml.xpath", source):
            return XPath(source)
        case ("oo.new", original):
            return dict(need(original, dict))
    return apply_to_lists(word, *values)


def apply_to_lists(word, *values):
    match word, *values:
        case ("num_range", first, last):
            first, last = integer(first), integer(last)
            return list(bounded(range(first, min(last, first + LONGEST) + 1)))
        case ("size", items):
            return len(items) if isinstance(items, list) else 0
        case ("index" | "rem" | "replace", place, list() as items, *replacement):
            item = items[index := position(place, len(items) - 1)]
            if word != "index":
                items[index : index + 1] = replacement
            return item
        case ("subrange", start, end, list() as items):
            start, end = position(start, len(items)), position(end, len(items))
            require(start <= end)
            return items[start:end]
        case ("union", list() as first, list() as second):
            return bounded(first + second)
        case ("overlap" | "diff", list() as first, list() as second):
            return [item for item in first if any(equal(item, each) for each in second) == (word != "diff")]
        case ("union" | "diff", list() as items, _) | ("union", _, list() as items):
            return items
    assert word in ("index", "rem", "replace", "subrange", "union", "overlap", "diff")
    return None


class Model:
    def __init__(self, top, most_steps):
        self.top, self.printed, self.steps_left = top, "", most_steps

    def run(self, source):
        diagnostics = Diagnostics()
        nodes = parse(Source("main.tata", source), diagnostics)
        diagnostics.raise_any_errors()
        for node in nodes:
            self.value(node, [self.top])

    def value(self, node, outer):
        self.steps_left -= 1
        if self.steps_left < 0 or len(outer) > LONGEST_CHAIN:
            raise TooLong
        if isinstance(node, tree.Literal):
            return node.value
        try:
            return self.use(node.word, node.arguments, outer)
        except Failure as failure:
            failure.line = failure.line or node.span.line
            raise

    def name(self, node, chain):
        require((value := self.value(node, chain)) is not None)
        return text(value)

    def use(self, word, arguments, outer):
        chain = [{}, *outer]
        match word, *arguments:
            case ("print" | "println", argument):
                value = self.value(argument, chain)
                self.printed += text(value) + "\n" * (word == "println")
                return None if value is None else text(value)
            case ("set", name, argument):
                name = self.name(name, chain)
                value = outer[0][name] = self.value(argument, chain)
                return value
            case ("get" | "unset" | "assign", name, *argument):
                name = self.name(name, chain)
                holder = next((scope for scope in chain if name in scope), None)
                if word == "assign":
                    require(holder)
                    holder[name] = self.value(*argument, chain)
                value = holder[name] if holder else None
                if word == "unset":
                    outer[0].pop(name, None)
                return value
            case ("when" | "unless" | "if", condition, *bodies):
                holds = truth(self.value(condition, chain))
                for body in bodies[holds == (word == "unless") :][:1]:
                    self.value(body, chain)
                return holds
            case ("while", test, body):
                value = None
                while truth(self.value(test, chain)):
                    value = self.value(body, chain)
                return value
            case ("foreach" | "find" | "find_last" | "filter" | "filter_out" | "transform" | "count", *_):
                return self.iterate(word, *arguments, chain)
        if word.startswith("oo.") and word != "oo.new":
            return self.use_object(word, arguments, chain)
        return apply(word, *[self.value(argument, chain) for argument in arguments])

    def iterate(self, word, name, items, body, chain):
        name, items = self.name(name, chain), self.value(items, chain)
        if not isinstance(items, list):
            return None
        size, values, kept = len(items), [], []
        for count in range(size):
            item = chain[0][name] = items[-1 - count if word == "find_last" else count]
            if word == "foreach":
                chain[0]["loop.cnt"] = count
            values.append(self.value(body, chain))
            if truth(values[-1]) != (word == "filter_out"):
                kept.append(item)
            if kept and word.startswith("find"):
                return item
            require(len(items) == size)
        results = {"foreach": [None, *values][-1], "transform": values, "count": len(kept)}
        return kept if word.startswith("filter") else results.get(word)

    def use_object(self, word, arguments, chain):
        match word, *arguments:
            case ("oo.function", body):
                return Function(body)
            case ("oo.call", function):
                return self.value(need(self.value(function, chain), Function).body, [{}, *chain])
            case ("oo.object" | "oo.inherits", *items):
                made = dict(need(self.value(items.pop(0), chain[1:]), dict)) if word == "oo.inherits" else {}
                for item in items:
                    self.value(item, [made])
                return made
        receiver, name = self.value(arguments[0], chain), self.name(arguments[1], chain)
        values = [self.value(argument, chain) for argument in arguments[2:]]
        need(receiver, dict)
        if values:
            require(word == "oo.setp" or name in receiver)
            receiver[name] = values[0]
        if word == "oo.send":
            return self.value(need(receiver.get(name), Function).body, [{}, receiver])
        return receiver.get(name)
