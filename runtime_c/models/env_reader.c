// Files of environment variables: a flat map of strings. Nothing is expanded or run.
#include "models/lines.h"
#include "models/models.h"

typedef struct {
    const JtReading *reading;
    const char *at, *end;
    JtBuilder text;
} Reader;

static int peek_past_blanks(Reader *reader) {
    reader->at = jt_lines_skip_blanks(reader->at, reader->end);
    return reader->at < reader->end ? (uint8_t)*reader->at : '\n';
}

static JtSlice read_name(Reader *reader) {
    const char *start = reader->at;
    while (reader->at < reader->end && !strchr(" \t\f\n=#\"'", *reader->at))
        reader->at++;
    return (JtSlice){start, reader->at};
}

// Between double quotes, a backslash before any other character stays, as in a shell.
static void append_quoted_part(Reader *reader) {
    static const char letters[] = "nrt\"\\$`", meanings[] = "\n\r\t\"\\$`";
    const char *opener = reader->at++;
    for (; reader->at < reader->end && *reader->at != *opener; reader->at++) {
        bool may_escape = *opener == '"' && *reader->at == '\\' && reader->at + 1 < reader->end;
        const char *known = may_escape ? memchr(letters, reader->at[1], sizeof letters - 1) : NULL;
        jt_builder_bytes(&reader->text, known ? &meanings[known - letters] : reader->at, 1);
        reader->at += known != NULL;
    }
    if (reader->at == reader->end)
        JT_FAIL_AT(reader->reading, opener, "this quote is never closed");
    else
        reader->at++;
}

// Quoted parts may follow each other, as in `'it'\''s'`.
static JtStr *read_quoted(Reader *reader) {
    reader->text.cursor = reader->text.buffer->bytes;
    while (reader->at < reader->end && !jt_error_pending) {
        if (*reader->at == '"' || *reader->at == '\'')
            append_quoted_part(reader);
        else if (reader->end - reader->at > 1 && memcmp(reader->at, "\\'", 2) == 0)
            jt_builder_c_text(&reader->text, "'"), reader->at += 2;
        else
            break;
    }
    int next = peek_past_blanks(reader);
    if (next != '\n' && next != '#')
        JT_FAIL_AT(reader->reading, reader->at, "text follows a closing quote");
    return jt_str_new(reader->text.buffer->bytes, jt_builder_size(&reader->text));
}

// A `#` starts a comment only after a blank, so `COLOUR=#fff` is a value.
static JtStr *read_plain(Reader *reader) {
    const char *start = reader->at;
    while (reader->at < reader->end && *reader->at != '\n' &&
           !(*reader->at == '#' && jt_lines_is_blank(reader->at[-1])))
        reader->at++;
    return jt_lines_text(jt_lines_trimmed(start, reader->at));
}

static void read_member(Reader *reader, JtDraft *map) {
    JtSlice name = read_name(reader);
    if (peek_past_blanks(reader) != '=' && name.end - name.start == 6 && memcmp(name.start, "export", 6) == 0)
        name = read_name(reader);
    if (name.start == name.end || peek_past_blanks(reader) != '=') {
        JT_FAIL_AT(reader->reading, name.start, "expected `NAME=value` or a comment");
        return;
    }
    reader->at++;
    int first = peek_past_blanks(reader);
    const char *value_at = reader->at;
    JtValue value = jt_string(first == '"' || first == '\'' ? read_quoted(reader) : read_plain(reader));
    jt_reading_add_member(reader->reading, map, jt_lines_text(name), name.start,
                          jt_reading_scalar(reader->reading, value, value_at));
}

JtValue jt_env_read(JtReading *reading) {
    Reader reader = {reading, reading->document.start, reading->document.end, {0}};
    jt_builder_start(&reader.text, 0);
    JtDraft map = jt_draft_new();
    for (; reader.at < reader.end && !jt_error_pending; reader.at += reader.at < reader.end) {
        int first = peek_past_blanks(&reader);
        if (first != '\n' && first != '#')
            read_member(&reader, &map);
        reader.at = jt_lines_end_of(reader.at, reader.end);
    }
    return jt_error_pending ? jt_absent()
                            : jt_reading_container(reading, jt_draft_map(&map), reading->document.start);
}
