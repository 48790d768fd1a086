// The text of plain and quoted YAML scalars.
#include "models/yaml_parser.h"
#include "values/number.h"
#include "values/utf8.h"

enum { LONGEST_IMPLICIT_KEY = 1024 };

// The line ends and blanks between two pieces of a scalar.
typedef struct {
    const char *line, *text;
    const char *tab; // The first that stands where indentation must.
    int64_t indent, line_ends;
} Gap;

static inline Gap gap_from(const char *line_end, int64_t parent) {
    Gap gap = {.text = line_end};
    do {
        gap.line = gap.text + 1;
        const char *indented = jt_yaml_past_spaces(gap.line);
        gap.indent = indented - gap.line;
        if (JT_UNLIKELY(*indented == '\t') && gap.indent <= parent && !gap.tab)
            gap.tab = indented;
        gap.text = jt_yaml_past_blanks(indented);
        gap.line_ends++;
    } while (*gap.text == '\n');
    return gap;
}

static void fold(JtBuilder *text, int64_t line_ends, bool is_escaped) {
    if (line_ends == 1 && !is_escaped)
        jt_builder_bytes(text, " ", 1);
    while (--line_ends)
        jt_builder_bytes(text, "\n", 1);
}

static inline const char *before_blanks(const char *start, const char *at) {
    while (at > start && jt_yaml_is(at[-1], JT_YAML_BLANK))
        at--;
    return at;
}

static inline const char *plain_stop(const char *at, int flow) {
    for (;; at++) {
        while (!jt_yaml_is(*at, JT_YAML_PAUSE | JT_YAML_BREAK | flow))
            at++;
        if (*at == ':' ? jt_yaml_is(at[1], JT_YAML_BLANK | JT_YAML_BREAK | flow)
                       : *at != '#' || jt_yaml_is_space(at[-1]))
            return at;
    }
}

static void read_plain(JtYaml *yaml, JtYamlLeaf *leaf, int64_t parent, int flow) {
    const char *stop = plain_stop(leaf->at + 1, flow);
    leaf->style = JT_YAML_PLAIN;
    leaf->size = before_blanks(leaf->at, stop) - leaf->at;
    for (JtBuilder *text = NULL; *(yaml->at = stop) == '\n';) {
        Gap gap = gap_from(stop, parent);
        if (gap.indent <= parent && !flow)
            return;
        if (jt_yaml_ends_line(*gap.text) || jt_yaml_is_marker(gap.line))
            return;
        stop = plain_stop(gap.text, flow);
        if (gap.tab && (stop > gap.text || gap.indent <= parent)) {
            jt_yaml_fail(yaml, gap.tab, JT_YAML_TAB);
            return;
        }
        if (stop == gap.text)
            return;
        if (gap.indent <= parent)
            yaml->outdented = gap.text;
        if (!text) {
            text = &yaml->scratch;
            text->cursor = text->buffer->bytes;
            jt_builder_bytes(text, leaf->bytes, leaf->size);
        }
        fold(text, gap.line_ends, false);
        jt_builder_bytes(text, gap.text, before_blanks(gap.text, stop) - gap.text);
        leaf->bytes = text->buffer->bytes, leaf->size = jt_builder_size(text);
    }
}

// The zeros after the text make room for the digits.
static bool read_code(const char *escape, int digit_count, uint32_t *code) {
    int64_t value = 0;
    bool is_read = jt_number_read_digits(escape + 2, digit_count, 16, false, &value);
    *code = value;
    return is_read;
}

// Gives its end, or NULL.
static const char *read_escape(JtYaml *yaml, const char *at) {
    static const char letters[] = "0abt\tnvfre \"/\\N_LP";
    static const uint16_t meanings[] = {0,  7,   8,   9,   9,    10,   11,   12,     13,
                                        27, ' ', '"', '/', '\\', 0x85, 0xA0, 0x2028, 0x2029};
    const char *known = memchr(letters, at[1], sizeof letters - 1);
    int digit_count = at[1] == 'x' ? 2 : at[1] == 'u' ? 4 : at[1] == 'U' ? 8 : 0;
    uint32_t code = known ? meanings[known - letters] : 0, low;
    if (!known && !(digit_count && read_code(at, digit_count, &code)))
        return jt_yaml_fail(yaml, at,
                            "not a valid escape; write `\\\\` for a backslash, or use single quotes"),
               NULL;
    const char *end = at + 2 + digit_count;
    if (end[0] == '\\' && end[1] == 'u' && read_code(end, 4, &low) && jt_utf8_join_surrogates(&code, low))
        end += 6;
    if (jt_utf8_is_surrogate(code) || code > 0x10FFFF)
        return jt_yaml_fail(yaml, at, "this escape is not a character"), NULL;
    jt_builder_code_point(&yaml->scratch, code);
    return end;
}

