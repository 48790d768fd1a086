// One difference anywhere decides the answer, so a pair that was met before can be taken as equal,
// and the pairs still to compare can wait in a list instead of on the stack.
#include "values/equality.h"

#include "memory/vector.h"
#include "values/map.h"

#include <stdlib.h>

// Most comparisons end before this many pairs, and never pay for remembering them.
enum { PAIRS_BEFORE_REMEMBERING = 256 };

typedef struct {
    JtObject *left, *right;
} Pair;

typedef struct {
    Pair *places;
    size_t count, capacity;
} PairSet;

static JT_VECTOR(Pair) waiting;
static JtEqualityTest *leaves_are_equal;

static bool insert(PairSet *set, Pair pair) {
    uint64_t hash = ((uintptr_t)pair.left * 31 + (uintptr_t)pair.right) * 0x9E3779B97F4A7C15;
    for (size_t at = hash >> 24;; at++) {
        Pair *place = &set->places[at & (set->capacity - 1)];
        if (place->left == pair.left && place->right == pair.right)
            return false;
        if (!place->left) {
            *place = pair;
            set->count++;
            return true;
        }
    }
}

static bool is_new(PairSet *set, Pair pair) {
    if (set->count * 2 >= set->capacity) {
        PairSet larger = {.capacity = set->capacity ? set->capacity * 2 : 1024};
        size_t size = larger.capacity * sizeof(Pair);
        larger.places = memset(jt_reallocate(NULL, size), 0, size);
        for (size_t i = 0; i < set->capacity; i++)
            if (set->places[i].left)
                insert(&larger, set->places[i]);
        free(set->places);
        *set = larger;
    }
    return insert(set, pair);
}

static inline bool may_be_equal(JtValue left, JtValue right) {
    if (left.tag == JT_INT && right.tag == JT_INT)
        return left.as.integer == right.as.integer;
    if (left.tag != right.tag || (left.tag != JT_ARRAY && left.tag != JT_MAP))
        return leaves_are_equal(left, right);
    if (left.as.object != right.as.object)
        jt_vector_push(waiting, ((Pair){left.as.object, right.as.object}));
    return true;
}

static bool arrays_may_be_equal(JtArray *left, JtArray *right) {
    bool equal = left->length == right->length;
    if (equal && jt_array_mode(left) == JT_INT && jt_array_mode(right) == JT_INT)
        return memcmp(left->items, right->items, left->length * sizeof(JtPayload)) == 0;
    for (int64_t i = 0; equal && i < left->length; i++)
        equal = may_be_equal(jt_array_at(left, i), jt_array_at(right, i));
    return equal;
}

static bool maps_may_be_equal(JtMap *left, JtMap *right) {
    bool equal = jt_map_count(left) == jt_map_count(right);
    if (left->header.info == right->header.info && !jt_map_is_hashed(left) && !left->header.extra) {
        for (uint32_t slot = 0, count = jt_map_shape(left)->initial_count; equal && slot < count; slot++)
            equal = may_be_equal((JtValue){*jt_map_tag(left, slot), *jt_map_slot(left, slot)},
                                 (JtValue){*jt_map_tag(right, slot), *jt_map_slot(right, slot)});
        return equal;
    }
    JtValue key, value;
    for (size_t cursor = 0; equal && jt_map_next(left, &cursor, &key, &value);)
        equal = may_be_equal(value, jt_map_find(right, key));
    return equal;
}

bool jt_equality_of_containers(JtObject *left, JtObject *right, JtEqualityTest *test) {
    leaves_are_equal = test;
    PairSet seen = {0};
    bool equal = true;
    waiting.count = 0;
    jt_vector_push(waiting, ((Pair){left, right}));
    for (size_t compared = 0; equal && waiting.count; compared++) {
        Pair pair = waiting.items[--waiting.count];
        if (compared >= PAIRS_BEFORE_REMEMBERING && !is_new(&seen, pair))
            continue;
        if (pair.left->kind == JT_ARRAY)
            equal = arrays_may_be_equal((JtArray *)pair.left, (JtArray *)pair.right);
        else
            equal = maps_may_be_equal((JtMap *)pair.left, (JtMap *)pair.right);
    }
    if (seen.places)
        free(seen.places);
    return equal;
}
