#include "models/csv_rows.h"

#include "os/posix_helpers.h"
#include "os/vectors.h"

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

// The first of three bytes, or the end. A chunk past a document can be read.
static inline const char *next_of(const char *at, const char *end, signed char a, signed char b,
                                  signed char c) {
    for (uint32_t stops = 0; !stops && at < end; at += stops ? __builtin_ctz(stops) : JT_CHUNK) {
        JtChunk bytes = jt_chunk_at(at);
        stops = jt_chunk_bits((bytes == a) | (bytes == b) | (bytes == c));
    }
    return at < end ? at : end;
}

// `start` is at the opening quote. Gives what follows the closing one, or NULL.
static inline const char *past_quotes(const JtRows *rows, const char *start) {
    const char *at = start;
    do {
        if ((at = next_of(at + 1, rows->end, '"', '"', '"')) == rows->end)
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

static inline bool read_field(JtRows *rows, JtField *field) {
    const char *start = rows->at, *at = start;
    if (at == rows->end || *at != '"') {
        if (JT_UNLIKELY(at < rows->end && *at == ' ') && rows->fields.count && read_spaced_field(rows, field))
            return true;
        *field = (JtField){start, rows->at = next_of(at, rows->end, rows->separator, '\n', '\r'), false};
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
            if (JT_UNLIKELY(rows->fields.count == rows->fields.capacity))
                jt_vector_reserve(rows->fields, 2 * rows->fields.count + 16);
            JtField *field = &rows->fields.items[rows->fields.count];
            if (!read_field(rows, field))
                return false;
            rows->fields.count++;
            rows->filled_count += !jt_rows_is_blank(*field);
            quoted_count += field->is_quoted;
            has_quoted_text |= field->is_quoted && field->start < field->end;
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
    if (!field.is_quoted || next_of(field.start, field.end, '"', '"', '"') == field.end)
        return jt_str_new(field.start, size);
    char small[256], *text = size + JT_CHUNK <= sizeof small ? small : jt_reallocate(NULL, size + JT_CHUNK),
                     *out = text;
    const char *at = field.start;
    do {
        JtChunk bytes = jt_chunk_at(at);
        size_t left = field.end - at;
        uint32_t quotes = jt_chunk_first(jt_chunk_bits(bytes == '"'), left);
        size_t taken = quotes ? __builtin_ctz(quotes) + 1u : left < JT_CHUNK ? left : JT_CHUNK;
        memcpy(out, &bytes, JT_CHUNK);
        out += taken;
        at += taken + (quotes != 0);
    } while (at < field.end);
    JtStr *string = jt_str_new(text, out - text);
    if (text != small)
        free(text);
    return string;
}
