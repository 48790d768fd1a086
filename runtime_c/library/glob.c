// The paths that match a pattern. Each folder that it looks into is an input of the build.
#include "library/library.h"
#include "os/file_status.h"
#include "values/utf8.h"

#include <errno.h>

// The end of the set that starts at `at`, or NULL if that is a plain character.
static const char *end_of_set(const char *at, const char *end) {
    const char *first = at + 1 + (at + 1 < end && (at[1] == '!' || at[1] == '^'));
    return *at == '[' && first < end ? memchr(first + 1, ']', end - first - 1) : NULL;
}

// Moves past one item of the pattern, other than a star.
static bool item_matches(const char **at, const char *end, int32_t code) {
    const char *close = end_of_set(*at, end);
    if (!close)
        return **at == '?' ? ++*at, true : jt_utf8_next(at, end) == code;
    bool is_negated = (*at)[1] == '!' || (*at)[1] == '^', is_in_set = false;
    for (*at += 1 + is_negated; *at < close;) {
        int32_t low = jt_utf8_next(at, close), high = low;
        if (close - *at > 1 && **at == '-')
            ++*at, high = jt_utf8_next(at, close);
        is_in_set |= code >= low && code <= high;
    }
    *at = close + 1;
    return is_in_set != is_negated;
}

// After a mismatch only the last star need take more, so no pattern takes exponential time.
static bool matches(JtStr *pattern, JtStr *name) {
    const char *at = pattern->bytes, *end = at + pattern->size, *after_star = NULL;
    const char *next = name->bytes, *name_end = next + name->size, *star_took = NULL;
    if (*next == '.' && *at != '.')
        return false;
    while (next < name_end || (at < end && *at == '*')) {
        if (at < end && *at == '*') {
            after_star = ++at, star_took = next;
        } else if (at == end || !item_matches(&at, end, jt_utf8_next(&next, name_end))) {
            if (!after_star)
                return false;
            jt_utf8_next(&star_took, name_end);
            at = after_star, next = star_took;
        }
    }
    return at == end;
}

typedef struct {
    JtArray *steps;
    JtMap *found;
} Search;

static bool has_wildcard(JtStr *step) {
    return memchr(step->bytes, '*', step->size) || memchr(step->bytes, '?', step->size) ||
           memchr(step->bytes, '[', step->size);
}

static void search_in(Search *search, JtStr *folder, int64_t step_index);

static void follow(Search *search, JtStr *path, int64_t next_step) {
    if (next_step < search->steps->length) {
        JtStr *folder = jt_str_append(path, &jt_str_of_byte['/']);
        if (jt_paths_is_directory(folder))
            search_in(search, folder, next_step);
    } else if (jt_paths_exists(path)) {
        jt_map_put(search->found, jt_string(path), jt_void());
    }
}

// `folder` is empty, or ends in a slash.
static void search_in(Search *search, JtStr *folder, int64_t step_index) {
    JtStr *step = search->steps->items[step_index].string,
          *listed = folder->size ? folder : &jt_str_of_byte['.'];
    bool is_last = step_index + 1 == search->steps->length;
    if (!jt_error_has_stack())
        return;
    if (!has_wildcard(step)) {
        if (is_last) // It is the folder that changes when the file appears.
            jt_paths_list(listed);
        follow(search, jt_str_append(folder, step), step_index + 1);
        return;
    }
    JtValue names = jt_paths_list(listed);
    if (names.tag == JT_VOID) {
        jt_error_in_library("Directory.glob", "cannot read '%v': %s", jt_string(listed), strerror(errno));
        return;
    }
    bool is_any_depth = step->size == 2 && memcmp(step->bytes, "**", 2) == 0;
    if (is_any_depth && !is_last && (folder->size || search->steps->items[step_index + 1].string->size))
        search_in(search, folder, step_index + 1);
    for (int64_t i = 2; i < names.as.array->length && !jt_error_pending; i++) {
        if (!matches(step, names.as.array->items[i].string))
            continue;
        JtStr *path = jt_str_append(folder, names.as.array->items[i].string);
        if (!is_any_depth || is_last)
            follow(search, path, step_index + 1);
        if (is_any_depth &&
            jt_file_status_is_real_folder(jt_str_c_text(path))) // A link could lead back here.
            follow(search, path, step_index);
    }
}

JtArray *jt_glob_paths(JtStr *pattern) {
    Search search = {jt_strings_split(pattern, &jt_str_of_byte['/']), jt_map_new(0)};
    search_in(&search, &jt_str_empty, 0);
    return jt_paths_sorted(jt_map_keys(search.found));
}
