// TOML 1.1: its keys, tables and arrays. A function that fails throws, and returns zero or false.
#include "models/models.h"
#include "models/toml_scalars.h"
#include "models/tree.h"

// How a container came to be, which decides what may still add to it.
typedef enum {
    CLOSED,     // It was written as a value.
    IMPLIED,    // Only the header of a table inside it has named it.
    HEADED,     // By `[name]`, or as one element by `[[name]]`.
    DOTTED,     // By a key such as `name.x`.
    TABLE_LIST, // The array of `[[name]]`.
} State;

typedef struct {
    JtTomlCursor cursor;
    JtTree tree;
} Reader;

typedef struct {
    uint32_t table;
    JtStr *name; // NULL after a failure.
    const char *at;
} Key;

static JtNode *node_at(Reader *reader, uint32_t number) { return &reader->tree.items[number]; }

static int peek_past_blanks(Reader *reader) {
    int byte;
    while ((byte = jt_toml_peek(&reader->cursor)) == ' ' || byte == '\t')
        reader->cursor.at++;
    return byte;
}

// A control character ends a comment, and is then a fault wherever it stands.
static int peek_past_comment(Reader *reader) {
    int byte = peek_past_blanks(reader);
    if (byte == '#')
        while ((byte = jt_toml_peek(&reader->cursor)) >= 0 && !jt_toml_is_control(byte))
            reader->cursor.at++;
    return byte;
}

static int peek_past_lines(Reader *reader) {
    int byte;
    while ((byte = peek_past_comment(reader)) == '\n')
        reader->cursor.at++;
    return byte;
}

static bool take(Reader *reader, char mark, const char *wanted) {
    if (jt_toml_peek(&reader->cursor) != mark)
        return jt_toml_expected(&reader->cursor, wanted), false;
    reader->cursor.at++;
    return true;
}

static uint32_t new_container(Reader *reader, JtTag tag, State state, uint32_t parent, const char *at) {
    uint32_t depth = node_at(reader, parent)->depth + 1;
    if (depth > JT_DEEPEST_MODEL)
        return JT_FAIL_AT(reader->cursor.reading, at, JT_TOO_DEEP), 0;
    uint32_t number = jt_tree_new_node(&reader->tree, (JtValue){tag, {0}}, at, depth);
    node_at(reader, number)->state = state;
    return number;
}

static uint32_t add_container(Reader *reader, JtTag tag, State state, Key key) {
    uint32_t number = new_container(reader, tag, state, key.table, key.at);
    if (number)
        jt_tree_attach(&reader->tree, key.table, key.name, number);
    return number;
}

static uint32_t fail_as_defined(Reader *reader, Key key, uint32_t earlier) {
    const JtReading *reading = reader->cursor.reading;
    int64_t line = jt_document_spot(&reading->document, node_at(reader, earlier)->at).line;
    return JT_FAIL_AT(reading, key.at, "`%v` was defined on line %d, and cannot be added to here",
                      jt_string(key.name), line),
           0;
}

// Keys

static bool is_in_bare_key(int byte) {
    return (unsigned)((byte | 0x20) - 'a') < 26 || (unsigned)(byte - '0') < 10 || byte == '_' || byte == '-';
}

static JtStr *read_name(Reader *reader) {
    JtTomlCursor *cursor = &reader->cursor;
    const char *start = cursor->at;
    if (jt_toml_peek(cursor) == '"' || jt_toml_peek(cursor) == '\'')
        return jt_toml_string(cursor, false);
    while (is_in_bare_key(jt_toml_peek(cursor)))
        cursor->at++;
    if (cursor->at == start)
        return jt_toml_expected(cursor, "a key"), NULL;
    return jt_str_of_ascii(start, cursor->at - start);
}

// A part of a key before its last. A header may pass through any open table; a dotted key, only through its
// kin.
static uint32_t enter(Reader *reader, Key key, bool is_header) {
    uint32_t found = jt_tree_find(&reader->tree, key.table, key.name);
    if (!found)
        return add_container(reader, JT_MAP, is_header ? IMPLIED : DOTTED, key);
    JtNode *node = node_at(reader, found);
    if (!is_header && node->state == IMPLIED)
        node->state = DOTTED;
    if (is_header ? node->state == CLOSED : node->state != DOTTED)
        return fail_as_defined(reader, key, found);
    return node->state == TABLE_LIST ? node->last : found;
}

