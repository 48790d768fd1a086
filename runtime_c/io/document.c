#include "io/document.h"

#include "io/build_step.h"
#include "io/file_log.h"
#include "io/stream.h"
#include "io/whole_file.h"
#include "os/descriptor.h"
#include "values/utf8.h"

JtDocument jt_document_of_text(const char *function, JtStr *text) {
    size_t mark_size = jt_utf8_mark_size(text->bytes, text->size);
    return (JtDocument){function, "<text>", text->bytes + mark_size, text->bytes + text->size};
}

static int read_standard_input(JtBuilder *bytes) {
    JtStream *input = &jt_stream_input; // It may hold what `readln` read ahead.
    jt_builder_start(bytes, 0);
    for (; !jt_stream_at_end(input); input->start = input->end)
        jt_builder_bytes(bytes, input->buffer + input->start, input->end - input->start);
    return input->error;
}

bool jt_document_read_bytes(JtDocument *document, const char *function, JtStr *path, JtBuilder *bytes) {
    const char *name = jt_str_c_text(path);
    bool is_input = strcmp(name, "-") == 0;
    jt_file_log_note(JT_FILE_READ, name);
    int error = is_input ? read_standard_input(bytes) : jt_whole_file_read(name, bytes);
    if (error) {
        jt_error_in_library(function, "cannot read '%v': %s", jt_string(path), strerror(error));
        return false;
    }
    if (!is_input)
        jt_build_step_note_input(name);
    *document = (JtDocument){function, is_input ? "<stdin>" : name, bytes->buffer->bytes, bytes->cursor};
    return true;
}

bool jt_document_read(JtDocument *document, const char *function, JtStr *path) {
    JtBuilder bytes;
    return jt_document_read_bytes(document, function, path, &bytes) && jt_document_decode(document, &bytes);
}

JtSpot jt_document_spot(const JtDocument *document, const char *at) {
    const char *line_start = document->start;
    int64_t line = 1;
    for (const char *byte = document->start; byte < at; byte++)
        if (*byte == '\n' || (*byte == '\r' && (byte + 1 == document->end || byte[1] != '\n')))
            line++, line_start = byte + 1;
    return (JtSpot){line, jt_utf8_count(line_start, at - line_start) + 1};
}

JtValue jt_document_fail(const JtDocument *document, JtSpot spot, const char *format, ...) {
    if (jt_error_pending)
        return jt_absent();
    JtBuilder cause;
    jt_builder_start(&cause, 128);
    va_list arguments;
    va_start(arguments, format);
    jt_error_format(&cause, format, arguments);
    va_end(arguments);
    return jt_error_in_library(document->function, "%s:%d:%d: %v", document->name, spot.line, spot.column,
                               jt_string(jt_builder_finish(&cause)));
}

void jt_document_warn(const JtDocument *document, JtSpot spot, const char *message) {
    jt_stream_flush(&jt_stream_output);
    jt_descriptor_print(JT_STANDARD_ERROR, "%s:%ld:%ld: warning: %s\n", document->name, (long)spot.line,
                        (long)spot.column, message);
}
