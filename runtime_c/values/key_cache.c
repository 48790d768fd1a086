#include "values/key_cache.h"

JtKeyCacheEntry jt_key_cache[JT_KEY_CACHE_ENTRIES];

static inline void fill(JtKeyCacheEntry *entry, JtMap *record, JtStr *key) {
    *entry = (JtKeyCacheEntry){key, jt_map_locate(record, key)};
    jt_gc_clear_at_next_collection(jt_key_cache, sizeof jt_key_cache);
}

static __attribute__((noinline)) JtValue find_after_miss(JtMap *map, JtStr *key, JtKeyCacheEntry *entry) {
    if (jt_map_is_hashed(map)) {
        JtEntry *found = jt_table_search(jt_map_table(map), jt_string(key));
        return found ? (JtValue){found->tag, found->value} : jt_absent();
    }
    fill(entry, map, key);
    return jt_map_member_at(map, entry->member);
}

// A hashed map comes here every time, so its usual case makes no call, and needs no frame.
JtValue jt_key_cache_find(JtMap *map, JtStr *key, JtKeyCacheEntry *entry) {
    JtEntry *found = jt_map_is_hashed(map) ? jt_table_likely_entry(jt_map_table(map), jt_string(key)) : NULL;
    return found ? (JtValue){found->tag, found->value} : find_after_miss(map, key, entry);
}

static __attribute__((noinline)) void put_after_miss(JtMap *record, JtStr *key, JtValue value,
                                                     JtKeyCacheEntry *entry) {
    fill(entry, record, key);
    jt_map_put(record, jt_string(key), value);
}

void jt_key_cache_put(JtMap *map, JtStr *key, JtValue value, JtKeyCacheEntry *entry) {
    if (jt_map_is_hashed(map))
        jt_map_put(map, jt_string(key), value);
    else if (entry->key == key && entry->member.shape == map->header.info && jt_map_is_slot(entry->member))
        jt_map_put_in_slot(map, jt_map_slot_at(entry->member), value); // It was reserved, and is still empty.
    else
        put_after_miss(map, key, value, entry);
}
