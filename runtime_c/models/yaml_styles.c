// How a string may be written so that readers of YAML 1.1 and of 1.2 both get it back.
#include "models/models.h"
#include "os/posix_helpers.h"
#include "values/utf8.h"

// YAML 1.1 takes U+0085, U+2028 and U+2029 for line ends.
bool jt_yaml_needs_escape(int32_t code) {
    return code < ' ' || (code >= 0x7F && code < 0xA0) || code == 0x2028 || code == 0x2029 ||
           code == 0xFEFF || code == 0xFFFE || code == 0xFFFF;
}

static bool is_printable(JtStr *text, bool allows_layout) {
    for (const char *at = text->bytes, *end = at + text->size; at < end;) {
        int32_t code = jt_utf8_next(&at, end);
        if (jt_yaml_needs_escape(code) && !(allows_layout && (code == '\n' || code == '\t')))
            return false;
    }
    return true;
}

static bool is_keyword(const char *text) {
    static const char *const keywords[] = {"~",   "null", "true", "false", "y",  "n",
                                           "yes", "no",   "on",   "off",   "<<", "="};
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
        if (strcasecmp(text, keywords[i]) == 0)
            return true;
    return false;
}

// Wider than either version, since readers differ: `1_000`, `1:30` and `1.2.3` are numbers to some.
static bool looks_like_number(const char *text) {
    text += *text == '-' || *text == '+';
    if (strcasecmp(text, ".inf") == 0 || strcasecmp(text, ".nan") == 0)
        return true;
    if (text[0] == '0' && text[1] && strchr("xXoObB", text[1]))
        return !text[2 + strspn(text + 2, "0123456789abcdefABCDEF_")];
    size_t size = strspn(text, "0123456789_.:,");
    if (size && (text[size] == 'e' || text[size] == 'E'))
        size += 1 + strspn(text + size + 1, "0123456789+-");
    return size && !text[size];
}

static bool looks_like_date(const char *text) {
    return strspn(text, "0123456789") == 4 && text[4] == '-' && strspn(text + 5, "0123456789-") >= 3;
}

bool jt_yaml_can_be_plain(JtStr *string) {
    if (!string->size || !is_printable(string, false))
        return false;
    const char *text = jt_str_c_text(string);
    char last = text[string->size - 1];
    bool starts_syntax = strchr(" ?:,[]{}#&*!|>'\"%@`", *text) ||
                         (*text == '-' && (!text[1] || text[1] == ' ')) || strncmp(text, "---", 3) == 0 ||
                         strncmp(text, "...", 3) == 0;
    bool holds_syntax = last == ' ' || last == ':' || strstr(text, ": ") || strstr(text, " #");
    return !starts_syntax && !holds_syntax && !is_keyword(text) && !looks_like_number(text) &&
           !looks_like_date(text);
}

// Readers disagree on a block with no text, and on one whose first line starts with a tab.
bool jt_yaml_can_be_literal(JtStr *string) {
    if (!memchr(string->bytes, '\n', string->size) || !is_printable(string, true))
        return false;
    const char *text = jt_str_c_text(string);
    return text[strspn(text, " \t\n")] && text[strspn(text, "\n")] != '\t';
}
