// Carries the user's lines, between `BEGIN KEEP name` and `END KEEP name`, into a file's new text.
#include "library/kept_markers.h"
#include "library/library.h"

// The members of a region, in an array of integers.
enum { LINE_START, BODY_START, BODY_END, LINE_END };

static JtMap *refuse(const JtDocument *text, const char *at, const char *format, JtValue name) {
    return jt_document_fail(text, jt_document_spot(text, at), format, name), NULL;
}

// A region reaches no further than the next exact marker, and prefers the strictest form. So a line of the
// user's that resembles its end stays in it.
static bool find_end(const JtDocument *text, const JtMarker *begin, JtMarker *end) {
    bool is_found = false;
    JtMarker next = {0};
    for (const char *at = begin->next_line; jt_kept_markers_find(text, at, &next); at = next.end) {
        bool has_the_name = jt_str_equal(next.name.as.string, begin->name.as.string);
        if (has_the_name && !next.begins && (!is_found || next.form < end->form))
            *end = next, is_found = true;
        if (next.form == JT_MARKER_EXACT || (has_the_name && next.begins && begin->form != JT_MARKER_EXACT))
            break;
    }
    return is_found;
}

// Whether a marker without a partner is just text. `generated` is NULL for the new text itself.
static bool is_text(const JtMarker *marker, const JtDocument *generated) {
    if (marker->form == JT_MARKER_EXACT)
        return false;
    return !generated || marker->form == JT_MARKER_GLUED ||
           jt_kept_markers_has_lines(generated, marker->line_start, marker->end, marker->next_line);
}

// From each name to its region, in order.
static JtMap *regions_of(const JtDocument *text, const JtDocument *generated) {
    JtMap *regions = jt_map_new(0);
    JtMarker begin = {0}, end = {0};
    for (const char *at = text->start; jt_kept_markers_find(text, at, &begin);) {
        bool is_closed = begin.begins && begin.name.as.string->size && find_end(text, &begin, &end);
        at = is_closed ? end.next_line : begin.end;
        if (!is_closed && is_text(&begin, generated))
            continue;
        if (!begin.name.as.string->size)
            return refuse(text, begin.line_start, "a kept region needs a name", begin.name);
        if (!begin.begins)
            return refuse(text, begin.line_start, "kept region `%v` ends, but never began", begin.name);
        if (jt_map_find(regions, begin.name).tag != JT_ABSENT)
            return refuse(text, begin.line_start, "kept region `%v` is repeated", begin.name);
        if (!is_closed)
            return refuse(text, begin.line_start, "kept region `%v` is not closed", begin.name);
        JtValue offsets[] = {jt_int(begin.line_start - text->start), jt_int(begin.next_line - text->start),
                             jt_int(end.line_start - text->start), jt_int(end.next_line - text->start)};
        jt_map_put(regions, begin.name, jt_array(jt_array_of(4, offsets)));
    }
    return regions;
}

static const char *place(const JtDocument *text, JtValue region, int member) {
    return text->start + region.as.array->items[member].integer;
}

// All that is outside the old file's regions is about to be lost.
static bool refuse_damaged_markers(const JtDocument *old, JtMap *old_regions, const JtDocument *new,
                                   JtMap *new_regions) {
    JtMap *unmatched = jt_map_new(0);
    JtValue name, region;
    for (size_t cursor = 0; jt_map_next(new_regions, &cursor, &name, &region);)
        if (jt_map_find(old_regions, name).tag == JT_ABSENT)
            jt_map_put(unmatched, name, region);
    const char *from = old->start, *found = NULL;
    for (size_t cursor = 0; !found && jt_map_next(old_regions, &cursor, &name, &region);) {
        found = jt_kept_markers_find_damaged(from, place(old, region, LINE_START), new, unmatched);
        from = place(old, region, LINE_END);
    }
    found = found ? found : jt_kept_markers_find_damaged(from, old->end, new, unmatched);
    if (found)
        refuse(old, found, "this looks like a damaged marker of a kept region; repair it, or delete it",
               jt_void());
    return found;
}

JtStr *jt_kept_regions_merge(const char *path, JtStr *new_text, JtBuilder *old_bytes) {
    const char *function = "File.writeText";
    JtStr *title = jt_str_append(jt_str_from_c("the new text of "), jt_str_from_c(path));
    JtDocument new = {function, jt_str_c_text(title), new_text->bytes, new_text->bytes + new_text->size, NULL,
                      false};
    JtMap *new_regions = regions_of(&new, NULL);
    if (!new_regions || !old_bytes)
        return new_text;
    if (jt_builder_size(old_bytes) == new_text->size &&
        !memcmp(old_bytes->buffer->bytes, new.start, new_text->size))
        return new_text;
    JtBuilder decoded = *old_bytes; // An editor may have saved it as UTF-16, which would hide the markers.
    JtDocument old = {function, path, decoded.buffer->bytes, decoded.cursor, NULL, false};
    JtMap *old_regions = jt_document_decode_utf16(&old, &decoded) ? regions_of(&old, &new) : NULL;
    if (!old_regions || refuse_damaged_markers(&old, old_regions, &new, new_regions) ||
        !jt_map_count(old_regions))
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
