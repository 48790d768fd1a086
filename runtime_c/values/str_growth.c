// Strings that grow in a buffer, at either end. That makes both `s += x` and `s = x + s` linear.
#include "os/process.h"
#include "values/str.h"

// Only a string that reaches an edge of what is used can grow there.
static bool is_at_the_edges(const JtStr *core, const JtBuffer *buffer, size_t before, size_t after) {
    return (!before || core->bytes == buffer->bytes + buffer->header.info) &&
           (!after || core->bytes + core->size == buffer->bytes + buffer->used);
}

// Only a string that has grown before is likely to grow again, and in front only if it did so there.
static JtBuffer *copy_with_room(const JtStr *core, const JtBuffer *outgrown, size_t before, size_t after) {
    size_t size = before + core->size + after;
    if (size > JT_STR_SIZE_LIMIT)
        jt_process_out_of_memory();
    bool grew_in_front = outgrown && outgrown->header.extra & JT_BUFFER_GREW_IN_FRONT;
    size_t spare = before && !grew_in_front ? 0 : outgrown ? size : size / 8;
    spare = spare < JT_STR_SIZE_LIMIT - size ? spare : JT_STR_SIZE_LIMIT - size;
    bool grows_in_front = before || grew_in_front;
    JtBuffer *buffer = jt_buffer_new(size + spare);
    buffer->header.extra = grows_in_front ? JT_BUFFER_GREW_IN_FRONT : 0;
    buffer->header.info = before + (grows_in_front ? spare / 2 : 0);
    buffer->used = buffer->header.info + core->size;
    memcpy(buffer->bytes + buffer->header.info, core->bytes, core->size);
    return buffer;
}

JtStr *jt_str_surround(JtStr *core, size_t before, size_t after, size_t length) {
    JtObject *owner = jt_str_owner(core);
    JtBuffer *buffer = (JtBuffer *)owner;
    const char *start = core->bytes;
    bool may_grow = owner->kind == JT_RAW && is_at_the_edges(core, buffer, before, after);
    if (JT_UNLIKELY(!may_grow || before > buffer->header.info || after > buffer->capacity - buffer->used)) {
        buffer = copy_with_room(core, may_grow ? buffer : NULL, before, after);
        start = buffer->bytes + buffer->header.info;
    }
    buffer->header.info -= before;
    buffer->used += after;
    return jt_str_inside(&buffer->header, start - before, before + core->size + after, length);
}
