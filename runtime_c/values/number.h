// Numbers to text and back.
#pragma once

#include "values/value.h"

enum { JT_NUMBER_TEXT_LIMIT = 32 }; // No number's text is longer.

// Each writes the text, with no terminator, and returns its end.
char *jt_number_write_int(char *out, int64_t value);
char *jt_number_write_float(char *out, double value);

size_t jt_number_int_size(int64_t value);

// A positive, finite float is closest to digits * 10^exponent, and no fewer digits would do.
typedef struct {
    uint64_t digits;
    int exponent;
} JtDecimal;

JtDecimal jt_number_shortest(double value);

// Both take the whole text or fail, and fail when the number is out of range.
bool jt_number_read_digits(const char *text, size_t size, unsigned base, bool negative, int64_t *result);
bool jt_number_read_float(const char *text, size_t size, double *result);
