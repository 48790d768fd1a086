"""Arrays, maps and functions."""

from jtcc.frontends.jtemplate.library import inline_bodies as inline
from jtcc.frontends.jtemplate.library.signature import LibraryFunction as Declare
from jtcc.ir.effects import READS, THROWS
from jtcc.ir.types import ARRAY, INT, MAP, STRING, Kind

# fmt: off
FUNCTIONS = [
    Declare("Array.prototype.push(value: any)", "Adds an element at the end.")
        .in_ir(inline.array_push, Kind.VOID),
    Declare("Array.prototype.pop()", "Removes the last element and gives it. Throws if there is none.")
        .in_ir(inline.array_pop),
    Declare("Array.prototype.unshift(value: any)", "Adds an element at the start, as quickly as `push`.")
        .in_source(Kind.VOID),
    Declare("Array.prototype.shift()", "Removes the first element and gives it. Throws if there is none.")
        .in_source(),
    Declare("Array.prototype.insert(index: integer, value: any)",
            "Adds an element before that index, which may be the length.")
        .in_source(Kind.VOID),
    Declare("Array.prototype.removeAt(index: integer)", "Removes that element and gives it.")
        .in_source(),
    Declare("Array.prototype.first()", "The first element. Throws if there is none; `a?.[0]` does not.")
        .in_source(),
    Declare("Array.prototype.last()", "The last element. Throws if there is none.")
        .in_source(),
    Declare("Array.prototype.length()", "How many elements there are.")
        .in_ir(inline.array_length, Kind.INT),
    Declare("Array.prototype.map(transform: function)", "A new array of `transform(element)`.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.filter(test: function)", "A new array of the elements that pass.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.reduce(combine: function, start: any)",
            "Calls `combine(element, result)` for each element, from `start`.")
        .in_source(),
    Declare("Array.prototype.flatMap(transform: function)", "`map`, then `flat`.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.flat()", "A new array, with the elements of inner arrays in their place.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.zip(other: array)", "Pairs of elements, as many as the shorter array has.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.chunks(size: integer)", "Arrays of `size` elements; the last may be shorter.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.find(test: function)", "The first element that passes, or Void.")
        .in_source(),
    Declare("Array.prototype.findIndex(test: function)", "The index of the first element that passes, or -1.")
        .in_source(Kind.INT),
    Declare("Array.prototype.count(test: function)", "How many elements pass.")
        .in_source(Kind.INT, "countPassing"),
    Declare("Array.prototype.sum()", "The sum of the numbers, or 0 if there are none.")
        .in_source(Kind.NUMBER),
    Declare("Array.prototype.min()", "The least element, as `sortBy` orders keys. Throws if there is none.")
        .in_source(name="least").warning(),
    Declare("Array.prototype.max()", "The greatest element, likewise.")
        .in_source(name="greatest").warning(),
    Declare("Array.prototype.any(test: function)", "Whether some element passes.")
        .in_source(Kind.BOOL),
    Declare("Array.prototype.all(test: function)", "Whether every element passes.")
        .in_source(Kind.BOOL),
    Declare("Array.prototype.join(separator: text)",
            "The text of the elements, with `separator` between them.")
        .in_c("jt_shaping_join", STRING),
    Declare("Array.prototype.contains(value: any)", "Whether an element is `==` to the value.")
        .in_source(Kind.BOOL),
    Declare("Array.prototype.indexOf(value: any)",
            "The first index of an element that is `==` to the value, or -1.")
        .in_source(Kind.INT),
    Declare("Array.prototype.slice(from: integer, to: integer?)",
            "A new array from `from` up to, not including, `to`. A negative index counts from the end.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.concat(arrays: rest)",
            "A new array of these elements, then those of each argument.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.reverse()", "A new array, last element first.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.unique()", "A new array without the elements that are `==` to an earlier one.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.sort(compare: function?)",
            "A new array in order; stable. `compare(a, b)` is above zero if `a` belongs after `b`.")
        .in_source(Kind.ARRAY).warning(),
    Declare("Array.prototype.sortBy(keyOf: function)",
            "A new array in the order of `keyOf(element)`; stable. Keys that are arrays are compared "
            "element by element, where `false` comes before `true`.")
        .in_source(Kind.ARRAY).warning(),
    Declare("Array.prototype.sortByDependencies(nameOf: function, needsOf: function)",
            "A new array, in which the elements that `needsOf(element)` names stand before it. Otherwise "
            "the order stays. An unknown name is ignored, and a cycle throws.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.groupBy(keyOf: function)",
            "A map from each `keyOf(element)` to the array of those elements.")
        .in_source(Kind.MAP),
    Declare("Array.prototype.toMap(keyOf: function)",
            "A map from each `keyOf(element)` to the last element that has that key.")
        .in_source(Kind.MAP),
    Declare("Array.range(from: integer, to: integer, step: integer?)",
            "The integers from `from` up to, not including, `to`. A negative step counts down.")
        .in_c("jt_numbers_range", ARRAY, THROWS, holding=Kind.INT),
    Declare("Array.filled(length: integer, value: any)", "That many times the value. A container is shared.")
        .in_source(Kind.ARRAY),

    Declare("Map.prototype.remove(key: key)", "Removes the member, if there is one.")
        .in_ir(inline.map_remove, Kind.VOID),
    Declare("Map.prototype.contains(key: key)", "Whether the map itself has this key.")
        .in_ir(inline.map_contains, Kind.BOOL),
    Declare("Map.prototype.keys()", "The keys as strings, in the order they were added.")
        .in_ir(inline.map_keys, Kind.ARRAY),
    Declare("Map.prototype.values()", "The values, in the order of their keys.")
        .in_ir(inline.map_values, Kind.ARRAY),
    Declare("Map.prototype.length()", "How many members there are.")
        .in_c("jt_map_count", INT, READS),
    Declare("Map.prototype.get(key: key, fallback: any)", "The member, or `fallback` if there is none.")
        .in_source(),
    Declare("Map.prototype.entries()", "An array `[key, value]` for each member.")
        .in_source(Kind.ARRAY),
    Declare("Map.prototype.copy()", "A new map with the same members.")
        .in_ir(inline.map_copy, Kind.MAP),
    Declare("Map.prototype.deepCopy()",
            "Copies the maps and arrays inside too. One that occurs twice is copied once.")
        .in_c("jt_copying_deep", MAP, is_like_first=True),
    Declare("Map.prototype.merge(other: map)",
            "A new map with the members of both. Two maps under one key merge; anything else is `other`'s. "
            "Inner maps are new too, but arrays are shared.")
        .in_source(Kind.MAP),

    Declare("Function.prototype.apply(this: any, arguments: rest)", "Calls the function with this `this`.")
        .in_ir(inline.function_apply),
]
# fmt: on
