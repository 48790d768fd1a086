// Generated files.
#include "io/build_step.h"
#include "io/difference.h"
#include "io/file_log.h"
#include "io/shown_text.h"
#include "io/stream.h"
#include "io/whole_file.h"
#include "library/library.h"
#include "library/used_files.h"
#include "memory/vector.h"
#include "os/descriptor.h"
#include "os/file_status.h"
#include "os/path.h"
#include "os/replace.h"
#include "values/warning.h"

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

static bool read_options(JtValue given, bool *is_executable, bool *keeps_line_ends) {
    JtPayload executable = {0}, newline = {0};
    JtNamedOption options[] = {{"executable", JT_BOOL, &executable}, {"newline", JT_STRING, &newline}, {0}};
    if (!jt_named_options_read("File.writeText", given, options))
        return false;
    if (newline.string && !jt_str_equal(newline.string, jt_str_from_c("keep")))
        return jt_error_in_library("File.writeText", "the option `newline` must be 'keep', not '%v'",
                                   jt_string(newline.string)),
               false;
    *is_executable = executable.bits;
    *keeps_line_ends = newline.string;
    return true;
}

// The first line decides, since a kept region may have been pasted in with other ends.
static JtStr *with_line_ends_of(JtBuilder *old, JtStr *text) {
    const char *start = old->buffer->bytes, *feed = memchr(start, '\n', jt_builder_size(old));
    if (!feed && !memchr(start, '\r', jt_builder_size(old)))
        return text;
    JtStr *lf = jt_str_from_c("\n"), *crlf = jt_str_from_c("\r\n");
    text = jt_strings_replace_all(text, crlf, lf);
    if (!feed)
        return jt_strings_replace_all(text, lf, jt_str_from_c("\r"));
    return feed > start && feed[-1] == '\r' ? jt_strings_replace_all(text, lf, crlf) : text;
}

static bool holds(JtBuilder *file, JtStr *text) {
    return file && jt_builder_size(file) == text->size &&
           memcmp(file->buffer->bytes, text->bytes, text->size) == 0;
}

// Every output pays for this, so it is quick. A collision only costs a warning.
static uint64_t fingerprint_of(JtStr *text) {
    uint64_t state = text->size;
    for (size_t at = 0; at < text->size; at += sizeof state) {
        uint64_t word = 0;
        if (text->size - at >= sizeof word)
            memcpy(&word, text->bytes + at, sizeof word);
        else
            memcpy(&word, text->bytes + at, text->size - at);
        state = (state ^ word) * 0x9E3779B97F4A7C15;
        state ^= state >> 32;
    }
    return state;
}

// It comes before the write, which a strict run then never makes.
static void warn_of_clashes(const char *path, JtStr *real, JtStr *text, JtBuilder *old) {
    JtOutput *output = jt_used_files_output(real);
    uint64_t fingerprint = fingerprint_of(text);
    bool is_checking = jt_build_step_is_checking();
    if (output->origin != JT_OUTPUT_UNTOUCHED && (old || is_checking) &&
        (output->has_fingerprint ? output->fingerprint != fingerprint : !holds(old, text)))
        jt_warn("written-twice", "the earlier text is lost; do two names in the model give one path?",
                "this run already wrote '%s' with other text", jt_shown_text(path));
    output->has_fingerprint = true;
    output->fingerprint = fingerprint;
    JtStr *twin = jt_used_files_twin(real);
    if (twin && (is_checking || jt_paths_exists(twin)))
        jt_warn("path-case", "on macOS and Windows they are usually one file",
                "'%s' differs only in letter case from '%s', which this run wrote", jt_shown_text(path),
                jt_shown_text(jt_str_c_text(twin)));
    if (jt_used_files_was_loaded(real))
        jt_warn("model-overwritten", NULL, "'%s' is a model that this run loaded", jt_shown_text(path));
}

