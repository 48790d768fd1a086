// Where records keep the keys that were last computed, as in `row[name]`. Generated code reads it inline.
//
// An entry goes by the address of the key, so a hit needs no hash and no comparison of text. A collection
// may give that address to another string, and so empties the cache.
#pragma once

#include "values/map.h"

enum { JT_KEY_CACHE_ENTRIES = 512 };

typedef struct {
    const JtStr *key;
    JtMemberCache member;
} JtKeyCacheEntry;

extern JtKeyCacheEntry jt_key_cache[JT_KEY_CACHE_ENTRIES];

// As jt_map_find and jt_map_put, after a miss in `entry`, which they fill for a record.
JtValue jt_key_cache_find(JtMap *map, JtStr *key, JtKeyCacheEntry *entry);
void jt_key_cache_put(JtMap *map, JtStr *key, JtValue value, JtKeyCacheEntry *entry);
