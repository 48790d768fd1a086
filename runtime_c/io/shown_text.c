#include "io/shown_text.h"

#include "values/utf8.h"

static bool is_harmless(int32_t code) {
    bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return code == '\t' || (code >= ' ' && code < 0x7F) || (code >= 0xA0 && !reorders && code != 0xFEFF);
}

void jt_shown_text_append_byte(JtBuilder *out, char byte) {
    const char *digits = "0123456789abcdef";
    jt_builder_bytes(out, (char[]){'\\', 'x', digits[(uint8_t)byte >> 4], digits[byte & 15]}, 4);
}

void jt_shown_text_append(JtBuilder *out, const char *bytes, size_t size) {
    for (const char *at = bytes, *end = bytes + size; at < end;) {
        const char *start = at;
        if (is_harmless(jt_utf8_next(&at, end)))
            jt_builder_bytes(out, start, at - start);
        else
            while (start < at)
                jt_shown_text_append_byte(out, *start++);
    }
}

const char *jt_shown_text(const char *text) {
    JtBuilder out;
    jt_builder_start(&out, 64);
    jt_shown_text_append(&out, text, strlen(text));
    return jt_str_c_text(jt_builder_finish(&out));
}
