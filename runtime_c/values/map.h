// Insertion-ordered maps. A map is a record, whose shape fixes the slot of each key, or it is hashed.
//
// After the header, a record has groups of nine words: eight tags, then their eight payloads. So the
// place of a slot does not depend on how many there are. The compiler reserves slots for keys that the
// program may add later; the order in which they were added follows the last slot, a byte each.
// Adding any other key, or removing one, moves the members to a table, kept in slot 0.
#pragma once

#include "values/array.h"
#include "values/shape.h"
#include "values/table.h"

enum { JT_MAP_HASHED = 0 };

struct JtMap {
    JtObject header; // info: the number of its shape, or JT_MAP_HASHED. extra: how many keys were added.
    JtPayload words[];
};

// Where records of one shape keep a key, in bytes from their start. A missing key has the tag offset of a
// byte that is always zero. Generated code has one cache for each key, of several entries, indexed by shape.
enum { JT_MEMBER_CACHE_ENTRIES = 16 };
typedef struct {
    uint32_t shape;
    uint16_t tag_offset, payload_offset;
} JtMemberCache;

static inline bool jt_map_is_hashed(const JtMap *map) { return map->header.info == JT_MAP_HASHED; }
static inline const JtShape *jt_map_shape(const JtMap *map) { return jt_shapes[map->header.info]; }
static inline JtPayload *jt_map_slot(JtMap *map, size_t slot) { return &map->words[1 + slot + slot / 8]; }
static inline uint8_t *jt_map_tag(JtMap *map, size_t slot) {
    return (uint8_t *)&map->words[slot / 8 * 9] + slot % 8;
}
static inline JtTable *jt_map_table(JtMap *hashed) { return (JtTable *)jt_map_slot(hashed, 0)->object; }

JtMap *jt_map_new(size_t expected_count);
JtMap *jt_map_of_shape(int64_t shape, int64_t count, const JtValue *values);
JtMap *jt_map_copy(JtMap *map);

// Even a record with no slots has room for slot 0, in case it becomes hashed.
static inline size_t jt_map_word_count(size_t slots) { return slots ? slots + (slots + 7) / 8 : 2; }

// As jt_map_of_shape, for a shape with just `count` slots.
static inline JtMap *jt_map_full(uint32_t shape, size_t count, const JtValue *values) {
    JtMap *map = jt_gc_new(JT_MAP, sizeof(JtMap) + jt_map_word_count(count) * sizeof(JtPayload));
    map->header.info = shape;
    for (size_t slot = 0; slot < count; slot++) {
        *jt_map_tag(map, slot) = values[slot].tag;
        *jt_map_slot(map, slot) = values[slot].as;
    }
    return map;
}

static inline uint8_t *jt_map_added_slots(JtMap *record) {
    return (uint8_t *)&record->words[jt_map_word_count(jt_map_shape(record)->slot_count)];
}

static inline void jt_map_put_in_slot(JtMap *record, size_t slot, JtValue value) {
    if (*jt_map_tag(record, slot) == JT_ABSENT)
        jt_map_added_slots(record)[record->header.extra++] = slot;
    *jt_map_tag(record, slot) = value.tag;
    *jt_map_slot(record, slot) = value.as;
    if (jt_is_pointer(value.tag))
        jt_gc_barrier(record);
}

static inline JtMemberCache jt_map_locate(JtMap *record, JtStr *key) {
    int slot = jt_shape_slot(record->header.info, key);
    uint8_t *start = (uint8_t *)record, *payload = (uint8_t *)jt_map_slot(record, slot < 0 ? 0 : slot);
    size_t always_zero = sizeof(JtObject) - 1; // The top byte of the shape's number.
    size_t tag_offset = slot < 0 ? always_zero : (size_t)(jt_map_tag(record, slot) - start);
    return (JtMemberCache){record->header.info, tag_offset, payload - start};
}

static inline bool jt_map_is_slot(JtMemberCache place) { return place.tag_offset >= sizeof(JtObject); }

static inline size_t jt_map_slot_at(JtMemberCache place) {
    unsigned offset = place.tag_offset - sizeof(JtObject);
    return offset / (9 * sizeof(JtPayload)) * 8 + offset % 8;
}

static inline JtValue jt_map_member_at(JtMap *record, JtMemberCache place) {
    uint8_t *start = (uint8_t *)record;
    return (JtValue){start[place.tag_offset], *(JtPayload *)(start + place.payload_offset)};
}

// A key is a string or an integer.
JtPlace jt_map_place(JtMap *map, JtValue key);
void jt_map_write(JtMap *map, JtPlace place, JtValue value);
JtValue jt_map_find(JtMap *map, JtValue key); // Absent when the key is missing.
JtValue jt_map_find_cached(JtMap *map, JtStr *key, JtMemberCache *cache);
void jt_map_put(JtMap *map, JtValue key, JtValue value);
void jt_map_put_named(JtMap *map, const char *key, JtValue value);
void jt_map_remove(JtMap *map, JtValue key);

int64_t jt_map_count(JtMap *map);
JtArray *jt_map_keys(JtMap *map);
JtArray *jt_map_keys_to_read(JtMap *map); // It may be shared, so nobody may change it.
JtArray *jt_map_values(JtMap *map);

// Steps through the members in order, from a cursor of 0. Never allocates.
bool jt_map_next(JtMap *map, size_t *cursor, JtValue *key, JtValue *value);

// The same for a map or an array. An array gives no keys.
static inline bool jt_map_next_in(JtValue container, size_t *cursor, JtValue *key, JtValue *item) {
    if (container.tag == JT_MAP)
        return jt_map_next(container.as.map, cursor, key, item);
    if (*cursor == (size_t)container.as.array->length)
        return false;
    *item = jt_array_at(container.as.array, (*cursor)++);
    return true;
}
