#include "models/toml_scalars.h"

#include "models/lines.h"
#include "values/ascii.h"
#include "values/number.h"
#include "values/utf8.h"

#include <math.h>

JtValue jt_toml_expected(const JtTomlCursor *cursor, const char *wanted) {
    int byte = jt_toml_peek(cursor);
    const char *found = byte < 0       ? "the end of the text"
                        : byte == '\n' ? "the end of the line"
                                       : "a control character";
    if (byte < 0 || jt_toml_is_control(byte))
        return JT_FAIL_AT(cursor->reading, cursor->at, "expected %s, found %s", wanted, found);
    JtStr *letter = jt_str_new(cursor->at, jt_utf8_width(cursor->at, cursor->end - cursor->at));
    return JT_FAIL_AT(cursor->reading, cursor->at, "expected %s, found `%v`", wanted, jt_string(letter));
}

// Strings

static bool skip_joined_lines(JtTomlCursor *cursor) {
    const char *at = cursor->at + 1;
    while (at < cursor->end && (*at == ' ' || *at == '\t'))
        at++;
    if (at == cursor->end || *at != '\n')
        return false;
    while (at < cursor->end && (*at == ' ' || *at == '\t' || *at == '\n'))
        at++;
    cursor->at = at;
    return true;
}

static bool read_escape(JtTomlCursor *cursor) {
    static const char letters[] = "btnfre\"\\", meanings[] = "\b\t\n\f\r\x1B\"\\";
    const char *start = cursor->at;
    char letter = start + 1 < cursor->end ? start[1] : 0;
    const char *known = memchr(letters, letter, sizeof letters - 1);
    ptrdiff_t digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
    int64_t code = known ? meanings[known - letters] : 0;
    if (!known && (!digits || cursor->end - start < 2 + digits ||
                   !jt_number_read_digits(start + 2, digits, 16, false, &code)))
        return JT_FAIL_AT(cursor->reading, start,
                          "not a valid escape; write `\\\\` for a backslash, or use single quotes"),
               false;
    if (code > 0x10FFFF || jt_utf8_is_surrogate(code))
        return JT_FAIL_AT(cursor->reading, start, "this is not a Unicode character"), false;
    jt_builder_code_point(&cursor->text, code);
    cursor->at += 2 + digits;
    return true;
}

static size_t run_of_quotes(const JtTomlCursor *cursor, char quote, size_t most) {
    size_t count = 0;
    while (count < most && cursor->at + count < cursor->end && cursor->at[count] == quote)
        count++;
    return count;
}

JtStr *jt_toml_string(JtTomlCursor *cursor, bool may_span_lines) {
    const char *opener = cursor->at, quote = *opener;
    size_t closer_size = may_span_lines && run_of_quotes(cursor, quote, 3) == 3 ? 3 : 1;
    bool spans_lines = closer_size == 3;
    cursor->at += closer_size;
    cursor->at += spans_lines && jt_toml_peek(cursor) == '\n';
    JtBuilder *text = &cursor->text;
    for (text->cursor = text->buffer->bytes;;) {
        const char *plain = cursor->at;
        int byte;
        while ((byte = jt_toml_peek(cursor)) >= 0 && byte != quote && (byte != '\\' || quote == '\'') &&
               (!jt_toml_is_control(byte) || (spans_lines && byte == '\n')))
            cursor->at++;
        if (byte == quote) { // Up to two quotes of the text may touch the three that end it.
            size_t count = run_of_quotes(cursor, quote, spans_lines ? 5 : 1);
            cursor->at += count;
            jt_builder_bytes(text, plain, cursor->at - plain - (count >= closer_size ? closer_size : 0));
            if (count >= closer_size)
                return jt_str_new(text->buffer->bytes, jt_builder_size(text));
            continue;
        }
        if (byte < 0 || byte == '\n')
            return JT_FAIL_AT(cursor->reading, opener, "this string is never closed"), NULL;
        if (byte != '\\')
            return JT_FAIL_AT(cursor->reading, cursor->at, "a control character in a string must be escaped"),
                   NULL;
        jt_builder_bytes(text, plain, cursor->at - plain);
        if (!(spans_lines && skip_joined_lines(cursor)) && !read_escape(cursor))
            return NULL;
    }
}

// Dates and times. Each function takes its part off the text, and says whether it was there.

static bool take_mark(JtSlice *text, const char *marks) {
    bool is_there = text->start < text->end && *text->start && strchr(marks, *text->start);
    text->start += is_there;
    return is_there;
}

static bool take_number(JtSlice *text, ptrdiff_t digits, int64_t least, int64_t most, int64_t *number) {
    if (text->end - text->start < digits || !jt_number_read_digits(text->start, digits, 10, false, number))
        return false;
    text->start += digits;
    return *number >= least && *number <= most;
}

