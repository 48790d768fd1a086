// `format`, for strings, integers and floats. It gives what Python's does.
#include "library/format_spec.h"
#include "library/library.h"
#include "values/number.h"
#include "values/utf8.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_among(char type, const char *types) { return type && strchr(types, type); }

static void append_copies(JtBuilder *out, JtStr *string, int64_t count) {
    while (count-- > 0)
        jt_builder_string(out, string);
}

// With `=`, the fill stands between the head, which is a sign and a prefix, and the body.
static JtStr *aligned(const JtFormatSpec *spec, const char *head, JtStr *body) {
    int64_t missing = spec->width - (int64_t)(strlen(head) + body->length);
    if (missing <= 0 && !*head)
        return body;
    int64_t before = spec->align == '>' ? missing : spec->align == '^' ? missing / 2 : 0;
    JtBuilder out;
    jt_builder_start(&out, body->size + (missing > 0 ? missing : 0) + 4);
    append_copies(&out, spec->fill, before);
    jt_builder_c_text(&out, head);
    append_copies(&out, spec->fill, spec->align == '=' ? missing : 0);
    jt_builder_string(&out, body);
    append_copies(&out, spec->fill, spec->align == '=' ? 0 : missing - before);
    return jt_builder_finish(&out);
}

JtStr *jt_formatting_string(JtStr *string, JtStr *text) {
    JtFormatSpec spec;
    if (!jt_format_spec_read("String.format", text, false, &spec))
        return NULL;
    if (spec.sign || spec.drops_negative_zero || spec.is_alternate || spec.grouping || spec.align == '=' ||
        (spec.type && spec.type != 's'))
        return jt_format_spec_refuse(&spec, "it is for a number, and this is a string");
    if (spec.precision >= 0 && spec.precision < string->length)
        string = jt_str_part(string, 0, jt_str_offset(string, spec.precision));
    return aligned(&spec, "", string);
}

// The first `count` characters are the digits to group. Zeros that fill the width are grouped with them.
static JtStr *grouped(const JtFormatSpec *spec, int64_t width, JtStr *body, int64_t count) {
    int64_t group = is_among(spec->type, "boxX") ? 4 : 3, total = count;
    if (spec->align == '=' && spec->fill == &jt_str_of_byte['0'])
        while (total + (total - 1) / group + (body->size - count) < width)
            total++;
    JtBuilder out;
    jt_builder_start(&out, 2 * total + body->size);
    for (int64_t left = total; left; left--) {
        jt_builder_bytes(&out, left > count ? "0" : body->bytes + count - left, 1);
        jt_builder_bytes(&out, &spec->grouping, left > 1 && (left - 1) % group == 0);
    }
    jt_builder_bytes(&out, body->bytes + count, body->size - count);
    return jt_builder_finish(&out);
}

static JtStr *signed_number(const JtFormatSpec *spec, bool is_negative, JtStr *body, int64_t digit_count) {
    char head[4] = {is_negative ? '-' : spec->sign == '-' ? 0 : spec->sign};
    if (spec->is_alternate && is_among(spec->type, "boxX"))
        memcpy(head + strlen(head), (char[]){'0', spec->type}, 2);
    if (spec->grouping && digit_count)
        body = grouped(spec, spec->width - (int64_t)strlen(head), body, digit_count);
    return aligned(spec, head, body);
}

static JtStr *format_integer(const JtFormatSpec *spec, int64_t value) {
    if (spec->precision >= 0 || spec->drops_negative_zero)
        return jt_format_spec_refuse(spec, "a precision or `z` needs a type such as `f`");
    if (spec->type == 'c') {
        if (spec->sign || spec->is_alternate || value < 0 || value > 0x10FFFF || jt_utf8_is_surrogate(value))
            return jt_format_spec_refuse(spec, "`c` takes the code of a character, and no sign or `#`");
        return aligned(spec, "", jt_strings_from_code(value));
    }
    unsigned base = spec->type == 'b' ? 2 : spec->type == 'o' ? 8 : is_among(spec->type, "xX") ? 16 : 10;
    bool is_negative = value < 0 && base == 10;
    const char *symbols = spec->type == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
    char digits[64], *end = digits + sizeof digits, *start = end;
    for (uint64_t rest = is_negative ? -(uint64_t)value : (uint64_t)value; rest || start == end; rest /= base)
        *--start = symbols[rest % base];
    return signed_number(spec, is_negative, jt_str_of_ascii(start, end - start), end - start);
}

