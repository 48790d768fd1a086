#include "values/str_search.h"

// After so many false starts the C library takes over, whose search is linear but slow to begin.
enum { MOST_FALSE_STARTS = 32 };

int64_t jt_str_find_far(const JtStr *string, size_t from, const JtStr *part) {
    const char *at = string->bytes + from, *end = string->bytes + string->size;
    size_t size = part->size;
    if (size > (size_t)(end - at) || !size)
        return size ? -1 : (int64_t)from;
    const char *starts_end = end - size + 1;
    signed char first = part->bytes[0], last = part->bytes[size - 1];
    for (int false_starts = 0; size > 1 && false_starts < MOST_FALSE_STARTS; at += JT_CHUNK) {
        uint32_t hits = jt_chunk_bits((jt_chunk_at(at) == first) & (jt_chunk_at(at + size - 1) == last));
        for (hits = jt_chunk_first(hits, starts_end - at); hits; hits &= hits - 1, false_starts++)
            if (jt_bytes_are_same(at + __builtin_ctz(hits), part->bytes, size))
                return at + __builtin_ctz(hits) - string->bytes;
        if (starts_end - at <= JT_CHUNK)
            return -1;
    }
    const char *found = size == 1 ? memchr(at, first, end - at) : memmem(at, end - at, part->bytes, size);
    return found ? found - string->bytes : -1;
}
