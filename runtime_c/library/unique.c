// Finds the distinct elements of an array in linear time, with a hash that agrees with `==`.
#include "library/library.h"
#include "values/number.h"
#include "values/operators.h"

// Data may be cyclic or share large parts, so a hash reads only so many values of an element.
enum { FIRST_BUDGET = 256, BUDGET_GROWTH = 16 };

typedef struct {
    uint64_t seed; // Secret, so that elements cannot be chosen to collide.
    uint64_t values_read;
} Hasher;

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

static uint64_t hash_of(Hasher *hasher, JtValue value, uint64_t budget);

static uint64_t hash_of_array(Hasher *hasher, JtArray *array, uint64_t budget) {
    uint64_t count = array->length, hash = mix(hasher->seed + count), share = budget / (count + 1);
    for (uint64_t i = 0; i < count && i < budget; i++)
        hash = mix(hash + hash_of(hasher, jt_array_at(array, i), share));
    return hash;
}

// A sum over all members or none, since order does not count.
static uint64_t hash_of_map(Hasher *hasher, JtMap *map, uint64_t budget) {
    uint64_t count = jt_map_count(map), hash = count, share = budget / (count + 1);
    JtValue key, member;
    for (size_t cursor = 0; count <= budget && jt_map_next(map, &cursor, &key, &member);)
        hash += mix(mix(mix(hasher->seed + hash_of(hasher, key, 0)) + hash_of(hasher, member, share)));
    return hash;
}

static uint64_t hash_of(Hasher *hasher, JtValue value, uint64_t budget) {
    hasher->values_read++;
    switch (value.tag) {
    case JT_BOOL:
    case JT_INT:
        return value.as.bits;
    case JT_FLOAT:
        return hash_of_float(value.as.real);
    case JT_STRING:
        return hash_of_string(value.as.string);
    case JT_ARRAY:
        return hash_of_array(hasher, value.as.array, budget);
    case JT_MAP:
        return hash_of_map(hasher, value.as.map, budget);
    }
    return value.tag;
}

// Gives NULL once collisions have cost more than hashing, if a larger budget is possible.
static JtArray *distinct_within(JtArray *items, uint64_t budget) {
    Hasher hasher = {.seed = mix(jt_table_hash_of(&jt_str_of_byte[0]))};
    JtArray *kept = jt_array_new(JT_INT, 8);
    // For each of `kept`, the last before it with its hash, or -1.
    JtArray *earlier = jt_array_new(JT_INT, 8);
    JtMap *latest = jt_map_new(0);
    uint64_t collisions = 0;
    for (int64_t i = 0; i < items->length; i++) {
        JtValue item = jt_array_at(items, i);
        JtValue hash = jt_int(hash_of(&hasher, item, budget)), found = jt_map_find(latest, hash);
        int64_t first = found.tag == JT_INT ? found.as.integer : -1, same = first;
        while (same >= 0 && !jt_operator_equal(item, jt_array_at(items, kept->items[same].integer))) {
            same = earlier->items[same].integer;
            collisions++;
        }
        if (collisions > hasher.values_read && budget <= UINT64_MAX / BUDGET_GROWTH)
            return NULL;
        if (same >= 0)
            continue;
        jt_map_put(latest, hash, jt_int(kept->length));
        jt_array_push(kept, jt_int(i));
        jt_array_push(earlier, jt_int(first));
    }
    return kept;
}

JtArray *jt_unique_indexes(JtArray *items) {
    JtArray *kept = NULL;
    for (uint64_t budget = FIRST_BUDGET; !kept; budget *= BUDGET_GROWTH)
        kept = distinct_within(items, budget);
    return kept;
}
