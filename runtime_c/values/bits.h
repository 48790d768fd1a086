// The operators on the bits of integers. All may throw.
#pragma once

#include "values/value.h"

int64_t jt_bits_not(JtValue operand);
int64_t jt_bits_and(JtValue left, JtValue right);
int64_t jt_bits_or(JtValue left, JtValue right);
int64_t jt_bits_xor(JtValue left, JtValue right);
int64_t jt_bits_shift_left(JtValue left, JtValue right);
int64_t jt_bits_shift_right(JtValue left, JtValue right);
int64_t jt_bits_shift_right_unsigned(JtValue left, JtValue right);
