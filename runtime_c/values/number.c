#include "values/number.h"

#include "memory/vector.h"
#include "values/program.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "powers_of_ten.inc"
#include "values/ascii.h"

static const char digit_pairs[] = "00010203040506070809101112131415161718192021222324252627282930313233"
                                  "34353637383940414243444546474849505152535455565758596061626364656667"
                                  "6869707172737475767778798081828384858687888990919293949596979899";

static inline uint64_t magnitude(int64_t value) { return value < 0 ? -(uint64_t)value : (uint64_t)value; }

static inline size_t bit_count(uint64_t value) {
#ifdef __x86_64__
    // The instruction waits for its destination, which a compiler may take to be the caller's cursor.
    __asm__("bsr %0, %0" : "+r"(value) : : "cc");
    return value + 1;
#else
    return 64 - __builtin_clzll(value);
#endif
}

static inline size_t digit_count(uint64_t value) {
    size_t estimate = bit_count(value | 1) * 1233 >> 12; // 1233 / 4096 is about log10(2).
    return estimate + ((value | 1) >= exact_powers_of_ten[estimate]);
}

size_t jt_number_int_size(int64_t value) { return (value < 0) + digit_count(magnitude(value)); }

char *jt_number_write_int(char *out, int64_t value) {
    if ((uint64_t)value < 100) { // One or two digits, with no branch to mispredict between them.
        memcpy(out, digit_pairs + 2 * value + (value < 10), 1);
        out[value >= 10] = digit_pairs[2 * value + 1];
        return out + 1 + (value >= 10);
    }
    uint64_t rest = magnitude(value);
    if (value < 0)
        *out++ = '-';
    char *end = out + digit_count(rest), *cursor = end;
    for (; rest >= 100; rest /= 100)
        memcpy(cursor -= 2, digit_pairs + 2 * (rest % 100), 2);
    if (rest >= 10)
        memcpy(out, digit_pairs + 2 * rest, 2);
    else
        *out = (char)('0' + rest);
    return end;
}

// The top 64 bits of a 192-bit product, made odd if the product is not exactly that.
static uint64_t scale(const uint64_t power[2], uint64_t value) {
    __uint128_t product = (__uint128_t)power[0] * value + ((__uint128_t)power[1] * value >> 64);
    return (uint64_t)(product >> 64) | ((uint64_t)product > 1);
}

// Giulietti's Schubfach method: scale the interval that rounds to `value` so that it holds at least one
// integer and at most one multiple of ten, then pick that multiple, or else the nearest integer.
static JtDecimal nearest_decimal(double value) {
    uint64_t bits = jt_float(value).as.bits, fraction = bits & (((uint64_t)1 << 52) - 1);
    int biased = (int)(bits >> 52), binary_exponent = (biased ? biased : 1) - 1075;
    uint64_t significand = biased ? fraction | (uint64_t)1 << 52 : fraction;
    bool narrow_below = fraction == 0 && biased > 1, open_ends = significand & 1;

    int exponent = (binary_exponent * 1262611 - (narrow_below ? 524031 : 0)) >> 22; // log10 of the spacing
    int shift = binary_exponent + (-exponent * 1741647 >> 19) + 1;
    const uint64_t *power = wide_powers_of_ten[-exponent - SMALLEST_WIDE_POWER];
    uint64_t low = scale(power, (4 * significand - 2 + narrow_below) << shift) + open_ends;
    uint64_t exact = scale(power, 4 * significand << shift);
    uint64_t high = scale(power, (4 * significand + 2) << shift) - open_ends;

    uint64_t below = exact / 4, tens = below / 10;
    if (tens && (low <= 40 * tens) != (40 * tens + 40 <= high))
        return (JtDecimal){tens + (40 * tens + 40 <= high), exponent + 1};
    if ((low <= 4 * below) != (4 * below + 4 <= high))
        return (JtDecimal){below + (4 * below + 4 <= high), exponent};
    uint64_t halfway = 4 * below + 2;
    return (JtDecimal){below + (exact > halfway || (exact == halfway && below % 2)), exponent};
}

