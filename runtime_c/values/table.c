#include "values/table.h"

#include "os/entropy.h"
#include "os/process.h"
#include "values/number.h"

enum {
    FEWEST_ENTRIES = 4,
    FEWEST_WORTH_SHRINKING = 128,
    BYTES_PER_ENTRY = sizeof(JtEntry) + 2 * sizeof(uint32_t)
};

// Secret, so that keys cannot be chosen to collide. No result depends on it: order is insertion order.
static uint64_t seeds[2];

void jt_table_start(void) {
    jt_entropy_of_process(seeds);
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

static JtValue spelled_integer(JtStr *string) {
    bool negative = string->bytes[0] == '-';
    const char *digits = string->bytes + negative;
    int64_t value;
    bool is_canonical = (digits[0] != '0' || string->size == 1) &&
                        jt_number_read_digits(digits, string->size - negative, 10, negative, &value);
    return is_canonical ? jt_int(value) : jt_string(string);
}

uint32_t jt_table_hash_string(JtStr *string) {
    const char *bytes = string->bytes;
    size_t size = string->size;
    bool may_be_integer = (uint8_t)(bytes[0] - '-') <= '9' - '-';
    uint64_t state = seeds[1] + 2 * size;
    for (; size > 16; size -= 16, bytes += 16)
        state = fold(word_at(bytes) ^ seeds[0], word_at(bytes + 8) ^ state);
    if (size > 8)
        state = fold(word_at(bytes) ^ seeds[0], word_at(bytes + size - 8) ^ state);
    else if (size)
        state = fold(short_word_at(bytes, size) ^ seeds[0], state);
    uint32_t hash = finish_hash(state) & ~JT_HASH_SPELLS_INTEGER;
    if (JT_UNLIKELY(may_be_integer) && spelled_integer(string).tag == JT_INT)
        hash |= JT_HASH_SPELLS_INTEGER;
    return string->header.info = hash;
}

static inline JtValue normalise(JtValue key) {
    if (key.tag == JT_STRING && JT_UNLIKELY(jt_table_hash_of(key.as.string) & JT_HASH_SPELLS_INTEGER))
        return spelled_integer(key.as.string);
    return key;
}

// For a key that was normalised.
static inline uint32_t hash_of(JtValue key) {
    return key.tag == JT_STRING ? key.as.string->header.info
                                : finish_hash(fold(key.as.bits ^ seeds[0], seeds[1]));
}

JtTable *jt_table_new(size_t expected_count) {
    size_t capacity = FEWEST_ENTRIES;
    while (capacity < expected_count)
        capacity *= 2;
    if (capacity > 1u << 30)
        jt_process_out_of_memory();
    JtTable *table = jt_gc_new(JT_TABLE, sizeof(JtTable) + capacity * BYTES_PER_ENTRY);
    table->count = table->used = 0;
    table->capacity = capacity;
    table->is_direct = true;
    memset(jt_table_places(table), 0, 2 * capacity * sizeof(uint32_t));
    return table;
}

static JtTable *copy_of_entries(JtTable *table) {
    JtTable *copy = jt_table_new(table->count);
    for (JtEntry *entry = table->entries; entry < table->entries + table->used; entry++)
        if (entry->tag != JT_ABSENT)
            copy = jt_table_put(copy, (JtValue){entry->key_tag, entry->key},
                                (JtValue){entry->tag, entry->value});
    return copy;
}

JtTable *jt_table_copy(JtTable *table) {
    if (table->capacity > FEWEST_ENTRIES && table->count <= table->capacity / 2)
        return copy_of_entries(table);
    JtTable *copy = jt_gc_new(JT_TABLE, sizeof(JtTable) + table->capacity * BYTES_PER_ENTRY);
    memcpy(&copy->count, &table->count, (char *)(table->entries + table->used) - (char *)&table->count);
    memcpy(jt_table_places(copy), jt_table_places(table), 2 * table->capacity * sizeof(uint32_t));
    return copy;
}

static inline __attribute__((always_inline)) JtEntry *search(JtTable *table, JtValue key, uint32_t hash) {
    uint32_t mask = jt_table_place_mask(table), *index = jt_table_places(table);
    for (uint32_t at = hash & mask; index[at]; at = (at + 1) & mask) {
        if ((index[at] ^ hash) > mask)
            continue;
        JtEntry *entry = &table->entries[index[at] & mask];
        if (entry->key_tag == key.tag &&
            (entry->key.bits == key.as.bits ||
             (key.tag == JT_STRING && jt_str_same_text(entry->key.string, key.as.string))))
            return entry;
    }
    return NULL;
}

static inline __attribute__((always_inline)) JtEntry *entry_for(JtTable *table, JtValue key) {
    key = normalise(key);
    return table->is_direct ? jt_table_find_direct(table, key) : search(table, key, hash_of(key));
}

JtEntry *jt_table_search(JtTable *table, JtValue key) { return entry_for(table, key); }

JtPlace jt_table_place(JtTable *table, JtValue key) {
    JtEntry *entry = entry_for(table, key);
    return entry ? (JtPlace){&entry->tag, &entry->value} : (JtPlace){0};
}

static inline void append(JtTable *table, JtValue key, JtValue value, uint32_t hash) {
    uint32_t mask = jt_table_place_mask(table), at = hash & mask, *index = jt_table_places(table);
    while (index[at])
        at = (at + 1) & mask;
    index[at] = (hash & ~mask) | table->used;
    table->entries[table->used++] = (JtEntry){key.as, value.as, hash, key.tag, value.tag};
    table->count++;
}

static inline uint32_t hash_in(JtTable *table, JtValue key) {
    return table->is_direct ? key.as.bits | 1u << 31 : hash_of(key);
}

static JtValue key_of(const JtEntry *entry) { return (JtValue){entry->key_tag, entry->key}; }

static JtTable *rebuilt_for(JtTable *old, JtValue key) {
    JtTable *table = jt_table_new((size_t)old->count + old->count / 2 + 1);
    table->is_direct = jt_table_has_own_place(table, key);
    for (JtEntry *entry = old->entries; table->is_direct && entry < old->entries + old->used; entry++)
        table->is_direct = entry->tag == JT_ABSENT || jt_table_has_own_place(table, key_of(entry));
    bool keeps_hashes = table->is_direct == old->is_direct;
    for (JtEntry *entry = old->entries; entry < old->entries + old->used; entry++)
        if (entry->tag != JT_ABSENT)
            append(table, key_of(entry), (JtValue){entry->tag, entry->value},
                   keeps_hashes ? entry->hash : hash_in(table, key_of(entry)));
    return table;
}

JtTable *jt_table_put(JtTable *table, JtValue key, JtValue value) {
    key = normalise(key);
    if (!table->used)
        table->is_direct = jt_table_has_own_place(table, key);
    uint32_t hash = hash_in(table, key);
    JtEntry *entry = table->is_direct ? jt_table_find_direct(table, key) : search(table, key, hash);
    if (entry) {
        entry->tag = value.tag;
        entry->value = value.as;
    } else {
        if (table->used == table->capacity || (table->is_direct && !jt_table_has_own_place(table, key)))
            hash = hash_in(table = rebuilt_for(table, key), key);
        append(table, key, value, hash);
    }
    if (jt_is_pointer(key.tag) || jt_is_pointer(value.tag))
        jt_gc_barrier(table);
    return table;
}

JtTable *jt_table_remove(JtTable *table, JtEntry *entry) {
    // Free its place by moving later ones back. Were it left taken, removing and adding one key over
    // and over would make that key's probe ever longer.
    uint32_t mask = jt_table_place_mask(table), hole = entry->hash & mask, *index = jt_table_places(table);
    while (&table->entries[index[hole] & mask] != entry)
        hole = (hole + 1) & mask;
    for (uint32_t at = (hole + 1) & mask; index[at] && !table->is_direct; at = (at + 1) & mask) {
        uint32_t home = table->entries[index[at] & mask].hash & mask;
        if (((at - home) & mask) >= ((at - hole) & mask)) {
            index[hole] = index[at];
            hole = at;
        }
    }
    index[hole] = 0;
    entry->key_tag = entry->tag = JT_ABSENT;
    table->count--;
    // A walk passes the removed entries too, so they must not far outnumber the others.
    bool is_sparse = table->used > FEWEST_WORTH_SHRINKING && table->count < table->used / 16;
    return is_sparse ? rebuilt_for(table, jt_int(0)) : table;
}
