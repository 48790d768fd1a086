// Files and folders by name.
#include "io/build_step.h"
#include "io/file_log.h"
#include "library/library.h"
#include "library/used_files.h"
#include "os/file_status.h"
#include "os/path.h"

#include <errno.h>
#include <stdlib.h>

bool jt_paths_exists(JtStr *path) { return jt_path_exists(jt_str_c_text(path)); }

bool jt_paths_delete_file(JtStr *path) { return jt_path_delete_file(jt_str_c_text(path)); }

bool jt_paths_rename(JtStr *from, JtStr *to) {
    bool is_renamed = jt_path_rename(jt_str_c_text(from), jt_str_c_text(to));
    if (is_renamed) {
        jt_build_step_note_output(jt_str_c_text(to));
        jt_used_files_note_renamed(from, to);
    }
    return is_renamed;
}

bool jt_paths_is_directory(JtStr *path) { return jt_file_status_is(jt_str_c_text(path), JT_FOLDER); }

bool jt_paths_create_directory(JtStr *path) { return jt_path_make_folder(jt_str_c_text(path)); }

bool jt_paths_delete_directory(JtStr *path) { return jt_path_delete_folder(jt_str_c_text(path)); }

static void add_name(const char *name, void *names) { jt_array_push(names, jt_string(jt_str_from_c(name))); }

JtValue jt_paths_list(JtStr *path) {
    jt_file_log_note(JT_FILE_READ, jt_str_c_text(path));
    JtArray *names = jt_array_new(JT_STRING, 8);
    add_name(".", names);
    add_name("..", names);
    if (!jt_path_list(jt_str_c_text(path), add_name, names))
        return jt_void();
    jt_build_step_note_folder(jt_str_c_text(path));
    return jt_array(names);
}

// A link to a folder is not followed, since it could lead back to here.
static void add_files(JtStr *folder, JtArray *files) {
    JtValue names = jt_paths_list(folder);
    if (names.tag == JT_VOID) {
        jt_error_in_library("Directory.walk", "cannot read '%v': %s", jt_string(folder), strerror(errno));
        return;
    }
    if (folder->bytes[folder->size - 1] != '/')
        folder = jt_str_append(folder, &jt_str_of_byte['/']);
    for (int64_t i = 2; i < names.as.array->length && !jt_error_pending; i++) {
        JtStr *path = jt_str_append(folder, names.as.array->items[i].string);
        if (jt_file_status_is_real_folder(jt_str_c_text(path)))
            add_files(path, files);
        else if (!jt_paths_is_directory(path))
            jt_array_push(files, jt_string(path));
    }
}

static int by_path(const void *left, const void *right) {
    int64_t order = jt_str_compare(*(JtStr *const *)left, *(JtStr *const *)right);
    return (order > 0) - (order < 0);
}

JtArray *jt_paths_sorted(JtArray *paths) {
    qsort(paths->items, paths->length, sizeof *paths->items, by_path);
    return paths;
}

JtValue jt_paths_walk(JtStr *path) {
    if (!jt_paths_is_directory(path))
        return jt_void();
    JtArray *files = jt_array_new(JT_STRING, 8);
    add_files(path, files);
    return jt_array(jt_paths_sorted(files));
}