// Only a run's first write to a file can take over text of the user's.
static void note_origin(JtStr *real, JtStr *old, JtStr *generated, JtStr *merged) {
    JtOutput *output = jt_used_files_output(real);
    if (output->origin != JT_OUTPUT_UNTOUCHED)
        return;
    bool was_read = old && jt_used_files_was_read(real);
    output->origin = was_read || !jt_str_equal(generated, merged) ? JT_OUTPUT_INHERITED : JT_OUTPUT_GENERATED;
    if (output->origin == JT_OUTPUT_INHERITED) {
        output->older = jt_used_files_digest(old);
        output->generated = was_read ? (JtDigest){0} : jt_used_files_digest(generated);
    }
}

static void report_stale(const char *path, bool exists, JtStr *old, JtStr *text) {
    bool is_same = old && jt_str_equal(old, text);
    jt_build_step_report_stale(path, is_same ? "stale: it is not executable" : exists ? "stale" : "missing");
    if (old && !is_same)
        jt_difference_report(path, old, text);
}

static JT_VECTOR(char *) templates;

void jt_output_protect(const char *real_path) {
    char *copy = strcpy(jt_reallocate(NULL, strlen(real_path) + 1), real_path);
    jt_vector_push(templates, copy);
}

// An example and its output often have the same name, so this is an easy slip, and it would lose the example.
static bool refuse_template(JtStr *path, JtStr *real) {
    for (size_t i = 0; i < templates.count; i++) {
        size_t size = strlen(templates.items[i]);
        if (real->size >= size && memcmp(real->bytes, templates.items[i], size) == 0 &&
            (real->size == size || real->bytes[size] == '/')) {
            jt_error_in_library("File.writeText", "'%v' is %s template of this program; write elsewhere",
                                jt_string(path), real->size == size ? "a" : "in a folder that is a");
            return true;
        }
    }
    return false;
}

bool jt_output_write_text(JtStr *given_path, JtStr *text, JtValue options) {
    const char *path = jt_str_c_text(given_path);
    jt_file_log_note(JT_FILE_WRITTEN, path);
    JtFileStatus status;
    bool exists = jt_file_status_of_path(path, &status), is_file = exists && status.kind == JT_PLAIN_FILE;
    if (!exists && errno != ENOENT)
        return fail("write", given_path, errno);
    JtStr *real = jt_used_files_real_path(given_path);
    if (refuse_template(given_path, real))
        return false;
    jt_used_files_output(real); // Even if the write fails, the file is still wanted.
    bool is_executable, keeps_line_ends;
    if (!read_options(options, &is_executable, &keeps_line_ends))
        return false;
    if (exists && is_stream(&status))
        return write_to_stream(given_path, &status, text);
    JtBuilder bytes, *old_bytes = is_file ? &bytes : NULL;
    int error = is_file ? jt_whole_file_read(path, old_bytes) : 0;
    if (error) // It may hold kept regions.
        return fail("read the old", given_path, error);
    JtStr *generated = is_file && keeps_line_ends ? with_line_ends_of(old_bytes, text) : text;
    JtStr *merged = jt_kept_regions_merge(path, generated, old_bytes);
    if (jt_error_pending)
        return false;
    warn_of_clashes(path, real, text, old_bytes);
    jt_build_step_note_output(path);

    bool is_same = holds(old_bytes, merged), lacks_mode = is_executable && !(is_file && status.is_executable);
    JtStr *old = is_same ? merged : is_file ? jt_builder_finish(old_bytes) : NULL;
    bool is_checking = jt_build_step_is_checking(), is_changed = !is_same || lacks_mode;
    if (is_checking && is_changed)
        report_stale(path, exists, old, merged);
    if (!is_checking && !is_same && (error = jt_replace_file(path, merged->bytes, merged->size)))
        return fail("write", given_path, error);
    if (!exists && !is_checking && jt_path_read_link(path, &(char){0}, 1) >= 0)
        real = jt_used_files_real_path(given_path); // The link led nowhere until now.
    note_origin(real, old, generated, merged);
    if (!is_checking && lacks_mode && !jt_path_make_executable(path))
        return fail("set the mode of", given_path, errno);
    return is_changed;
}
