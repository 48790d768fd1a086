// Classes of ASCII characters. Unlike those of <ctype.h>, they ignore the locale, and take any byte or code.
#pragma once

#include "os/base.h"

static inline bool jt_ascii_is_letter(int32_t code) { return (unsigned)(code | 0x20) - 'a' < 26; }
static inline bool jt_ascii_is_digit(int32_t code) { return (unsigned)code - '0' < 10; }

static inline bool jt_ascii_is_alphanumeric(int32_t code) {
    return jt_ascii_is_letter(code) || jt_ascii_is_digit(code);
}
