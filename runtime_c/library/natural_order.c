// The order of names in which a run of digits counts as a number.
#include "library/library.h"

static const char *after_digits(const char *at, const char *end, char highest) {
    while (at < end && *at >= '0' && *at <= highest)
        at++;
    return at;
}

static int64_t compare(const char *a, const char *a_end, const char *b, const char *b_end) {
    while (a < a_end && b < b_end) {
        const char *a_after = after_digits(a, a_end, '9'), *b_after = after_digits(b, b_end, '9');
        int64_t order;
        if (a_after > a && b_after > b) { // Without leading zeros, the longer number is the larger.
            a = after_digits(a, a_after, '0'), b = after_digits(b, b_after, '0');
            order = (a_after - a) - (b_after - b) ?: memcmp(a, b, a_after - a);
            a = a_after, b = b_after;
        } else {
            order = (uint8_t)*a++ - (uint8_t)*b++;
        }
        if (order)
            return order;
    }
    return (a_end - a) - (b_end - b);
}

// Only the same text compares equal, so the result of a sort does not depend on the order before it.
int64_t jt_natural_order_compare(JtStr *a, JtStr *b) {
    int64_t order =
        compare(a->bytes, a->bytes + a->size, b->bytes, b->bytes + b->size) ?: jt_str_compare(a, b);
    return (order > 0) - (order < 0);
}
