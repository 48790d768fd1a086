// Data.where, and the parts of Data.at.
#include "models/models.h"
#include "models/origin.h"
#include "values/number.h"

JtValue jt_finding_where(JtValue container, JtValue key) {
    size_t number;
    if (container.tag == JT_ARRAY && key.tag == JT_INT && jt_origin_of(container, &number)) {
        if (key.as.bits >= (uint64_t)container.as.array->length)
            return jt_void();
        JtValue element = jt_array_at(container.as.array, key.as.integer);
        if (element.tag == JT_ARRAY || element.tag == JT_MAP) // It may have moved since it was loaded.
            container = element, key = jt_void();
    }
    JtBuilder place;
    jt_builder_start(&place, 64);
    bool is_found = jt_origin_append_place(&place, container, key.tag == JT_VOID ? jt_absent() : key);
    return is_found ? jt_string(jt_builder_finish(&place)) : jt_void();
}

// A `%` that starts no escape stays, since people write `#/a/100%` too.
static JtStr *percent_decoded(const char *at, const char *end) {
    JtBuilder text;
    jt_builder_start(&text, end - at);
    for (int64_t byte; at < end;) {
        bool is_escape = *at == '%' && end - at > 2 && jt_number_read_digits(at + 1, 2, 16, false, &byte);
        jt_builder_bytes(&text, is_escape ? &(char){byte} : at, 1);
        at += is_escape ? 3 : 1;
    }
    return jt_builder_finish(&text);
}

JtArray *jt_finding_steps(JtStr *pointer) {
    bool is_fragment = pointer->size && *pointer->bytes == '#';
    bool is_encoded = is_fragment && memchr(pointer->bytes, '%', pointer->size);
    JtStr *path = is_encoded ? percent_decoded(pointer->bytes + 1, pointer->bytes + pointer->size) : pointer;
    const char *at = path->bytes + (is_fragment && !is_encoded), *end = path->bytes + path->size;
    if (at < end && *at != '/')
        return jt_error_in_library("Data.at", "a pointer starts with `/` or `#/`, unlike '%v'",
                                   jt_string(pointer)),
               NULL;
    JtArray *steps = jt_array_new(JT_STRING, 4);
    while (at++ < end) {
        const char *plain = at;
        while (plain < end && *plain != '/' && *plain != '~')
            plain++;
        if (plain == end || *plain == '/') {
            jt_array_push(steps, jt_string(jt_str_part(path, at - path->bytes, plain - at)));
            at = plain;
            continue;
        }
        JtBuilder step;
        jt_builder_start(&step, 16);
        for (; at < end && *at != '/'; at++) {
            bool is_escape = *at == '~' && at + 1 < end && (at[1] == '0' || at[1] == '1');
            jt_builder_bytes(&step, !is_escape ? at : *++at == '0' ? "~" : "/", 1);
        }
        jt_array_push(steps, jt_string(jt_builder_finish(&step)));
    }
    jt_gc_keep_alive(path);
    return steps;
}

int64_t jt_finding_index(JtStr *step) {
    int64_t index;
    bool is_padded = step->size > 1 && *step->bytes == '0';
    return !is_padded && jt_number_read_digits(step->bytes, step->size, 10, false, &index) ? index : -1;
}
