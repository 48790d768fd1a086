"""The functions that search, order, copy or reshape arrays and maps."""

from functools import reduce

from generated.evaluator.values import (
    VOID,
    apply,
    binary,
    bounded,
    failure,
    is_number,
    require,
    truth,
    type_of,
)


def _non_empty(title, items):
    if not items:
        raise failure(f"{title}: the array is empty")
    return items


def _inside(title, items, index, highest):
    if not 0 <= index <= highest:
        raise failure(f"{title}: index {index} is outside an array of length {len(items)}")
    return index


def _insert(items, index, value):
    items.insert(_inside("Array.insert", items, index, len(items)), value)


def _remove_at(items, index):
    return items.pop(_inside("Array.removeAt", items, index, len(items) - 1))


def _passing(items, test):
    return ((index, item) for index, item in enumerate(items[:]) if truth(apply(test, item)))


def _flat(items):
    return bounded([inner for item in items for inner in (item if type(item) is list else [item])])


def _sum(items):
    def add(total, entry):
        if not is_number(entry[1]):
            raise failure(f"Array.sum: element {entry[0]} must be a number, not {type_of(entry[1])}")
        return binary("+", total, entry[1])

    return reduce(add, enumerate(items), 0)


def _require_one_order(keys):
    """With other keys, the result depends on which pairs the algorithm compares."""
    if keys and all(type(key) is list for key in keys):
        for column in range(max(map(len, keys))):
            _require_one_order([key[column] for key in keys if column < len(key)])
    else:
        require(all(type(key) is str for key in keys) or all(is_number(key) and key == key for key in keys))


def _extreme(title, choose):
    def find(items):
        _require_one_order(_non_empty(title, items))
        return choose(items)

    return find


def _sort_by(items, key_of):
    pairs = [(apply(key_of, item), item) for item in items[:]]
    _require_one_order([key for key, _ in pairs])
    return [item for _, item in sorted(pairs, key=lambda pair: pair[0])]


def _filled(length, value):
    require(0 <= length < 100)
    return [value] * length


def _range(start, end):
    require(end - start < 100)
    return list(range(start, end))


def _deep_copy(value, copies):
    if type(value) not in (list, dict):
        return value
    if id(value) not in copies:
        copy = copies[id(value)] = value.copy()
        for key in value if type(value) is dict else range(len(value)):
            copy[key] = _deep_copy(value[key], copies)
    return copies[id(value)]


def _merge(base, other, depth=0):
    require(depth < 8)
    merged = {}
    for key, value in [*base.items(), *other.items()]:
        if type(value) is dict:
            value = _merge(merged[key] if type(merged.get(key)) is dict else {}, value, depth + 1)
        merged[key] = value
    return merged


FUNCTIONS = {
    "Array.prototype.shift()": lambda items: _non_empty("Array.shift", items).pop(0),
    "Array.prototype.unshift(value: any)": lambda items, value: items.insert(0, value),
    "Array.prototype.insert(index: integer, value: any)": _insert,
    "Array.prototype.removeAt(index: integer)": _remove_at,
    "Array.prototype.first()": lambda items: _non_empty("Array.first", items)[0],
    "Array.prototype.last()": lambda items: _non_empty("Array.last", items)[-1],
    "Array.prototype.find(test: function)": lambda items, f: next(_passing(items, f), (-1, VOID))[1],
    "Array.prototype.findIndex(test: function)": lambda items, f: next(_passing(items, f), (-1, VOID))[0],
    "Array.prototype.count(test: function)": lambda items, f: len(list(_passing(items, f))),
    "Array.prototype.flat()": _flat,
    "Array.prototype.flatMap(transform: function)": lambda items, f: _flat(apply(f, x) for x in items[:]),
    "Array.prototype.zip(other: array)": lambda items, other: list(
        map(list, zip(items, other, strict=False))
    ),
    "Array.prototype.sum()": _sum,
    "Array.prototype.min()": _extreme("Array.min", min),
    "Array.prototype.max()": _extreme("Array.max", max),
    "Array.prototype.sortBy(keyOf: function)": _sort_by,
    "Array.filled(length: integer, value: any)": _filled,
    "Array.range(from: integer, to: integer)": _range,
    "Map.prototype.entries()": lambda members: list(map(list, members.items())),
    "Map.prototype.copy()": dict.copy,
    "Map.prototype.deepCopy()": lambda members: _deep_copy(members, {}),
    "Map.prototype.merge(other: map)": _merge,
}
