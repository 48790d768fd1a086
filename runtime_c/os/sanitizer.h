// What AddressSanitizer must be told about our own heap and stack. Without it, these macros do nothing.
#pragma once

#ifdef JT_SANITIZED
#include <sanitizer/asan_interface.h>
#define JT_FORBID_ACCESS(start, size) __asan_poison_memory_region(start, size)
#define JT_ALLOW_ACCESS(start, size) __asan_unpoison_memory_region(start, size)
#define JT_LEAVING_FOR_STACK(bottom, size) __sanitizer_start_switch_fiber(NULL, bottom, size)
#define JT_ARRIVED_ON_STACK() __sanitizer_finish_switch_fiber(NULL, NULL, NULL)
#else
#define JT_FORBID_ACCESS(start, size) ((void)0)
#define JT_ALLOW_ACCESS(start, size) ((void)0)
#define JT_LEAVING_FOR_STACK(bottom, size) ((void)0)
#define JT_ARRIVED_ON_STACK() ((void)0)
#endif
