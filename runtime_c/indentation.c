#include "indentation.h"

static void append_lines(JtBuilder *builder, JtStr *text, const char *margin, size_t size,
                         size_t size_if_empty) {
    const char *at = text->bytes, *end = at + text->size;
    if (end > at && end[-1] == '\n')
        end -= end - at > 1 && end[-2] == '\r' ? 2 : 1;
    for (const char *line_end; (line_end = memchr(at, '\n', end - at));) {
        jt_builder_bytes(builder, at, line_end + 1 - at);
        at = line_end + 1;
        bool is_empty = at == end || *at == '\n' || (*at == '\r' && at + 1 < end && at[1] == '\n');
        jt_builder_bytes(builder, margin, is_empty ? size_if_empty : size);
    }
    jt_builder_bytes(builder, at, end - at);
}

void jt_indentation_indent(JtBuilder *builder, JtStr *text, JtStr *margin) {
    append_lines(builder, text, margin->bytes, margin->size, 0);
}

void jt_indentation_prefix(JtBuilder *builder, JtStr *text) {
    // Should the builder move to a new buffer, this pointer keeps the old one alive.
    const char *line_end = memrchr(builder->buffer->bytes, '\n', jt_builder_size(builder));
    const char *margin = line_end ? line_end + 1 : builder->buffer->bytes;
    size_t size = builder->cursor - margin, trimmed = size;
    while (trimmed && (margin[trimmed - 1] == ' ' || margin[trimmed - 1] == '\t'))
        trimmed--;
    append_lines(builder, text, margin, size, trimmed);
}
