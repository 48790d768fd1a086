// Finds a character by its number, in a string with wide characters.
//
// A string that starts a buffer uses the buffer's index, and so keeps it as it grows. Any other has its own.
// Indexes keep nothing alive. A new object at the address of a dead one lacks JT_STR_INDEXED.
#include "memory/heap.h"
#include "memory/vector.h"
#include "values/str.h"
#include "values/utf8.h"

#include <stdlib.h>

enum {
    STEP = 32,
    PLACE_COST = 512, // Costs are counted in characters indexed.
    FEWEST_PLACES = 1 << 12,
};

typedef struct {
    JtObject *owner;
    JT_VECTOR(uint32_t) offsets;          // Of every STEP-th character, as far as was needed.
    uint32_t last_character, last_offset; // Where the last search ended. The next is often just after it.
} Index;

static Index *places, *latest;
static size_t place_count, spent; // An index costs two places, so half of them stay empty.

// This is what frees the indexes of dead strings. Making the others again costs less than was spent.
static void forget_all(size_t wanted) {
    for (size_t i = 0; i < place_count; i++)
        free(places[i].offsets.items);
    for (place_count = FEWEST_PLACES; place_count * PLACE_COST < wanted;)
        place_count *= 2;
    places = memset(jt_reallocate(places, place_count * sizeof(Index)), 0, place_count * sizeof(Index));
    spent = 0;
}

static Index *index_of(JtStr *string) {
    JtObject *owner = jt_str_owner(string);
    if (owner->kind != JT_RAW || string->bytes != ((JtBuffer *)owner)->bytes)
        owner = &string->header;
    bool is_known = owner->extra & JT_STR_INDEXED;
    if (is_known && latest->owner == owner)
        return latest;
    if (spent >= place_count * PLACE_COST)
        forget_all(jt_heap.old_bytes + jt_heap.young_bytes + 2 * (size_t)string->size);
    size_t at = (uintptr_t)owner * 0x9E3779B97F4A7C15 >> 32;
    while ((latest = &places[at & (place_count - 1)])->owner && latest->owner != owner)
        at++;
    if (!is_known || !latest->owner) {
        owner->extra |= JT_STR_INDEXED;
        latest->owner = owner;
        latest->offsets.count = latest->last_character = latest->last_offset = 0;
        jt_vector_push(latest->offsets, 0);
        spent += 2 * PLACE_COST;
    }
    return latest;
}

static size_t skip_characters(JtStr *string, size_t offset, size_t count) {
    while (count) { // Most text is ASCII, and what follows any string can be read.
        uint64_t word;
        memcpy(&word, string->bytes + offset, sizeof word);
        uint64_t wide = word & 0x8080808080808080;
        size_t narrow = wide ? __builtin_ctzll(wide) / 8 : 8;
        if (narrow >= count)
            return offset + count;
        offset += narrow;
        count -= narrow;
        if (wide) {
            offset += jt_utf8_width(string->bytes + offset, string->size - offset);
            count--;
        }
    }
    return offset;
}

// The last byte is a stray, unless the nearest byte that could start a character starts one that ends here.
static size_t skip_back(JtStr *string, size_t count) {
    size_t end = string->size;
    while (count--) {
        size_t start = end - 1;
        while (start && end - start < 4 && jt_utf8_is_continuation(string->bytes[start]))
            start--;
        end = start + jt_utf8_width(string->bytes + start, end - start) == end ? start : end - 1;
    }
    return end;
}

static size_t remember(Index *index, size_t character, size_t offset) {
    index->last_character = character;
    return index->last_offset = offset;
}

size_t jt_str_offset(JtStr *string, size_t character) {
    if (string->size == string->length)
        return character;
    if (string->length - character <= STEP / 2)
        return skip_back(string, string->length - character);
    if (character < 2 * STEP)
        return skip_characters(string, 0, character);
    size_t step = character / STEP; // It is clear of the end, where a longer string may complete stray bytes.
    Index *index = index_of(string);
    if (character - index->last_character < STEP)
        return remember(index, character,
                        skip_characters(string, index->last_offset, character - index->last_character));
    for (; index->offsets.count <= step; spent += STEP) {
        uint32_t next = skip_characters(string, index->offsets.items[index->offsets.count - 1], STEP);
        jt_vector_push(index->offsets, next);
    }
    return remember(index, character, skip_characters(string, index->offsets.items[step], character % STEP));
}
