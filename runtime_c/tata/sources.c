// Paths, and reading and writing them. A file or a directory keeps its path as it was given.
#include "io/build_step.h"
#include "io/file_log.h"
#include "io/stream.h"
#include "io/whole_file.h"
#include "os/descriptor.h"
#include "os/path.h"
#include "tata/tata.h"

#include <errno.h>

static const char *path_of(JtHandle *handle) { return jt_str_c_text(jt_tata_first_part(handle)); }
static JtStr *text_of_path(JtHandle *handle) { return jt_tata_resolved(path_of(handle)); }
static JtStr *bytes_of_file(JtHandle *handle) { return jt_tata_read_file(path_of(handle)); }

const JtTataClass jt_tata_file_class = {.name = "a file", .text = text_of_path, .bytes = bytes_of_file};
const JtTataClass jt_tata_directory_class = {.name = "a directory", .text = text_of_path};

const char *jt_tata_path(JtValue value) {
    if (value.tag == JT_STRING)
        return jt_str_c_text(value.as.string);
    if (jt_tata_class(value) == &jt_tata_file_class || jt_tata_class(value) == &jt_tata_directory_class)
        return path_of(value.as.handle);
    return jt_tata_expected("a path", value), NULL;
}

// Links are resolved as far as the path exists, and the rest goes by its text.
JtStr *jt_tata_resolved(const char *path) {
    char real[JT_PATH_LIMIT];
    JtBuilder out;
    jt_builder_start(&out, 128);
    jt_builder_c_text(&out, *path != '/' && jt_path_current_folder(real) && real[1] ? real : "");
    for (size_t size; *(path += strspn(path, "/")); path += size) {
        size = strcspn(path, "/");
        if (size == 2 && strncmp(path, "..", 2) == 0) {
            char *slash = memrchr(out.buffer->bytes, '/', jt_builder_size(&out));
            out.cursor = slash ? slash : out.cursor;
        } else if (size > 1 || *path != '.') {
            jt_builder_c_text(&out, "/");
            jt_builder_bytes(&out, path, size);
            *out.cursor = '\0';
            if (jt_path_resolve(out.buffer->bytes, real)) {
                out.cursor = out.buffer->bytes;
                jt_builder_c_text(&out, real[1] ? real : "");
            }
        }
    }
    return jt_builder_size(&out) ? jt_builder_finish(&out) : &jt_str_of_byte['/'];
}

JtStr *jt_tata_read_file(const char *path) {
    JtBuilder content;
    jt_file_log_note(JT_FILE_READ, path);
    int error = jt_whole_file_read(path, &content);
    if (error)
        return jt_error_raise("cannot read '%s': %s", path, strerror(error)).as.string;
    jt_build_step_note_input(path);
    return jt_builder_finish(&content);
}

bool jt_tata_write_file(const char *path, JtStr *bytes, bool appends) {
    jt_file_log_note(JT_FILE_WRITTEN, path);
    jt_build_step_note_output(path);
    jt_stream_flush(&jt_stream_output); // The path may name it.
    int descriptor = jt_descriptor_open(path, appends ? JT_OPEN_APPEND : JT_OPEN_OVERWRITE);
    int error = descriptor < 0 ? errno : jt_descriptor_write_and_close(descriptor, bytes->bytes, bytes->size);
    if (error)
        jt_error_raise("cannot write '%s': %s", path, strerror(error));
    return !error;
}

JtStr *jt_tata_source(JtValue value) {
    const JtTataClass *class = jt_tata_class(value);
    if (class && class->bytes)
        return class->bytes(value.as.handle);
    return value.tag == JT_STRING ? value.as.string : jt_tata_expected("something to read", value).as.string;
}

const char *jt_tata_sink(JtValue value) {
    if (value.tag == JT_STRING || jt_tata_class(value) == &jt_tata_file_class)
        return jt_tata_path(value);
    return jt_tata_expected("a file to write", value), NULL;
}
