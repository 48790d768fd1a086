// Paths as text. Nothing here looks at a file.
#include "library/library.h"
#include "os/path.h"

#include <errno.h>

#define SLASH (&jt_str_of_byte['/'])
#define DOT (&jt_str_of_byte['.'])

static bool is_absolute(JtStr *path) { return path->size && *path->bytes == '/'; }
static bool is_up(JtStr *name) { return name->size == 2 && memcmp(name->bytes, "..", 2) == 0; }

// Without `.`, and with `..` only at the start.
static JtArray *names_in(JtStr *path) {
    JtArray *names = jt_strings_split(path, SLASH);
    int64_t count = 0;
    for (int64_t i = 0; i < names->length; i++) {
        JtStr *name = names->items[i].string;
        if (is_up(name) && count && !is_up(names->items[count - 1].string))
            count--;
        else if (name->size && name != DOT && !(is_up(name) && is_absolute(path)))
            names->items[count++].string = name;
    }
    names->length = count;
    return names;
}

JtStr *jt_path_text_join(JtArray *parts) {
    JtStr *path = &jt_str_empty;
    for (int64_t i = 0; i < parts->length; i++) {
        JtValue part = jt_array_at(parts, i);
        if (part.tag != JT_STRING && !jt_is_number(part))
            return jt_error_in_library("Path.join", "each part must be a string or a number, not %t", part),
                   NULL;
        path = jt_str_append(path->size ? jt_str_append(path, SLASH) : path, jt_text_of(part));
    }
    JtStr *joined = jt_shaping_join(names_in(path), SLASH);
    return is_absolute(path) ? jt_str_append(SLASH, joined) : joined->size ? joined : DOT;
}

static size_t before_slashes(JtStr *path, size_t end) {
    while (end && path->bytes[end - 1] == '/')
        end--;
    return end;
}

static size_t start_of_last_name(JtStr *path) {
    const char *slash = memrchr(path->bytes, '/', before_slashes(path, path->size));
    return slash ? slash + 1 - path->bytes : 0;
}

JtStr *jt_path_text_dirname(JtStr *path) {
    size_t end = before_slashes(path, start_of_last_name(path));
    return end ? jt_str_part(path, 0, end) : is_absolute(path) ? SLASH : DOT;
}

JtStr *jt_path_text_basename(JtStr *path) {
    size_t start = start_of_last_name(path);
    return jt_str_part(path, start, before_slashes(path, path->size) - start);
}

JtStr *jt_path_text_extension(JtStr *path) {
    JtStr *name = jt_path_text_basename(path);
    const char *dot = memrchr(name->bytes, '.', name->size);
    if (!dot || dot == name->bytes || is_up(name))
        return &jt_str_empty;
    return jt_str_new(dot, name->bytes + name->size - dot);
}

static JtArray *names_from_root(JtStr *path) {
    char folder[JT_PATH_LIMIT];
    if (is_absolute(path))
        return names_in(path);
    if (!jt_path_current_folder(folder))
        return jt_error_in_library("Path.relative", "cannot find the current folder: %s", strerror(errno)),
               NULL;
    return names_in(jt_str_append(jt_str_append(jt_str_from_c(folder), SLASH), path));
}

JtStr *jt_path_text_relative(JtStr *to, JtStr *from) {
    JtArray *way = names_from_root(to), *start = way ? names_from_root(from) : NULL;
    if (!start)
        return NULL;
    int64_t common = 0;
    for (; way->length && common < start->length &&
           jt_str_equal(way->items[0].string, start->items[common].string);
         common++)
        jt_array_remove(way, 0);
    for (; common < start->length; common++)
        jt_array_insert(way, 0, jt_string(jt_str_from_c("..")));
    return way->length ? jt_shaping_join(way, SLASH) : DOT;
}
