#include "library/used_files.h"

#include "library/library.h"
#include "memory/vector.h"
#include "os/file_status.h"
#include "os/path.h"

// From a path to whether it is a model. Paths stay as given until a write makes it matter what they name.
static JtMap *reads_as_given, *reads;
static JtMap *outputs;   // From a real path to its JtOutput, stored as an integer.
static JtMap *spellings; // From a real path in lower case to its last spelling.

static JtMap *started(JtMap **map) {
    if (!*map) {
        jt_gc_add_root(map);
        *map = jt_map_new(0);
    }
    return *map;
}

static JtValue find(JtMap **map, JtStr *key) { return jt_map_find(started(map), jt_string(key)); }

static JtStr *child(JtStr *folder, JtStr *name) {
    return jt_path_text_join(jt_array_of(2, (JtValue[]){jt_string(folder), jt_string(name)}));
}

JtStr *jt_used_files_real_path(JtStr *path) {
    char real[JT_PATH_LIMIT];
    JtStr *missing = &jt_str_empty;
    if (path->size >= JT_PATH_LIMIT)
        return path;
    while (!jt_path_resolve(jt_str_c_text(path), real)) {
        JtStr *folder = jt_path_text_dirname(path);
        if (jt_str_equal(folder, path))
            return child(path, missing);
        missing = child(jt_path_text_basename(path), missing);
        path = folder;
    }
    return missing->size ? child(jt_str_from_c(real), missing) : jt_str_from_c(real);
}

static void add_read(JtMap **map, JtStr *path, bool is_model) {
    if (is_model || find(map, path).tag == JT_ABSENT)
        jt_map_put(started(map), jt_string(path), jt_int(is_model));
}

void jt_used_files_note_read(JtStr *path, bool is_model) {
    if (path->size != 1 || *path->bytes != '-')
        add_read(&reads_as_given, path, is_model);
}

static JtValue find_read(JtStr *real) {
    if (jt_map_count(started(&reads_as_given))) {
        JtValue path, is_model;
        for (size_t cursor = 0; jt_map_next(reads_as_given, &cursor, &path, &is_model);)
            add_read(&reads, jt_used_files_real_path(path.as.string), is_model.as.integer);
        reads_as_given = jt_map_new(0);
    }
    return find(&reads, real);
}

bool jt_used_files_was_read(JtStr *real) { return find_read(real).tag != JT_ABSENT; }

bool jt_used_files_was_loaded(JtStr *real) {
    JtValue is_model = find_read(real);
    return is_model.tag != JT_ABSENT && is_model.as.integer;
}

static JtOutput *output_or_null(JtStr *real) {
    JtValue found = find(&outputs, real);
    return found.tag == JT_ABSENT ? NULL : (JtOutput *)found.as.bits;
}

JtOutput *jt_used_files_output(JtStr *real) {
    JtOutput *output = output_or_null(real);
    if (!output) {
        output = memset(jt_reallocate(NULL, sizeof *output), 0, sizeof *output);
        jt_map_put(outputs, jt_string(real), jt_int((intptr_t)output));
    }
    return output;
}

JtStr *jt_used_files_twin(JtStr *real) {
    JtStr *lower = jt_case_lower(real);
    JtValue twin = find(&spellings, lower);
    jt_map_put(spellings, jt_string(lower), jt_string(real));
    if (twin.tag == JT_ABSENT || jt_str_equal(twin.as.string, real))
        return NULL;
    return jt_used_files_output(twin.as.string)->origin == JT_OUTPUT_UNTOUCHED ? NULL : twin.as.string;
}

JtArray *jt_used_files_outputs(void) { return jt_map_keys(started(&outputs)); }

void jt_used_files_note_opened(JtStr *path) {
    JtStr *real = jt_used_files_real_path(path);
    JtOutput *output = jt_used_files_output(real);
    if (output->origin == JT_OUTPUT_UNTOUCHED)
        output->origin = jt_used_files_was_read(real) ? JT_OUTPUT_INHERITED : JT_OUTPUT_GENERATED;
    output->has_fingerprint = false;
    jt_used_files_twin(real);
}

static void add_name(const char *name, void *names) { jt_array_push(names, jt_string(jt_str_from_c(name))); }

static void move(JtStr *from, JtStr *to) {
    if (jt_file_status_is_real_folder(jt_str_c_text(to))) {
        JtArray *names = jt_array_new(JT_STRING, 8);
        jt_path_list(jt_str_c_text(to), add_name, names);
        for (int64_t i = 0; i < names->length; i++)
            move(child(from, names->items[i].string), child(to, names->items[i].string));
        return;
    }
    JtOutput *source = output_or_null(from), *target = jt_used_files_output(to), moved = {0};
    if (source)
        moved = *source, *source = (JtOutput){0};
    if (moved.origin == JT_OUTPUT_GENERATED && target->origin != JT_OUTPUT_GENERATED &&
        jt_used_files_was_read(to))
        moved.origin = JT_OUTPUT_INHERITED;
    *target = moved;
    jt_used_files_twin(to);
}

// Renaming a link moves the link, and not what it leads to.
static JtStr *real_place(JtStr *path) {
    return child(jt_used_files_real_path(jt_path_text_dirname(path)), jt_path_text_basename(path));
}

void jt_used_files_note_renamed(JtStr *from, JtStr *to) { move(real_place(from), real_place(to)); }

JtDigest jt_used_files_digest(JtStr *text) {
    JtDigest digest = {0};
    memcpy(digest.digits, jt_sha256_of_string(text)->bytes, sizeof digest.digits - 1);
    return digest;
}
