// The built-ins of `io`.
#include "library/library.h"
#include "os/descriptor.h"
#include "os/path.h"
#include "tata/tata.h"

#include <errno.h>

static bool is_directory(const char *path) { return jt_paths_is_directory(jt_str_from_c(path)); }

static JtValue file_or_directory(const JtTataClass *class, JtValue given) {
    JtStr *path = jt_tata_text(given);
    if (jt_paths_exists(path) && jt_paths_is_directory(path) != (class == &jt_tata_directory_class))
        return jt_error_raise("'%v' exists, and is not %s", jt_string(path), class->name);
    return jt_tata_handle(class, path);
}

JtValue jt_tata_file(JtValue path) { return file_or_directory(&jt_tata_file_class, path); }
JtValue jt_tata_directory(JtValue path) { return file_or_directory(&jt_tata_directory_class, path); }

bool jt_tata_create(JtValue given) {
    const char *path = jt_tata_path(given);
    if (!path || jt_tata_class(given) == &jt_tata_directory_class)
        return path && jt_path_make_folder(path);
    int descriptor = jt_descriptor_open(path, JT_OPEN_NEW);
    return descriptor >= 0 && jt_descriptor_close(descriptor);
}

bool jt_tata_make_directories(JtValue given) {
    const char *path = jt_tata_path(given);
    if (!path || !*path || jt_path_exists(path))
        return false;
    for (const char *end = path; *end;) {
        end += 1 + strcspn(end + 1, "/");
        jt_paths_create_directory(jt_str_new(path, end - path));
    }
    return is_directory(path);
}

bool jt_tata_delete(JtValue given) {
    const char *path = jt_tata_path(given);
    return path && jt_path_delete(path);
}

JtValue jt_tata_copy(JtValue source, JtValue sink) {
    JtStr *bytes = jt_tata_source(source);
    const char *path = bytes ? jt_tata_sink(sink) : NULL;
    return path && jt_tata_write_file(path, bytes, false) ? sink : jt_absent();
}

JtValue jt_tata_append(JtValue source, JtValue target) {
    JtStr *bytes = jt_tata_source(source);
    const char *path = bytes ? jt_tata_path(target) : NULL;
    return path && jt_tata_write_file(path, bytes, true)
               ? jt_tata_handle(&jt_tata_file_class, jt_str_from_c(path))
               : jt_absent();
}

static const char *inside(const char *folder, JtStr *name) {
    JtValue parts[] = {jt_string(jt_str_from_c(folder)), jt_string(jt_str_from_c(*folder ? "/" : "")),
                       jt_string(name)};
    return jt_str_c_text(jt_str_concat(3, parts));
}

static JtStr *last_component(const char *path) {
    size_t end = strlen(path);
    while (end && path[end - 1] == '/')
        end--;
    const char *slash = memrchr(path, '/', end), *start = slash ? slash + 1 : path;
    size_t size = path + end - start;
    bool is_dots = size && size <= 2 && strncmp(start, "..", size) == 0;
    return is_dots ? last_component(jt_str_c_text(jt_tata_resolved(path))) : jt_str_new(start, size);
}

JtValue jt_tata_child(JtValue given_path, JtValue given_folder) {
    const char *path = jt_tata_path(given_path), *folder = jt_tata_path(given_folder);
    return path && folder
               ? jt_tata_handle(&jt_tata_file_class, jt_str_from_c(inside(folder, last_component(path))))
               : jt_absent();
}

static void copy_tree(const char *from, const char *to);

static void copy_entry(const char *from, const char *to) {
    char target[JT_PATH_LIMIT];
    ptrdiff_t size = jt_path_read_link(from, target, sizeof target - 1);
    if (size < 0 || !is_directory(from)) {
        copy_tree(from, to);
        return;
    }
    target[size] = '\0'; // A link to a directory stays a link, since it could lead back to here.
    if (!jt_path_make_link(to, target) && errno != EEXIST)
        jt_error_raise("cannot write '%s': %s", to, strerror(errno));
}

static void copy_tree(const char *from, const char *to) {
    if (!is_directory(from)) {
        JtStr *bytes = jt_tata_read_file(from);
        if (bytes)
            jt_tata_write_file(to, bytes, false);
        return;
    }
    JtValue names = jt_paths_list(jt_str_from_c(from));
    if (names.tag == JT_VOID || (!is_directory(to) && !jt_path_make_folder(to))) {
        jt_error_raise("cannot copy '%s' to '%s': %s", from, to, strerror(errno));
        return;
    }
    for (int64_t i = 2; i < names.as.array->length && !jt_error_pending; i++)
        copy_entry(inside(from, names.as.array->items[i].string),
                   inside(to, names.as.array->items[i].string));
}

static bool is_within(const char *path, const char *folder) {
    JtStr *slash = &jt_str_of_byte['/'], *outer = jt_tata_resolved(folder);
    return outer == slash ||
           jt_strings_starts_with(jt_str_append(jt_tata_resolved(path), slash), jt_str_append(outer, slash));
}

JtValue jt_tata_copy_files(JtValue given_from, JtValue given_to) {
    const char *from = jt_tata_path(given_from), *to = jt_tata_path(given_to);
    if (!from || !to)
        return jt_absent();
    bool is_into = is_directory(to);
    const char *copy = is_into ? inside(to, last_component(from)) : to;
    if (!is_into && (is_directory(from) || jt_tata_class(given_to) == &jt_tata_directory_class))
        return jt_error_raise("cannot copy '%s' into '%s', which is no directory", from, to);
    if (is_directory(from) && is_within(copy, from))
        return jt_error_raise("cannot copy '%s' into itself", from);
    copy_tree(from, copy);
    return jt_tata_handle(is_into ? &jt_tata_directory_class : &jt_tata_file_class, jt_str_from_c(to));
}