static Key read_key(Reader *reader, uint32_t table, bool is_header) {
    for (;; reader->cursor.at++) {
        peek_past_blanks(reader);
        Key key = {.table = table, .at = reader->cursor.at};
        if (!(key.name = read_name(reader)) || peek_past_blanks(reader) != '.')
            return key;
        if (!(table = enter(reader, key, is_header)))
            return (Key){0};
    }
}

// Values

static uint32_t read_value(Reader *reader, uint32_t parent);

static bool read_member(Reader *reader, uint32_t table) {
    Key key = read_key(reader, table, false);
    uint32_t value = key.name && take(reader, '=', "`=`") ? read_value(reader, key.table) : 0;
    return value && jt_tree_put(reader->cursor.reading, &reader->tree, key.table, key.name, key.at, value);
}

static bool read_element(Reader *reader, uint32_t array) {
    uint32_t value = read_value(reader, array);
    if (value)
        jt_tree_attach(&reader->tree, array, NULL, value);
    return value;
}

static uint32_t read_container(Reader *reader, uint32_t parent, JtTag tag) {
    char closer = tag == JT_MAP ? '}' : ']';
    uint32_t container = new_container(reader, tag, CLOSED, parent, reader->cursor.at++);
    while (container && peek_past_lines(reader) != closer) {
        if (!(tag == JT_MAP ? read_member : read_element)(reader, container))
            return 0;
        if (peek_past_lines(reader) != closer &&
            !take(reader, ',', tag == JT_MAP ? "`,` or `}`" : "`,` or `]`"))
            return 0;
    }
    reader->cursor.at += container != 0;
    return container;
}

static uint32_t read_value(Reader *reader, uint32_t parent) {
    int first = peek_past_blanks(reader);
    if (first == '[' || first == '{')
        return read_container(reader, parent, first == '[' ? JT_ARRAY : JT_MAP);
    const char *at = reader->cursor.at;
    JtValue value = first == '"' || first == '\'' ? jt_string(jt_toml_string(&reader->cursor, true))
                                                  : jt_toml_plain_value(&reader->cursor);
    return jt_error_pending ? 0 : jt_tree_new_node(&reader->tree, value, at, 0);
}

// Headers

static uint32_t open_table(Reader *reader, Key key) {
    uint32_t found = jt_tree_find(&reader->tree, key.table, key.name);
    if (!found)
        return add_container(reader, JT_MAP, HEADED, key);
    JtNode *node = node_at(reader, found);
    if (node->state == HEADED) // It gains members, if the options allow repeats at all.
        return jt_reading_repeated_key(reader->cursor.reading, key.name, key.at) == JT_REFUSE_REPEATS ? 0
                                                                                                      : found;
    if (node->state != IMPLIED)
        return fail_as_defined(reader, key, found);
    node->state = HEADED;
    node->at = key.at;
    return found;
}

static uint32_t open_element(Reader *reader, Key key) {
    uint32_t list = jt_tree_find(&reader->tree, key.table, key.name);
    if (list && node_at(reader, list)->state != TABLE_LIST)
        return fail_as_defined(reader, key, list);
    if (!list && !(list = add_container(reader, JT_ARRAY, TABLE_LIST, key)))
        return 0;
    return add_container(reader, JT_MAP, HEADED, (Key){list, NULL, key.at});
}

static uint32_t read_header(Reader *reader) {
    const char *start = reader->cursor.at++;
    bool is_element = jt_toml_peek(&reader->cursor) == '[';
    reader->cursor.at += is_element;
    Key key = read_key(reader, 0, true);
    if (!key.name || !take(reader, ']', "`]`") || (is_element && !take(reader, ']', "`]]`")))
        return 0;
    key.at = start;
    return is_element ? open_element(reader, key) : open_table(reader, key);
}

JtValue jt_toml_read(JtReading *reading) {
    Reader reader = {{reading, reading->document.start, reading->document.end, {0}}, {0}};
    jt_builder_start(&reader.cursor.text, 0);
    uint32_t table = jt_tree_new_node(&reader.tree, jt_map(NULL), reader.cursor.at, 1);
    for (int first; !jt_error_pending && (first = peek_past_lines(&reader)) >= 0;) {
        bool is_read = first == '[' ? (table = read_header(&reader)) : read_member(&reader, table);
        if (is_read && peek_past_comment(&reader) >= 0)
            take(&reader, '\n', "the end of the line");
    }
    return jt_tree_finish(reading, &reader.tree);
}
