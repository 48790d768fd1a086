#include "build_step.h"

#include "stream.h"
#include "vector.h"
#include "whole_file.h"

#include <fcntl.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

// These live outside the collected heap, which may be full or not yet set up.
static void *input_set, *output_set;
static JT_VECTOR(char *) inputs;
static JT_VECTOR(char) rule;
static bool found_stale;

static const char *depfile(void) {
    const char *path = getenv("JT_DEPFILE");
    return path && *path ? path : NULL;
}

bool jt_build_step_is_checking(void) {
    const char *setting = getenv("JT_CHECK");
    return setting && *setting && strcmp(setting, "0") != 0;
}

void jt_build_step_report_stale(const char *path, const char *state) {
    found_stale = true;
    jt_stream_flush(&jt_stream_output);
    dprintf(STDERR_FILENO, "%s is %s\n", path, state);
}

static int by_text(const void *left, const void *right) { return strcmp(left, right); }

// Gives the copy that was added, or NULL.
static char *add_to(void **set, const char *path) {
    if (!depfile() || tfind(path, set, by_text))
        return NULL;
    char *copy = strcpy(jt_reallocate(NULL, strlen(path) + 1), path);
    tsearch(copy, set, by_text);
    return copy;
}

void jt_build_step_note_input(const char *path) {
    char *added = add_to(&input_set, path);
    if (added)
        jt_vector_push(inputs, added);
}

void jt_build_step_note_output(const char *path) { add_to(&output_set, path); }

static void add_path(const char *path) {
    for (; *path; path++) {
        if (strchr(" \t#:$", *path))
            jt_vector_push(rule, *path == '$' ? '$' : '\\');
        jt_vector_push(rule, *path);
    }
}

int jt_build_step_finish(int code) {
    static bool has_run; // Running out of memory here would end the process a second time.
    const char *path = depfile();
    code = code ? code : found_stale;
    if (!path || has_run)
        return code;
    has_run = true;
    add_path(path);
    jt_vector_push(rule, ':');
    for (size_t i = 0; i < inputs.count; i++) {
        if (tfind(inputs.items[i], &output_set, by_text))
            continue;
        jt_vector_push(rule, ' ');
        add_path(inputs.items[i]);
    }
    jt_vector_push(rule, '\n');
    int error = jt_whole_file_replace(path, rule.items, rule.count);
    if (error)
        dprintf(STDERR_FILENO, "error: cannot write %s: %s\n", path, strerror(error));
    else if (code) // The depfile is the build's stamp, and a failed run must not look up to date.
        utimensat(AT_FDCWD, path, (struct timespec[]){{.tv_nsec = UTIME_OMIT}, {.tv_sec = 1}}, 0);
    return code ? code : error != 0;
}
