#include "trail/log.h"

#include "io/stream.h"
#include "models/models.h"
#include "os/process.h"
#include "values/text.h"

#include <stdlib.h>

enum { LONGEST_PREVIEW = 60, MOST_MEMBERS_SHOWN = 3 };

int64_t jt_log_context;
JtStr *jt_log_site = &jt_str_empty; // Always a constant.

static JtStream *stream;
static JtMap *numbers, *logged; // By address, and by number.
static JtArray *strings, *line_feed_counts;

static void start(void) {
    if (stream)
        return;
    if (!(stream = jt_stream_open(getenv("JT_TRAIL") ?: "", true)))
        jt_process_exit(1);
    jt_gc_add_root(&numbers), jt_gc_add_root(&logged), jt_gc_add_root(&strings),
        jt_gc_add_root(&line_feed_counts);
    numbers = jt_map_new(0);
    logged = jt_map_new(0);
    strings = jt_array_new(JT_STRING, 64);
    line_feed_counts = jt_array_new(JT_INT, 64);
}

void jt_log_record(const char *name, int64_t count, const JtValue *fields) {
    start();
    JtArray *record = jt_array_of(count, fields);
    jt_array_insert(record, 0, jt_string(jt_str_from_c(name)));
    JtStr *line = jt_json_stringify(jt_array(record), jt_void());
    jt_stream_write(stream, line->bytes, line->size);
    jt_stream_write(stream, "\n", 1);
}

int64_t jt_log_number_of(JtValue value) {
    start();
    JtValue found = value.tag == JT_STRING ? jt_map_find(numbers, jt_int(value.as.bits)) : jt_absent();
    return found.tag == JT_INT ? found.as.integer : 0;
}

int64_t jt_log_give_number(JtStr *string, int64_t line_feeds) {
    int64_t number = jt_log_number_of(jt_string(string));
    if (number || string->size <= 1)
        return number;
    jt_array_push(strings, jt_string(string));
    jt_array_push(line_feed_counts, jt_int(line_feeds));
    jt_map_put(numbers, jt_int(jt_string(string).as.bits), jt_int(strings->length));
    return strings->length;
}

JtValue jt_log_text(JtStr *string) {
    if (string->size <= 1)
        return jt_string(string);
    JtValue number = jt_int(jt_log_give_number(string, jt_log_line_feeds_in(string)));
    if (jt_map_find(logged, number).tag == JT_ABSENT) {
        jt_map_put(logged, number, jt_void());
        JT_LOG("text", number, jt_string(string));
    }
    return number;
}

int64_t jt_log_count_line_feeds(const char *bytes, size_t size) {
    int64_t count = 0;
    while (size--)
        count += bytes[size] == '\n';
    return count;
}

int64_t jt_log_line_feeds_in(JtStr *string) {
    int64_t number = jt_log_number_of(jt_string(string));
    return number ? line_feed_counts->items[number - 1].integer
                  : jt_log_count_line_feeds(string->bytes, string->size);
}

int64_t jt_log_lines_touched(JtStr *string) {
    return jt_log_line_feeds_in(string) + (string->size && string->bytes[string->size - 1] != '\n');
}

static void append_shallow(JtBuilder *out, JtValue value) {
    if (value.tag == JT_STRING) {
        JtStr *text = value.as.string;
        bool is_long = text->length > LONGEST_PREVIEW;
        jt_json_append_string(out,
                              is_long ? jt_str_part(text, 0, jt_str_offset(text, LONGEST_PREVIEW)) : text);
        jt_builder_c_text(out, is_long ? "…" : "");
    } else if (value.tag == JT_ARRAY || value.tag == JT_MAP) {
        jt_builder_c_text(out, value.tag == JT_MAP ? "{…}" : "[…]");
    } else {
        jt_text_append(out, value);
    }
}

JtValue jt_log_preview(JtValue value) {
    JtBuilder out;
    jt_builder_start(&out, 64);
    if (value.tag != JT_ARRAY && value.tag != JT_MAP) {
        append_shallow(&out, value);
        return jt_string(jt_builder_finish(&out));
    }
    JtValue key, item;
    jt_builder_c_text(&out, value.tag == JT_MAP ? "{" : "[");
    for (size_t cursor = 0, shown = 0; jt_map_next_in(value, &cursor, &key, &item); shown++) {
        jt_builder_c_text(&out, shown == MOST_MEMBERS_SHOWN ? ", …" : shown ? ", " : "");
        if (shown == MOST_MEMBERS_SHOWN)
            break;
        if (value.tag == JT_MAP) {
            jt_text_append(&out, key);
            jt_builder_c_text(&out, ": ");
        }
        append_shallow(&out, item);
    }
    jt_builder_c_text(&out, value.tag == JT_MAP ? "}" : "]");
    return jt_string(jt_builder_finish(&out));
}
