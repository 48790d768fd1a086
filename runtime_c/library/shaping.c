// Trimming, padding, repeating, joining and splitting into lines.
#include "library/library.h"
#include "values/utf8.h"

// Unicode's White_Space, and the byte-order mark.
static bool is_space(int32_t code) {
    if (code < 0x80)
        return code == ' ' || (code >= '\t' && code <= '\r');
    return code == 0x85 || code == 0xA0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200A) ||
           code == 0x2028 || code == 0x2029 || code == 0x202F || code == 0x205F || code == 0x3000 ||
           code == 0xFEFF;
}

static inline JtStr *trim(JtStr *string, bool at_start, bool at_end) {
    const char *start = string->bytes, *end = start + string->size;
    for (const char *next = start; at_start && next < end && is_space(jt_utf8_next(&next, end));)
        start = next;
    while (at_end && end > start) {
        const char *last = end - 1;
        while (last > start && end - last < 3 && jt_utf8_is_continuation(*last))
            last--;
        const char *after = last;
        if (!is_space(jt_utf8_next(&after, end)) || after != end)
            break;
        end = last;
    }
    return jt_str_part(string, start - string->bytes, end - start);
}

JtStr *jt_shaping_trim(JtStr *string) { return trim(string, true, true); }
JtStr *jt_shaping_trim_start(JtStr *string) { return trim(string, true, false); }
JtStr *jt_shaping_trim_end(JtStr *string) { return trim(string, false, true); }

// The builder has room for them.
static void append_copies(JtBuilder *out, JtStr *string, int64_t count) {
    if (string->size == 1)
        out->cursor = (char *)memset(out->cursor, *string->bytes, count) + count;
    for (int64_t i = 0; string->size > 1 && i < count; i++)
        jt_builder_string(out, string);
}

static bool start_for_copies(const char *function, JtBuilder *out, JtStr *string, int64_t count) {
    if (string->size && (uint64_t)count > JT_STR_SIZE_LIMIT / 2 / string->size)
        return jt_error_in_library(function, "the result would be over 2 GiB"), false;
    jt_builder_start(out, count * string->size);
    return true;
}

JtStr *jt_shaping_repeat(JtStr *string, int64_t count) {
    JtBuilder out;
    if (count < 0)
        return jt_error_in_library("String.repeat", "the count cannot be negative, but is %d", count), NULL;
    if (!start_for_copies("String.repeat", &out, string, count))
        return NULL;
    append_copies(&out, string, count);
    return jt_builder_finish(&out);
}

static JtStr *padding_for(const char *function, JtStr *string, int64_t length, JtValue given) {
    JtStr *filler = given.tag == JT_VOID ? &jt_str_of_byte[' '] : jt_text_of(given);
    if (!filler->size)
        return jt_error_in_library(function, "the filler is empty"), &jt_str_empty;
    int64_t missing = length > string->length ? length - string->length : 0;
    JtBuilder out;
    if (!missing || !start_for_copies(function, &out, filler, missing / filler->length))
        return &jt_str_empty;
    append_copies(&out, filler, missing / filler->length);
    jt_builder_bytes(&out, filler->bytes, jt_str_offset(filler, missing % filler->length));
    return jt_builder_finish(&out);
}

JtStr *jt_shaping_pad_start(JtStr *string, int64_t length, JtValue filler) {
    return jt_str_append(padding_for("String.padStart", string, length, filler), string);
}

JtStr *jt_shaping_pad_end(JtStr *string, int64_t length, JtValue filler) {
    return jt_str_append(string, padding_for("String.padEnd", string, length, filler));
}

JtArray *jt_shaping_lines(JtStr *string) {
    JtArray *lines = jt_array_new(JT_STRING, 8);
    for (size_t start = 0, end; start < string->size; start = end + 1) {
        const char *found = memchr(string->bytes + start, '\n', string->size - start);
        end = found ? (size_t)(found - string->bytes) : string->size;
        bool has_return = found && end > start && found[-1] == '\r';
        jt_array_push(lines, jt_string(jt_str_part(string, start, end - start - has_return)));
    }
    return lines;
}

JtStr *jt_shaping_join(JtArray *items, JtStr *separator) {
    JtBuilder out;
    size_t expected = items->length * (jt_array_mode(items) == JT_STRING ? separator->size : 8);
    for (int64_t i = 0; jt_array_mode(items) == JT_STRING && i < items->length; i++)
        expected += items->items[i].string->size;
    jt_builder_start(&out, expected);
    for (int64_t i = 0; i < items->length; i++) {
        jt_builder_bytes(&out, separator->bytes, i ? separator->size : 0);
        JtValue item = jt_array_at(items, i);
        if (item.tag == JT_STRING)
            jt_builder_bytes(&out, item.as.string->bytes, item.as.string->size);
        else
            jt_text_append(&out, item);
    }
    return jt_builder_finish(&out);
}
