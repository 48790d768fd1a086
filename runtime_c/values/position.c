#include "values/position.h"

#include "values/map.h"
#include "values/number.h"
#include "values/program.h"
#include "values/utf8.h"

enum { NUMBER_WIDTH = 5, LONGEST_KEY = 60 };

static const char *text_at(uint32_t offset) { return jt_running->names + offset; }

static void append_line_of(JtBuilder *builder, const JtPosition *at) {
    jt_builder_c_text(builder, text_at(at->file));
    jt_builder_c_text(builder, ":");
    jt_builder_int(builder, at->line);
}

void jt_position_append_place(JtBuilder *builder, uint32_t position) {
    const JtPosition *at = &jt_running->positions[position];
    append_line_of(builder, at);
    if (at->column) {
        jt_builder_c_text(builder, ":");
        jt_builder_int(builder, at->column);
    }
}

static void append_spaces(JtBuilder *builder, int count) {
    while (count-- > 0)
        jt_builder_c_text(builder, " ");
}

void jt_position_append_excerpt(JtBuilder *builder, uint32_t position) {
    const JtPosition *at = &jt_running->positions[position];
    const char *text = text_at(at->source_line), *end = text + strlen(text);
    if (text == end)
        return;
    int digits = jt_number_int_size(at->line);
    append_spaces(builder, NUMBER_WIDTH - digits);
    jt_builder_int(builder, at->line);
    jt_builder_c_text(builder, " | ");
    jt_builder_c_text(builder, text);
    jt_builder_c_text(builder, "\n");
    if (at->column > jt_utf8_count(text, end - text)) // The line was cut short.
        return;
    append_spaces(builder, digits > NUMBER_WIDTH ? digits : NUMBER_WIDTH);
    jt_builder_c_text(builder, " | ");
    for (uint32_t column = 1; column < at->column; column++) // Tabs stay, so it lines up at any tab width.
        jt_builder_c_text(builder, jt_utf8_next(&text, end) == '\t' ? "\t" : " ");
    jt_builder_c_text(builder, "^\n");
}

void jt_position_append_frame(JtBuilder *builder, uint32_t position, const char *elements) {
    const JtPosition *at = &jt_running->positions[position];
    jt_builder_c_text(builder, "  in ");
    jt_builder_c_text(builder, text_at(at->function));
    jt_builder_c_text(builder, " at ");
    append_line_of(builder, at);
    jt_builder_c_text(builder, *text_at(at->note) ? ", " : "");
    jt_builder_c_text(builder, text_at(at->note));
    jt_builder_c_text(builder, elements);
    jt_builder_c_text(builder, "\n");
}

static void append_element(JtBuilder *builder, const JtTemplateLoop *loop) {
    JtArray *keys = loop->collection.tag == JT_MAP ? jt_map_keys(loop->collection.as.map) : NULL;
    if (!keys || loop->index >= keys->length) { // The loop's body may have removed keys.
        jt_builder_c_text(builder, ", element ");
        jt_builder_int(builder, loop->index);
        return;
    }
    JtStr *key = jt_array_at(keys, loop->index).as.string;
    size_t size = jt_str_offset(key, key->length < LONGEST_KEY ? key->length : LONGEST_KEY);
    jt_builder_c_text(builder, ", key '");
    jt_builder_bytes(builder, key->bytes, strnlen(key->bytes, size));
    jt_builder_c_text(builder, size < key->size ? "...'" : "'");
}

void jt_position_append_elements(JtBuilder *builder, uint32_t position, const JtTemplateLoop *loops) {
    const JtPosition *at = &jt_running->positions[position];
    const char *own_note = text_at(at->note), *end;
    const JtTemplateLoop *loop = loops + at->loop_count;
    for (const char *note = text_at(at->loop_notes); (end = strchr(note, '\n')); note = end + 1) {
        if (strncmp(note, own_note, end - note) != 0 || own_note[end - note]) {
            jt_builder_c_text(builder, ", in ");
            jt_builder_bytes(builder, note, end - note);
        }
        append_element(builder, --loop);
    }
}
