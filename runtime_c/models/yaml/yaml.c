// YAML from libyaml's events. libyaml leaves scalars as text; they get their types from the 1.2 core schema.
#include "models/draft.h"
#include "models/models.h"
#include "os/process.h"
#include "values/number.h"
#include "values/text.h"

#include <math.h>
#include <yaml.h>

#define CORE_TAG_PREFIX "tag:yaml.org,2002:"

// A merge copies members, so a small document could make a huge model of them.
enum { MERGED_MEMBERS_ALLOWED = 1 << 20, MERGED_MEMBERS_PER_BYTE = 4 };

typedef struct {
    const JtDocument *document;
    yaml_parser_t parser;
    yaml_event_t event; // The current one.
    JtMap *anchors;     // A container that is still being read is NaN, which no YAML value is.
    int64_t merge_budget;
} Reader;

static JtSpot spot_of(yaml_mark_t mark) { return (JtSpot){mark.line + 1, mark.column + 1}; }

#define FAIL(reader, ...)                                                                                    \
    jt_document_fail((reader)->document, spot_of((reader)->event.start_mark), __VA_ARGS__)

static bool advance(Reader *reader) {
    yaml_parser_t *parser = &reader->parser;
    const JtDocument *document = reader->document;
    yaml_event_delete(&reader->event);
    if (yaml_parser_parse(parser, &reader->event))
        return true;
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem) // Some failed allocations set no error.
        jt_process_out_of_memory();
    const char *problem = parser->problem;
    if (parser->error == YAML_READER_ERROR) // It has only an offset.
        jt_document_fail(document, jt_document_spot(document, document->start + parser->problem_offset), "%s",
                         problem);
    else if (parser->context)
        jt_document_fail(document, spot_of(parser->problem_mark), "%s, %s from line %d", problem,
                         parser->context, spot_of(parser->context_mark).line);
    else
        jt_document_fail(document, spot_of(parser->problem_mark), "%s", problem);
    return false;
}

static bool is_one_of(const char *text, const char *lower, const char *title, const char *upper) {
    return strcmp(text, lower) == 0 || strcmp(text, title) == 0 || strcmp(text, upper) == 0;
}

static bool is_float(const char *text) {
    size_t whole = strspn(text, "0123456789"),
           fraction = text[whole] == '.' ? strspn(text + whole + 1, "0123456789") : 0;
    const char *rest = text + whole + (text[whole] == '.') + fraction;
    if (*rest != 'e' && *rest != 'E')
        return whole + fraction && !*rest;
    rest += 1 + (rest[1] == '+' || rest[1] == '-');
    return whole + fraction && *rest && !rest[strspn(rest, "0123456789")];
}

static JtValue resolve(Reader *reader, const char *text, size_t size) {
    if (!size || strcmp(text, "~") == 0 || is_one_of(text, "null", "Null", "NULL"))
        return jt_void();
    if (is_one_of(text, "true", "True", "TRUE") || is_one_of(text, "false", "False", "FALSE"))
        return jt_bool(size == 4);
    bool negative = *text == '-';
    const char *unsigned_text = text + (negative || *text == '+');
    if (is_one_of(unsigned_text, ".inf", ".Inf", ".INF"))
        return jt_float(negative ? -INFINITY : INFINITY);
    if (is_one_of(text, ".nan", ".NaN", ".NAN"))
        return jt_float(NAN);
    int base = strncmp(text, "0x", 2) == 0 ? 16 : strncmp(text, "0o", 2) == 0 ? 8 : 10;
    const char *digits = base == 10 ? unsigned_text : text + 2;
    size_t count = strspn(digits, base == 16  ? "0123456789abcdefABCDEF"
                                  : base == 8 ? "01234567"
                                              : "0123456789");
    JtPayload number;
    if (count && !digits[count])
        return jt_number_read_digits(digits, count, base, negative, &number.integer)
                   ? jt_int(number.integer)
                   : FAIL(reader,
                          "this integer does not fit in 64 bits; put it in quotes to keep it as text");
    if (is_float(unsigned_text))
        return jt_number_read_float(text, size, &number.real)
                   ? jt_float(number.real)
                   : FAIL(reader,
                          "this number is too large for a float; put it in quotes to keep it as text");
    return jt_string(jt_str_new(text, size));
}

static bool has_tag(const yaml_char_t *tag, const char *name) {
    size_t size = strlen(CORE_TAG_PREFIX);
    return strncmp((const char *)tag, CORE_TAG_PREFIX, size) == 0 &&
           strcmp((const char *)tag + size, name) == 0;
}

static bool allows(Reader *reader, const yaml_char_t *tag, const char *name) {
    if (!tag || strcmp((const char *)tag, "!") == 0 || has_tag(tag, name))
        return true;
    return FAIL(reader, "the tag `%s` is not of the core schema, or does not fit this value", tag), false;
}

