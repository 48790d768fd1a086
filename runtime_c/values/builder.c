#include "values/builder.h"

#include "os/process.h"
#include "values/number.h"
#include "values/utf8.h"

#include <math.h>

static void move_to_new_buffer(JtBuilder *builder, size_t used, size_t capacity) {
    JtBuffer *buffer = jt_buffer_new(capacity + JT_BUILDER_SLACK);
    if (used)
        memcpy(buffer->bytes, builder->buffer->bytes, used);
    *builder = (JtBuilder){buffer->bytes + used, buffer->bytes + buffer->capacity - JT_BUILDER_SLACK, buffer};
}

void jt_builder_start(JtBuilder *builder, int64_t expected_size) {
    move_to_new_buffer(builder, 0, expected_size + JT_NUMBER_TEXT_LIMIT);
}

void jt_builder_grow(JtBuilder *builder, int64_t needed) {
    size_t used = jt_builder_size(builder);
    if (used + needed + JT_BUILDER_SLACK > JT_STR_SIZE_LIMIT)
        jt_process_out_of_memory();
    move_to_new_buffer(builder, used, (used + needed) * 2);
}

JtStr *jt_builder_finish(JtBuilder *builder) {
    JtBuffer *buffer = builder->buffer;
    size_t size = jt_builder_size(builder);
    if (size < 64 || size < buffer->capacity / 4) // Too little to be worth keeping the buffer for.
        return jt_str_new(buffer->bytes, size);
    buffer->used = size;
    return jt_str_inside(&buffer->header, buffer->bytes, size, jt_utf8_count(buffer->bytes, size));
}

void jt_builder_string(JtBuilder *builder, JtStr *string) {
    jt_builder_bytes(builder, string->bytes, string->size);
}

void jt_builder_int(JtBuilder *builder, int64_t value) {
    jt_builder_reserve(builder, JT_NUMBER_TEXT_LIMIT);
    builder->cursor = jt_number_write_int(builder->cursor, value);
}

void jt_builder_float(JtBuilder *builder, double value) {
    jt_builder_reserve(builder, JT_NUMBER_TEXT_LIMIT);
    builder->cursor = jt_number_write_float(builder->cursor, value);
}

void jt_builder_code_point(JtBuilder *builder, uint32_t code) {
    jt_builder_reserve(builder, 4);
    builder->cursor = jt_utf8_encode(builder->cursor, code);
}

void jt_builder_quoted(JtBuilder *builder, JtStr *string, char quote, const char *escaped_quote) {
    const char *at = string->bytes, *end = at + string->size;
    jt_builder_bytes(builder, &quote, 1);
    for (const char *found; (found = memchr(at, quote, end - at)); at = found + 1) {
        jt_builder_bytes(builder, at, found - at);
        jt_builder_c_text(builder, escaped_quote);
    }
    jt_builder_bytes(builder, at, end - at);
    jt_builder_bytes(builder, &quote, 1);
}

static void append_zeros(JtBuilder *out, int count) {
    while (count-- > 0)
        jt_builder_c_text(out, "0");
}

void jt_builder_styled_float(JtBuilder *out, double value, const JtFloatStyle *style) {
    jt_builder_c_text(out, signbit(value) ? "-" : "");
    JtDecimal decimal = value == 0 ? (JtDecimal){0} : jt_number_shortest(fabs(value));
    char digits[JT_NUMBER_TEXT_LIMIT];
    int count = jt_number_write_int(digits, decimal.digits) - digits;
    int point = count + decimal.exponent; // How many digits stand before the point.
    if (point > style->highest_point || point < style->lowest_point) {
        jt_builder_bytes(out, digits, 1);
        if (count > 1 || style->always_has_fraction)
            jt_builder_c_text(out, count > 1 ? "." : ".0");
        jt_builder_bytes(out, digits + 1, count - 1);
        jt_builder_c_text(out, style->exponent);
        if (point > 0 && style->plus_sign)
            jt_builder_c_text(out, style->plus_sign);
        jt_builder_int(out, point - 1);
    } else if (point <= 0) {
        jt_builder_c_text(out, "0.");
        append_zeros(out, -point);
        jt_builder_bytes(out, digits, count);
    } else if (point >= count) {
        jt_builder_bytes(out, digits, count);
        append_zeros(out, point - count);
        jt_builder_c_text(out, ".0");
    } else {
        jt_builder_bytes(out, digits, point);
        jt_builder_c_text(out, ".");
        jt_builder_bytes(out, digits + point, count - point);
    }
}
