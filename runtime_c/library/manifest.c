#include "library/manifest.h"

#include "io/shown_text.h"
#include "library/library.h"
#include "os/path.h"
#include "values/utf8.h"

#define TITLE "jtcc manifest "
#define VERSION "1"

enum { DIGEST_SIZE = 64 };

void jt_manifest_add(JtManifest *manifest, JtStr *name, JtStr *digest) {
    JtValue digests = jt_map_find(manifest->entries, jt_string(name));
    if (digests.tag == JT_ABSENT)
        jt_map_put(manifest->entries, jt_string(name), digests = jt_map(jt_map_new(0)));
    jt_map_put(digests.as.map, jt_string(digest), jt_void());
}

bool jt_manifest_has(const JtManifest *manifest, JtStr *name, JtStr *digest) {
    JtValue digests = jt_map_find(manifest->entries, jt_string(name));
    return digests.tag != JT_ABSENT && jt_map_find(digests.as.map, jt_string(digest)).tag != JT_ABSENT;
}

static bool starts_with(JtStr *line, const char *text) {
    return line->size >= strlen(text) && memcmp(line->bytes, text, strlen(text)) == 0;
}

static bool is_conflict_marker(JtStr *line) {
    return starts_with(line, "<<<<<<<") || starts_with(line, "=======") || starts_with(line, ">>>>>>>") ||
           starts_with(line, "|||||||");
}

static int hex_value(char digit) {
    return digit >= '0' && digit <= '9' ? digit - '0' : digit >= 'a' && digit <= 'f' ? digit - 'a' + 10 : -1;
}

static JtStr *unescaped(const char *at, const char *end) {
    JtBuilder name;
    jt_builder_start(&name, end - at);
    while (at < end) {
        char byte = *at++;
        if (byte == '\\') {
            if (end - at < 3 || *at != 'x' || hex_value(at[1]) < 0 || hex_value(at[2]) < 0)
                return NULL;
            byte = hex_value(at[1]) * 16 + hex_value(at[2]);
            at += 3;
        }
        jt_builder_bytes(&name, &byte, 1);
    }
    return jt_builder_finish(&name);
}

static bool leads_only_down(JtStr *name) {
    if (name->size >= JT_PATH_LIMIT || memchr(name->bytes, 0, name->size))
        return false;
    for (const char *part = jt_str_c_text(name);; part++) {
        size_t size = strcspn(part, "/");
        if (size <= 2 && strspn(part, ".") == size)
            return false;
        if (!*(part += size))
            return true;
    }
}

static bool parse_entry(JtManifest *manifest, JtStr *line) {
    size_t size = 0;
    while (size < line->size && hex_value(line->bytes[size]) >= 0)
        size++;
    if (starts_with(line, JT_MANIFEST_NO_DIGEST))
        size = strlen(JT_MANIFEST_NO_DIGEST);
    else if (size != DIGEST_SIZE)
        return false;
    if (line->size < size + 2 || memcmp(line->bytes + size, "  ", 2) != 0)
        return false;
    JtStr *name = unescaped(line->bytes + size + 2, line->bytes + line->size);
    if (!name || !leads_only_down(name))
        return false;
    jt_manifest_add(manifest, name, jt_str_new(line->bytes, size));
    return true;
}

static bool refuse(JtStr *path, int64_t line, const char *cause) {
    jt_error_in_library("File.prune", "%v:%d: %s", jt_string(path), line, cause);
    return false;
}

bool jt_manifest_parse(JtManifest *manifest, JtStr *path, JtStr *text) {
    *manifest = (JtManifest){jt_map_new(0), 0, false};
    size_t mark_size = jt_utf8_mark_size(text->bytes, text->size);
    JtArray *lines = jt_shaping_lines(jt_str_part(text, mark_size, text->size - mark_size));
    bool has_title = false;
    for (int64_t number = 1; number <= lines->length; number++) {
        JtStr *line = lines->items[number - 1].string;
        if (!line->size)
            continue;
        if (is_conflict_marker(line))
            manifest->has_conflict = true;
        else if (jt_str_equal(line, jt_str_from_c(TITLE VERSION)))
            has_title = true;
        else if (starts_with(line, TITLE))
            return refuse(path, number,
                          "this program knows only version " VERSION
                          " of the manifest; build it with a newer jtcc");
        else if (!has_title)
            return refuse(path, number,
                          "expected `" TITLE VERSION
                          "`; if this is a damaged manifest, repair it or delete it");
        else if (!parse_entry(manifest, line) && !manifest->damaged_line)
            manifest->damaged_line = number;
    }
    return has_title || !manifest->has_conflict || refuse(path, 1, "expected `" TITLE VERSION "`");
}

// An editor may strip a space from the end of a line, or replace a stray byte.
static void append_escaped(JtBuilder *out, JtStr *name) {
    for (const char *at = name->bytes, *end = at + name->size; at < end;) {
        const char *start = at;
        int32_t code = jt_utf8_next(&at, end);
        if (code < ' ' || code == 0x7F || code == '\\' || (code == ' ' && at == end))
            jt_shown_text_append_byte(out, *start);
        else
            jt_builder_bytes(out, start, at - start);
    }
}

// The empty lines let a merge take changes to neighbouring entries from both sides.
JtStr *jt_manifest_text(const JtManifest *manifest) {
    JtBuilder out;
    jt_builder_start(&out, 256);
    jt_builder_c_text(&out, TITLE VERSION "\n");
    JtArray *names = jt_paths_sorted(jt_map_keys(manifest->entries));
    for (int64_t i = 0; i < names->length; i++) {
        JtStr *name = names->items[i].string;
        JtArray *digests =
            jt_paths_sorted(jt_map_keys(jt_map_find(manifest->entries, jt_string(name)).as.map));
        for (int64_t j = 0; j < digests->length; j++) {
            jt_builder_c_text(&out, "\n");
            jt_builder_string(&out, digests->items[j].string);
            jt_builder_c_text(&out, "  ");
            append_escaped(&out, name);
            jt_builder_c_text(&out, "\n");
        }
    }
    return jt_builder_finish(&out);
}
