#include "values/map.h"

#include "values/number.h"

static void set_table(JtMap *map, JtTable *table) {
    map->header.info = JT_MAP_HASHED;
    jt_map_slot(map, 0)->object = &table->header;
    jt_gc_barrier(map);
}

static JtMap *map_over(JtTable *table) {
    JtMap *map = jt_gc_new(JT_MAP, sizeof(JtMap) + jt_map_word_count(1) * sizeof(JtPayload));
    set_table(map, table);
    return map;
}

JtMap *jt_map_new(size_t expected_count) { return map_over(jt_table_new(expected_count)); }

JtMap *jt_map_of_shape(int64_t shape_number, int64_t count, const JtValue *values) {
    const JtShape *shape = jt_shapes[shape_number];
    if (shape->slot_count > JT_MAP_SLOT_LIMIT) {
        JtMap *map = jt_map_new(count);
        for (int64_t i = 0; i < count; i++)
            jt_map_put(map, jt_string(shape->keys[i]), values[i]);
        return map;
    }
    size_t reserved = shape->slot_count - count;
    size_t size = sizeof(JtMap) + jt_map_word_count(shape->slot_count) * sizeof(JtPayload) + reserved;
    JtMap *map = jt_gc_new(JT_MAP, size);
    map->header.info = shape_number;
    for (int64_t slot = 0; slot < count; slot++) {
        *jt_map_tag(map, slot) = values[slot].tag;
        *jt_map_slot(map, slot) = values[slot].as;
    }
    for (size_t slot = count; slot < shape->slot_count; slot++)
        *jt_map_tag(map, slot) = JT_ABSENT;
    return map;
}

JtMap *jt_map_copy(JtMap *map) {
    if (jt_map_is_hashed(map))
        return map_over(jt_table_copy(jt_map_table(map)));
    const JtShape *shape = jt_map_shape(map);
    size_t size =
        jt_map_word_count(shape->slot_count) * sizeof(JtPayload) + shape->slot_count - shape->initial_count;
    JtMap *copy = jt_gc_new(JT_MAP, sizeof(JtMap) + size);
    copy->header.info = map->header.info;
    copy->header.extra = map->header.extra;
    memcpy(copy->words, map->words, size);
    return copy;
}

static __attribute__((noinline)) int slot_of_integer(const JtMap *record, int64_t key) {
    char digits[JT_NUMBER_TEXT_LIMIT] = {0};
    JtStr text = {.size = jt_number_write_int(digits, key) - digits, .bytes = digits};
    return jt_map_shape(record)->slot_count ? jt_shape_slot(record->header.info, &text) : -1;
}

static inline int slot_of(const JtMap *record, JtValue key) {
    return key.tag == JT_STRING ? jt_shape_slot(record->header.info, key.as.string)
                                : slot_of_integer(record, key.as.integer);
}

static __attribute__((noinline)) JtPlace search(JtMap *map, JtValue key) {
    int slot = slot_of(map, key);
    if (slot < 0 || *jt_map_tag(map, slot) == JT_ABSENT)
        return (JtPlace){0};
    return (JtPlace){jt_map_tag(map, slot), jt_map_slot(map, slot)};
}

static inline int likely_slot_of(const JtMap *map, JtValue key) {
    return !jt_map_is_hashed(map) && key.tag == JT_STRING
               ? jt_shape_likely_slot(map->header.info, key.as.string)
               : -1;
}

// The usual cases make no call, and so need no frame.
JtPlace jt_map_place(JtMap *map, JtValue key) {
    if (jt_map_is_hashed(map)) {
        JtEntry *entry = jt_table_likely_entry(jt_map_table(map), key);
        return entry ? (JtPlace){&entry->tag, &entry->value} : jt_table_place(jt_map_table(map), key);
    }
    int slot = likely_slot_of(map, key);
    if (slot < 0)
        return search(map, key);
    return (JtPlace){*jt_map_tag(map, slot) == JT_ABSENT ? NULL : jt_map_tag(map, slot),
                     jt_map_slot(map, slot)};
}

void jt_map_write(JtMap *map, JtPlace place, JtValue value) {
    *place.tag = value.tag;
    *place.payload = value.as;
    if (jt_is_pointer(value.tag))
        jt_gc_barrier(jt_map_is_hashed(map) ? &jt_map_table(map)->header : &map->header);
}

JtValue jt_map_find(JtMap *map, JtValue key) {
    JtPlace place = jt_map_place(map, key);
    return place.tag ? (JtValue){*place.tag, *place.payload} : jt_absent();
}

JtValue jt_map_find_cached(JtMap *map, JtStr *key, JtMemberCache *cache) {
    if (jt_map_is_hashed(map))
        return jt_map_find(map, jt_string(key));
    return jt_map_member_at(map, cache[map->header.info % JT_MEMBER_CACHE_ENTRIES] = jt_map_locate(map, key));
}

static void make_hashed(JtMap *map) {
    JtTable *table = jt_table_new(jt_map_count(map) + 1);
    JtValue key, value;
    for (size_t cursor = 0; jt_map_next(map, &cursor, &key, &value);)
        table = jt_table_put(table, key, value);
    set_table(map, table);
}

