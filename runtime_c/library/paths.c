// Files and folders by name.
#include "library/library.h"

#include "io/build_step.h"
#include "io/file_log.h"
#include "os/process.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

const char *jt_paths_c_text(JtStr *text) {
    if (memchr(text->bytes, '\0', text->size))
        return "";
    JtBuffer *copy = jt_buffer_new((size_t)text->size + 1);
    memcpy(copy->bytes, text->bytes, text->size);
    copy->bytes[text->size] = '\0';
    return copy->bytes;
}

bool jt_paths_exists(JtStr *path) { return access(jt_paths_c_text(path), F_OK) == 0; }

bool jt_paths_delete_file(JtStr *path) { return unlink(jt_paths_c_text(path)) == 0; }

bool jt_paths_rename(JtStr *from, JtStr *to) {
    bool is_renamed = rename(jt_paths_c_text(from), jt_paths_c_text(to)) == 0;
    if (is_renamed)
        jt_build_step_note_output(jt_paths_c_text(to));
    return is_renamed;
}

bool jt_paths_is_directory(JtStr *path) {
    struct stat status;
    return stat(jt_paths_c_text(path), &status) == 0 && S_ISDIR(status.st_mode);
}

bool jt_paths_create_directory(JtStr *path) { return mkdir(jt_paths_c_text(path), 0777) == 0; }

bool jt_paths_delete_directory(JtStr *path) { return rmdir(jt_paths_c_text(path)) == 0; }

static int is_real_entry(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int by_name(const struct dirent **left, const struct dirent **right) {
    return strcmp((*left)->d_name, (*right)->d_name);
}

JtValue jt_paths_list(JtStr *path) {
    jt_file_log_note(JT_FILE_READ, jt_paths_c_text(path));
    struct dirent **entries;
    int count = scandir(jt_paths_c_text(path), &entries, is_real_entry, by_name);
    if (count < 0 && errno == ENOMEM)
        jt_process_out_of_memory();
    if (count < 0)
        return jt_void();
    jt_build_step_note_folder(jt_paths_c_text(path));
    JtArray *names = jt_array_new(JT_STRING, count + 2);
    jt_array_push(names, jt_string(jt_str_from_c(".")));
    jt_array_push(names, jt_string(jt_str_from_c("..")));
    for (int i = 0; i < count; i++) {
        jt_array_push(names, jt_string(jt_str_from_c(entries[i]->d_name)));
        free(entries[i]);
    }
    free(entries);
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
        struct stat status;
        if (lstat(jt_paths_c_text(path), &status) == 0 && S_ISDIR(status.st_mode))
            add_files(path, files);
        else if (!jt_paths_is_directory(path))
            jt_array_push(files, jt_string(path));
    }
}

static int by_path(const void *left, const void *right) {
    int64_t order = jt_str_compare(*(JtStr *const *)left, *(JtStr *const *)right);
    return (order > 0) - (order < 0);
}

JtValue jt_paths_walk(JtStr *path) {
    if (!jt_paths_is_directory(path))
        return jt_void();
    JtArray *files = jt_array_new(JT_STRING, 8);
    add_files(path, files);
    qsort(files->items, files->length, sizeof *files->items, by_path);
    return jt_array(files);
}
