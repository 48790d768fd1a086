// Orders for sorting: of names, in which a run of digits counts as a number, and of keys that are arrays.
#include "library/library.h"
#include "values/operators.h"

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
int64_t jt_ordering_natural(JtStr *a, JtStr *b) {
    int64_t order =
        compare(a->bytes, a->bytes + a->size, b->bytes, b->bytes + b->size) ?: jt_str_compare(a, b);
    return (order > 0) - (order < 0);
}

static int64_t order_of_elements(JtValue a, JtValue b) {
    if (a.tag == b.tag && (a.tag == JT_VOID || a.as.bits == b.as.bits))
        return 0;
    if (a.tag == JT_BOOL && b.tag == JT_BOOL)
        return a.as.integer - b.as.integer;
    if (a.tag == JT_ARRAY && b.tag == JT_ARRAY)
        return jt_error_has_stack() ? jt_ordering_keys(a.as.array, b.as.array) : 0;
    return jt_operator_greater(a, b) ? 1 : jt_error_pending ? 0 : -jt_operator_less(a, b);
}

int64_t jt_ordering_keys(JtArray *a, JtArray *b) {
    for (int64_t i = 0; i < a->length && i < b->length && !jt_error_pending; i++) {
        int64_t order = order_of_elements(jt_array_at(a, i), jt_array_at(b, i));
        if (order)
            return order;
    }
    return (a->length > b->length) - (a->length < b->length);
}