static __attribute__((noinline)) void put_after_search(JtMap *map, JtValue key, JtValue value) {
    if (!jt_map_is_hashed(map)) {
        int slot = slot_of(map, key);
        if (slot >= 0) {
            jt_map_put_in_slot(map, slot, value);
            return;
        }
        make_hashed(map);
    }
    JtTable *table = jt_table_put(jt_map_table(map), key, value);
    if (table != jt_map_table(map))
        set_table(map, table);
}

void jt_map_put(JtMap *map, JtValue key, JtValue value) {
    int slot = likely_slot_of(map, key);
    JtEntry *entry = jt_map_is_hashed(map) ? jt_table_likely_entry(jt_map_table(map), key) : NULL;
    if (slot >= 0)
        jt_map_put_in_slot(map, slot, value);
    else if (entry)
        jt_map_write(map, (JtPlace){&entry->tag, &entry->value}, value);
    else
        put_after_search(map, key, value);
}

void jt_map_put_named(JtMap *map, const char *key, JtValue value) {
    jt_map_put(map, jt_string(jt_str_from_c(key)), value);
}

void jt_map_remove(JtMap *map, JtValue key) {
    if (!jt_map_is_hashed(map)) {
        if (!search(map, key).tag)
            return;
        make_hashed(map);
    }
    JtEntry *entry = jt_table_search(jt_map_table(map), key);
    JtTable *table = entry ? jt_table_remove(jt_map_table(map), entry) : jt_map_table(map);
    if (table != jt_map_table(map))
        set_table(map, table);
}

int64_t jt_map_count(JtMap *map) {
    return jt_map_is_hashed(map) ? jt_map_table(map)->count
                                 : jt_map_shape(map)->initial_count + map->header.extra;
}

static inline __attribute__((always_inline)) bool next(JtMap *map, size_t *cursor, JtValue *key,
                                                       JtValue *value) {
    if (jt_map_is_hashed(map)) {
        for (JtTable *table = jt_map_table(map); *cursor < table->used;) {
            JtEntry *entry = &table->entries[(*cursor)++];
            *key = (JtValue){entry->key_tag, entry->key};
            *value = (JtValue){entry->tag, entry->value};
            if (entry->tag != JT_ABSENT)
                return true;
        }
        return false;
    }
    const JtShape *shape = jt_map_shape(map);
    size_t position = (*cursor)++;
    if (position >= shape->initial_count + map->header.extra)
        return false;
    bool is_initial = position < shape->initial_count;
    size_t slot = is_initial ? position : jt_map_added_slots(map)[position - shape->initial_count];
    *key = jt_string(shape->keys[slot]);
    *value = (JtValue){*jt_map_tag(map, slot), *jt_map_slot(map, slot)};
    return true;
}

bool jt_map_next(JtMap *map, size_t *cursor, JtValue *key, JtValue *value) {
    return next(map, cursor, key, value);
}

static JtStr *text_of_key(JtValue key) {
    if (key.tag == JT_STRING)
        return key.as.string;
    char digits[JT_NUMBER_TEXT_LIMIT];
    return jt_str_new(digits, jt_number_write_int(digits, key.as.integer) - digits);
}

JtArray *jt_map_keys(JtMap *map) {
    JtArray *keys = jt_array_new(JT_STRING, jt_map_count(map));
    if (!jt_map_is_hashed(map)) {
        const JtShape *shape = jt_map_shape(map);
        const uint8_t *added = jt_map_added_slots(map);
        for (int64_t i = 0, initial = shape->initial_count, count = keys->length = keys->capacity; i < count;
             i++)
            keys->items[i].string = shape->keys[i < initial ? i : added[i - initial]];
        return keys;
    }
    JtValue key, value;
    for (size_t cursor = 0; next(map, &cursor, &key, &value);) {
        if (key.tag == JT_STRING && !keys->header.watched)
            keys->items[keys->length++] = key.as;
        else
            jt_array_push(keys, jt_string(text_of_key(key)));
    }
    return keys;
}

JtArray *jt_map_keys_to_read(JtMap *map) {
    bool has_only_initial_keys = !jt_map_is_hashed(map) && !map->header.extra;
    return has_only_initial_keys ? &jt_shape_index(map->header.info)->initial_keys : jt_map_keys(map);
}

// NULL unless the record has only its initial members, all of one kind that takes a word.
static inline JtArray *copy_of_slots(JtMap *record) {
    int64_t count = jt_map_shape(record)->initial_count;
    uint8_t mode = count && !record->header.extra ? *jt_map_tag(record, 0) : JT_BOOL;
    for (int64_t slot = 1; slot < count; slot++)
        mode = *jt_map_tag(record, slot) == mode ? mode : JT_BOOL;
    if (mode == JT_BOOL)
        return NULL;
    JtArray *values = jt_array_new(mode, count);
    for (int64_t slot = 0; slot < count; slot++)
        values->items[slot] = *jt_map_slot(record, slot);
    values->length = count;
    return values;
}

JtArray *jt_map_values(JtMap *map) {
    JtArray *copy = jt_map_is_hashed(map) ? NULL : copy_of_slots(map);
    if (copy)
        return copy;
    JtValue key, value;
    uint8_t mode = next(map, &(size_t){0}, &key, &value) ? value.tag : JT_INT;
    JtArray *values = jt_array_new(mode, jt_map_count(map));
    for (size_t cursor = 0; next(map, &cursor, &key, &value);) {
        if (value.tag == jt_array_mode(values) && mode != JT_BOOL)
            values->items[values->length++] = value.as;
        else
            jt_array_push(values, value);
    }
    return values;
}
