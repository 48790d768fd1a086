#include "library/kept_markers.h"
#include "values/ascii.h"

enum { WIDEST_GAP = 400 }; // Between the words of a damaged marker.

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

static const char *end_of_line(const char *at, const char *limit) {
    while (at < limit && !is_line_end(*at))
        at++;
    return at;
}

static const char *start_of_line(const char *start, const char *at) {
    while (at > start && !is_line_end(at[-1]))
        at--;
    return at;
}

bool jt_kept_markers_find(const JtDocument *text, const char *from, JtMarker *marker) {
    for (const char *at = from; (at = memmem(at, text->end - at, "KEEP", 4)); at++) {
        const char *gap = at, *after = at + 4;
        while (gap > from && is_blank(gap[-1]))
            gap--;
        bool begins = ends_with(from, gap, "BEGIN");
        if (gap == at || (!begins && !ends_with(from, gap, "END")) ||
            (after < text->end && !is_blank(*after) && !is_line_end(*after)))
            continue;
        const char *word = gap - strlen(begins ? "BEGIN" : "END");
        bool is_glued = word > text->start && (jt_ascii_is_alphanumeric(word[-1]) || word[-1] == '_');
        if (!marker->next_line || at >= marker->next_line) {
            const char *next = end_of_line(after, text->end);
            marker->line_start = start_of_line(text->start, word);
            marker->next_line =
                next + (text->end - next >= 2 && memcmp(next, "\r\n", 2) == 0 ? 2 : next < text->end);
        }
        marker->end = after;
        marker->name = jt_string(name_at(after, text->end));
        marker->begins = begins;
        marker->form = is_glued                       ? JT_MARKER_GLUED
                       : at - gap == 1 && *gap == ' ' ? JT_MARKER_EXACT
                                                      : JT_MARKER_RESPACED;
        return true;
    }
    return false;
}

bool jt_kept_markers_has_lines(const JtDocument *text, const char *start, const char *last,
                               const char *limit) {
    return memmem(text->start, text->end - text->start, start, end_of_line(last, limit) - start);
}

// These pass over zero bytes, which UTF-16 and UTF-32 put between letters. A NULL stays NULL.
static const char *after_word(const char *at, const char *end, const char *word) {
    for (; at && *word; at++, word++) {
        while (at < end && !*at)
            at++;
        if (at == end || (*at | 0x20) != *word)
            return NULL;
    }
    return at;
}

static const char *after_gap(const char *at, const char *end) {
    for (int size = 0; at && at < end && size < WIDEST_GAP; at++, size++)
        if (jt_ascii_is_alphanumeric(*at))
            return at;
    return NULL;
}

// The letters and digits up to the next white space, in lower case.
static JtValue bare_name(const char *at, const char *end) {
    JtBuilder name;
    jt_builder_start(&name, 16);
    for (; at < end && !is_blank(*at) && !is_line_end(*at); at++)
        if (jt_ascii_is_alphanumeric(*at))
            jt_builder_bytes(&name, &(char){*at | 0x20}, 1);
    return jt_string(jt_builder_finish(&name));
}

static bool names_a_region(JtValue bare, JtMap *regions) {
    JtValue name, region;
    for (size_t cursor = 0; jt_map_next(regions, &cursor, &name, &region);) {
        JtStr *text = name.as.string;
        if (jt_str_equal(bare_name(text->bytes, text->bytes + text->size).as.string, bare.as.string))
            return true;
    }
    return false;
}

const char *jt_kept_markers_find_damaged(const char *from, const char *to, const JtDocument *generated,
                                         JtMap *regions) {
    JtMap *begun = NULL; // From each name to its place.
    for (const char *at = from; at < to; at++) {
        bool begins = (*at | 0x20) == 'b';
        if ((!begins && (*at | 0x20) != 'e') || (at > from && jt_ascii_is_alphanumeric(at[-1])))
            continue;
        const char *after =
            after_word(after_gap(after_word(at, to, begins ? "begin" : "end"), to), to, "keep");
        const char *name_start = after_gap(after, to);
        if (!name_start || name_start == after)
            continue;
        JtValue name = bare_name(name_start, to);
        if (names_a_region(name, regions))
            return at;
        if (jt_kept_markers_has_lines(generated, start_of_line(from, at), name_start, to))
            continue;
        begun = begun ? begun : jt_map_new(0);
        JtValue partner = jt_map_find(begun, name);
        if (!begins && partner.tag == JT_INT)
            return from + partner.as.integer;
        if (begins)
            jt_map_put(begun, name, jt_int(at - from));
    }
    return NULL;
}
