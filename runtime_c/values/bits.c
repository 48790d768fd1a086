#include "values/bits.h"

#include "values/error.h"
#include "values/operators.h"

static bool are_integers(const char *symbol, JtValue left, JtValue right) {
    if (left.tag != JT_INT || right.tag != JT_INT)
        return jt_operator_reject(symbol, left, right), false;
    return true;
}

// Whether any bit stays in.
static bool is_short_shift(const char *symbol, JtValue left, JtValue count) {
    if (are_integers(symbol, left, count) && count.as.integer < 0)
        jt_error_raise("EXP-17 negative shift count %v", count);
    return count.as.bits < 64;
}

int64_t jt_bits_not(JtValue operand) { return are_integers("~", operand, operand), ~operand.as.bits; }

int64_t jt_bits_and(JtValue left, JtValue right) {
    return are_integers("&", left, right), left.as.bits & right.as.bits;
}

int64_t jt_bits_or(JtValue left, JtValue right) {
    return are_integers("|", left, right), left.as.bits | right.as.bits;
}

int64_t jt_bits_xor(JtValue left, JtValue right) {
    return are_integers("^", left, right), left.as.bits ^ right.as.bits;
}

int64_t jt_bits_shift_left(JtValue left, JtValue right) {
    return is_short_shift("<<", left, right) ? left.as.bits << right.as.bits : 0;
}

int64_t jt_bits_shift_right(JtValue left, JtValue right) {
    return left.as.integer >> (is_short_shift(">>", left, right) ? right.as.bits : 63);
}

int64_t jt_bits_shift_right_unsigned(JtValue left, JtValue right) {
    return is_short_shift(">>>", left, right) ? left.as.bits >> right.as.bits : 0;
}