static JtValue read_scalar(Reader *reader) {
    static const char *const tag_names[] = {
        [JT_VOID] = "null", [JT_BOOL] = "bool", [JT_INT] = "int", [JT_FLOAT] = "float", [JT_STRING] = "str"};
    const yaml_char_t *tag = reader->event.data.scalar.tag;
    const char *text = (const char *)reader->event.data.scalar.value;
    size_t size = reader->event.data.scalar.length;
    bool is_text = tag ? has_tag(tag, "str") || strcmp((const char *)tag, "!") == 0
                       : reader->event.data.scalar.style != YAML_PLAIN_SCALAR_STYLE;
    JtValue value =
        is_text || strlen(text) != size ? jt_string(jt_str_new(text, size)) : resolve(reader, text, size);
    if (tag && value.tag == JT_INT && has_tag(tag, "float"))
        value = jt_float((double)value.as.integer);
    return value.tag != JT_ABSENT && allows(reader, tag, tag_names[value.tag]) ? value : jt_absent();
}

static JtValue name_of(const yaml_char_t *anchor) {
    return anchor ? jt_string(jt_str_from_c((const char *)anchor)) : jt_void();
}

static JtValue anchor(Reader *reader, JtValue name, JtValue value) {
    if (name.tag == JT_STRING && value.tag != JT_ABSENT)
        jt_map_put(reader->anchors, name, value);
    return value;
}

static JtValue read_alias(Reader *reader) {
    JtValue name = name_of(reader->event.data.alias.anchor), value = jt_map_find(reader->anchors, name);
    if (value.tag == JT_ABSENT)
        return FAIL(reader, "there is no anchor `&%v` above", name);
    return value.tag == JT_NAN ? FAIL(reader, "the alias `*%v` stands inside its own anchor", name) : value;
}

static JtValue read_node(Reader *reader, int depth);

static JtValue read_sequence(Reader *reader, int depth) {
    JtDraft items = jt_draft_new();
    while (!jt_error_pending && advance(reader) && reader->event.type != YAML_SEQUENCE_END_EVENT)
        jt_draft_add(&items, read_node(reader, depth));
    return jt_error_pending ? jt_absent() : jt_draft_array(&items);
}

// A key is kept as it is written: `010` and `null` name members, and are not values.
static bool read_key(Reader *reader, JtDraft *members) {
    yaml_event_t *event = &reader->event;
    bool is_new;
    if (event->type == YAML_SCALAR_EVENT) {
        if (event->data.scalar.anchor || event->data.scalar.tag)
            anchor(reader, name_of(event->data.scalar.anchor), read_scalar(reader));
        is_new = jt_draft_key(members, (const char *)event->data.scalar.value, event->data.scalar.length);
    } else {
        JtValue key = event->type == YAML_ALIAS_EVENT ? read_alias(reader) : jt_absent();
        if (key.tag == JT_ABSENT || key.tag > JT_STRING)
            return FAIL(reader, "a key must be a simple value"), false;
        JtStr *text = jt_text_of(key);
        reader->merge_budget -= text->size; // It is copied.
        if (reader->merge_budget < 0)
            return FAIL(reader, "aliases make this document far larger than its text"), false;
        is_new = jt_draft_key(members, text->bytes, text->size);
    }
    if (!is_new)
        FAIL(reader, "key `%v` is repeated", jt_string(members->next_key));
    return !jt_error_pending;
}

static bool is_merge_key(const yaml_event_t *event) {
    return event->type == YAML_SCALAR_EVENT && event->data.scalar.plain_implicit &&
           strcmp((const char *)event->data.scalar.value, "<<") == 0;
}

typedef struct {
    JtValue sources; // A map, or an array of maps. Absent if there is no `<<`.
    int64_t position;
    JtSpot spot;
} Merge;

// Adds the first `count` members of `source` that are new. A member of `own` wins over a merged one.
static void copy_members(Reader *reader, JtDraft *all, JtMap *source, int64_t count, JtMap *own) {
    JtValue key, value;
    for (size_t cursor = 0; count-- && jt_map_next(source, &cursor, &key, &value);) {
        JtStr *name = jt_text_of(key);
        JtValue override = jt_map_find(own, key);
        reader->merge_budget -= 1 + name->size / 32;
        if (!jt_draft_has_key(all, name) && jt_draft_key(all, name->bytes, name->size))
            jt_draft_add(all, override.tag == JT_ABSENT ? value : override);
    }
}

static JtValue merged(Reader *reader, JtMap *own, const Merge *merge) {
    JtArray *sources =
        merge->sources.tag == JT_ARRAY ? merge->sources.as.array : jt_array_of(1, &merge->sources);
    JtDraft all = jt_draft_new();
    copy_members(reader, &all, own, merge->position, own);
    for (int64_t i = 0; i < sources->length; i++) {
        JtValue source = jt_array_at(sources, i);
        if (source.tag != JT_MAP)
            return jt_document_fail(reader->document, merge->spot, "`<<` merges maps, not %t", source);
        if (--reader->merge_budget < 0)
            return jt_document_fail(reader->document, merge->spot,
                                    "merges make this document far larger than its text");
        copy_members(reader, &all, source.as.map, INT64_MAX, own);
    }
    copy_members(reader, &all, own, INT64_MAX, own);
    return jt_draft_map(&all);
}

