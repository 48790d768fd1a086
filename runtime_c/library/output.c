// Generated files.
#include "library.h"

#include "../build_step.h"
#include "../file_log.h"
#include "../stream.h"
#include "../whole_file.h"

#include <errno.h>
#include <sys/stat.h>

static bool fail(const char *action, JtStr *path, int error) {
    jt_error_in_library("File.writeText", "cannot %s '%v': %s", action, jt_string(path), strerror(error));
    return false;
}

bool jt_output_write_text(JtStr *given_path, JtStr *text) {
    const char *path = jt_paths_c_text(given_path);
    jt_file_log_note(JT_FILE_WRITTEN, path);
    struct stat status;
    bool exists = stat(path, &status) == 0, is_file = exists && S_ISREG(status.st_mode);
    if (!exists && errno != ENOENT)
        return fail("write", given_path, errno);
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
    if (exists && !is_file) // It may be standard output.
        jt_stream_flush(&jt_stream_output);
    error = jt_whole_file_replace(path, text->bytes, text->size);
    return !error || fail("write", given_path, error);
}
