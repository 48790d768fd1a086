// The insertion-ordered hash table behind a map that has no fixed set of keys.
#pragma once

#include "values/str.h"

// A key is an integer or a string. A string that spells an integer is always stored as that integer.
typedef struct {
    JtPayload key, value;
    uint32_t hash;
    uint8_t key_tag, tag; // Both are absent in a removed entry.
} JtEntry;

typedef struct {
    JtObject header;
    uint32_t count;    // Entries that hold a value.
    uint32_t used;     // Those, and the removed ones between them.
    uint32_t capacity; // A power of two. After the entries comes an index of twice as many places.
    bool is_direct;    // Every key is an integer that is its own place in the index.
    JtEntry entries[];
} JtTable;

// Where a member's value is.
typedef struct {
    uint8_t *tag; // NULL when there is no such member.
    JtPayload *payload;
} JtPlace;

void jt_table_start(void);
uint32_t jt_table_hash_string(JtStr *string);

// Set in the hash of a string that spells an integer, and in no other.
enum { JT_HASH_SPELLS_INTEGER = 1 << 30 };

JtTable *jt_table_new(size_t expected_count);
JtTable *jt_table_copy(JtTable *table);
// Returns the table to use from now on.
JtTable *jt_table_put(JtTable *table, JtValue key, JtValue value);
JtTable *jt_table_remove(JtTable *table, JtEntry *entry); // Likewise.

// A place holds an entry's position under the mask, and the rest of its hash above, which spares most
// reads of the wrong entry. A hash has its top bit set, so zero means empty. Half the places stay empty.
static inline uint32_t *jt_table_places(JtTable *table) {
    return (uint32_t *)(table->entries + table->capacity);
}
static inline uint32_t jt_table_place_mask(JtTable *table) { return 2 * table->capacity - 1; }

static inline bool jt_table_has_own_place(JtTable *table, JtValue key) {
    return key.tag == JT_INT && key.as.bits <= jt_table_place_mask(table);
}

static inline JtEntry *jt_table_find_direct(JtTable *table, JtValue key) {
    uint32_t place = jt_table_has_own_place(table, key) ? jt_table_places(table)[key.as.bits] : 0;
    return place ? &table->entries[place & jt_table_place_mask(table)] : NULL;
}

static inline uint32_t jt_table_hash_of(JtStr *string) {
    return JT_LIKELY(string->header.info) ? string->header.info : jt_table_hash_string(string);
}

JtEntry *jt_table_search(JtTable *table, JtValue key);
JtPlace jt_table_place(JtTable *table, JtValue key);

// Mostly a key is short, and in its own place. Otherwise this may give NULL.
static inline __attribute__((always_inline)) JtEntry *jt_table_likely_entry(JtTable *table, JtValue key) {
    if (key.tag == JT_INT)
        return table->is_direct ? jt_table_find_direct(table, key) : NULL;
    uint32_t hash = key.as.string->header.info, mask = jt_table_place_mask(table);
    uint32_t place = hash ? jt_table_places(table)[hash & mask] : 0;
    JtEntry *entry = &table->entries[place & mask];
    return place && (place ^ hash) <= mask && entry->key_tag == JT_STRING &&
                   jt_str_is_plainly_same(entry->key.string, key.as.string)
               ? entry
               : NULL;
}
