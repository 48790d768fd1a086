// Text as other languages must have it written.
#include "library/library.h"
#include "models/models.h"
#include "values/ascii.h"
#include "values/number.h"
#include "values/utf8.h"
#include "values/warning.h"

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

static bool xml_can_hold(int32_t code) {
    return code >= ' ' ? code != 0xFFFE && code != 0xFFFF : code == '\t' || code == '\n' || code == '\r';
}

static JtStr *escape_for_xml(const char *function, JtStr *text) {
    for (const char *at = text->bytes, *end = at + text->size; at < end;) {
        int32_t code = jt_utf8_next(&at, end);
        if (JT_LIKELY(xml_can_hold(code)))
            continue;
        char name[32];
        snprintf(name, sizeof name, code < 0 ? "the stray byte 0x%02X" : "U+%04X",
                 code < 0 ? (uint8_t)at[-1] : code);
        jt_warn("xml-character", "remove it first, or encode the whole text",
                "%s meets %s, which XML cannot hold, even escaped", function, name);
        break;
    }
    return escape_markup(text, "&apos;");
}

JtStr *jt_escape_xml(JtStr *text) { return escape_for_xml("Escape.xml", text); }

// Writes what stands for the character that starts at `at`, or nothing if it stays. Its code is -1 if it is
// invalid.
enum { LONGEST_ESCAPE = 16 };
typedef void Escaper(char escape[LONGEST_ESCAPE], int32_t code, const char *at, JtStr *text);

// No escaper changes these, except at either end of the text.
static inline bool is_harmless(char byte) { return jt_ascii_is_alphanumeric(byte); }

// It asks the escaper of the first and last characters, and of any other that is not harmless or `also`.
static inline JtStr *escaped(JtStr *text, Escaper *escaper, char also) {
    JtBuilder out = {0};
    const char *plain = text->bytes, *end = plain + text->size;
    for (const char *at = plain, *next = at; at < end; at = next) {
        char escape[LONGEST_ESCAPE] = {0};
        escaper(escape, jt_utf8_next(&next, end), at, text);
        if (*escape) {
            out = out.buffer ? out : builder_for(text);
            jt_builder_bytes(&out, plain, at - plain);
            jt_builder_c_text(&out, escape);
            plain = next;
        }
        while (next < end - 1 && (is_harmless(*next) || *next == also))
            next++;
    }
    if (!out.buffer)
        return text;
    jt_builder_bytes(&out, plain, end - plain);
    return jt_builder_finish(&out);
}

static inline bool is_among(int32_t code, const char *characters) {
    return code > 0 && code < 0x80 && strchr(characters, code);
}

static bool follows(JtStr *text, const char *at, const char *part) {
    return strlen(part) <= (size_t)(text->bytes + text->size - at) && memcmp(at, part, strlen(part)) == 0;
}

static void escape_line_ends(char escape[LONGEST_ESCAPE], int32_t code, const char *at, JtStr *text) {
    (void)at, (void)text;
    if (is_among(code, "\t\n\r"))
        snprintf(escape, LONGEST_ESCAPE, "&#%d;", code);
}

JtStr *jt_escape_xml_attribute(JtStr *text) {
    return escaped(escape_for_xml("Escape.xmlAttribute", text), escape_line_ends, ' ');
}

