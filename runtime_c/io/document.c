#include "io/document.h"

#include "io/build_step.h"
#include "io/file_log.h"
#include "io/stream.h"
#include "io/whole_file.h"
#include "memory/vector.h"
#include "values/map.h"
#include "values/utf8.h"
#include "values/warning.h"

JtDocument jt_document_of_text(const char *function, JtStr *text) {
    size_t mark_size = jt_utf8_mark_size(text->bytes, text->size);
    return (JtDocument){function, JT_TEXT_NAME, text->bytes + mark_size, text->bytes + text->size,
                        NULL,     false};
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
    *document =
        (JtDocument){function, is_input ? "<stdin>" : name, bytes->buffer->bytes, bytes->cursor, NULL, false};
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
    jt_builder_c_text(&cause, document->advice ? document->advice : "");
    return jt_error_in_library(document->function, "%s:%d:%d: %v", document->name, spot.line, spot.column,
                               jt_string(jt_builder_finish(&cause)));
}

void jt_document_append_place(JtBuilder *out, const char *name, JtSpot spot) {
    jt_builder_c_text(out, name);
    jt_builder_c_text(out, ":");
    jt_builder_int(out, spot.line);
    jt_builder_c_text(out, ":");
    jt_builder_int(out, spot.column);
}

static bool is_news(const char *subject, const char *cause) {
    static JtMap *given;
    if (!given) {
        jt_gc_add_root(&given);
        given = jt_map_new(0);
    }
    // One cause may come on every line while the collector pauses, so the question must make no garbage.
    static JT_VECTOR(char) text;
    text.count = 0;
    for (const char **part = (const char *[]){cause, "\n", subject, NULL}; *part; part++)
        for (const char *at = *part; *at; at++)
            jt_vector_push(text, *at);
    JtStr key = {jt_str_empty.header, text.count, text.count, NULL};
    key.header.info = 0;
    for (int i = 0; i < JT_OVERREAD; i++)
        jt_vector_push(text, 0);
    key.bytes = text.items;
    if (jt_map_find(given, jt_string(&key)).tag != JT_ABSENT)
        return false;
    jt_map_put(given, jt_string(jt_str_new(key.bytes, key.size)), jt_void());
    return true;
}

void jt_document_warn(const JtDocument *document, const char *at, const char *name, const char *format, ...) {
    if (document->is_quiet || jt_warning_is_allowed(name) || !is_news(document->name, name))
        return;
    JtBuilder place;
    jt_builder_start(&place, 64);
    jt_document_append_place(&place, document->name, jt_document_spot(document, at));
    jt_builder_bytes(&place, "", 1);
    va_list arguments;
    va_start(arguments, format);
    jt_warn_elsewhere(place.buffer->bytes, name, jt_warning_text(format, arguments));
    va_end(arguments);
}

void jt_document_warn_about(const char *subject, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = jt_warning_text(format, arguments);
    va_end(arguments);
    if (!jt_warning_is_allowed(name) && is_news(subject, message))
        jt_warn_elsewhere(subject, name, message);
}
