#include "io/stream.h"

#include "memory/vector.h"
#include "os/descriptor.h"
#include "os/process.h"
#include "values/number.h"
#include "values/text.h"
#include "values/utf8.h"

#include <errno.h>
#include <stdlib.h>

JtStream jt_stream_input, jt_stream_output;

static JtStream *open_files;
static bool lost_a_report;

void jt_stream_start(void) {
    jt_stream_input.descriptor = JT_STANDARD_INPUT;
    jt_stream_output.descriptor = JT_STANDARD_OUTPUT;
    jt_stream_output.is_terminal = jt_descriptor_is_terminal(JT_STANDARD_OUTPUT);
    jt_descriptor_start();
}

static void report_lost_output(const char *name, int error) {
    jt_descriptor_print(JT_STANDARD_ERROR, "error: cannot write %s: %s\n", name, strerror(error));
}

static void send(JtStream *stream, const char *bytes, size_t size) {
    int error = jt_descriptor_write_fully(stream->descriptor, bytes, size);
    if (error && stream == &jt_stream_output) {
        report_lost_output("standard output", error);
        jt_process_exit(1);
    }
    if (!stream->error)
        stream->error = error;
}

void jt_stream_flush(JtStream *stream) {
    size_t size = stream->end;
    stream->end = 0;
    send(stream, stream->buffer, size);
}

void jt_stream_flush_all(void) {
    jt_stream_flush(&jt_stream_output);
    for (JtStream *stream = open_files; stream; stream = stream->next)
        if (stream->is_writable)
            jt_stream_flush(stream);
}

void jt_stream_write(JtStream *stream, const char *bytes, size_t size) {
    if (size > sizeof stream->buffer - stream->end) {
        jt_stream_flush(stream);
        if (size > sizeof stream->buffer) {
            send(stream, bytes, size);
            return;
        }
    }
    jt_copy_bytes(stream->buffer + stream->end, bytes, size);
    stream->end += size;
    if (stream->is_terminal && memchr(bytes, '\n', size))
        jt_stream_flush(stream);
}

void jt_stream_write_value(JtStream *stream, JtValue value) {
    if (value.tag == JT_INT) {
        char digits[JT_NUMBER_TEXT_LIMIT];
        jt_stream_write(stream, digits, jt_number_write_int(digits, value.as.integer) - digits);
        return;
    }
    JtStr *text = jt_text_of(value);
    jt_stream_write(stream, text->bytes, text->size);
}

void jt_stream_report(const char *bytes, size_t size) {
    jt_stream_flush(&jt_stream_output);
    int error = jt_descriptor_write_fully(JT_STANDARD_ERROR, bytes, size);
    lost_a_report |= error && error != EBADF; // Whoever closed it wants no messages.
}

JtStream *jt_stream_open(const char *path, bool for_writing) {
    JtFileStatus status;
    int descriptor =
        jt_descriptor_open_lasting(path, for_writing ? JT_OPEN_OVERWRITE : JT_OPEN_READ, &status);
    if (descriptor < 0)
        return NULL;
    JtStream *stream = jt_reallocate(NULL, sizeof(JtStream));
    memset(stream, 0, offsetof(JtStream, buffer));
    stream->name = strcpy(jt_reallocate(NULL, strlen(path) + 1), path);
    stream->descriptor = descriptor;
    stream->is_writable = for_writing;
    stream->is_plain_file = status.kind == JT_PLAIN_FILE;
    stream->is_terminal = status.kind == JT_CHARACTER_DEVICE && jt_descriptor_is_terminal(descriptor);
    stream->next = open_files;
    return open_files = stream;
}

int jt_stream_close(JtStream *stream) {
    if (stream->is_writable)
        jt_stream_flush(stream);
    int error = !jt_descriptor_close(stream->descriptor) && !stream->error ? errno : stream->error;
    JtStream **link = &open_files;
    while (*link != stream)
        link = &(*link)->next;
    *link = stream->next;
    free(stream->name);
    free(stream);
    return error;
}

bool jt_stream_close_all(void) {
    bool all_written = !lost_a_report;
    while (open_files) {
        if (open_files->is_writable) // A closed pipe starts this over, so the name must still be there.
            jt_stream_flush(open_files);
        char *name = open_files->name;
        open_files->name = NULL;
        int error = jt_stream_close(open_files);
        if (error)
            report_lost_output(name, error);
        all_written &= !error;
        free(name);
    }
    jt_stream_flush(&jt_stream_output);
    return all_written;
}

bool jt_stream_at_end(JtStream *stream) {
    if (stream->start < stream->end)
        return false;
    if (!stream->is_plain_file) // Whoever answers must see the question first.
        jt_stream_flush_all();
    ptrdiff_t size = jt_descriptor_read_some(stream->descriptor, stream->buffer, sizeof stream->buffer);
    if (size < 0) {
        stream->error = errno;
        return true;
    }
    stream->start = 0;
    stream->end = size;
    return size == 0;
}

static JtStr *line_of(JtStream *stream, const char *bytes, size_t size) {
    if (size && bytes[size - 1] == '\n')
        size -= size > 1 && bytes[size - 2] == '\r' ? 2 : 1;
    if (!stream->has_read_a_line && jt_utf8_mark_size(bytes, size))
        bytes += 3, size -= 3;
    stream->has_read_a_line = true;
    return jt_str_new(bytes, size);
}

JtStr *jt_stream_read_line(JtStream *stream) {
    JtBuilder long_line = {0};
    while (!jt_stream_at_end(stream)) {
        char *bytes = stream->buffer + stream->start;
        char *line_end = memchr(bytes, '\n', stream->end - stream->start);
        size_t size = line_end ? (size_t)(line_end + 1 - bytes) : stream->end - stream->start;
        stream->start += size;
        if (!long_line.buffer) {
            if (line_end)
                return line_of(stream, bytes, size);
            jt_builder_start(&long_line, size);
        }
        jt_builder_bytes(&long_line, bytes, size);
        if (line_end)
            break;
    }
    return long_line.buffer ? line_of(stream, long_line.buffer->bytes, jt_builder_size(&long_line)) : NULL;
}
