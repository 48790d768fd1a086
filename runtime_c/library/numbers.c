#include "library/library.h"
#include "os/entropy.h"
#include "values/number.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum { MOST_QUICK_DIGITS = 18, MOST_FIXED_DIGITS = 100 };

void jt_numbers_not_an_integer(JtStr *function, double value) {
    jt_error_in_library(jt_str_c_text(function), "%v does not fit in an integer", jt_float(value));
}

// Called through these, so that LLVM cannot replace one by something that rounds otherwise.
double jt_numbers_pow(double base, double exponent) { return pow(base, exponent); }
double jt_numbers_sin(double value) { return sin(value); }
double jt_numbers_cos(double value) { return cos(value); }
double jt_numbers_log(double value) { return log(value); }
double jt_numbers_exp(double value) { return exp(value); }

// The magnitude times a power of ten, with a half rounded up. False unless that is quick to find.
static bool scale_exactly(double magnitude, int digits, uint64_t *scaled) {
    uint64_t bits = jt_float(magnitude).as.bits, unit = (uint64_t)1 << (DBL_MANT_DIG - 1);
    int shift = 1075 - (int)(bits / unit);
    if (digits > MOST_QUICK_DIGITS || shift < 1)
        return false;
    __uint128_t product = bits % unit + unit;
    while (digits--)
        product *= 10;
    product = shift > 127 ? 0 : ((product >> (shift - 1)) + 1) >> 1;
    return *scaled = product, product <= INT64_MAX;
}

static JtStr *with_point(bool is_negative, uint64_t scaled, int digits) {
    char text[JT_NUMBER_TEXT_LIMIT], *end = text + sizeof text, *at = end;
    for (int place = 0; scaled || place <= digits; place++, scaled /= 10) {
        if (place && place == digits)
            *--at = '.';
        *--at = '0' + scaled % 10;
    }
    if (is_negative)
        *--at = '-';
    return jt_str_of_ascii(at, end - at);
}

JtStr *jt_numbers_to_fixed(JtValue number, int64_t digits) {
    if (digits < 0 || digits > MOST_FIXED_DIGITS)
        return jt_error_in_library("toFixed", "the digits must be from 0 to 100, not %d", digits), NULL;
    char text[DBL_MAX_10_EXP + MOST_FIXED_DIGITS + 8];
    if (number.tag == JT_INT) {
        snprintf(text, sizeof text, "%" PRId64 "%s%.*d", number.as.integer, digits ? "." : "", (int)digits,
                 0);
        return jt_str_from_c(text);
    }
    double value = number.as.real;
    if (!isfinite(value))
        return jt_text_of(number);
    uint64_t scaled;
    if (scale_exactly(fabs(value), digits, &scaled))
        return with_point(value < 0, scaled, digits);
    // printf would round an exact half to even. Such a value is an odd multiple of 2^-(digits + 1), so
    // with one more digit it ends in 25 or 75.
    bool is_half = fabs(fmod(ldexp(value, digits + 1), 2)) == 1;
    int size = snprintf(text, sizeof text, "%.*f", (int)digits + is_half, value == 0 ? 0 : value) - is_half;
    text[size - 1] += is_half;
    return jt_str_of_ascii(text, size);
}

// A counter, scrambled by a wide multiplication.
static uint64_t random_bits(void) {
    static uint64_t state;
    if (!state)
        state = jt_entropy_fresh();
    state += 0x9E3779B97F4A7C15;
    __uint128_t product = (__uint128_t)state * (state ^ 0xD1342543DE82EF95);
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

int64_t jt_numbers_random(int64_t bound) {
    if (bound <= 0) {
        jt_error_in_library("Integer.random", "the bound must be positive, not %d", bound);
        return 0;
    }
    uint64_t bits, uneven = -(uint64_t)bound % (uint64_t)bound;
    while ((bits = random_bits()) < uneven) // These would favour small results.
        continue;
    return (int64_t)(bits % (uint64_t)bound);
}

JtArray *jt_numbers_range(int64_t from, int64_t to, JtValue given_step) {
    int64_t step = given_step.tag == JT_VOID ? 1 : given_step.as.integer;
    if (!step)
        return jt_error_in_library("Array.range", "the step cannot be 0"), NULL;
    uint64_t distance = step > 0 ? (uint64_t)to - from : (uint64_t)from - to;
    uint64_t stride = step > 0 ? (uint64_t)step : -(uint64_t)step;
    uint64_t count = (step > 0 ? from < to : from > to) ? (distance - 1) / stride + 1 : 0;
    if (count > UINT32_MAX)
        return jt_error_in_library("Array.range", "from %d to %d is too long for an array", from, to), NULL;
    JtArray *numbers = jt_array_new(JT_INT, count);
    for (uint64_t i = 0; i < count; i++)
        numbers->items[i].bits = from + i * step;
    numbers->length = count;
    return numbers;
}
