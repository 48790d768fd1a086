// Wrapping, indenting and dedenting, line by line. A line ends in LF or CRLF, and keeps its end.
#include "library/library.h"
#include "values/utf8.h"

typedef struct {
    const char *start, *end, *next; // The line end lies between the last two.
} Line;

// From a line that is all zero.
static bool next_line(JtStr *text, Line *line) {
    const char *start = line->next ? line->next : text->bytes, *limit = text->bytes + text->size;
    const char *feed = memchr(start, '\n', limit - start);
    *line = (Line){start, feed ? feed - (feed > start && feed[-1] == '\r') : limit, feed ? feed + 1 : limit};
    return start < limit;
}

static const char *after_blanks(const char *at, const char *end) {
    while (at < end && (*at == ' ' || *at == '\t'))
        at++;
    return at;
}

static void wrap_line(JtBuilder *out, Line line, int64_t width) {
    int64_t column = 0;
    if (line.end - line.start <= width) {
        jt_builder_bytes(out, line.start, line.next - line.start);
        return;
    }
    for (const char *gap = line.start, *after; gap < line.end; gap = after) {
        const char *word = after_blanks(gap, line.end);
        after = memchr(word, ' ', line.end - word) ?: line.end;
        if (column && column + (word - gap) + (int64_t)jt_utf8_count(word, after - word) > width) {
            if (word < line.end)
                jt_builder_c_text(out, line.next - line.end == 2 ? "\r\n" : "\n");
            gap = word, column = 0;
        }
        jt_builder_bytes(out, gap, after - gap);
        column += jt_utf8_count(gap, after - gap);
    }
    jt_builder_bytes(out, line.end, line.next - line.end);
}

JtStr *jt_paragraphs_wrap(JtStr *text, int64_t width) {
    if (width < 1)
        return jt_error_in_library("String.wrap", "the width must be 1 or more, not %d", width), NULL;
    if (text->size <= width)
        return text;
    JtBuilder out;
    jt_builder_start(&out, text->size);
    for (Line line = {0}; next_line(text, &line);)
        wrap_line(&out, line, width);
    return jt_builder_finish(&out);
}

JtStr *jt_paragraphs_indent(JtStr *text, JtValue given) {
    if (given.tag == JT_INT && given.as.bits > UINT16_MAX)
        return jt_error_in_library("String.indent", "the margin must be from 0 to 65535, not %v", given),
               NULL;
    JtStr *margin =
        given.tag == JT_INT ? jt_shaping_repeat(&jt_str_of_byte[' '], given.as.integer) : given.as.string;
    JtBuilder out;
    jt_builder_start(&out, text->size + margin->size);
    for (Line line = {0}; next_line(text, &line);) {
        jt_builder_bytes(&out, margin->bytes, line.end > line.start ? margin->size : 0);
        jt_builder_bytes(&out, line.start, line.next - line.start);
    }
    return jt_builder_finish(&out);
}

static bool is_blank(Line line) { return after_blanks(line.start, line.end) == line.end; }

static size_t common_margin(JtStr *text) {
    const char *first = NULL;
    size_t margin = 0;
    for (Line line = {0}; next_line(text, &line);) {
        if (is_blank(line))
            continue;
        if (!first)
            first = line.start, margin = after_blanks(first, line.end) - first;
        size_t same = 0;
        while (same < margin && line.start[same] == first[same])
            same++;
        margin = same;
    }
    return margin;
}

JtStr *jt_paragraphs_dedent(JtStr *text) {
    size_t margin = common_margin(text);
    JtBuilder out;
    jt_builder_start(&out, text->size);
    for (Line line = {0}; next_line(text, &line);) {
        const char *start = is_blank(line) ? line.end : line.start + margin;
        jt_builder_bytes(&out, start, line.next - start);
    }
    return jt_builder_finish(&out);
}
