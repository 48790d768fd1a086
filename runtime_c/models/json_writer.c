// Escapes and lays out as JavaScript's JSON.stringify does, except that a whole float keeps its `.0`.
#include "models/models.h"
#include "values/text.h"

#include <math.h>
#include <stdio.h>

enum { WIDEST_INDENTATION = 10 };

static const JtFloatStyle float_style = {
    .lowest_point = -5, .highest_point = 21, .exponent = "e", .plus_sign = "+"};

typedef struct {
    JtBuilder out;
    JtStr *indentation;
} Writer;

void jt_json_append_string(JtBuilder *out, JtStr *string) {
    static const char meanings[] = "\"\\\b\f\n\r\t", letters[] = "\"\\bfnrt";
    const char *plain = string->bytes, *end = plain + string->size;
    jt_builder_c_text(out, "\"");
    for (const char *at = plain; at < end; at++) {
        if ((uint8_t)*at >= ' ' && *at != '"' && *at != '\\')
            continue;
        const char *known = memchr(meanings, *at, sizeof meanings - 1);
        char escape[8] = {'\\', known ? letters[known - meanings] : 0};
        if (!known)
            snprintf(escape, sizeof escape, "\\u%04x", (uint8_t)*at);
        jt_builder_bytes(out, plain, at - plain);
        jt_builder_c_text(out, escape);
        plain = at + 1;
    }
    jt_builder_bytes(out, plain, end - plain);
    jt_builder_c_text(out, "\"");
}

static void start_line(Writer *writer, int depth) {
    if (!writer->indentation->size)
        return;
    jt_builder_c_text(&writer->out, "\n");
    while (depth--)
        jt_builder_string(&writer->out, writer->indentation);
}

static void append_value(Writer *writer, JtValue value, int depth);

static void append_container(Writer *writer, JtValue container, int depth) {
    JtBuilder *out = &writer->out;
    bool is_map = container.tag == JT_MAP, is_empty = true;
    container.as.object->mark |= JT_MARK_PRINTING;
    jt_builder_c_text(out, is_map ? "{" : "[");
    JtValue key, item;
    for (size_t cursor = 0; !jt_error_pending && jt_map_next_in(container, &cursor, &key, &item);
         is_empty = false) {
        jt_builder_c_text(out, is_empty ? "" : ",");
        start_line(writer, depth + 1);
        if (is_map) {
            jt_json_append_string(out, jt_text_of(key));
            jt_builder_c_text(out, writer->indentation->size ? ": " : ":");
        }
        append_value(writer, item, depth + 1);
    }
    if (!is_empty && !jt_error_pending)
        start_line(writer, depth);
    jt_builder_c_text(out, is_map ? "}" : "]");
    container.as.object->mark &= ~JT_MARK_PRINTING;
}

static void append_value(Writer *writer, JtValue value, int depth) {
    if (value.tag == JT_STRING)
        jt_json_append_string(&writer->out, value.as.string);
    else if (value.tag == JT_INT || value.tag == JT_BOOL)
        jt_text_append(&writer->out, value);
    else if (value.tag == JT_VOID)
        jt_builder_c_text(&writer->out, "null");
    else if (value.tag == JT_FLOAT && isfinite(value.as.real))
        jt_builder_styled_float(&writer->out, value.as.real, &float_style);
    else if (value.tag != JT_ARRAY && value.tag != JT_MAP)
        jt_error_in_library("Json.stringify", "JSON cannot hold %s%v", value.tag == JT_FUNCTION ? "a " : "",
                            value);
    else if (value.as.object->mark & JT_MARK_PRINTING)
        jt_error_in_library("Json.stringify", "JSON cannot hold a cycle: this %t contains itself", value);
    else if (depth >= JT_DEEPEST_MODEL)
        jt_error_in_library("Json.stringify", JT_TOO_DEEP);
    else
        append_container(writer, value, depth);
}

JtStr *jt_json_stringify(JtValue value, JtValue indentation) {
    static JtStr spaces = JT_STR_CONSTANT("          ");
    JtStr *unit = indentation.tag == JT_STRING ? indentation.as.string : &spaces;
    int64_t width = indentation.tag == JT_STRING ? unit->length
                    : indentation.tag == JT_INT  ? indentation.as.integer
                                                 : 0;
    width = width < 0 ? 0 : width > WIDEST_INDENTATION ? WIDEST_INDENTATION : width;
    Writer writer = {.indentation = jt_str_part(unit, 0, jt_str_offset(unit, width))};
    jt_builder_start(&writer.out, 128);
    append_value(&writer, value, 0);
    return jt_builder_finish(&writer.out);
}