JtDecimal jt_number_shortest(double value) {
    JtDecimal decimal = nearest_decimal(value);
    for (; decimal.digits % 10 == 0; decimal.exponent++)
        decimal.digits /= 10;
    return decimal;
}

static char *put(char *out, const char *text, size_t size) { return (char *)memcpy(out, text, size) + size; }

static char *put_zeros(char *out, size_t count) { return (char *)memset(out, '0', count) + count; }

static char *write_fixed_precision(char *out, double value, int digits) {
    char *end = out + snprintf(out, JT_NUMBER_TEXT_LIMIT - 2, "%.*g", digits, value);
    if (!strpbrk(out, ".e"))
        *end++ = '.';
    return end;
}

char *jt_number_write_float(char *out, double value) {
    if (isnan(value))
        return put(out, "nan", 3);
    if (signbit(value))
        *out++ = '-', value = -value;
    if (isinf(value))
        return put(out, "inf", 3);
    if (value == 0)
        return put(out, "0.", 2);
    if (jt_running->float_digits)
        return write_fixed_precision(out, value, (int)jt_running->float_digits);

    JtDecimal decimal = jt_number_shortest(value);
    char digits[JT_NUMBER_TEXT_LIMIT];
    int count = (int)(jt_number_write_int(digits, (int64_t)decimal.digits) - digits);
    int point = count + decimal.exponent; // How many digits stand before the point.
    if (point < -3 || point > 16) {
        out = put(out, digits, 1);
        if (count > 1)
            out = put(put(out, ".", 1), digits + 1, count - 1);
        out = put(out, point > 0 ? "e+" : "e-", 2);
        return jt_number_write_int(put_zeros(out, abs(point - 1) < 10), abs(point - 1));
    }
    if (point <= 0)
        return put(put_zeros(put(out, "0.", 2), -point), digits, count);
    if (point >= count)
        return put(put_zeros(put(out, digits, count), point - count), ".", 1);
    return put(put(put(out, digits, point), ".", 1), digits + point, count - point);
}

static unsigned digit_value(char digit) {
    char letter = digit | 0x20;
    if (digit >= '0' && digit <= '9')
        return digit - '0';
    return letter >= 'a' && letter <= 'z' ? letter - 'a' + 10 : 99; // Too large for any base.
}

bool jt_number_read_digits(const char *text, size_t size, unsigned base, bool negative, int64_t *result) {
    uint64_t total = 0;
    for (size_t i = 0; i < size; i++) {
        unsigned digit = digit_value(text[i]);
        if (digit >= base || __builtin_mul_overflow(total, base, &total) ||
            __builtin_add_overflow(total, digit, &total))
            return false;
    }
    *result = (int64_t)(negative ? -total : total);
    return size > 0 && total <= (uint64_t)INT64_MAX + negative;
}

// With so few digits both operands are exact, so the one rounding of the division is the right one.
static bool read_short_decimal(const char *at, const char *end, double *result) {
    enum { MOST_DIGITS = 15 };
    bool is_negative = at < end && *at == '-';
    const char *start = at += is_negative, *point = NULL;
    uint64_t digits = 0;
    for (; at < end && end - start <= MOST_DIGITS; at++) {
        if (jt_ascii_is_digit(*at))
            digits = digits * 10 + (*at - '0');
        else if (*at == '.' && !point)
            point = at;
        else
            return false;
    }
    *result = (is_negative ? -(double)digits : digits) / exact_powers_of_ten[point ? end - point - 1 : 0];
    return at == end && end - start > (point != NULL);
}

bool jt_number_read_float(const char *text, size_t size, double *result) {
    if (read_short_decimal(text, text + size, result))
        return true;
    char small[64], *copy = size < sizeof small ? small : jt_reallocate(NULL, size + 1), *end;
    *put(copy, text, size) = '\0';
    // strtod alone would also take white space, hexadecimal, "inf" and "nan".
    bool is_decimal = size > 0 && strspn(copy, "0123456789+-.eE") == size;
    *result = strtod(copy, &end);
    bool took_all = end == copy + size;
    if (copy != small)
        free(copy);
    return is_decimal && took_all && isfinite(*result);
}
