// What every file needs from the C compiler.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define JT_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define JT_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define JT_SLOW __attribute__((noinline, cold))
