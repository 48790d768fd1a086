// Truth, numbers, and the errors of a failed conversion.
#include "library/library.h"
#include "tata/tata.h"
#include "values/number.h"

#include <math.h>
#include <stdio.h>

enum { LONGEST_QUOTED = 40 };

JtStr *jt_tata_first_part(JtHandle *handle) { return handle->parts[0].as.string; }

JtValue jt_tata_expected(const char *wanted, JtValue found) {
    static const char *const names[] = {
        [JT_VOID] = "null",     [JT_BOOL] = "a boolean",     [JT_INT] = "an integer",
        [JT_FLOAT] = "a real",  [JT_STRING] = "a string",    [JT_ARRAY] = "a list",
        [JT_MAP] = "an object", [JT_FUNCTION] = "a function"};
    if (jt_error_pending) // An earlier conversion failed.
        return jt_absent();
    if (found.tag == JT_STRING && found.as.string->size <= LONGEST_QUOTED)
        return jt_error_raise("expected %s, found the string \"%v\"", wanted, found);
    return jt_error_raise("expected %s, found %s", wanted,
                          found.tag == JT_HANDLE ? jt_tata_class(found)->name : names[found.tag]);
}

void jt_tata_raise_expected(JtStr *wanted, JtValue found) {
    char text[64];
    snprintf(text, sizeof text, "%.*s", (int)wanted->size, wanted->bytes);
    jt_tata_expected(text, found);
}

void jt_tata_raise_about(JtStr *before, JtStr *name, JtStr *after) {
    jt_error_raise("%v%v%v", jt_string(before), jt_string(name), jt_string(after));
}

JtHandle *jt_tata_need(const JtTataClass *class, JtValue value) {
    return jt_tata_class(value) == class ? value.as.handle : jt_tata_expected(class->name, value).as.handle;
}

bool jt_tata_truth(JtValue value) {
    if (value.tag == JT_BOOL || value.tag == JT_INT)
        return value.as.integer != 0;
    return value.tag == JT_FLOAT ? value.as.real != 0 : value.tag != JT_VOID;
}

// As a literal is written: no plus sign, and an exponent only after a point.
static JtValue number_in(JtStr *string) {
    JtStr *text = jt_shaping_trim(string);
    bool negative = text->size && *text->bytes == '-';
    JtPayload number;
    if (jt_number_read_digits(text->bytes + negative, text->size - negative, 10, negative, &number.integer))
        return jt_int(number.integer);
    bool is_real = memchr(text->bytes, '.', text->size) && *text->bytes != '+';
    return is_real && jt_number_read_float(text->bytes, text->size, &number.real) ? jt_float(number.real)
                                                                                  : jt_absent();
}

JtValue jt_tata_try_number(JtValue value) {
    if (jt_is_number(value))
        return value;
    if (value.tag == JT_VOID || value.tag == JT_BOOL)
        return jt_int(value.tag == JT_BOOL && value.as.integer);
    bool has_digits =
        value.tag == JT_STRING || (value.tag == JT_HANDLE && jt_tata_class(value)->is_a_number_by_its_text);
    return has_digits ? number_in(jt_tata_text(value)) : jt_absent();
}

JtValue jt_tata_number(JtValue value) {
    JtValue number = jt_tata_try_number(value);
    return number.tag == JT_ABSENT ? jt_tata_expected("a number", value) : number;
}

int64_t jt_tata_integer(JtValue value) {
    JtValue number = jt_tata_number(value);
    if (number.tag != JT_FLOAT)
        return number.as.integer;
    if (number.as.real >= -0x1p63 && number.as.real < 0x1p63)
        return (int64_t)number.as.real;
    return jt_error_raise("%v does not fit in an integer", jt_string(jt_tata_text(number))).as.integer;
}

double jt_tata_real_remainder(JtValue left, JtValue right) {
    return fmod(jt_as_float(left), jt_as_float(right));
}
