// Java's properties files: a flat map of strings.
#include "models/lines.h"
#include "models/models.h"
#include "values/number.h"
#include "values/utf8.h"

typedef struct {
    const JtReading *reading;
    const char *at, *end;
    JtBuilder text;
} Reader;

// The next byte of the logical line, or -1 at its end. A backslash before a line end joins the next line.
static int peek(Reader *reader) {
    while (reader->at < reader->end && *reader->at == '\\' &&
           (reader->at + 1 == reader->end || reader->at[1] == '\n'))
        reader->at = jt_lines_skip_blanks(reader->at + 1 + (reader->at + 1 < reader->end), reader->end);
    return reader->at < reader->end && *reader->at != '\n' ? (uint8_t)*reader->at : -1;
}

static int peek_past_blanks(Reader *reader) {
    while (jt_lines_is_blank(peek(reader)))
        reader->at++;
    return peek(reader);
}

// After a `\u`. Even its digits may be spread over joined lines.
static bool read_unit(Reader *reader, uint32_t *unit) {
    char digits[4];
    for (size_t i = 0; i < sizeof digits; i++) {
        if (peek(reader) < 0)
            return false;
        digits[i] = *reader->at++;
    }
    int64_t value = 0;
    bool is_unit = jt_number_read_digits(digits, sizeof digits, 16, false, &value);
    *unit = value;
    return is_unit;
}

static bool read_code_point(Reader *reader, const char *start) {
    uint32_t code, low;
    if (!read_unit(reader, &code))
        return JT_FAIL_AT(reader->reading, start,
                          "`\\u` needs four hexadecimal digits; write `\\\\` for a backslash"),
               false;
    if (jt_utf8_is_surrogate(code)) {
        bool has_second =
            peek(reader) == '\\' && reader->at[1] == 'u' && (reader->at += 2, read_unit(reader, &low));
        if (!has_second || !jt_utf8_join_surrogates(&code, low))
            return JT_FAIL_AT(reader->reading, start, "half of a surrogate pair is not a character"), false;
    }
    jt_builder_code_point(&reader->text, code);
    return true;
}

static JtStr *read_text(Reader *reader, bool is_key) {
    static const char letters[] = "tnrf", meanings[] = "\t\n\r\f";
    JtBuilder *text = &reader->text;
    text->cursor = text->buffer->bytes;
    for (int byte; (byte = peek(reader)) >= 0;) {
        if (is_key && (byte == '=' || byte == ':' || jt_lines_is_blank(byte)))
            break;
        const char *start = reader->at++;
        if (byte != '\\') {
            jt_builder_bytes(text, start, 1);
            continue;
        }
        const char *escaped = reader->at++, *known = memchr(letters, *escaped, sizeof letters - 1);
        if (*escaped != 'u')
            jt_builder_bytes(text, known ? &meanings[known - letters] : escaped, 1);
        else if (!read_code_point(reader, start))
            return NULL;
    }
    return jt_str_new(text->buffer->bytes, jt_builder_size(text));
}

static bool read_member(Reader *reader, JtDraft *map) {
    const char *key_at = reader->at;
    JtStr *key = read_text(reader, true);
    int mark = key ? peek_past_blanks(reader) : -1;
    if (mark == '=' || mark == ':')
        reader->at++, peek_past_blanks(reader);
    const char *value_at = reader->at;
    JtStr *value = key ? read_text(reader, false) : NULL;
    return value && jt_reading_add_member(reader->reading, map, key, key_at,
                                          jt_reading_scalar(reader->reading, jt_string(value), value_at));
}

JtValue jt_properties_read(JtReading *reading) {
    Reader reader = {reading, reading->document.start, reading->document.end, {0}};
    jt_builder_start(&reader.text, 0);
    JtDraft map = jt_draft_new();
    for (; reader.at < reader.end; reader.at += reader.at < reader.end) {
        int first = peek_past_blanks(&reader);
        if (first == '#' || first == '!')
            reader.at = jt_lines_end_of(reader.at, reader.end);
        else if (first >= 0 && !read_member(&reader, &map))
            return jt_absent();
    }
    return jt_reading_container(reading, jt_draft_map(&map), reading->document.start);
}
