#include "library/format_spec.h"

#include "values/error.h"
#include "values/utf8.h"

enum { LARGEST_COUNT = 1000000 };

JtStr *jt_format_spec_refuse(const JtFormatSpec *spec, const char *reason) {
    jt_error_in_library(spec->function, "'%v' is no format for this value: %s", jt_string(spec->text),
                        reason);
    return NULL;
}

// Takes the next character if it is one of these.
static char take(const char **at, const char *end, const char *choices) {
    return *at < end && **at && strchr(choices, **at) ? *(*at)++ : 0;
}

// -1 if there are no digits.
static int64_t take_count(const char **at, const char *end) {
    int64_t count = -1;
    for (char digit; (digit = take(at, end, "0123456789"));)
        count = count > LARGEST_COUNT ? count : (count < 0 ? 0 : count * 10) + digit - '0';
    return count;
}

bool jt_format_spec_read(const char *function, JtStr *text, bool is_for_number, JtFormatSpec *spec) {
    *spec = (JtFormatSpec){.function = function, .text = text};
    const char *at = text->bytes, *end = at + text->size;
    const char *second = text->size ? at + jt_utf8_width(at, text->size) : end;
    if ((spec->align = take(&second, end, "<>^=")))
        spec->fill = jt_str_part(text, 0, second - 1 - at), at = second;
    else
        spec->align = take(&at, end, "<>^=");
    spec->sign = take(&at, end, "+- ");
    spec->drops_negative_zero = take(&at, end, "z");
    spec->is_alternate = take(&at, end, "#");
    bool has_zero = !spec->fill && take(&at, end, "0");
    spec->fill = spec->fill ?: &jt_str_of_byte[has_zero ? '0' : ' '];
    spec->align = spec->align ?: !is_for_number ? '<' : has_zero ? '=' : '>';
    spec->width = take_count(&at, end);
    spec->grouping = take(&at, end, ",_");
    bool has_point = take(&at, end, ".");
    spec->precision = has_point ? take_count(&at, end) : -1;
    spec->type = take(&at, end, "bcdeEfFgGnosxX%");
    if (at < end || (has_point && spec->precision < 0))
        return jt_format_spec_refuse(spec,
                                     "a format is [[fill]align][sign][#][0][width][,][.precision][type]");
    if (spec->width > LARGEST_COUNT || spec->precision > LARGEST_COUNT)
        return jt_format_spec_refuse(spec, "a width or a precision can be a million at most");
    return true;
}
