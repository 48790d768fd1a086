#include "library.h"

#include <math.h>
#include <sys/random.h>
#include <time.h>

int64_t jt_numbers_round(double value) {
    if (!(value >= -0x1p63 && value < 0x1p63)) {
        jt_error_in_library("Float.round", "%v does not fit in an integer", jt_float(value));
        return 0;
    }
    int64_t whole = (int64_t)value;
    double fraction = value - (double)whole; // Exact, unlike adding a half.
    return whole + (fraction >= 0.5) - (fraction <= -0.5);
}

// A counter, scrambled by a wide multiplication.
static uint64_t random_bits(void) {
    static uint64_t state;
    if (!state && getrandom(&state, sizeof state, GRND_NONBLOCK) < 0)
        state = (uint64_t)time(NULL);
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
