#include "models/csv_rows.h"

#include "os/posix_helpers.h"

#include <stdlib.h>

static bool is_blank(JtField field) {
    while (field.start < field.end && (*field.start == ' ' || *field.start == '\t'))
        field.start++;
    return field.start == field.end;
}

static inline bool ends_field(JtRows *rows, const char *at) {
    return at == rows->end || *at == rows->separator || *at == '\n' || *at == '\r';
}

static bool fail(JtRows *rows, const char *at, const char *fault) {
    rows->fault = fault;
    rows->fault_at = at;
    return false;
}

static bool read_field(JtRows *rows, JtField *field) {
    const char *start = rows->at, *at = start;
    if (at == rows->end || *at != '"') {
        while (!ends_field(rows, at))
            at++;
        *field = (JtField){start, rows->at = at, false};
        return true;
    }
    do {
        if (!(at = memchr(at + 1, '"', rows->end - at - 1)))
            return fail(rows, start, "this quote is never closed");
    } while (++at < rows->end && *at == '"');
    *field = (JtField){start + 1, at - 1, true};
    rows->at = at;
    return ends_field(rows, at) ||
           fail(rows, at, "text follows a closing quote; write a quote in a field as two");
}

// Excel's way to name the separator. It adds separators to the line when it saves the file again.
char jt_rows_separator_line(JtRows *rows) {
    const char *at = rows->at;
    bool is_quoted = at < rows->end && *at == '"';
    at += is_quoted;
    if (rows->end - at < 5 + is_quoted || strncasecmp(at, "sep=", 4) != 0 || strchr("\"\r\n", at[4]))
        return 0;
    const char *end = at + 5 + is_quoted;
    while (end < rows->end && *end == at[4])
        end++;
    if ((is_quoted && at[5] != '"') || (end < rows->end && *end != '\n' && *end != '\r'))
        return 0;
    rows->at = end;
    return at[4];
}

bool jt_rows_next(JtRows *rows) {
    while (rows->at < rows->end) {
        size_t quoted_count = rows->fields.count = rows->filled_count = 0;
        bool has_quoted_text = false;
        for (bool has_more = true; has_more; rows->at += rows->at < rows->end) {
            JtField field;
            if (!read_field(rows, &field))
                return false;
            jt_vector_push(rows->fields, field);
            rows->filled_count += !is_blank(field);
            quoted_count += field.is_quoted;
            has_quoted_text |= field.is_quoted && field.start < field.end;
            has_more = rows->at < rows->end && *rows->at == rows->separator;
        }
        // Quotes mark a row of empty values as meant, unless the writer quotes every field anyway.
        bool is_meant =
            has_quoted_text || quoted_count == 1 || (quoted_count && quoted_count < rows->fields.count);
        if (rows->filled_count || is_meant)
            return true;
    }
    return false;
}

bool jt_rows_at_title(JtRows *rows) {
    if (rows->filled_count != 1 || is_blank(rows->fields.items[0]))
        return false;
    JtRows ahead = {.at = rows->at, .end = rows->end, .separator = rows->separator};
    bool is_title = jt_rows_next(&ahead) && ahead.filled_count > 1;
    free(ahead.fields.items);
    return is_title;
}

JtStr *jt_rows_text(JtField field) {
    size_t size = field.end - field.start;
    if (!field.is_quoted || !memchr(field.start, '"', size))
        return jt_str_new(field.start, size);
    char *text = jt_reallocate(NULL, size), *out = text;
    for (const char *at = field.start; at < field.end; at += *at == '"' ? 2 : 1)
        *out++ = *at;
    JtStr *string = jt_str_new(text, out - text);
    free(text);
    return string;
}
