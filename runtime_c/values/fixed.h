// Objects whose layout the compiler fixes: records, and packed arrays. A pointer in either may be null.
#pragma once

#include "values/str.h"

// A record is a header, whose `info` is the number of its layout, and then its fields.
typedef struct JtLayout {
    uint32_t pointer_count;
    uint32_t pointer_offsets[]; // From the start of the record.
} JtLayout;

enum { JT_LONGEST_PACKED = INT32_MAX };

typedef struct {
    JtObject header; // extra: whether the items are pointers.
    int64_t length;
    char items[];
} JtPacked;

// All items are zero. The length is trusted.
JtPacked *jt_packed_new(int64_t length, int64_t item_size, int64_t holds_pointers);
JtPacked *jt_packed_of_string(JtStr *string);

void jt_packed_bad_index(int64_t index, int64_t length);
void jt_packed_bad_length(int64_t length);
