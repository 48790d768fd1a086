#include "models/csv_rows.h"

#include "os/posix_helpers.h"

#include <stdlib.h>

JtField jt_rows_trimmed(JtField field) {
    while (field.start < field.end && (*field.start == ' ' || *field.start == '\t'))
        field.start++;
    while (field.start < field.end && (field.end[-1] == ' ' || field.end[-1] == '\t'))
        field.end--;
    return field;
}

bool jt_rows_is_blank(JtField field) {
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

// `start` is at the opening quote. Gives what follows the closing one, or NULL.
static const char *past_quotes(const JtRows *rows, const char *start) {
    const char *at = start;
    do {
        if (!(at = memchr(at + 1, '"', rows->end - at - 1)))
            return NULL;
    } while (++at < rows->end && *at == '"');
    return at;
}

static const char *past_spaces(const JtRows *rows, const char *at) {
    while (at < rows->end && *at == ' ' && rows->separator != ' ')
        at++;
    return at;
}

// As in `a, "b, c"`. If it is not a well-formed quoted field, its quotes are plain text.
static __attribute__((noinline)) bool read_spaced_field(JtRows *rows, JtField *field) {
    const char *start = past_spaces(rows, rows->at);
    const char *end = start < rows->end && *start == '"' ? past_quotes(rows, start) : NULL;
    if (!end || !ends_field(rows, past_spaces(rows, end)))
        return false;
    *field = (JtField){start + 1, end - 1, true};
    rows->at = past_spaces(rows, end);
    return true;
}

static bool read_field(JtRows *rows, JtField *field) {
    const char *start = rows->at, *at = start;
    if (at == rows->end || *at != '"') {
        if (JT_UNLIKELY(at < rows->end && *at == ' ') && rows->fields.count && read_spaced_field(rows, field))
            return true;
        while (!ends_field(rows, at))
            at++;
        *field = (JtField){start, rows->at = at, false};
        return true;
    }
    if (!(at = past_quotes(rows, start)))
        return fail(rows, start, "this quote is never closed");
    *field = (JtField){start + 1, at - 1, true};
    rows->at = rows->is_lenient ? past_spaces(rows, at) : at;
    return ends_field(rows, rows->at) ||
           fail(rows, at, "text follows a closing quote; write a quote in a field as two");
}

const char *jt_rows_end_of_line(const JtRows *rows) {
    const char *at = rows->at;
    while (at < rows->end && *at != '\n' && *at != '\r')
        at++;
    return at;
}

void jt_rows_skip_line(JtRows *rows) {
    rows->at = jt_rows_end_of_line(rows);
    rows->at += rows->at < rows->end && *rows->at == '\r';
    rows->at += rows->at < rows->end && *rows->at == '\n';
}

void jt_rows_skip_comments(JtRows *rows) {
    size_t size = strlen(rows->comment);
    while (rows->at < rows->end &&
           (*rows->at == '\n' || *rows->at == '\r' ||
            (size && (size_t)(rows->end - rows->at) >= size && memcmp(rows->at, rows->comment, size) == 0)))
        jt_rows_skip_line(rows);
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

static inline bool has_another_line(JtRows *rows) {
    if (JT_UNLIKELY(*rows->comment))
        jt_rows_skip_comments(rows);
    return rows->at < rows->end;
}

bool jt_rows_next(JtRows *rows) {
    while (has_another_line(rows)) {
        size_t quoted_count = rows->fields.count = rows->filled_count = 0;
        bool has_quoted_text = false;
        for (bool has_more = true; has_more; rows->at += rows->at < rows->end) {
            JtField field;
            if (!read_field(rows, &field))
                return false;
            jt_vector_push(rows->fields, field);
            rows->filled_count += !jt_rows_is_blank(field);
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
