// The characters and lines of a YAML text.
#include "models/yaml_parser.h"
#include "values/utf8.h"

enum { PADDING = 16, BRACKET = JT_YAML_FLOW | JT_YAML_INDICATOR };

// A plain scalar may end at a pause. It cannot start with an indicator, unless `-`, `?` or `:` has text after
// it.
const uint8_t jt_yaml_classes[256] = {
    [' '] = JT_YAML_BLANK,
    ['\t'] = JT_YAML_BLANK,
    ['\n'] = JT_YAML_BREAK,
    [0] = JT_YAML_BREAK,
    [','] = BRACKET,
    ['['] = BRACKET,
    [']'] = BRACKET,
    ['{'] = BRACKET,
    ['}'] = BRACKET,
    [':'] = JT_YAML_PAUSE | JT_YAML_INDICATOR,
    ['#'] = JT_YAML_PAUSE | JT_YAML_INDICATOR,
    ['-'] = JT_YAML_INDICATOR,
    ['?'] = JT_YAML_INDICATOR,
    ['&'] = JT_YAML_INDICATOR,
    ['*'] = JT_YAML_INDICATOR,
    ['!'] = JT_YAML_INDICATOR,
    ['|'] = JT_YAML_INDICATOR,
    ['>'] = JT_YAML_INDICATOR,
    ['\''] = JT_YAML_INDICATOR,
    ['"'] = JT_YAML_INDICATOR,
    ['%'] = JT_YAML_INDICATOR,
    ['@'] = JT_YAML_INDICATOR,
    ['`'] = JT_YAML_INDICATOR,
};

static char *copy_with_line_feeds(char *out, const char *at, const char *end) {
    while (at < end) {
        const char *found = memchr(at, '\r', end - at), *stop = found ? found : end;
        out = (char *)memcpy(out, at, stop - at) + (stop - at);
        at = stop + (found != NULL);
        if (found && (at == end || *at != '\n'))
            *out++ = '\n';
    }
    return out;
}

// Skips printable ASCII, tabs and line feeds. The zeros after the text stop it.
static const char *past_common(const char *at) {
    typedef int8_t Bytes __attribute__((vector_size(16)));
    for (;; at += sizeof(Bytes)) {
        Bytes bytes;
        memcpy(&bytes, at, sizeof bytes);
        Bytes rare = ((bytes < ' ') & (bytes != '\n') & (bytes != '\t')) | (bytes == 0x7F);
        uint64_t halves[2];
        memcpy(halves, &rare, sizeof halves);
        if (halves[0] | halves[1])
            return at + (halves[0] ? __builtin_ctzll(halves[0]) : 64 + __builtin_ctzll(halves[1])) / 8;
    }
}

// Refuses what no part of a document may hold, up to the first character that only quotes may.
static const char *find_unprintable(JtYaml *yaml, const char *at) {
    while ((at = past_common(at)) < yaml->end) {
        const char *start = at;
        int32_t code = jt_utf8_next(&at, yaml->end);
        if (code < ' ') {
            jt_yaml_fail(yaml, start,
                         code < 0 ? "this byte is not UTF-8"
                                  : "a control character must be escaped, in double quotes");
            break;
        }
        yaml->is_ascii = false;
        if ((code < 0xA0 && code != 0x85) || code == 0xFFFE || code == 0xFFFF)
            return start;
    }
    return yaml->end;
}

char *jt_yaml_take_text(JtYaml *yaml) {
    JtDocument *document = &yaml->reading.document;
    char *copy = jt_reallocate(NULL, document->end - document->start + PADDING);
    yaml->end = document->end =
        memset(copy_with_line_feeds(copy, document->start, document->end), 0, PADDING);
    yaml->at = yaml->line = yaml->latest_scalar = document->start = copy;
    yaml->is_ascii = true;
    yaml->unprintable = find_unprintable(yaml, copy);
    for (const char *at = yaml->unprintable; at < yaml->end;)
        at = find_unprintable(yaml, at + jt_utf8_width(at, yaml->end - at));
    return copy;
}

void jt_yaml_pass_unprintable(JtYaml *yaml, const char *quote, const char *closing_quote) {
    for (const char *at; (at = yaml->unprintable) < closing_quote;) {
        if (at < quote) {
            jt_yaml_fail(yaml, at, "a control character must be in quotes");
            return;
        }
        yaml->unprintable = find_unprintable(yaml, at + jt_utf8_width(at, yaml->end - at));
    }
}

void jt_yaml_seek_content(JtYaml *yaml, const char *line) {
    for (;;) {
        const char *indented = jt_yaml_past_spaces(line), *at = jt_yaml_past_blanks(indented);
        if (*at == '#')
            at = jt_yaml_line_end(yaml, at);
        if (*at != '\n') {
            bool is_over = !*at || (at == line && (*at == '%' || jt_yaml_is_marker(at)));
            yaml->line = line, yaml->at = at, yaml->indent = is_over ? -1 : indented - line;
            return;
        }
        line = at + 1;
    }
}

void jt_yaml_finish_line(JtYaml *yaml) {
    yaml->at = jt_yaml_past_blanks(yaml->at);
    if (JT_LIKELY(jt_yaml_ends_line(*yaml->at)))
        jt_yaml_seek_content(yaml, yaml->at + (*yaml->at == '\n'));
    else
        jt_yaml_expected(yaml, "the end of the line");
}
