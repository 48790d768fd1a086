// Text as other languages must have it written.
#include "library/library.h"
#include "models/models.h"
#include "values/number.h"
#include "values/utf8.h"

#include <stdio.h>

static JtBuilder builder_for(JtStr *text) {
    JtBuilder out;
    jt_builder_start(&out, text->size + text->size / 8);
    return out;
}

static JtStr *escape_markup(JtStr *text, const char *apostrophe) {
    JtBuilder out = {0};
    const char *plain = text->bytes, *end = plain + text->size;
    for (const char *at = plain; at < end; at++) {
        const char *entity = *at > '>'     ? NULL
                             : *at == '&'  ? "&amp;"
                             : *at == '<'  ? "&lt;"
                             : *at == '>'  ? "&gt;"
                             : *at == '"'  ? "&quot;"
                             : *at == '\'' ? apostrophe
                                           : NULL;
        if (!entity)
            continue;
        if (!out.buffer)
            out = builder_for(text);
        jt_builder_bytes(&out, plain, at - plain);
        jt_builder_c_text(&out, entity);
        plain = at + 1;
    }
    if (!out.buffer)
        return text;
    jt_builder_bytes(&out, plain, end - plain);
    return jt_builder_finish(&out);
}

JtStr *jt_escape_html(JtStr *text) { return escape_markup(text, "&#39;"); }
JtStr *jt_escape_xml(JtStr *text) { return escape_markup(text, "&apos;"); }

JtStr *jt_escape_json(JtStr *text) {
    JtBuilder out = builder_for(text);
    jt_json_append_string(&out, text);
    return jt_builder_finish(&out);
}

// Writes the escape for a character that needs one.
// `at` is its first byte, and its code is -1 if it is invalid.
typedef void Escaper(char escape[8], int32_t code, const char *at, bool is_first);

static JtStr *double_quoted(JtStr *text, Escaper *escaper) {
    static const char meanings[] = "\"\\\n\r\t", letters[] = "\"\\nrt";
    JtBuilder out = builder_for(text);
    jt_builder_c_text(&out, "\"");
    for (const char *at = text->bytes, *next = at, *end = at + text->size; at < end; at = next) {
        int32_t code = jt_utf8_next(&next, end);
        const char *known = memchr(meanings, *at, sizeof meanings - 1);
        char escape[8] = {known ? '\\' : 0, known ? letters[known - meanings] : 0};
        if (!known)
            escaper(escape, code, at, at == text->bytes);
        jt_builder_bytes(&out, *escape ? escape : at, *escape ? strlen(escape) : (size_t)(next - at));
    }
    jt_builder_c_text(&out, "\"");
    return jt_builder_finish(&out);
}

static void escape_for_c(char escape[8], int32_t code, const char *at, bool is_first) {
    if (code < ' ' || code == 0x7F) // Octal, because a hexadecimal escape would swallow the digits after it.
        snprintf(escape, 8, "\\%03o", (uint8_t)*at);
    else if (code == '?' && !is_first && at[-1] == '?') // Or it could start a trigraph.
        strcpy(escape, "\\?");
}

static void escape_for_yaml(char escape[8], int32_t code, const char *at, bool is_first) {
    (void)at, (void)is_first;
    bool is_special = code == 0x2028 || code == 0x2029 || code == 0xFEFF || code == 0xFFFE || code == 0xFFFF;
    if (code < 0)
        jt_error_in_library("Escape.yaml", "YAML cannot hold a byte that is not UTF-8");
    else if (code < ' ' || (code >= 0x7F && code < 0xA0) || is_special)
        snprintf(escape, 8, "\\u%04X", (uint16_t)code);
}

JtStr *jt_escape_c(JtStr *text) { return double_quoted(text, escape_for_c); }
JtStr *jt_escape_yaml(JtStr *text) { return double_quoted(text, escape_for_yaml); }

static JtStr *single_quoted(const char *function, JtStr *text, const char *quote) {
    if (memchr(text->bytes, '\0', text->size))
        return jt_error_in_library(function, "this format cannot hold a zero byte"), NULL;
    JtBuilder out = builder_for(text);
    jt_builder_quoted(&out, text, '\'', quote);
    return jt_builder_finish(&out);
}

JtStr *jt_escape_sql(JtStr *text) { return single_quoted("Escape.sql", text, "''"); }
JtStr *jt_escape_shell(JtStr *text) { return single_quoted("Escape.shell", text, "'\\''"); }

JtStr *jt_escape_csv(JtStr *text) {
    JtBuilder out = builder_for(text);
    jt_csv_append_field(&out, text, ',', true);
    return jt_builder_finish(&out);
}

JtStr *jt_escape_spreadsheet(JtStr *text) {
    JtStr *trimmed = jt_shaping_trim(text);
    double number;
    bool starts_formula = (trimmed->size && memchr("=+-@", *trimmed->bytes, 4)) ||
                          (text->size && memchr("\t\r", *text->bytes, 2));
    bool is_formula = starts_formula && !jt_number_read_float(text->bytes, text->size, &number);
    return jt_escape_csv(is_formula ? jt_str_append(&jt_str_of_byte['\''], text) : text);
}
