#include "io/stream.h"
#include "library/library.h"

void jt_console_print(JtArray *values) {
    for (int64_t i = 0; i < values->length; i++)
        jt_stream_write_value(&jt_stream_output, jt_array_at(values, i));
}

void jt_console_print_line(JtArray *values) {
    jt_console_print(values);
    jt_stream_write(&jt_stream_output, "\n", 1);
}

static void report(JtArray *values, const char *ending) {
    JtBuilder text;
    jt_builder_start(&text, 0);
    for (int64_t i = 0; i < values->length; i++)
        jt_text_append(&text, jt_array_at(values, i));
    jt_builder_c_text(&text, ending);
    jt_stream_report(text.buffer->bytes, jt_builder_size(&text));
}

void jt_console_report(JtArray *values) { report(values, ""); }
void jt_console_report_line(JtArray *values) { report(values, "\n"); }

JtStr *jt_console_read_line(void) {
    JtStr *line = jt_stream_read_line(&jt_stream_input);
    if (!line)
        jt_error_in_library("readln", "%s",
                            jt_stream_input.error ? strerror(jt_stream_input.error) : "end of input");
    return line;
}
