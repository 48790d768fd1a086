#include "table.h"

#include "number.h"
#include "process.h"

#include <sys/auxv.h>

// Secret, so that keys cannot be chosen to collide. No result depends on it: order is insertion order.
static uint64_t seeds[2];

void jt_table_start(void) {
    memcpy(seeds, (const void *)getauxval(AT_RANDOM), sizeof seeds);
    seeds[1] |= 1;
}

static inline uint64_t fold(uint64_t a, uint64_t b) {
    __uint128_t product = (__uint128_t)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static inline uint32_t finish_hash(uint64_t state) {
    return (uint32_t)fold(state, 0x9E3779B97F4A7C15) | 1u << 31;
}

static inline uint64_t word_at(const char *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

// The first `size` bytes, of one to eight. The rest of the word can always be read.
static inline uint64_t short_word_at(const char *bytes, size_t size) {
    return word_at(bytes) << (64 - 8 * size);
}

uint32_t jt_table_hash_string(JtStr *string) {
    const char *bytes = string->bytes;
    size_t size = string->size;
    uint64_t state = seeds[1] + 2 * size;
    for (; size > 16; size -= 16, bytes += 16)
        state = fold(word_at(bytes) ^ seeds[0], word_at(bytes + 8) ^ state);
    if (size > 8)
        state = fold(word_at(bytes) ^ seeds[0], word_at(bytes + size - 8) ^ state);
    else if (size)
        state = fold(short_word_at(bytes, size) ^ seeds[0], state);
    return string->header.info = finish_hash(state);
}

static inline bool same_text(JtStr *a, JtStr *b) {
    size_t size = a->size;
    if (size != b->size)
        return false;
    if (size - 1 < 8)
        return short_word_at(a->bytes, size) == short_word_at(b->bytes, size);
    return memcmp(a->bytes, b->bytes, size) == 0;
}

static JtValue spelled_integer(JtStr *string) {
    bool negative = string->bytes[0] == '-';
    const char *digits = string->bytes + negative;
    int64_t value;
    bool is_canonical = (digits[0] != '0' || string->size == 1) &&
                        jt_number_read_digits(digits, string->size - negative, 10, negative, &value);
    return is_canonical ? jt_int(value) : jt_string(string);
}

static inline JtValue normalise(JtValue key) {
    if (key.tag == JT_STRING && JT_UNLIKELY((uint8_t)(key.as.string->bytes[0] - '-') <= '9' - '-'))
        return spelled_integer(key.as.string);
    return key;
}

static inline uint32_t hash_of(JtValue key) {
    return key.tag == JT_STRING ? jt_table_hash_of(key.as.string)
                                : finish_hash(fold(key.as.bits ^ seeds[0], seeds[1]));
}

// A place holds an entry's position under the mask, and the rest of its hash above, which spares most
// reads of the wrong entry. A hash has its top bit set, so zero means empty. Half the places stay empty.
static inline uint32_t *places(JtTable *table) { return (uint32_t *)(table->entries + table->capacity); }
static inline uint32_t place_mask(JtTable *table) { return 2 * table->capacity - 1; }

JtTable *jt_table_new(size_t expected_count) {
    size_t capacity = 4;
    while (capacity < expected_count)
        capacity *= 2;
    if (capacity > 1u << 30)
        jt_process_out_of_memory();
    JtTable *table =
        jt_gc_new(JT_TABLE, sizeof(JtTable) + capacity * (sizeof(JtEntry) + 2 * sizeof(uint32_t)));
    table->count = table->used = 0;
    table->capacity = capacity;
    memset(places(table), 0, 2 * capacity * sizeof(uint32_t));
    return table;
}

JtEntry *jt_table_find(JtTable *table, JtValue key) {
    key = normalise(key);
    uint32_t hash = hash_of(key), mask = place_mask(table), *index = places(table);
    for (uint32_t at = hash & mask; index[at]; at = (at + 1) & mask) {
        if ((index[at] ^ hash) > mask)
            continue;
        JtEntry *entry = &table->entries[index[at] & mask];
        if (entry->key_tag == key.tag &&
            (entry->key.bits == key.as.bits ||
             (key.tag == JT_STRING && same_text(entry->key.string, key.as.string))))
            return entry;
    }
    return NULL;
}

static inline void append(JtTable *table, JtEntry entry) {
    uint32_t mask = place_mask(table), at = entry.hash & mask, *index = places(table);
    while (index[at])
        at = (at + 1) & mask;
    index[at] = (entry.hash & ~mask) | table->used;
    table->entries[table->used++] = entry;
    table->count++;
}

JtTable *jt_table_add(JtTable *table, JtValue key, JtValue value) {
    if (table->used == table->capacity) {
        JtTable *roomier = jt_table_new((size_t)table->count + table->count / 2 + 1);
        for (uint32_t i = 0; i < table->used; i++)
            if (table->entries[i].tag != JT_ABSENT)
                append(roomier, table->entries[i]);
        table = roomier;
    }
    key = normalise(key);
    append(table, (JtEntry){key.as, value.as, hash_of(key), key.tag, value.tag});
    if (jt_is_pointer(key.tag) || jt_is_pointer(value.tag))
        jt_gc_barrier(table);
    return table;
}

void jt_table_remove(JtTable *table, JtEntry *entry) {
    // Free its place by moving later ones back. Were it left taken, removing and adding one key over
    // and over would make that key's probe ever longer.
    uint32_t mask = place_mask(table), hole = entry->hash & mask, *index = places(table);
    while (&table->entries[index[hole] & mask] != entry)
        hole = (hole + 1) & mask;
    for (uint32_t at = (hole + 1) & mask; index[at]; at = (at + 1) & mask) {
        uint32_t home = table->entries[index[at] & mask].hash & mask;
        if (((at - home) & mask) >= ((at - hole) & mask)) {
            index[hole] = index[at];
            hole = at;
        }
    }
    index[hole] = 0;
    entry->key_tag = entry->tag = JT_ABSENT;
    table->count--;
}
