"""Arrays, maps and functions."""

from jtcc.frontends.jtemplate.library import inline_bodies as inline
from jtcc.frontends.jtemplate.library.signature import LibraryFunction as Declare
from jtcc.ir.effects import READS
from jtcc.ir.types import INT, STRING, Kind

# fmt: off
FUNCTIONS = [
    Declare("Array.prototype.push(value: any)", "Adds an element at the end.")
        .in_ir(inline.array_push, Kind.VOID),
    Declare("Array.prototype.pop()", "Removes the last element and gives it. Throws if there is none.")
        .in_ir(inline.array_pop),
    Declare("Array.prototype.length()", "How many elements there are.")
        .in_ir(inline.array_length, Kind.INT),
    Declare("Array.prototype.map(transform: function)", "A new array of `transform(element)`.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.filter(test: function)", "A new array of the elements that pass.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.reduce(combine: function, start: any)",
            "Calls `combine(element, result)` for each element, from `start`.")
        .in_source(),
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
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.sortBy(keyOf: function)",
            "A new array in the order of `keyOf(element)`; stable.")
        .in_source(Kind.ARRAY),
    Declare("Array.prototype.groupBy(keyOf: function)",
            "A map from each `keyOf(element)` to the array of those elements.")
        .in_source(Kind.MAP),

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

    Declare("Function.prototype.apply(this: any, arguments: rest)", "Calls the function with this `this`.")
        .in_ir(inline.function_apply),
]
# fmt: on