JtStr *jt_escape_url(JtStr *text) {
    JtBuilder out = builder_for(text);
    for (size_t i = 0; i < text->size; i++) {
        uint8_t byte = text->bytes[i];
        char escape[] = {'%', "0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 15]};
        bool stays = jt_ascii_is_letter(byte) || is_among(byte, "0123456789-._~");
        jt_builder_bytes(&out, stays ? text->bytes + i : escape, stays ? 1 : sizeof escape);
    }
    return jt_builder_finish(&out);
}

static bool ends_list_number(const char *at, JtStr *text) {
    const char *start = at;
    while (start > text->bytes && is_among(start[-1], "0123456789"))
        start--;
    return start < at && start == text->bytes;
}

// With no line end left, a list or a rule can start only at the first character.
static void escape_for_markdown(char escape[LONGEST_ESCAPE], int32_t code, const char *at, JtStr *text) {
    const char *end = text->bytes + text->size;
    bool is_first = at == text->bytes, is_last = at + jt_utf8_width(at, end - at) == end;
    if (is_among(code, is_last ? "\n\r\\" : "\n\r") ||
        ((is_first || is_last) && !jt_shaping_trim(jt_str_new(at, jt_utf8_width(at, end - at)))->size))
        snprintf(escape, LONGEST_ESCAPE, "&#%d;", code);
    else if (is_among(code, "\\`*_[]<>&|~#$") || (is_first && is_among(code, "-+=:")) ||
             (is_last && code == '!') || (is_among(code, ".)") && ends_list_number(at, text)))
        snprintf(escape, LONGEST_ESCAPE, "\\%c", code);
}

JtStr *jt_escape_markdown(JtStr *text) { return escaped(text, escape_for_markdown, ' '); }

static bool ends_odd_backslashes(const char *at, JtStr *text) {
    const char *start = at;
    while (start > text->bytes && start[-1] == '\\')
        start--;
    return (at - start) % 2 == 0;
}

// Besides `*/` and `/*`: a slash at either end would meet the comment's own stars, C joins lines at a
// backslash or its trigraph, and Java reads `\u002a` as a star.
static void escape_for_comment(char escape[LONGEST_ESCAPE], int32_t code, const char *at, JtStr *text) {
    bool is_last = at + 1 == text->bytes + text->size;
    if (code == '*' || code == '/') {
        bool may_pair = follows(text, at + 1, code == '*' ? "/" : "*") || (code == '/' && is_last);
        bool may_join = follows(text, at + 1, "\\") || follows(text, at + 1,
                                                               "?"
                                                               "?/");
        snprintf(escape, LONGEST_ESCAPE, "%s%c%s", code == '/' && at == text->bytes ? " " : "", code,
                 may_pair || may_join ? " " : "");
    } else if (code == '\\' && follows(text, at + 1, "u") && ends_odd_backslashes(at, text)) {
        strcpy(escape, "\\\\");
    } else if ((code == '\\' || code == '?') && at == text->bytes) {
        snprintf(escape, LONGEST_ESCAPE, "%s%c",
                 code == '\\' || follows(text, at,
                                         "?"
                                         "?/")
                     ? " "
                     : "",
                 code);
    }
}

JtStr *jt_escape_comment(JtStr *text) { return escaped(text, escape_for_comment, ' '); }

// It may stand in a set too, or in a pattern that ignores spaces.
static void escape_for_pattern(char escape[LONGEST_ESCAPE], int32_t code, const char *at, JtStr *text) {
    (void)at, (void)text;
    if (is_among(code, "\\^$.|?*+()[]{}-# "))
        snprintf(escape, LONGEST_ESCAPE, "\\%c", code);
    else if (code >= 0 && code < ' ')
        snprintf(escape, LONGEST_ESCAPE, "\\x%02X", code);
}

JtStr *jt_escape_pattern(JtStr *text) { return escaped(text, escape_for_pattern, '_'); }

JtStr *jt_escape_json(JtStr *text) {
    JtBuilder out = builder_for(text);
    jt_json_append_string(&out, text);
    return jt_builder_finish(&out);
}

static JtStr *double_quoted(JtStr *text, Escaper *escaper) {
    static const char meanings[] = "\"\\\n\r\t", letters[] = "\"\\nrt";
    JtBuilder out = builder_for(text);
    jt_builder_c_text(&out, "\"");
    for (const char *at = text->bytes, *next = at, *end = at + text->size; at < end; at = next) {
        while (next < end && (is_harmless(*next) || *next == ' '))
            next++;
        if (next > at) {
            jt_builder_bytes(&out, at, next - at);
            continue;
        }
        int32_t code = jt_utf8_next(&next, end);
        const char *known = memchr(meanings, *at, sizeof meanings - 1);
        char escape[LONGEST_ESCAPE] = {known ? '\\' : 0, known ? letters[known - meanings] : 0};
        if (!known)
            escaper(escape, code, at, text);
        jt_builder_bytes(&out, *escape ? escape : at, *escape ? strlen(escape) : (size_t)(next - at));
    }
    jt_builder_c_text(&out, "\"");
    return jt_builder_finish(&out);
}

static void escape_for_c(char escape[LONGEST_ESCAPE], int32_t code, const char *at, JtStr *text) {
    if (code < ' ' || code == 0x7F) // Octal, because a hexadecimal escape would swallow the digits after it.
        snprintf(escape, LONGEST_ESCAPE, "\\%03o", (uint8_t)*at);
    else if (code == '?' && at > text->bytes && at[-1] == '?') // Or it could start a trigraph.
        strcpy(escape, "\\?");
}

static void escape_for_yaml(char escape[LONGEST_ESCAPE], int32_t code, const char *at, JtStr *text) {
    (void)at, (void)text;
    if (code < 0)
        jt_error_in_library("Escape.yaml", "YAML cannot hold a byte that is not UTF-8");
    else if (jt_yaml_needs_escape(code))
        snprintf(escape, LONGEST_ESCAPE, "\\u%04X", (uint16_t)code);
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
