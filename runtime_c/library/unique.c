// Finds the distinct elements of an array in linear time, with a hash that agrees with `==`.
#include "library.h"

#include "../number.h"
#include "../operators.h"

enum { LEVELS_HASHED = 3, MOST_ITEMS_HASHED = 64 };

static uint64_t mix(uint64_t hash) { return (hash ^ hash >> 29) * 0x9E3779B97F4A7C15 + 1; }

static uint64_t hash_of_float(double real) {
    if (real >= -0x1p63 && real < 0x1p63 && real == (double)(int64_t)real)
        return (int64_t)real;
    return real - real == 0 ? jt_float(real).as.bits : 0;
}

// A string equals the number that prints as it.
static uint64_t hash_of_string(JtStr *string) {
    JtValue number = jt_strings_parse_int(string);
    if (number.tag == JT_INT)
        return number.as.bits;
    if (jt_number_read_float(string->bytes, string->size, &number.as.real))
        return hash_of_float(number.as.real);
    bool may_be_infinite =
        string->size >= 3 && string->size <= 4 && memchr("in", string->bytes[string->size - 3], 2);
    return may_be_infinite ? 0 : jt_table_hash_of(string);
}

static uint64_t hash_of(JtValue value, int levels) {
    uint64_t hash = value.tag;
    JtValue key, member;
    switch (value.tag) {
    case JT_BOOL:
    case JT_INT:
        return value.as.bits;
    case JT_FLOAT:
        return hash_of_float(value.as.real);
    case JT_STRING:
        return hash_of_string(value.as.string);
    case JT_ARRAY:
        for (int64_t i = 0; levels && i < value.as.array->length && i < MOST_ITEMS_HASHED; i++)
            hash = mix(hash + hash_of(jt_array_at(value.as.array, i), levels - 1));
        return hash;
    case JT_MAP: // A sum, since order does not count.
        for (size_t cursor = 0; levels && jt_map_next(value.as.map, &cursor, &key, &member);)
            hash += mix(mix(hash_of(key, 0)) + hash_of(member, levels - 1));
        return hash;
    }
    return hash;
}

JtArray *jt_unique_indexes(JtArray *items) {
    JtArray *kept = jt_array_new(JT_INT, 8);
    JtArray *earlier =
        jt_array_new(JT_INT, 8); // For each of `kept`, the last before it with its hash, or -1.
    JtMap *latest = jt_map_new(0);
    for (int64_t i = 0; i < items->length; i++) {
        JtValue item = jt_array_at(items, i), hash = jt_int(hash_of(item, LEVELS_HASHED)),
                found = jt_map_find(latest, hash);
        int64_t first = found.tag == JT_INT ? found.as.integer : -1, same = first;
        while (same >= 0 && !jt_operator_equal(item, jt_array_at(items, kept->items[same].integer)))
            same = earlier->items[same].integer;
        if (same >= 0)
            continue;
        jt_map_put(latest, hash, jt_int(kept->length));
        jt_array_push(kept, jt_int(i));
        jt_array_push(earlier, jt_int(first));
    }
    return kept;
}
