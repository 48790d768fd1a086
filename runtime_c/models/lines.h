// For the formats that are read line by line. Their text is decoded, so each line ends in LF.
#pragma once

#include "values/str.h"

typedef struct {
    const char *start, *end;
} JtSlice;

static inline bool jt_lines_is_blank(char byte) { return byte == ' ' || byte == '\t' || byte == '\f'; }

static inline const char *jt_lines_skip_blanks(const char *at, const char *end) {
    while (at < end && jt_lines_is_blank(*at))
        at++;
    return at;
}

static inline const char *jt_lines_end_of(const char *at, const char *end) {
    const char *line_end = memchr(at, '\n', end - at);
    return line_end ? line_end : end;
}

// Takes the first line off `rest`, and gives it without its end.
static inline JtSlice jt_lines_take(JtSlice *rest) {
    JtSlice line = {rest->start, jt_lines_end_of(rest->start, rest->end)};
    rest->start = line.end + (line.end < rest->end);
    return line;
}

static inline JtSlice jt_lines_trimmed(const char *start, const char *end) {
    start = jt_lines_skip_blanks(start, end);
    while (start < end && jt_lines_is_blank(end[-1]))
        end--;
    return (JtSlice){start, end};
}

static inline JtStr *jt_lines_text(JtSlice slice) { return jt_str_new(slice.start, slice.end - slice.start); }
