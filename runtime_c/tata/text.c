#include "values/text.h"
#include "io/stream.h"
#include "tata/tata.h"

#include <math.h>

static void append_real(JtBuilder *out, double value) {
    if (!isfinite(value)) {
        jt_builder_c_text(out, isnan(value) ? "NaN" : value < 0 ? "-Infinity" : "Infinity");
        return;
    }
    static const JtFloatStyle style = {
        .lowest_point = -2, .highest_point = 7, .exponent = "E", .always_has_fraction = true};
    jt_builder_styled_float(out, value, &style);
}

static void append(JtBuilder *out, JtValue value);

static void append_list(JtBuilder *out, JtArray *list) {
    if (list->header.mark & JT_MARK_PRINTING) {
        jt_builder_c_text(out, "(...)");
        return;
    }
    if (!jt_error_has_stack())
        return;
    list->header.mark |= JT_MARK_PRINTING;
    jt_builder_c_text(out, "(");
    for (int64_t i = 0; i < list->length && !jt_error_pending; i++) {
        jt_builder_c_text(out, i ? " " : "");
        append(out, jt_array_at(list, i));
    }
    jt_builder_c_text(out, ")");
    list->header.mark &= ~JT_MARK_PRINTING;
}

static void append(JtBuilder *out, JtValue value) {
    const JtTataClass *class = jt_tata_class(value);
    if (class && class->text) {
        jt_builder_string(out, class->text(value.as.handle));
    } else if (class) { // Its name, less the article.
        jt_builder_c_text(out, "<");
        jt_builder_c_text(out, strchr(class->name, ' ') + 1);
        jt_builder_c_text(out, ">");
    } else if (value.tag == JT_VOID) {
        jt_builder_c_text(out, "null");
    } else if (value.tag == JT_MAP || value.tag == JT_FUNCTION) {
        jt_builder_c_text(out, value.tag == JT_MAP ? "<object>" : "<function>");
    } else if (value.tag == JT_FLOAT) {
        append_real(out, value.as.real);
    } else if (value.tag == JT_ARRAY) {
        append_list(out, value.as.array);
    } else {
        jt_text_append(out, value);
    }
}

// If it throws, it still gives a string.
JtStr *jt_tata_text(JtValue value) {
    if (value.tag == JT_STRING || value.tag == JT_INT)
        return jt_text_of(value);
    JtBuilder out;
    jt_builder_start(&out, 0);
    append(&out, value);
    return jt_builder_finish(&out);
}

JtStr *jt_tata_name(JtValue value) {
    return value.tag == JT_VOID ? jt_tata_expected("a name", value).as.string : jt_tata_text(value);
}

JtValue jt_tata_concat(JtValue left, JtValue right) {
    if (left.tag == JT_VOID || right.tag == JT_VOID)
        return left.tag == right.tag ? left : jt_string(jt_tata_text(left.tag == JT_VOID ? right : left));
    JtStr *start = jt_tata_text(left);
    return jt_string(jt_str_append(start, jt_tata_text(right)));
}

static JtValue print(JtValue value, const char *ending) {
    JtStr *text = jt_tata_text(value);
    if (!jt_error_pending) {
        jt_stream_write(&jt_stream_output, text->bytes, text->size);
        jt_stream_write(&jt_stream_output, ending, strlen(ending));
    }
    return value.tag == JT_VOID ? value : jt_string(text);
}

JtValue jt_tata_print(JtValue value) { return print(value, ""); }
JtValue jt_tata_print_line(JtValue value) { return print(value, "\n"); }
