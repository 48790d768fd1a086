// YAML in block style, two spaces to a level.
#include "library/library.h"
#include "models/models.h"
#include "values/utf8.h"

#include <math.h>

#define FUNCTION "Yaml.stringify"

enum { LONGEST_IMPLICIT_KEY = 1000 }; // Readers look 1024 characters ahead for its colon.

// YAML 1.1 wants the point and the exponent's sign.
static const JtFloatStyle float_style = {
    .lowest_point = -5, .highest_point = 21, .exponent = "e", .plus_sign = "+", .always_has_fraction = true};

typedef struct {
    JtBuilder out;
    bool writes_tags;
} Writer;

// What stands before a node on its line.
typedef enum { NOTHING, DASH, KEY_OR_TAG } Lead;

static void indent(Writer *writer, int depth) {
    while (depth--)
        jt_builder_c_text(&writer->out, "  ");
}

static JtStr *on_one_line(JtStr *text) {
    if (jt_utf8_find_invalid(text->bytes, text->size))
        return jt_error_in_library(FUNCTION, "YAML cannot hold a byte that is not UTF-8"), &jt_str_empty;
    return jt_yaml_can_be_plain(text) ? text : jt_escape_yaml(text);
}

static bool starts_with_space(JtStr *text) {
    const char *bytes = jt_str_c_text(text);
    return bytes[strspn(bytes, "\n")] == ' ';
}

static void append_literal(Writer *writer, JtStr *text, int depth) {
    const char *end = text->bytes + text->size;
    jt_builder_c_text(&writer->out, starts_with_space(text) ? "|2" : "|");
    jt_builder_c_text(&writer->out, end[-1] != '\n' ? "-" : end[-2] == '\n' ? "+" : "");
    for (const char *at = text->bytes, *feed; at < end; at = feed + 1) {
        feed = memchr(at, '\n', end - at) ?: end;
        jt_builder_c_text(&writer->out, "\n");
        indent(writer, feed > at ? depth : 0);
        jt_builder_bytes(&writer->out, at, feed - at);
    }
}

static void append_scalar(Writer *writer, JtValue value, int depth) {
    JtBuilder *out = &writer->out;
    // At the top, readers count a stated indentation from different columns.
    if (value.tag == JT_STRING && jt_yaml_can_be_literal(value.as.string) &&
        (depth || !starts_with_space(value.as.string)))
        append_literal(writer, value.as.string, depth ?: 1);
    else if (value.tag == JT_STRING)
        jt_builder_string(out, on_one_line(value.as.string));
    else if (value.tag == JT_INT || value.tag == JT_BOOL)
        jt_text_append(out, value);
    else if (value.tag == JT_FLOAT && isfinite(value.as.real))
        jt_builder_styled_float(out, value.as.real, &float_style);
    else if (value.tag == JT_FLOAT)
        jt_builder_c_text(out, isnan(value.as.real) ? ".nan" : value.as.real < 0 ? "-.inf" : ".inf");
    else if (value.tag == JT_VOID || value.tag == JT_ARRAY || value.tag == JT_MAP)
        jt_builder_c_text(out, value.tag == JT_VOID ? "null" : value.tag == JT_ARRAY ? "[]" : "{}");
    else
        jt_error_in_library(FUNCTION, "YAML cannot hold %s%v", value.tag == JT_FUNCTION ? "a " : "", value);
    jt_builder_c_text(out, "\n");
}

// The tag that this value stands for, or NULL.
static JtStr *tag_of(JtValue value, JtValue *tagged) {
    static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.:/";
    JtValue key;
    if (value.tag != JT_MAP || jt_map_count(value.as.map) != 1)
        return NULL;
    jt_map_next(value.as.map, &(size_t){0}, &key, tagged);
    if (key.tag != JT_STRING || key.as.string->size < 2 || *key.as.string->bytes != '!')
        return NULL;
    bool is_name = strspn(jt_str_c_text(key.as.string), "!") == 1 &&
                   strspn(jt_str_c_text(key.as.string) + 1, allowed) == key.as.string->size - 1;
    return is_name && tagged->tag != JT_VOID ? key.as.string : NULL;
}

static void append_node(Writer *writer, JtValue value, Lead lead, int depth);

static void append_key(Writer *writer, JtValue key, int depth) {
    JtStr *text = on_one_line(jt_text_of(key));
    jt_builder_c_text(&writer->out, text->size > LONGEST_IMPLICIT_KEY ? "? " : "");
    jt_builder_string(&writer->out, text);
    if (text->size > LONGEST_IMPLICIT_KEY) {
        jt_builder_c_text(&writer->out, "\n");
        indent(writer, depth);
    }
    jt_builder_c_text(&writer->out, ":");
}

static void append_block(Writer *writer, JtValue container, Lead lead, int depth) {
    container.as.object->mark |= JT_MARK_PRINTING;
    jt_builder_c_text(&writer->out, lead == KEY_OR_TAG ? "\n" : lead == DASH ? " " : "");
    JtValue key, item;
    bool is_map = container.tag == JT_MAP;
    for (size_t cursor = 0, done = 0; !jt_error_pending && jt_map_next_in(container, &cursor, &key, &item);
         done++) {
        indent(writer, done || lead == KEY_OR_TAG ? depth : 0);
        if (is_map)
            append_key(writer, key, depth);
        else
            jt_builder_c_text(&writer->out, "-");
        append_node(writer, item, is_map ? KEY_OR_TAG : DASH, depth + 1);
    }
    container.as.object->mark &= ~JT_MARK_PRINTING;
}

static void append_node(Writer *writer, JtValue value, Lead lead, int depth) {
    JtValue tagged;
    JtStr *tag = writer->writes_tags ? tag_of(value, &tagged) : NULL;
    if (tag) {
        jt_builder_c_text(&writer->out, lead == NOTHING ? "" : " ");
        jt_builder_string(&writer->out, tag);
        value = tagged, lead = KEY_OR_TAG;
    }
    if (!(value.tag == JT_MAP ? jt_map_count(value.as.map)
                              : value.tag == JT_ARRAY && value.as.array->length)) {
        jt_builder_c_text(&writer->out, lead == NOTHING ? "" : " ");
        append_scalar(writer, value, depth);
    } else if (value.as.object->mark & JT_MARK_PRINTING) {
        jt_error_in_library(FUNCTION, "it cannot write a cycle: this %t contains itself", value);
    } else if (depth >= JT_DEEPEST_MODEL) {
        jt_error_in_library(FUNCTION, JT_TOO_DEEP);
    } else {
        append_block(writer, value, lead, depth);
    }
}

JtStr *jt_yaml_stringify(JtValue value, JtValue options) {
    JtPayload writes_tags = {0};
    if (!jt_named_options_read(FUNCTION, options, (JtNamedOption[]){{"tags", JT_BOOL, &writes_tags}, {0}}))
        return NULL;
    Writer writer = {.writes_tags = writes_tags.integer};
    jt_builder_start(&writer.out, 128);
    append_node(&writer, value, NOTHING, 0);
    return jt_builder_finish(&writer.out);
}
