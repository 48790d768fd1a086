// INI files: a map of sections, whose values are strings.
#include "models/lines.h"
#include "models/models.h"
#include "models/tree.h"

typedef struct {
    const JtReading *reading;
    JtSlice rest;
    JtTree tree;
    uint32_t section;
    JtBuilder value;
} Reader;

static bool is_comment(JtSlice text) { return *text.start == ';' || *text.start == '#'; }

// A section that is opened again gains members, if the options allow repeats at all.
static void open_section(Reader *reader, JtSlice text) {
    const char *closer = text.start;
    JtSlice after;
    do { // A name may hold `]` too.
        if (!(closer = memchr(closer + 1, ']', text.end - closer - 1))) {
            JT_FAIL_AT(reader->reading, text.start, "a section's line must end with `]`");
            return;
        }
        after = jt_lines_trimmed(closer + 1, text.end);
    } while (after.start < after.end && !is_comment(after));
    JtStr *name = jt_lines_text(jt_lines_trimmed(text.start + 1, closer));
    uint32_t earlier = jt_tree_find(&reader->tree, 0, name);
    if (earlier && reader->tree.items[earlier].value.tag == JT_MAP) {
        jt_reading_repeated_key(reader->reading, name, text.start);
        reader->section = earlier;
        return;
    }
    reader->section = jt_tree_new_node(&reader->tree, jt_map(NULL), text.start, 1);
    jt_tree_put(reader->reading, &reader->tree, 0, name, text.start, reader->section);
    if (earlier && reader->reading->options.duplicates == JT_KEEP_LAST)
        reader->section = earlier;
}

// Empty lines count only if the value goes on after them.
static JtStr *read_value(Reader *reader, JtSlice first, ptrdiff_t key_indentation) {
    JtBuilder *value = &reader->value;
    value->cursor = value->buffer->bytes;
    jt_builder_bytes(value, first.start, first.end - first.start);
    size_t line_ends = 1;
    for (JtSlice ahead = reader->rest; ahead.start < ahead.end;) {
        JtSlice line = jt_lines_take(&ahead), text = jt_lines_trimmed(line.start, line.end);
        if (text.start == text.end || is_comment(text)) {
            line_ends += text.start == text.end;
            continue;
        }
        if (text.start - line.start <= key_indentation)
            break;
        for (; line_ends; line_ends--)
            jt_builder_bytes(value, "\n", 1);
        jt_builder_bytes(value, text.start, text.end - text.start);
        reader->rest = ahead;
        line_ends = 1;
    }
    return jt_str_new(value->buffer->bytes, jt_builder_size(value));
}

static void read_member(Reader *reader, JtSlice line, JtSlice text) {
    const char *mark = text.start;
    while (mark < text.end && *mark != '=' && *mark != ':')
        mark++;
    if (mark == text.end || mark == text.start) {
        JT_FAIL_AT(reader->reading, text.start, "expected `key = value`, a `[section]` or a comment");
        return;
    }
    JtStr *key = jt_lines_text(jt_lines_trimmed(text.start, mark));
    JtSlice first = jt_lines_trimmed(mark + 1, text.end);
    JtValue value = jt_string(read_value(reader, first, text.start - line.start));
    uint32_t node = jt_tree_new_node(&reader->tree, value, first.start, 2);
    jt_tree_put(reader->reading, &reader->tree, reader->section, key, text.start, node);
}

JtValue jt_ini_read(JtReading *reading) {
    Reader reader = {.reading = reading, .rest = {reading->document.start, reading->document.end}};
    jt_builder_start(&reader.value, 0);
    jt_tree_new_node(&reader.tree, jt_map(NULL), reader.rest.start, 0);
    while (reader.rest.start < reader.rest.end && !jt_error_pending) {
        JtSlice line = jt_lines_take(&reader.rest), text = jt_lines_trimmed(line.start, line.end);
        if (text.start == text.end || is_comment(text))
            continue;
        if (*text.start == '[')
            open_section(&reader, text);
        else
            read_member(&reader, line, text);
    }
    return jt_tree_finish(reading, &reader.tree);
}
