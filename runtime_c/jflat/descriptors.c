// Files by descriptor. Nothing is buffered, except that 0 and 1 share the console's buffers.
#include "io/build_step.h"
#include "io/file_log.h"
#include "io/stream.h"
#include "jflat/builtins.h"
#include "memory/vector.h"
#include "os/descriptor.h"
#include "values/error.h"

#include <errno.h>

typedef struct {
    bool is_open;
    int64_t read_offset; // Appending moves the descriptor's own.
} File;

static JT_VECTOR(File) files; // By descriptor.

static File *file_of(int64_t descriptor) {
    bool is_open = (uint64_t)descriptor < files.count && files.items[descriptor].is_open;
    return is_open ? &files.items[descriptor] : NULL;
}

int64_t jt_flat_open(JtPacked *given_path, bool is_writable) {
    const char *path = jt_str_c_text(jt_str_new(given_path->items, jt_flat_text_size(given_path)));
    jt_file_log_note(is_writable ? JT_FILE_WRITTEN : JT_FILE_READ, path);
    JtFileStatus status;
    JtOpenMode mode = is_writable ? JT_OPEN_READ_AND_APPEND : JT_OPEN_READ;
    int descriptor = jt_descriptor_open_lasting(path, mode, &status);
    if (descriptor < 0)
        return -1;
    (is_writable ? jt_build_step_note_output : jt_build_step_note_input)(path);
    while (files.count <= (size_t)descriptor)
        jt_vector_push(files, (File){0});
    files.items[descriptor] = (File){.is_open = true};
    return descriptor;
}

bool jt_flat_close(int64_t descriptor) {
    File *file = file_of(descriptor);
    if (file)
        file->is_open = false;
    return file && jt_descriptor_close(descriptor);
}

static bool check_span(const char *function, JtPacked *bytes, int64_t count, int64_t offset) {
    if (count < 0 || offset < 0 || offset + count > bytes->length)
        jt_error_raise("%s: %d cells from index %d are outside an array of length %d", function, count,
                       offset, bytes->length);
    return !jt_error_pending;
}

bool jt_flat_write(int64_t descriptor, JtPacked *bytes, int64_t count, int64_t offset) {
    if (!check_span("fwrite", bytes, count, offset))
        return false;
    if (descriptor == JT_STANDARD_OUTPUT) {
        jt_stream_write(&jt_stream_output, bytes->items + offset, count);
        return true;
    }
    if (descriptor == JT_STANDARD_ERROR)
        jt_stream_flush(&jt_stream_output);
    else if (!file_of(descriptor) || !jt_descriptor_is_writable(descriptor))
        return false;
    return jt_descriptor_write_fully(descriptor, bytes->items + offset, count) == 0;
}

static ptrdiff_t read_some(int64_t descriptor, char *bytes, size_t room) {
    if (descriptor == JT_STANDARD_INPUT) {
        JtStream *input = &jt_stream_input;
        if (jt_stream_at_end(input))
            return input->error ? -1 : 0;
        size_t size = input->end - input->start < room ? input->end - input->start : room;
        memcpy(bytes, input->buffer + input->start, size);
        input->start += size;
        return size;
    }
    File *file = file_of(descriptor);
    ptrdiff_t size = jt_descriptor_read_at(descriptor, bytes, room, file->read_offset);
    if (size < 0 && errno == ESPIPE)
        return jt_descriptor_read_some(descriptor, bytes, room);
    file->read_offset += size > 0 ? size : 0;
    return size;
}

int64_t jt_flat_read_count(int64_t descriptor, JtPacked *bytes, int64_t count) {
    if (!check_span("fread", bytes, count, 0) || (descriptor != JT_STANDARD_INPUT && !file_of(descriptor)))
        return -1;
    ptrdiff_t filled = 0, size = 0;
    while (filled < count && (size = read_some(descriptor, bytes->items + filled, count - filled)) > 0)
        filled += size;
    if (filled < count)
        memset(bytes->items + filled, 0, count - filled);
    return size < 0 ? -1 : filled;
}

bool jt_flat_read(int64_t descriptor, JtPacked *bytes, int64_t count) {
    return jt_flat_read_count(descriptor, bytes, count) >= 0;
}
