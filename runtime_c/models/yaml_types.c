// What the spelling of a plain scalar means: by the core schema of YAML 1.2, or by the types of 1.1.
#include "models/yaml_parser.h"
#include "values/number.h"

#include <math.h>

#define STRING ((JtYamlTyped){.value = jt_absent()})

typedef struct {
    const char *at, *end;
} Span;

// In lower case, with a capital first letter, or all in capitals.
static inline bool is_word(const char *bytes, size_t size, const char *word) {
    if (size != strlen(word) || (*bytes | 0x20) != *word)
        return false;
    bool is_upper = *bytes != *word;
    for (size_t i = 1; i < size; i++)
        is_upper &= bytes[i] == word[i] - 0x20;
    return is_upper || memcmp(bytes + 1, word + 1, size - 1) == 0;
}

static inline JtValue core_word(const char *bytes, size_t size) {
    if (!size || (size == 1 && *bytes == '~') || is_word(bytes, size, "null"))
        return jt_void();
    return is_word(bytes, size, "true") || is_word(bytes, size, "false") ? jt_bool(size == 4) : jt_absent();
}

static inline bool may_be_number(const char *bytes, size_t size) {
    return size && ((*bytes >= '0' && *bytes <= '9') || *bytes == '-' || *bytes == '+' || *bytes == '.');
}

static inline bool take(Span *span, char byte) {
    return span->at < span->end && *span->at == byte && span->at++;
}

static inline bool take_sign(Span *span) { return take(span, '-') || take(span, '+'); }

static inline bool is_digit(char byte, int base) {
    return (unsigned)(byte - '0') < (unsigned)(base < 10 ? base : 10) ||
           (base == 16 && (unsigned)((byte | 0x20) - 'a') < 6);
}

// Gives how many digits there were.
static inline size_t take_digits(Span *span, int base, bool allows_underscores) {
    size_t count = 0;
    for (; span->at < span->end; span->at++)
        if (is_digit(*span->at, base))
            count++;
        else if (*span->at != '_' || !allows_underscores)
            break;
    return count;
}

static inline JtValue not_finite(const char *bytes, Span rest) {
    if (rest.end - rest.at != 4 || *rest.at != '.')
        return jt_absent();
    if (is_word(rest.at + 1, 3, "inf"))
        return jt_float(*bytes == '-' ? -INFINITY : INFINITY);
    bool is_nan = !memcmp(bytes, ".nan", 4) || !memcmp(bytes, ".NaN", 4) || !memcmp(bytes, ".NAN", 4);
    return is_nan ? jt_float(NAN) : jt_absent();
}

static JtYamlTyped integer_of(const char *digits, size_t count, int base, bool negative) {
    int64_t integer = 0;
    bool fits = jt_number_read_digits(digits, count, base, negative, &integer);
    return (JtYamlTyped){jt_int(integer), !fits, false};
}

static JtYamlTyped float_of(const char *bytes, size_t size) {
    double real = 0;
    bool fits = jt_number_read_float(bytes, size, &real);
    return (JtYamlTyped){jt_float(real), !fits, false};
}

JtYamlTyped jt_yaml_type_1_2(const char *bytes, size_t size) {
    if (!may_be_number(bytes, size))
        return (JtYamlTyped){.value = core_word(bytes, size)};
    Span rest = {bytes, bytes + size};
    if (size > 2 && *bytes == '0' && (bytes[1] == 'x' || bytes[1] == 'o')) {
        int base = bytes[1] == 'x' ? 16 : 8;
        rest.at += 2;
        return take_digits(&rest, base, false) == size - 2 ? integer_of(bytes + 2, size - 2, base, false)
                                                           : STRING;
    }
    take_sign(&rest);
    Span digits = rest;
    size_t count = take_digits(&rest, 10, false);
    if (count && rest.at == rest.end) {
        JtYamlTyped typed = integer_of(digits.at, count, 10, *bytes == '-');
        typed.looks_octal = *digits.at == '0' && take_digits(&digits, 8, false) == count &&
                            (typed.value.as.integer > 7 || typed.value.as.integer < -7);
        return typed;
    }
    if (take(&rest, '.'))
        count += take_digits(&rest, 10, false);
    if (!count)
        return (JtYamlTyped){.value = not_finite(bytes, digits)};
    if ((take(&rest, 'e') || take(&rest, 'E')) && (take_sign(&rest), !take_digits(&rest, 10, false)))
        return STRING;
    return rest.at == rest.end ? float_of(bytes, size) : STRING;
}

