#include "tata/tata.h"

#include <math.h>

static double order_of_numbers(JtValue left, JtValue right) {
    if (left.tag == JT_INT && right.tag == JT_INT)
        return (left.as.integer > right.as.integer) - (left.as.integer < right.as.integer);
    double a = jt_as_float(left), b = jt_as_float(right);
    return a == b ? 0 : a < b ? -1 : a > b ? 1 : NAN;
}

static bool equals_only_itself(JtValue value) {
    return value.tag == JT_MAP || value.tag == JT_FUNCTION ||
           (value.tag == JT_HANDLE && jt_tata_class(value)->equals_only_itself);
}

static bool have_equal_items(JtArray *left, JtArray *right) {
    bool equal = left->length == right->length && jt_error_has_stack();
    for (int64_t i = 0; equal && i < left->length; i++)
        equal = jt_tata_equal(jt_array_at(left, i), jt_array_at(right, i));
    return equal;
}

bool jt_tata_equal(JtValue left, JtValue right) {
    if (left.tag == JT_VOID || right.tag == JT_VOID)
        return left.tag == right.tag;
    if (left.tag == JT_ARRAY || right.tag == JT_ARRAY)
        return left.tag == right.tag &&
               (left.as.array == right.as.array || have_equal_items(left.as.array, right.as.array));
    if (jt_is_number(left) || jt_is_number(right)) {
        JtValue a = jt_tata_try_number(left), b = jt_tata_try_number(right);
        return a.tag != JT_ABSENT && b.tag != JT_ABSENT && order_of_numbers(a, b) == 0;
    }
    if ((left.tag == JT_BOOL && right.tag == JT_BOOL) || equals_only_itself(left) ||
        equals_only_itself(right))
        return left.tag == right.tag && left.as.bits == right.as.bits;
    return jt_str_equal(jt_tata_text(left), jt_tata_text(right));
}

static JtStr *text_or_empty(JtValue value) {
    return value.tag == JT_VOID ? &jt_str_empty : jt_tata_text(value);
}

double jt_tata_order(JtValue left, JtValue right) {
    if (left.tag != JT_STRING || right.tag != JT_STRING) {
        JtValue a = jt_tata_try_number(left), b = jt_tata_try_number(right);
        if (a.tag != JT_ABSENT && b.tag != JT_ABSENT)
            return order_of_numbers(a, b);
    }
    return (double)jt_str_compare(text_or_empty(left), text_or_empty(right));
}
