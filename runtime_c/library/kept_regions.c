// Carries the user's lines, between `BEGIN KEEP name` and `END KEEP name`, into a file's new text.
#include "library.h"

#include "../models/document.h"

typedef struct {
    const char *line_start, *next_line;
    JtValue name;
    bool begins;
} Marker;

// The members of a region, in an array of integers.
enum { LINE_START, BODY_START, BODY_END };

static bool is_line_end(char byte) { return byte == '\n' || byte == '\r'; }
static bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }

static bool ends_with(const char *start, const char *end, const char *text) {
    size_t size = strlen(text);
    return (size_t)(end - start) >= size && memcmp(end - size, text, size) == 0;
}

static JtStr *name_at(const char *start, const char *limit) {
    while (start < limit && is_blank(*start))
        start++;
    const char *end = start;
    while (end < limit && !is_blank(*end) && !is_line_end(*end))
        end++;
    end -= ends_with(start, end, "*/") ? 2 : ends_with(start, end, "-->") ? 3 : 0;
    return jt_str_new(start, end - start);
}

static bool find_marker(const JtDocument *text, const char *from, Marker *marker) {
    static const char word[] = " KEEP";
    for (const char *at = from; (at = memmem(at, text->end - at, word, strlen(word))); at++) {
        const char *after = at + strlen(word), *start = at, *next = after;
        marker->begins = ends_with(from, at, "BEGIN");
        if ((!marker->begins && !ends_with(from, at, "END")) ||
            (after < text->end && !is_blank(*after) && !is_line_end(*after)))
            continue;
        while (start > from && !is_line_end(start[-1]))
            start--;
        while (next < text->end && !is_line_end(*next))
            next++;
        next += text->end - next >= 2 && memcmp(next, "\r\n", 2) == 0 ? 2 : next < text->end;
        *marker = (Marker){start, next, jt_string(name_at(after, text->end)), marker->begins};
        return true;
    }
    return false;
}

static JtMap *refuse(const JtDocument *text, const char *at, const char *format, JtValue name) {
    return jt_document_fail(text, jt_document_spot(text, at), format, name), NULL;
}

// From each name to its region, in order.
static JtMap *regions_of(const JtDocument *text) {
    JtMap *regions = jt_map_new(0);
    Marker begin, end;
    for (const char *at = text->start; find_marker(text, at, &begin); at = end.next_line) {
        if (!begin.name.as.string->size)
            return refuse(text, begin.line_start, "a kept region needs a name", begin.name);
        if (!begin.begins)
            return refuse(text, begin.line_start, "kept region `%v` ends, but never began", begin.name);
        if (jt_map_find(regions, begin.name).tag != JT_ABSENT)
            return refuse(text, begin.line_start, "kept region `%v` is repeated", begin.name);
        if (!find_marker(text, begin.next_line, &end) || end.begins ||
            !jt_str_equal(end.name.as.string, begin.name.as.string))
            return refuse(text, begin.line_start, "kept region `%v` is not closed", begin.name);
        JtValue offsets[] = {jt_int(begin.line_start - text->start), jt_int(begin.next_line - text->start),
                             jt_int(end.line_start - text->start)};
        jt_map_put(regions, begin.name, jt_array(jt_array_of(3, offsets)));
    }
    return regions;
}

static const char *place(const JtDocument *text, JtValue region, int member) {
    return text->start + region.as.array->items[member].integer;
}

JtStr *jt_kept_regions_merge(const char *path, JtStr *new_text, JtBuilder *old_bytes) {
    const char *function = "File.writeText";
    JtStr *title = jt_str_append(jt_str_from_c("the new text of "), jt_str_from_c(path));
    JtDocument new = {function, jt_paths_c_text(title), new_text->bytes, new_text->bytes + new_text->size};
    JtMap *new_regions = regions_of(&new);
    if (!new_regions || !old_bytes)
        return new_text;
    JtBuilder decoded = *old_bytes; // An editor may have saved it as UTF-16, which would hide the markers.
    JtDocument old = {function, path, decoded.buffer->bytes, decoded.cursor};
    JtMap *old_regions = jt_document_decode_utf16(&old, &decoded) ? regions_of(&old) : NULL;
    if (!old_regions || !jt_map_count(old_regions))
        return new_text;

    JtValue name, region;
    for (size_t cursor = 0; jt_map_next(old_regions, &cursor, &name, &region);) {
        if (jt_map_find(new_regions, name).tag == JT_ABSENT) {
            refuse(&old, place(&old, region, LINE_START),
                   "the new text has no kept region `%v`; move its lines, then delete its markers", name);
            return NULL;
        }
    }
    JtBuilder merged;
    jt_builder_start(&merged, new_text->size);
    const char *done = new.start;
    for (size_t cursor = 0; jt_map_next(new_regions, &cursor, &name, &region);) {
        JtValue kept = jt_map_find(old_regions, name);
        if (kept.tag == JT_ABSENT)
            continue;
        jt_builder_bytes(&merged, done, place(&new, region, BODY_START) - done);
        const char *body = place(&old, kept, BODY_START);
        jt_builder_bytes(&merged, body, place(&old, kept, BODY_END) - body);
        done = place(&new, region, BODY_END);
    }
    jt_builder_bytes(&merged, done, new.end - done);
    return jt_builder_finish(&merged);
}
