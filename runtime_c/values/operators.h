// Operators on values whose types are known only at run time. All but equality may throw.
#pragma once

#include "values/str.h"

JtValue jt_operator_add(JtValue left, JtValue right);
JtValue jt_operator_subtract(JtValue left, JtValue right);
JtValue jt_operator_multiply(JtValue left, JtValue right);
JtValue jt_operator_divide(JtValue left, JtValue right);
JtValue jt_operator_remainder(JtValue left, JtValue right);
JtValue jt_operator_negate(JtValue operand);

bool jt_operator_truth(JtValue condition);

bool jt_operator_less(JtValue left, JtValue right);
bool jt_operator_less_equal(JtValue left, JtValue right);
bool jt_operator_greater(JtValue left, JtValue right);
bool jt_operator_greater_equal(JtValue left, JtValue right);
bool jt_operator_equal(JtValue left, JtValue right);

void jt_operator_overflow(void);
void jt_operator_zero_divisor(void);
bool jt_operator_identical(JtValue left, JtValue right);

JT_SLOW JtValue jt_operator_reject(const char *symbol, JtValue left, JtValue right); // Throws.