// A base of zero asks for a float.
static JtYamlTyped number_without_underscores(Span span, int base, bool negative) {
    char small[64], *copy = span.end - span.at <= 64 ? small : jt_buffer_new(span.end - span.at)->bytes;
    size_t size = 0;
    for (; span.at < span.end; span.at++)
        if (*span.at != '_')
            copy[size++] = *span.at;
    if (!size)
        return STRING;
    return base ? integer_of(copy, size, base, negative) : float_of(copy, size);
}

// `1:30` is 90. `rest` starts at the first colon.
static JtYamlTyped sexagesimal(Span head, Span rest, bool negative) {
    JtYamlTyped typed = number_without_underscores(head, 10, negative);
    double real = number_without_underscores(head, 0, false).value.as.real;
    int64_t *integer = &typed.value.as.integer;
    while (take(&rest, ':')) {
        const char *digits = rest.at;
        size_t count = take_digits(&rest, 10, false);
        int64_t part = count == 1 || count == 2 ? integer_of(digits, count, 10, false).value.as.integer : 60;
        if (part >= 60)
            return STRING;
        real = real * 60 + part;
        typed.is_too_large |= __builtin_mul_overflow(*integer, 60, integer) ||
                              __builtin_add_overflow(*integer, negative ? -part : part, integer);
    }
    if (rest.at == rest.end)
        return *head.at == '0' ? STRING : typed;
    Span fraction = rest;
    if (!take(&rest, '.'))
        return STRING;
    if (take_digits(&rest, 10, true))
        real += number_without_underscores((Span){fraction.at, rest.at}, 0, false).value.as.real;
    return rest.at == rest.end ? (JtYamlTyped){jt_float(negative ? -real : real), !isfinite(real), false}
                               : STRING;
}

static JtYamlTyped number_1_1(const char *bytes, size_t size) {
    Span rest = {bytes, bytes + size};
    bool negative = *bytes == '-';
    take_sign(&rest);
    Span body = rest;
    if (take(&rest, '0') && (take(&rest, 'x') || take(&rest, 'b'))) {
        int base = rest.at[-1] == 'x' ? 16 : 2;
        body = rest;
        take_digits(&rest, base, true);
        return rest.at == rest.end ? number_without_underscores(body, base, negative) : STRING;
    }
    rest = body;
    take(&rest, '.');
    if (rest.at == rest.end || !is_digit(*rest.at, 10))
        return (JtYamlTyped){.value = not_finite(bytes, body)};
    rest = body;
    size_t count = take_digits(&rest, 10, true);
    if (rest.at == rest.end) {
        int base = *body.at == '0' ? 8 : 10;
        rest = body;
        return take_digits(&rest, base, true) == count ? number_without_underscores(body, base, negative)
                                                       : STRING;
    }
    if (*rest.at == ':')
        return sexagesimal((Span){body.at, rest.at}, rest, negative);
    if (!take(&rest, '.'))
        return STRING;
    take_digits(&rest, 10, true);
    if ((take(&rest, 'e') || take(&rest, 'E')) && !(take_sign(&rest) && take_digits(&rest, 10, false)))
        return STRING;
    return rest.at == rest.end ? number_without_underscores((Span){bytes, rest.end}, 0, false) : STRING;
}

// `y` and `n` stay strings, as in the readers that files of this version were written for.
JtYamlTyped jt_yaml_type_1_1(const char *bytes, size_t size) {
    if (may_be_number(bytes, size))
        return number_1_1(bytes, size);
    bool is_true = is_word(bytes, size, "yes") || is_word(bytes, size, "on");
    bool is_false = is_word(bytes, size, "no") || is_word(bytes, size, "off");
    return (JtYamlTyped){.value = is_true || is_false ? jt_bool(is_true) : core_word(bytes, size)};
}
