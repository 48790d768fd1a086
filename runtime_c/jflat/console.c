#include "io/stream.h"
#include "jflat/builtins.h"
#include "os/process.h"
#include "values/builder.h"
#include "values/error.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

void jt_flat_print_int(int64_t value) { jt_stream_write_value(&jt_stream_output, jt_int(value)); }

void jt_flat_print_char(int64_t value) { jt_stream_write(&jt_stream_output, &(char){(char)value}, 1); }

void jt_flat_print_float(double value) {
    char text[DBL_MAX_10_EXP + 16];
    jt_stream_write(&jt_stream_output, text, snprintf(text, sizeof text, "%f", isnan(value) ? NAN : value));
}

void jt_flat_print_string(JtStr *text) {
    jt_stream_write(&jt_stream_output, text->bytes, strnlen(text->bytes, text->size));
}

void jt_flat_print_text(JtPacked *text) {
    jt_stream_write(&jt_stream_output, text->items, jt_flat_text_size(text));
}

void jt_flat_input(JtPacked *line) {
    JtStream *input = &jt_stream_input;
    int64_t size = 0;
    for (char byte; !jt_stream_at_end(input) && (byte = input->buffer[input->start++]) != '\n';)
        if (size < line->length)
            line->items[size++] = byte;
    memset(line->items + size, 0, line->length - size);
}

JtPacked *jt_flat_input_line(void) {
    JtStream *input = &jt_stream_input;
    JtBuilder line;
    jt_builder_start(&line, 64);
    for (char byte; !jt_stream_at_end(input) && (byte = input->buffer[input->start++]) != '\n';)
        jt_builder_bytes(&line, &byte, 1);
    return jt_packed_of_string(jt_builder_finish(&line));
}

void jt_flat_exit(int64_t code) { jt_process_exit(code & 0xFF); }

void jt_flat_fail(JtPacked *message) {
    jt_error_raise_text(jt_str_new(message->items, jt_flat_text_size(message)));
}

JtPacked *jt_flat_arguments(void) {
    JtPacked *all = jt_packed_new(jt_process_argument_count, sizeof(JtPacked *), true);
    for (int i = 0; i < jt_process_argument_count; i++) {
        ((JtPacked **)all->items)[i] = jt_packed_of_string(jt_str_from_c(jt_process_arguments[i]));
        jt_gc_barrier(all);
    }
    return all;
}
