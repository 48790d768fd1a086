#include "values/indentation.h"

#include "memory/vector.h"
#include "os/vectors.h"

enum { CHUNK = JT_CHUNK };

typedef struct {
    const char *bytes;
    size_t size, size_if_empty;
} Margin;

// A bit for each LF in the chunk that stands before `end`.
static inline uint32_t line_ends_in(const char *chunk, const char *end) {
    return jt_chunk_first(jt_chunk_bits(jt_chunk_at(chunk) == '\n'), end - chunk);
}

// Both sides have room to spare, so this moves whole chunks.
static inline char *copy_chunks(char *out, const char *bytes, size_t size) {
    memcpy(out, bytes, CHUNK);
    for (size_t done = CHUNK; done < size; done += CHUNK)
        memcpy(out + done, bytes + done, CHUNK);
    return out + size;
}

static inline char *with_room(JtBuilder *builder, char *out, size_t room) {
    if (JT_LIKELY(builder->limit - out >= (ptrdiff_t)room))
        return out;
    builder->cursor = out;
    jt_builder_grow(builder, room);
    return builder->cursor;
}

static inline bool starts_with_line_end(const char *text, const char *end) {
    return *text == '\n' || (*text == '\r' && text + 1 < end && text[1] == '\n');
}

// The search moves by whole chunks, so that no load waits for the end of the line before.
static inline __attribute__((always_inline)) void append_lines(JtBuilder *builder, const char *line,
                                                               const char *end, Margin margin) {
    char *out = builder->cursor;
    for (const char *chunk = line; chunk < end; chunk += CHUNK)
        for (uint32_t bits = line_ends_in(chunk, end); bits; bits &= bits - 1) {
            const char *next = chunk + __builtin_ctz(bits) + 1;
            bool is_empty = next == end || starts_with_line_end(next, end);
            out = copy_chunks(with_room(builder, out, next - line + margin.size), line, next - line);
            out = copy_chunks(out, margin.bytes, is_empty ? margin.size_if_empty : margin.size);
            line = next;
        }
    builder->cursor = copy_chunks(with_room(builder, out, end - line), line, end - line);
}

static size_t final_line_end_size(const char *start, const char *end) {
    if (end == start || end[-1] != '\n')
        return 0;
    return end - start > 1 && end[-2] == '\r' ? 2 : 1;
}

static void indent_from(JtBuilder *builder, char *start, JtStr *margin) {
    static JT_VECTOR(char) moved;
    char *end = builder->cursor;
    while (start < end && !line_ends_in(start, end)) // The first line stays put.
        start += CHUNK;
    if (start >= end)
        return;
    size_t size = end - start;
    if (moved.capacity < size + CHUNK)
        moved.items = jt_reallocate(moved.items, moved.capacity = 2 * size + CHUNK);
    if (size > 8 * CHUNK)
        memcpy(moved.items, start, size);
    else
        copy_chunks(moved.items, start, size);
    builder->cursor = start;
    append_lines(builder, moved.items, moved.items + size, (Margin){margin->bytes, margin->size, 0});
}

void jt_indentation_indent(JtBuilder *builder, const int64_t *mark, JtStr *margin) {
    char *start = (char *)builder->buffer + *mark;
    builder->cursor -= final_line_end_size(start, builder->cursor);
    if (margin->size)
        indent_from(builder, start, margin);
}

void jt_indentation_add_margins(JtBuilder *builder, int64_t mark, JtStr *margin) {
    indent_from(builder, (char *)builder->buffer + mark - 1, margin);
}

bool jt_indentation_is_one_line(JtStr *text) {
    return !memchr(text->bytes, '\n', text->size) && !memchr(text->bytes, '\r', text->size);
}

void jt_indentation_prefix(JtBuilder *builder, JtStr *text, bool ends_line) {
    const char *line_end = memrchr(builder->buffer->bytes, '\n', jt_builder_size(builder));
    const char *start = line_end ? line_end + 1 : builder->buffer->bytes, *end = text->bytes + text->size;
    JtStr *prefix = jt_str_new(start, builder->cursor - start);
    Margin margin = {prefix->bytes, prefix->size, prefix->size};
    while (margin.size_if_empty && memchr(" \t", margin.bytes[margin.size_if_empty - 1], 2))
        margin.size_if_empty--;
    end -= final_line_end_size(text->bytes, end);
    if (text->bytes == end ? ends_line : starts_with_line_end(text->bytes, end))
        builder->cursor -= margin.size - margin.size_if_empty;
    append_lines(builder, text->bytes, end, margin);
}
