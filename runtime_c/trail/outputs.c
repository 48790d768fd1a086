#include "io/stream.h"
#include "io/whole_file.h"
#include "library/library.h"
#include "os/descriptor.h"
#include "trail/log.h"
#include "trail/trail.h"

// Standard output is a file. Its size counts what commands wrote to it too.
static JtValue bytes_printed(void) {
    JtFileStatus status = {0};
    jt_stream_flush(&jt_stream_output);
    jt_file_status_of_descriptor(JT_STANDARD_OUTPUT, &status);
    return jt_int(status.size);
}

static void print_with(void (*print)(JtArray *), JtArray *values) {
    JtValue start = bytes_printed();
    print(values);
    JT_LOG("printed", start, bytes_printed(), JT_LOG_HERE, jt_trail_parts(values, &jt_str_empty));
}

void jt_trail_print(JtArray *values) { print_with(jt_console_print, values); }
void jt_trail_print_line(JtArray *values) { print_with(jt_console_print_line, values); }

// The text with the old file's kept regions is logged too, since the user counts lines in that.
bool jt_trail_write_text(JtStr *given_path, JtStr *text, JtValue options) {
    (void)options;
    const char *path = jt_str_c_text(given_path);
    JtBuilder old;
    bool has_old = jt_file_status_is(path, JT_PLAIN_FILE) && !jt_whole_file_read(path, &old);
    JtStr *merged = jt_kept_regions_merge(path, text, has_old ? &old : NULL);
    if (jt_error_pending)
        return false;
    JT_LOG("written", jt_string(given_path), JT_LOG_HERE, jt_log_text(text), jt_log_text(merged));
    return !has_old || !jt_str_equal(merged, jt_builder_finish(&old));
}

JtArray *jt_trail_write_all(JtStr *folder, JtArray *files) {
    return jt_file_sets_write_with(folder, files, jt_trail_write_text);
}

JtArray *jt_trail_prune(JtStr *manifest) { return (void)manifest, jt_array_new(JT_STRING, 4); }

void jt_trail_open_for_writing(JtStr *handle, JtStr *path) {
    JT_LOG("opened", jt_string(path), JT_LOG_HERE);
    jt_files_open_for_writing(handle, jt_str_from_c("/dev/null"));
}

bool jt_trail_leave_alone(JtStr *path) { return (void)path, true; }
bool jt_trail_leave_both_alone(JtStr *from, JtStr *to) { return (void)from, (void)to, true; }
