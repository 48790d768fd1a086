#include "io/build_step.h"

#include "io/depfile.h"
#include "io/shown_text.h"
#include "io/stream.h"
#include "memory/vector.h"
#include "os/descriptor.h"
#include "os/file_status.h"
#include "os/path.h"
#include "os/posix_helpers.h"
#include "os/process.h"
#include "os/replace.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

// These live outside the collected heap, which may be full or not yet set up.
static void *input_set, *output_set;
static JT_VECTOR(char *) inputs, outputs;
static bool found_stale, leaves_depfile;

static const char *path_in(const char *variable) {
    const char *path = getenv(variable);
    return path && *path ? path : NULL;
}

static const char *depfile(void) { return path_in("JT_DEPFILE"); }

bool jt_build_step_is_checking(void) {
    const char *setting = getenv("JT_CHECK");
    return setting && *setting && strcmp(setting, "0") != 0;
}

void jt_build_step_report_stale(const char *path, const char *state) {
    found_stale = true;
    jt_stream_flush(&jt_stream_output);
    jt_descriptor_print(JT_STANDARD_ERROR, "%s is %s\n", jt_shown_text(path), state);
}

static int by_text(const void *left, const void *right) { return strcmp(left, right); }

// Gives the copy that was added, or NULL.
static char *add_to(void **set, const char *path) {
    if (!depfile() || tfind(path, set, by_text))
        return NULL;
    char *copy = strcpy(jt_reallocate(NULL, strlen(path) + 1), path);
    if (!tsearch(copy, set, by_text))
        jt_process_out_of_memory();
    return copy;
}

void jt_build_step_note_input(const char *path) {
    char *added = add_to(&input_set, path);
    if (added)
        jt_vector_push(inputs, added);
}

// With `/.`, a folder such as `test` is not taken for the Makefile's target of that name.
void jt_build_step_note_folder(const char *path) {
    char name[JT_PATH_LIMIT];
    if (depfile() && snprintf(name, sizeof name, "%s/.", path) < JT_PATH_LIMIT)
        jt_build_step_note_input(name);
}

void jt_build_step_note_output(const char *path) {
    char *added = add_to(&output_set, path);
    if (added)
        jt_vector_push(outputs, added);
}

// A stream, or a file that is gone already, would make every build run the program.
static bool is_lasting(const char *path) {
    JtFileStatus status;
    return !jt_path_names_a_stream(path) && jt_file_status_of_path(path, &status) &&
           (status.kind == JT_PLAIN_FILE || status.kind == JT_FOLDER);
}

static bool uses_a_file_from_the_future(void) {
    for (size_t i = 0; i < inputs.count; i++)
        if (jt_file_status_is_from_the_future(inputs.items[i]))
            return true;
    return jt_file_status_is_from_the_future(JT_PATH_OF_THIS_PROGRAM);
}

static bool holds(const char *path, const char *text, size_t size) {
    int descriptor = jt_descriptor_open(path, JT_OPEN_READ_AT_ONCE);
    if (descriptor < 0)
        return false;
    char *old = jt_reallocate(NULL, size + 1);
    bool is_same =
        jt_descriptor_read_once(descriptor, old, size + 1) == (ptrdiff_t)size && memcmp(old, text, size) == 0;
    free(old);
    jt_descriptor_close(descriptor);
    return is_same;
}

// An output is listed through a link, since the build may also name it as a product of the stamp.
static const char *list_prerequisites(bool with_outputs) {
    const char *cause = NULL;
    for (size_t i = 0; !cause && i < inputs.count; i++)
        if (!tfind(inputs.items[i], &output_set, by_text) && is_lasting(inputs.items[i]))
            cause = jt_depfile_add(inputs.items[i], false);
    for (size_t i = 0; with_outputs && !cause && i < outputs.count; i++)
        if (is_lasting(outputs.items[i]))
            cause = jt_depfile_add(outputs.items[i], true);
    return cause;
}

// Gives the cause of a failure, or NULL. `stamp` is NULL if the depfile serves as one.
static const char *write_depfile(const char *path, const char *stamp) {
    const char *cause = jt_depfile_start(path, stamp ? stamp : path);
    if (cause || (cause = list_prerequisites(stamp)))
        return cause;
    size_t size;
    const char *text = jt_depfile_finish(&size);
    // make starts again whenever a file that it includes was remade, and this one cannot become up to date.
    if (!stamp && uses_a_file_from_the_future() && holds(path, text, size))
        return NULL;
    int error = jt_replace_file(path, text, size);
    if (!error && !stamp)
        jt_path_date_now(path); // Renaming it dated its folder, which may be a prerequisite.
    return error ? strerror(error) : NULL;
}

static const char *touch(const char *path) {
    int error = jt_path_exists(path) ? 0 : jt_replace_file(path, "", 0);
    if (!error && !jt_path_date_now(path))
        error = errno;
    return error ? strerror(error) : NULL;
}

static bool report(const char *path, const char *cause) {
    if (cause)
        jt_descriptor_print(JT_STANDARD_ERROR, "error: cannot write %s: %s\n", path, cause);
    return cause;
}

void jt_build_step_abandon(void) { leaves_depfile = true; }

int jt_build_step_finish(int code) {
    const char *path = depfile(), *stamp = path_in("JT_STAMP");
    code = code ? code : found_stale;
    if (!path)
        return code;
    if (!leaves_depfile) {
        bool has_failed = report(path, write_depfile(path, stamp)) || (stamp && report(stamp, touch(stamp)));
        code = code ? code : has_failed;
    }
    stamp = stamp ? stamp : path;
    if (code && jt_file_status_is(stamp, JT_PLAIN_FILE)) // A failed run must not look up to date.
        jt_path_date_long_ago(stamp);
    return code;
}
