// The text of literal (`|`) and folded (`>`) YAML scalars.
#include "models/yaml_parser.h"

typedef struct {
    bool is_folded;
    char chomping;  // `-`, `+` or zero.
    int64_t indent; // -1 if it is to be detected.
} Header;

// Leaves the parser at the start of the next line.
static Header read_header(JtYaml *yaml, int64_t parent) {
    Header header = {*yaml->at == '>', 0, -1};
    const char *at = yaml->at + 1;
    for (;; at++)
        if ((*at == '-' || *at == '+') && !header.chomping)
            header.chomping = *at;
        else if (*at >= '1' && *at <= '9' && header.indent < 0)
            header.indent = (parent < 0 ? 0 : parent) + *at - '0';
        else
            break;
    yaml->at = jt_yaml_past_blanks(at);
    if (!jt_yaml_ends_line(*yaml->at))
        jt_yaml_expected(yaml, "the end of the line after the header of a block scalar");
    at = jt_yaml_line_end(yaml, yaml->at);
    yaml->at = at + (*at == '\n');
    return header;
}

static int64_t detect_indent(JtYaml *yaml, int64_t parent) {
    int64_t widest = parent + 1;
    for (const char *line = yaml->at, *text;; line = text + 1) {
        text = jt_yaml_past_spaces(line);
        int64_t indent = text - line;
        if (indent > parent && indent < widest && !jt_yaml_ends_line(*text) && !jt_yaml_is_marker(line))
            jt_yaml_fail(yaml, text,
                         "an empty line above is indented more than this first line of a block scalar");
        widest = indent > widest ? indent : widest;
        if (*text != '\n')
            return widest;
    }
}

static void add_line_ends(JtBuilder *text, int64_t count) {
    while (count-- > 0)
        jt_builder_bytes(text, "\n", 1);
}

void jt_yaml_read_block_scalar(JtYaml *yaml, JtYamlLeaf *leaf, int64_t parent) {
    leaf->at = yaml->at;
    Header header = read_header(yaml, parent);
    int64_t indent = header.indent < 0 ? detect_indent(yaml, parent) : header.indent, line_ends = 0;
    JtBuilder *text = &yaml->scratch;
    text->cursor = text->buffer->bytes;
    bool was_foldable = false;
    const char *line = yaml->at;
    while (*line && !jt_yaml_is_marker(line)) {
        const char *start = jt_yaml_past_spaces(line), *end = start;
        if (start - line > indent || !jt_yaml_is(*start, JT_YAML_BREAK)) {
            if (start - line < indent)
                break;
            end = jt_yaml_line_end(yaml, start);
            bool is_foldable = header.is_folded && !jt_yaml_is(line[indent], JT_YAML_BLANK);
            if (was_foldable && is_foldable && !--line_ends)
                jt_builder_bytes(text, " ", 1);
            add_line_ends(text, line_ends);
            jt_builder_bytes(text, line + indent, end - line - indent);
            was_foldable = is_foldable, line_ends = 0;
        }
        line_ends += *end || start == end; // A last line of only spaces counts as ended.
        line = end + (*end == '\n');
    }
    if (header.chomping != '-')
        add_line_ends(text, header.chomping ? line_ends : line_ends && jt_builder_size(text));
    leaf->style = JT_YAML_TEXT;
    leaf->bytes = text->buffer->bytes, leaf->size = jt_builder_size(text);
    jt_yaml_seek_content(yaml, line);
    if (*jt_yaml_past_spaces(line) == '\t' && yaml->indent >= 0)
        jt_yaml_fail(yaml, jt_yaml_past_spaces(line), JT_YAML_TAB);
}