// By one of printf's conversions.
static JtStr *printed(char conversion, bool is_alternate, int precision, double value) {
    char layout[] = {'%', is_alternate ? '#' : '-', '.', '*', conversion, 0};
    size_t room = precision + DBL_MAX_10_EXP + 16;
    char small[512], *text = room <= sizeof small ? small : jt_buffer_new(room)->bytes;
    return jt_str_of_ascii(text, snprintf(text, room, layout, precision, value));
}

// As `g` would with `precision`. A format with no type uses an exponent one digit sooner, and keeps `.0`.
static JtStr *general(const JtFormatSpec *spec, double value) {
    char digits[JT_NUMBER_TEXT_LIMIT];
    bool is_shortest = !spec->type && spec->precision < 0;
    int precision = spec->precision < 0 ? 6 : spec->precision ?: 1;
    JtStr *figures;
    int exponent;
    if (is_shortest) {
        JtDecimal decimal = value == 0 ? (JtDecimal){0} : jt_number_shortest(value);
        figures = jt_str_of_ascii(digits, jt_number_write_int(digits, decimal.digits) - digits);
        exponent = figures->size + decimal.exponent - 1, precision = 17;
    } else {
        JtStr *text = printed('e', true, precision - 1, value);
        figures = jt_str_append(jt_str_part(text, 0, 1), jt_str_part(text, 2, precision - 1));
        exponent = atoi(jt_str_c_text(text) + precision + 2);
    }
    int count = figures->size;
    while (count > 1 && figures->bytes[count - 1] == '0' && (is_shortest || !spec->is_alternate))
        count--;
    bool has_exponent = exponent < -4 || exponent >= precision - !spec->type;
    int point = has_exponent ? 1 : exponent + 1, end = count > point ? count : point;
    end += end == point && !has_exponent && !spec->type;
    JtBuilder out;
    jt_builder_start(&out, 32);
    for (int i = point > 0 ? 0 : point - 1; i < end; i++) {
        jt_builder_bytes(&out, i >= 0 && i < count ? figures->bytes + i : "0", 1);
        jt_builder_bytes(&out, ".", i + 1 == point && (end > point || spec->is_alternate));
    }
    if (has_exponent)
        jt_builder_bytes(&out, digits, snprintf(digits, sizeof digits, "e%+03d", exponent));
    return jt_builder_finish(&out);
}

static JtStr *format_float(const JtFormatSpec *spec, double value) {
    if (is_among(spec->type, "bcdoxX"))
        return jt_format_spec_refuse(spec, "it is for an integer, and this is a float");
    double size = fabs(spec->type == '%' ? value * 100 : value);
    int precision = spec->precision < 0 ? 6 : spec->precision;
    JtStr *body = !isfinite(size)               ? jt_str_from_c(isnan(size) ? "nan" : "inf")
                  : is_among(spec->type, "eE")  ? printed('e', spec->is_alternate, precision, size)
                  : is_among(spec->type, "fF%") ? printed('f', spec->is_alternate, precision, size)
                                                : general(spec, size);
    const char *text = jt_str_c_text(body);
    bool is_zero = strspn(text, "0.") == strcspn(text, "e");
    bool is_negative = signbit(value) && !isnan(value) && !(is_zero && spec->drops_negative_zero);
    int64_t digit_count = strspn(text, "0123456789");
    if (is_among(spec->type, "EFG"))
        body = jt_case_upper(body);
    if (spec->type == '%')
        body = jt_str_append(body, &jt_str_of_byte['%']);
    return signed_number(spec, is_negative, body, digit_count);
}

JtStr *jt_formatting_number(JtValue number, JtStr *text) {
    JtFormatSpec spec;
    if (!jt_format_spec_read(number.tag == JT_INT ? "Integer.format" : "Float.format", text, true, &spec))
        return NULL;
    if (spec.type == 's')
        return jt_format_spec_refuse(&spec, "it is for a string, and this is a number");
    if (spec.grouping && is_among(spec.type, spec.grouping == ',' ? "bcnoxX" : "cn"))
        return jt_format_spec_refuse(&spec, "this type cannot be grouped that way");
    if (number.tag == JT_INT && !is_among(spec.type, "eEfFgG%"))
        return format_integer(&spec, number.as.integer);
    return format_float(&spec, jt_as_float(number));
}