static JtValue read_mapping(Reader *reader, int depth) {
    JtDraft members = jt_draft_new();
    Merge merge = {jt_absent(), 0, {0, 0}};
    while (!jt_error_pending && advance(reader) && reader->event.type != YAML_MAPPING_END_EVENT) {
        if (is_merge_key(&reader->event)) {
            if (merge.sources.tag != JT_ABSENT)
                return FAIL(reader, "key `<<` is repeated; merge several maps with `<<: [*a, *b]`");
            merge.spot = spot_of(reader->event.start_mark);
            merge.sources = advance(reader) ? read_node(reader, depth) : jt_absent();
        } else if (read_key(reader, &members) && advance(reader)) {
            jt_draft_add(&members, read_node(reader, depth));
            merge.position += merge.sources.tag == JT_ABSENT;
        }
    }
    if (jt_error_pending)
        return jt_absent();
    JtValue own = jt_draft_map(&members);
    return merge.sources.tag == JT_ABSENT ? own : merged(reader, own.as.map, &merge);
}

// Starts at the node's first event, and stops at its last.
static JtValue read_node(Reader *reader, int depth) {
    yaml_event_t *event = &reader->event;
    if (event->type == YAML_ALIAS_EVENT)
        return read_alias(reader);
    if (event->type == YAML_SCALAR_EVENT)
        return anchor(reader, name_of(event->data.scalar.anchor), read_scalar(reader));
    if (depth == JT_DEEPEST_MODEL)
        return FAIL(reader, JT_TOO_DEEP);
    bool is_map = event->type == YAML_MAPPING_START_EVENT;
    if (!allows(reader, is_map ? event->data.mapping_start.tag : event->data.sequence_start.tag,
                is_map ? "map" : "seq"))
        return jt_absent();
    JtValue name = name_of(is_map ? event->data.mapping_start.anchor : event->data.sequence_start.anchor);
    anchor(reader, name, (JtValue){JT_NAN, {0}});
    JtValue value = is_map ? read_mapping(reader, depth + 1) : read_sequence(reader, depth + 1);
    bool was_redefined = name.tag == JT_STRING && jt_map_find(reader->anchors, name).tag != JT_NAN;
    return was_redefined ? value : anchor(reader, name, value);
}

static JtValue read_documents(Reader *reader, bool wants_all) {
    JtDraft all = jt_draft_new();
    JtValue last = jt_void();
    advance(reader);
    for (int count = 0; !jt_error_pending && advance(reader) && reader->event.type != YAML_STREAM_END_EVENT;
         count++) {
        if (count && !wants_all)
            return FAIL(reader, "a second document starts here; use Yaml.parseAll to read several");
        reader->anchors = jt_map_new(0);
        if (advance(reader) && (last = read_node(reader, 0)).tag != JT_ABSENT && advance(reader))
            jt_draft_add(&all, last);
    }
    return jt_error_pending ? jt_absent() : wants_all ? jt_draft_array(&all) : last;
}

// These are text in YAML 1.2, but libyaml takes them for line ends, and would fold or drop them.
static bool has_no_old_line_end(const JtDocument *document) {
    static const struct {
        const char *bytes, *code;
    } line_ends[] = {{"\xC2\x85", "0085"}, {"\xE2\x80\xA8", "2028"}, {"\xE2\x80\xA9", "2029"}};
    for (size_t i = 0; i < sizeof line_ends / sizeof *line_ends; i++) {
        const char *bytes = line_ends[i].bytes, *code = line_ends[i].code;
        const char *found = memmem(document->start, document->end - document->start, bytes, strlen(bytes));
        if (found)
            jt_document_fail(document, jt_document_spot(document, found),
                             "U+%s would be read as a line end; write it as `\\u%s`, in double quotes", code,
                             code);
    }
    return !jt_error_pending;
}

static JtValue read_stream(const JtDocument *document, bool wants_all) {
    if (!has_no_old_line_end(document))
        return jt_absent();
    size_t size = document->end - document->start;
    Reader reader = {.document = document,
                     .merge_budget = MERGED_MEMBERS_ALLOWED + MERGED_MEMBERS_PER_BYTE * size};
    if (!yaml_parser_initialize(&reader.parser))
        jt_process_out_of_memory();
    yaml_parser_set_encoding(&reader.parser, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&reader.parser, (const unsigned char *)document->start, size);
    jt_draft_begin_model();
    JtValue model = read_documents(&reader, wants_all);
    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
    return jt_draft_end_model(model);
}

JtValue jt_yaml_parse(JtStr *text) {
    JtDocument document = jt_document_of_text("Yaml.parse", text);
    return read_stream(&document, false);
}

JtValue jt_yaml_parse_all(JtStr *text) {
    JtDocument document = jt_document_of_text("Yaml.parseAll", text);
    return read_stream(&document, true);
}