static bool take_date(JtSlice *text) {
    static const int days_in[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    int64_t year, month, day;
    if (!take_number(text, 4, 0, 9999, &year) || !take_mark(text, "-") ||
        !take_number(text, 2, 1, 12, &month))
        return false;
    bool has_leap_day = month == 2 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return take_mark(text, "-") && take_number(text, 2, 1, days_in[month - 1] + has_leap_day, &day);
}

static bool take_hour_and_minute(JtSlice *text) {
    int64_t number;
    return take_number(text, 2, 0, 23, &number) && take_mark(text, ":") &&
           take_number(text, 2, 0, 59, &number);
}

static bool take_time(JtSlice *text) {
    if (!take_hour_and_minute(text))
        return false;
    if (!take_mark(text, ":"))
        return true;
    if (!take_number(text, 2, 0, 60, &(int64_t){0}))
        return false;
    if (!take_mark(text, "."))
        return true;
    const char *fraction = text->start;
    while (take_mark(text, "0123456789"))
        continue;
    return text->start > fraction;
}

static bool is_date_or_time(JtSlice text) {
    if (text.start[2] == ':')
        return take_time(&text) && text.start == text.end;
    if (!take_date(&text) || (text.start < text.end && !(take_mark(&text, "Tt ") && take_time(&text))))
        return false;
    bool has_good_zone =
        take_mark(&text, "+-") ? take_hour_and_minute(&text) : (take_mark(&text, "Zz"), true);
    return has_good_zone && text.start == text.end;
}

// Numbers

// Digits, with `_` only between two. They are added to `out` without those.
static bool take_digits(JtSlice *text, const char *digits, JtBuilder *out) {
    do {
        if (!take_mark(text, digits))
            return false;
        do
            jt_builder_bytes(out, text->start - 1, 1);
        while (take_mark(text, digits));
    } while (take_mark(text, "_"));
    return true;
}

static bool copy_mark(JtSlice *text, const char *marks, JtBuilder *out) {
    return take_mark(text, marks) && (jt_builder_bytes(out, text->start - 1, 1), true);
}

static bool is_word(JtSlice text, const char *word) {
    return (size_t)(text.end - text.start) == strlen(word) && memcmp(text.start, word, strlen(word)) == 0;
}

static JtValue integer_of(JtTomlCursor *cursor, const char *at, size_t prefix_size, unsigned base) {
    const char *bytes = cursor->text.buffer->bytes;
    size_t size = jt_builder_size(&cursor->text);
    int64_t integer = 0;
    if (jt_number_read_digits(bytes + prefix_size, size - prefix_size, base, *bytes == '-', &integer) ||
        cursor->reading->options.keeps_scalars_as_text)
        return jt_int(integer);
    return jt_reading_huge_integer(cursor->reading, jt_str_of_ascii(bytes, size), at);
}

// Gives absent, without throwing, if the text is none.
static JtValue number_of(JtTomlCursor *cursor, JtSlice text) {
    static const char decimal[] = "0123456789";
    const char *at = text.start;
    JtBuilder *out = &cursor->text;
    out->cursor = out->buffer->bytes;
    char prefix = text.end - at > 2 && *at == '0' ? at[1] : 0;
    if (prefix == 'x' || prefix == 'o' || prefix == 'b') {
        jt_builder_bytes(out, at, 2);
        text.start += 2;
        const char *digits = prefix == 'x' ? "0123456789abcdefABCDEF" : prefix == 'o' ? "01234567" : "01";
        bool is_whole = take_digits(&text, digits, out) && text.start == text.end;
        return is_whole ? integer_of(cursor, at, 2, prefix == 'x' ? 16 : prefix == 'o' ? 8 : 2) : jt_absent();
    }
    bool is_negative = !take_mark(&text, "+") && copy_mark(&text, "-", out);
    if (is_word(text, "inf") || is_word(text, "nan"))
        return jt_float(*text.start == 'n' ? NAN : is_negative ? -INFINITY : INFINITY);
    const char *whole = text.start;
    if (!take_digits(&text, decimal, out) || (*whole == '0' && text.start - whole > 1))
        return jt_absent();
    if (text.start == text.end)
        return integer_of(cursor, at, is_negative, 10);
    if (copy_mark(&text, ".", out) && !take_digits(&text, decimal, out))
        return jt_absent();
    if (copy_mark(&text, "eE", out) && (copy_mark(&text, "+-", out), !take_digits(&text, decimal, out)))
        return jt_absent();
    double real = 0;
    if (text.start == text.end && !jt_number_read_float(out->buffer->bytes, jt_builder_size(out), &real) &&
        !cursor->reading->options.keeps_scalars_as_text)
        return JT_FAIL_AT(cursor->reading, at, "this number is too large for a float");
    return text.start == text.end ? jt_float(real) : jt_absent();
}

static bool is_in_plain_value(char byte) {
    return jt_ascii_is_alphanumeric(byte) || (byte && strchr("+-_.:", byte));
}

JtValue jt_toml_plain_value(JtTomlCursor *cursor) {
    enum { DATE_SIZE = sizeof "2000-01-01" - 1 };
    const char *start = cursor->at, *at = start;
    // A space may stand between a date and its time.
    while (at < cursor->end &&
           (is_in_plain_value(*at) || (at - start == DATE_SIZE && *at == ' ' && start[7] == '-' &&
                                       at + 1 < cursor->end && jt_ascii_is_digit(at[1]))))
        at++;
    if (at == start)
        return jt_toml_expected(cursor, "a value");
    JtSlice text = {start, cursor->at = at};
    bool has_date_form = at - start > 4 && jt_ascii_is_digit(*start) &&
                         (start[2] == ':' || (start[4] == '-' && jt_ascii_is_digit(start[3])));
    if (has_date_form)
        return is_date_or_time(text) ? jt_string(jt_lines_text(text))
                                     : JT_FAIL_AT(cursor->reading, start, "this is not a valid date or time");
    JtValue value =
        is_word(text, "true") || is_word(text, "false") ? jt_bool(*start == 't') : number_of(cursor, text);
    if (value.tag == JT_ABSENT)
        return JT_FAIL_AT(cursor->reading, start, "`%v` is not a value; a string needs quotes",
                          jt_string(jt_lines_text(text)));
    return cursor->reading->options.keeps_scalars_as_text ? jt_string(jt_lines_text(text)) : value;
}