static inline const char *quoted_stop(const char *at, char quote) {
    char escape = quote == '"' ? '\\' : quote;
    while (*at != quote && *at != escape && !jt_yaml_is(*at, JT_YAML_BREAK))
        at++;
    return at;
}

static inline bool closes(const char *at, char quote) {
    return *at == quote && (quote == '"' || at[1] != quote);
}

// Builds the text in the scratch. Gives the closing quote, or NULL.
static const char *unquote(JtYaml *yaml, const char *opening, int64_t parent) {
    JtBuilder *text = &yaml->scratch;
    text->cursor = text->buffer->bytes;
    for (const char *at = opening + 1; at;) {
        const char *stop = quoted_stop(at, *opening);
        jt_builder_bytes(text, at, (*stop == '\n' ? before_blanks(at, stop) : stop) - at);
        if (closes(stop, *opening))
            return stop;
        if (*stop == '\'') {
            jt_builder_bytes(text, "'", 1);
            at = stop + 2;
        } else if (*stop == '\\' && stop[1] != '\n') {
            at = read_escape(yaml, stop);
        } else {
            Gap gap = *stop ? gap_from(stop + (*stop == '\\'), parent) : (Gap){0};
            if (!*stop || jt_yaml_is_marker(gap.line))
                return jt_yaml_fail(yaml, opening, "this quote is never closed"), NULL;
            if (gap.indent <= parent)
                yaml->outdented = gap.text;
            fold(text, gap.line_ends, *stop == '\\');
            at = gap.text;
        }
    }
    return NULL;
}

static void read_quoted(JtYaml *yaml, JtYamlLeaf *leaf, int64_t parent) {
    const char *closing = quoted_stop(leaf->at + 1, *leaf->at);
    if (JT_LIKELY(closes(closing, *leaf->at)))
        leaf->bytes = leaf->at + 1, leaf->size = closing - leaf->bytes;
    else if ((closing = unquote(yaml, leaf->at, parent)))
        leaf->bytes = yaml->scratch.buffer->bytes, leaf->size = jt_builder_size(&yaml->scratch);
    else
        return;
    leaf->style = JT_YAML_TEXT;
    yaml->at = closing + 1;
    if (JT_UNLIKELY(yaml->unprintable < closing))
        jt_yaml_pass_unprintable(yaml, leaf->at, closing);
}

static inline bool starts_plain(const char *at, int flow) {
    if (JT_LIKELY(!jt_yaml_is(*at, JT_YAML_INDICATOR | JT_YAML_BREAK)))
        return true;
    if (*at == '-')
        return !jt_yaml_is_space(at[1]);
    return (*at == '?' || *at == ':') && !jt_yaml_is(at[1], JT_YAML_BLANK | JT_YAML_BREAK | flow);
}

void jt_yaml_read_leaf(JtYaml *yaml, JtYamlLeaf *leaf, int64_t parent, bool is_in_flow) {
    const char *at = leaf->at = leaf->bytes = yaml->at;
    int flow = is_in_flow ? JT_YAML_FLOW : 0;
    leaf->style = JT_YAML_EMPTY, leaf->size = 0;
    yaml->latest_scalar = at;
    if (starts_plain(at, flow))
        read_plain(yaml, leaf, parent, flow);
    else if (*at == '"' || *at == '\'')
        read_quoted(yaml, leaf, parent);
    else if (*at == '*')
        jt_yaml_read_alias(yaml, leaf);
}

void jt_yaml_check_implicit_key(JtYaml *yaml, const JtYamlLeaf *key) {
    const char *start = key->properties.at ? key->properties.at : key->at;
    size_t size = yaml->at - start;
    if (JT_LIKELY(size == key->size && key->bytes == start && size <= LONGEST_IMPLICIT_KEY))
        return;
    if (memchr(start, '\n', size))
        jt_yaml_bad_syntax(yaml, yaml->at,
                           "the key of this `:` starts on an earlier line; check the indentation, or put the "
                           "text in quotes");
    else if (size > LONGEST_IMPLICIT_KEY && jt_utf8_count(start, size) > LONGEST_IMPLICIT_KEY)
        jt_yaml_fail(yaml, start, "a key of more than 1,024 characters needs `? ` before it");
}
