#include "values/example_files.h"

#include "values/text.h"

#include <stdlib.h>

enum { IS_EXECUTABLE = 1, DROPS_LINE_END = 2, DROPS_BYTE = 4 };

typedef struct {
    int64_t start, number, text_start, facts;
} Cuts;

JtArray *jt_example_no_cuts(void) { return jt_array_new(JT_INT, 16); }

void jt_example_fill(JtBuilder *out, JtStr *script, JtArray *values, JtValue cuts) {
    for (const char *at = script->bytes, *end = at + script->size; at < end;) {
        int64_t number = 0;
        while (*at >= '0' && *at <= '9')
            number = number * 10 + *at++ - '0';
        char sign = *at++;
        if (sign == '"') {
            jt_builder_bytes(out, at, number);
            at += number;
        } else if (sign == '$') {
            jt_text_append(out, jt_array_at(values, number));
        } else {
            jt_array_push(cuts.as.array, jt_int(jt_builder_size(out)));
            jt_array_push(cuts.as.array, jt_int(number));
        }
    }
}

static size_t without_line_end(const char *text, size_t size) {
    size -= size && text[size - 1] == '\n';
    return size - (size && text[size - 1] == '\r');
}

void jt_example_drop_line_end(JtBuilder *out) {
    out->cursor = out->buffer->bytes + without_line_end(out->buffer->bytes, jt_builder_size(out));
}

static JtMap *file_at(JtStr *whole, Cuts cuts, size_t end, JtCutObserver *observe) {
    size_t size = end - cuts.text_start - (cuts.facts & DROPS_BYTE ? 1 : 0);
    if (cuts.facts & DROPS_LINE_END)
        size = without_line_end(whole->bytes + cuts.text_start, size);
    JtStr *path = jt_str_new(whole->bytes + cuts.start, cuts.text_start - 1 - cuts.start);
    JtStr *text = jt_str_new(whole->bytes + cuts.text_start, size);
    if (observe)
        observe(whole, cuts.text_start, text);
    JtMap *file = jt_map_new(3);
    jt_map_put_named(file, "path", jt_string(path));
    jt_map_put_named(file, "text", jt_string(text));
    jt_map_put_named(file, "executable", jt_bool(cuts.facts & IS_EXECUTABLE));
    return file;
}

static int by_value(const void *left, const void *right) {
    return (*(const int64_t *)left > *(const int64_t *)right) -
           (*(const int64_t *)left < *(const int64_t *)right);
}

// If `file` itself repeats, the files were rendered by element first. They are given by path first.
JtArray *jt_example_files_observed(JtStr *whole, JtArray *numbers, JtCutObserver *observe) {
    int64_t count = numbers->length / 4;
    JtArray *rendered = jt_array_new(JT_MAP, count), *order = jt_array_new(JT_INT, count);
    for (int64_t i = 0; i < count; i++) {
        Cuts cuts;
        memcpy(&cuts, &numbers->items[4 * i], sizeof cuts);
        size_t end = i + 1 < count ? numbers->items[4 * i + 4].bits : whole->size;
        jt_array_push(rendered, jt_map(file_at(whole, cuts, end, observe)));
        jt_array_push(order, jt_int(cuts.number << 32 | i));
    }
    qsort(order->items, count, sizeof *order->items, by_value);
    JtArray *files = jt_array_new(JT_MAP, count);
    for (int64_t i = 0; i < count; i++)
        jt_array_push(files, jt_array_at(rendered, (uint32_t)order->items[i].bits));
    return files;
}

JtArray *jt_example_files(JtStr *whole, JtArray *cuts) {
    return jt_example_files_observed(whole, cuts, NULL);
}
