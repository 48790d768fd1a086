// `File.writeAll`. The paths may come from a model, so none is trusted to stay in the folder.
#include "library/library.h"
#include "os/file_status.h"
#include "os/path.h"

#define FUNCTION "File.writeAll"

static JtValue member(JtValue file, const char *name) {
    return file.tag == JT_MAP ? jt_map_find(file.as.map, jt_string(jt_str_from_c(name))) : jt_absent();
}

static JtStr *joined(JtStr *folder, JtStr *path) {
    bool needs_slash = folder->size && folder->bytes[folder->size - 1] != '/';
    return jt_str_append(needs_slash ? jt_str_append(folder, &jt_str_of_byte['/']) : folder, path);
}

static JtStr *refuse(JtStr *path, const char *reason) {
    return jt_error_in_library(FUNCTION, "the path '%v' %s, so nothing was written", jt_string(path), reason),
           NULL;
}

// Writing follows links, so the deepest part of the path that exists must lie in the folder.
static bool leaves_by_link(JtStr *folder, JtStr *path) {
    char top[JT_PATH_LIMIT], real[JT_PATH_LIMIT];
    if (!jt_path_resolve(folder->size ? jt_str_c_text(folder) : ".", top))
        return false;
    for (; path != &jt_str_of_byte['.']; path = jt_path_text_dirname(path)) {
        const char *whole = jt_str_c_text(joined(folder, path));
        size_t size = top[1] ? strlen(top) : 0;
        if (jt_path_resolve(whole, real))
            return strncmp(real, top, size) != 0 || (real[size] && real[size] != '/');
        if (jt_path_read_link(whole, real, sizeof real) >= 0) // It dangles, and could lead anywhere.
            return true;
    }
    return false;
}

// The file's path without `.` and `..`, or NULL.
static JtStr *checked_path(JtStr *folder, JtValue file, int64_t index) {
    JtValue given = member(file, "path"), executable = member(file, "executable");
    if (given.tag != JT_STRING || member(file, "text").tag != JT_STRING ||
        (executable.tag != JT_ABSENT && executable.tag != JT_BOOL))
        return jt_error_in_library(FUNCTION,
                                   "element %d must be a map with the strings `path` and `text`, and perhaps "
                                   "the boolean `executable`",
                                   index),
               NULL;
    JtStr *written = given.as.string, *path = jt_path_text_join(jt_array_of(1, &given));
    if (*path->bytes == '/')
        return refuse(written, "is absolute");
    if (path == &jt_str_of_byte['.'] || written->bytes[written->size - 1] == '/' ||
        memchr(path->bytes, 0, path->size))
        return refuse(written, "names no file");
    if (jt_strings_starts_with(joined(path, &jt_str_empty), jt_str_from_c("../")))
        return refuse(written, "leaves the folder");
    if (leaves_by_link(folder, path))
        return refuse(written, "leaves the folder through a link");
    return jt_paths_is_directory(joined(folder, path)) ? refuse(written, "is a folder") : path;
}

static JtArray *checked_paths(JtStr *folder, JtArray *files) {
    JtArray *paths = jt_array_new(JT_STRING, files->length);
    JtMap *seen = jt_map_new(files->length);
    for (int64_t i = 0; i < files->length; i++) {
        JtStr *path = checked_path(folder, jt_array_at(files, i), i);
        if (!path)
            return NULL;
        if (jt_map_find(seen, jt_string(path)).tag != JT_ABSENT)
            return refuse(path, "occurs twice"), NULL;
        jt_map_put(seen, jt_string(path), jt_void());
        jt_array_push(paths, jt_string(path));
    }
    for (int64_t i = 0; i < paths->length; i++)
        for (JtStr *above = paths->items[i].string;
             (above = jt_path_text_dirname(above)) != &jt_str_of_byte['.'];)
            if (jt_map_find(seen, jt_string(above)).tag != JT_ABSENT)
                return refuse(above, "would be both a file and a folder"), NULL;
            else if (jt_file_status_is(jt_str_c_text(joined(folder, above)), JT_PLAIN_FILE))
                return refuse(joined(folder, above), "must become a folder, but a file is in the way"), NULL;
    return paths;
}

JtArray *jt_file_sets_write_with(JtStr *folder, JtArray *files, JtTextWriter *write) {
    JtArray *paths = checked_paths(folder, files), *changed = jt_array_new(JT_STRING, 8);
    for (int64_t i = 0; !jt_error_pending && i < paths->length; i++) {
        JtValue file = jt_array_at(files, i), executable = member(file, "executable");
        JtMap *options = jt_map_new(1);
        if (executable.tag == JT_BOOL && executable.as.integer)
            jt_map_put_named(options, "executable", executable);
        JtStr *path = joined(folder, paths->items[i].string);
        if (write(path, member(file, "text").as.string, jt_map(options)))
            jt_array_push(changed, jt_string(path));
    }
    return changed;
}

JtArray *jt_file_sets_write(JtStr *folder, JtArray *files) {
    return jt_file_sets_write_with(folder, files, jt_output_write_text);
}
