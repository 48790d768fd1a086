#include "values/separators.h"

// Takes the last line end off the text.
static const char *pop_line_end(JtBuilder *builder, int64_t size) {
    const char *end = builder->cursor;
    if (!size)
        size = jt_builder_size(builder) > 1 && end[-2] == '\r' && end[-1] == '\n' ? 2 : 1;
    builder->cursor -= size;
    return size == 2 ? "\r\n" : end[-1] == '\r' ? "\r" : "\n";
}

int64_t jt_separators_insert(JtBuilder *builder, const int64_t *mark, JtStr *separator, int64_t line_end_size,
                             int64_t latest_size) {
    if (builder->cursor == (char *)builder->buffer + *mark)
        return latest_size;
    const char *line_end = pop_line_end(builder, line_end_size);
    jt_builder_string(builder, separator);
    jt_builder_c_text(builder, line_end);
    return separator->size;
}

void jt_separators_drop(JtBuilder *builder, int64_t latest_size, int64_t line_end_size) {
    if (!latest_size)
        return;
    const char *line_end = pop_line_end(builder, line_end_size);
    builder->cursor -= latest_size;
    jt_builder_c_text(builder, line_end);
}
