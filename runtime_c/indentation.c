#include "indentation.h"

#include "vector.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { CHUNK = JT_OVERREAD };

typedef struct {
    const char *bytes;
    size_t size, size_if_empty;
} Margin;

// The offset of the first LF in a chunk, or its size.
static inline size_t line_end_in(const char *chunk) {
#ifdef __SSE2__
    __m128i matches = _mm_cmpeq_epi8(_mm_loadu_si128((const __m128i *)chunk), _mm_set1_epi8('\n'));
    return __builtin_ctz(_mm_movemask_epi8(matches) | 1 << CHUNK);
#else
    const char *found = memchr(chunk, '\n', CHUNK);
    return found ? found - chunk : CHUNK;
#endif
}

// Both sides have room to spare, so this moves whole chunks.
static inline char *copy_chunks(char *out, const char *bytes, size_t size) {
    for (size_t done = 0; done < size; done += CHUNK)
        memcpy(out + done, bytes + done, CHUNK);
    return out + size;
}

static void append_lines(JtBuilder *builder, const char *at, const char *end, Margin margin) {
    char *out = builder->cursor, *limit = builder->limit;
    while (at < end) {
        if (JT_UNLIKELY(limit - out < (ptrdiff_t)(CHUNK + margin.size))) {
            builder->cursor = out;
            jt_builder_grow(builder, end - at + CHUNK + margin.size);
            out = builder->cursor, limit = builder->limit;
        }
        memcpy(out, at, CHUNK);
        size_t plain = line_end_in(at), left = end - at;
        if (plain >= left)
            out += left, at = end;
        else if (plain == CHUNK)
            out += CHUNK, at += CHUNK;
        else {
            at += plain + 1;
            bool is_empty = at == end || *at == '\n' || (*at == '\r' && at + 1 < end && at[1] == '\n');
            out = copy_chunks(out + plain + 1, margin.bytes, is_empty ? margin.size_if_empty : margin.size);
        }
    }
    builder->cursor = out;
}

static size_t final_line_end_size(const char *start, const char *end) {
    if (end == start || end[-1] != '\n')
        return 0;
    return end - start > 1 && end[-2] == '\r' ? 2 : 1;
}

void jt_indentation_indent(JtBuilder *builder, const int64_t *mark, JtStr *margin) {
    static JT_VECTOR(char) moved;
    char *start = (char *)builder->buffer + *mark, *end = builder->cursor;
    builder->cursor = end -= final_line_end_size(start, end);
    for (size_t plain = CHUNK; start < end && plain == CHUNK; start += plain) // The first line stays put.
        plain = line_end_in(start);
    if (start >= end || !margin->size)
        return;
    size_t size = end - start;
    if (moved.capacity < size + CHUNK)
        moved.items = jt_reallocate(moved.items, moved.capacity = 2 * size + CHUNK);
    copy_chunks(moved.items, start, size);
    builder->cursor = start;
    append_lines(builder, moved.items, moved.items + size, (Margin){margin->bytes, margin->size, 0});
}

void jt_indentation_prefix(JtBuilder *builder, JtStr *text) {
    const char *line_end = memrchr(builder->buffer->bytes, '\n', jt_builder_size(builder));
    const char *start = line_end ? line_end + 1 : builder->buffer->bytes, *end = text->bytes + text->size;
    JtStr *prefix = jt_str_new(start, builder->cursor - start);
    Margin margin = {prefix->bytes, prefix->size, prefix->size};
    while (margin.size_if_empty && memchr(" \t", margin.bytes[margin.size_if_empty - 1], 2))
        margin.size_if_empty--;
    append_lines(builder, text->bytes, end - final_line_end_size(text->bytes, end), margin);
}
