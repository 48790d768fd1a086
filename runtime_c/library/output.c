// Generated files.
#include "io/build_step.h"
#include "io/file_log.h"
#include "io/stream.h"
#include "io/whole_file.h"
#include "library/library.h"
#include "os/descriptor.h"
#include "os/file_status.h"
#include "os/replace.h"

#include <errno.h>

static bool fail(const char *action, JtStr *path, int error) {
    jt_error_in_library("File.writeText", "cannot %s '%v': %s", action, jt_string(path), strerror(error));
    return false;
}

static bool is_open_as(int descriptor, const JtFileStatus *file) {
    JtFileStatus open;
    return jt_file_status_of_descriptor(descriptor, &open) && open.device == file->device &&
           open.number == file->number;
}

// A device, a pipe, or a file that a standard stream was sent to, as `/dev/stdout` is after `> log`.
static bool is_stream(const JtFileStatus *file) {
    if (file->kind == JT_PLAIN_FILE)
        return is_open_as(JT_STANDARD_OUTPUT, file) || is_open_as(JT_STANDARD_ERROR, file);
    return file->kind != JT_FOLDER;
}

// It has no old text to compare or keep, so it is never stale.
static bool write_to_stream(JtStr *path, const JtFileStatus *file, JtStr *text) {
    if (jt_build_step_is_checking())
        return true;
    jt_stream_flush(&jt_stream_output);
    int error;
    if (is_open_as(JT_STANDARD_OUTPUT, file))
        error = jt_descriptor_write_fully(JT_STANDARD_OUTPUT, text->bytes, text->size);
    else if (is_open_as(JT_STANDARD_ERROR, file))
        error = jt_descriptor_write_fully(JT_STANDARD_ERROR, text->bytes, text->size);
    else
        error = jt_replace_file(jt_str_c_text(path), text->bytes, text->size);
    return !error || fail("write", path, error);
}

bool jt_output_write_text(JtStr *given_path, JtStr *text) {
    const char *path = jt_str_c_text(given_path);
    jt_file_log_note(JT_FILE_WRITTEN, path);
    JtFileStatus status;
    bool exists = jt_file_status_of_path(path, &status), is_file = exists && status.kind == JT_PLAIN_FILE;
    if (!exists && errno != ENOENT)
        return fail("write", given_path, errno);
    if (exists && is_stream(&status))
        return write_to_stream(given_path, &status, text);
    JtBuilder old;
    int error = is_file ? jt_whole_file_read(path, &old) : 0;
    if (error) // It may hold kept regions.
        return fail("read the old", given_path, error);
    text = jt_kept_regions_merge(path, text, is_file ? &old : NULL);
    if (jt_error_pending)
        return false;
    jt_build_step_note_output(path);
    if (is_file && jt_builder_size(&old) == text->size &&
        memcmp(old.buffer->bytes, text->bytes, text->size) == 0)
        return false;
    if (jt_build_step_is_checking()) {
        jt_build_step_report_stale(path, exists ? "stale" : "missing");
        return true;
    }
    error = jt_replace_file(path, text->bytes, text->size);
    return !error || fail("write", given_path, error);
}
