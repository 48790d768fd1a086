// YAML's collections in brackets and braces.
#include "models/yaml_parser.h"

static const JtYamlProperties no_properties;

static void skip_lines(JtYaml *yaml, int64_t parent) {
    while (*yaml->at == '\n' || *yaml->at == '#') {
        jt_yaml_seek_content(yaml, yaml->at + (*yaml->at == '\n'));
        if (yaml->indent < 0 && *yaml->at && *yaml->at != '%')
            jt_yaml_fail(yaml, yaml->at, "the document ends here, but a `[` or `{` is still open");
        if (yaml->indent <= parent)
            yaml->outdented = yaml->at;
    }
}

static inline char peek_past_space(JtYaml *yaml, int64_t parent) {
    yaml->at = jt_yaml_past_blanks(yaml->at);
    if (jt_yaml_ends_line(*yaml->at))
        skip_lines(yaml, parent);
    return *yaml->at;
}

static JtValue read_collection(JtYaml *yaml, const JtYamlProperties *properties, int64_t parent);

// Gives a collection, or fills in `leaf` and gives absent. It skips the space on both sides.
static inline __attribute__((always_inline)) JtValue read_node(JtYaml *yaml, JtYamlLeaf *leaf,
                                                               int64_t parent) {
    JtValue collection = jt_absent();
    leaf->properties = no_properties;
    char first;
    while ((first = peek_past_space(yaml, parent)) == '&' || first == '!')
        jt_yaml_read_property(yaml, &leaf->properties, true);
    leaf->at = yaml->at;
    if (first == '[' || first == '{')
        collection = read_collection(yaml, &leaf->properties, parent);
    else
        jt_yaml_read_leaf(yaml, leaf, parent, true);
    peek_past_space(yaml, parent);
    return collection;
}

// The parser is past the key.
static void read_member(JtYaml *yaml, JtYamlCollection *map, JtYamlLeaf *leaf, int64_t parent) {
    jt_yaml_add_key(yaml, map, leaf);
    JtValue value = jt_absent();
    if (*yaml->at == ':') {
        yaml->at++;
        if (leaf->style == JT_YAML_PLAIN && (*yaml->at == '[' || *yaml->at == '{'))
            jt_yaml_expected(yaml, "a space after `:`");
        value = read_node(yaml, leaf, parent);
    } else {
        *leaf = (JtYamlLeaf){.at = leaf->at, .bytes = leaf->at};
    }
    jt_yaml_add_value(yaml, map, value.tag == JT_ABSENT ? jt_yaml_value(yaml, leaf) : value);
}

// `[a: 1]` holds a map. Not inline, so that deep nesting takes less stack.
static __attribute__((noinline)) void read_pair(JtYaml *yaml, JtYamlCollection *sequence, JtYamlLeaf *key,
                                                const char *start, int64_t parent) {
    JtYamlCollection pair;
    jt_yaml_open(yaml, &pair, &no_properties, start, true);
    read_member(yaml, &pair, key, parent);
    JtValue item = jt_yaml_close(yaml, &pair, true);
    jt_draft_add(&sequence->draft, item);
}

static void read_entry(JtYaml *yaml, JtYamlCollection *collection, bool is_map, int64_t parent) {
    const char *start = yaml->at;
    bool is_explicit = *start == '?' && (jt_yaml_is_space(start[1]) || start[1] == ',' || start[1] == '}');
    yaml->at += is_explicit;
    JtYamlLeaf leaf;
    JtValue inner = read_node(yaml, &leaf, parent);
    bool has_colon = *yaml->at == ':';
    if (yaml->at == start && !has_colon) {
        jt_yaml_expected(yaml, is_map ? "a key" : "a value");
    } else if (!is_map && !is_explicit && !has_colon) {
        JtValue item = inner.tag == JT_ABSENT ? jt_yaml_value(yaml, &leaf) : inner;
        jt_draft_add(&collection->draft, item);
    } else if (inner.tag != JT_ABSENT) {
        jt_yaml_fail(yaml, leaf.at, JT_YAML_COLLECTION_AS_KEY);
    } else {
        // Only in braces may a key span lines, and only where the indentation shows that they are still open.
        if (has_colon && !is_explicit &&
            (!is_map || (yaml->outdented && memchr(start, '\n', yaml->at - start))))
            jt_yaml_check_implicit_key(yaml, &leaf);
        if (is_map)
            read_member(yaml, collection, &leaf, parent);
        else
            read_pair(yaml, collection, &leaf, start, parent);
    }
}

static JtValue read_collection(JtYaml *yaml, const JtYamlProperties *properties, int64_t parent) {
    const char *start = yaml->at++;
    bool is_map = *start == '{';
    char closer = is_map ? '}' : ']';
    JtYamlCollection collection;
    jt_yaml_open(yaml, &collection, properties, start, is_map);
    while (!jt_error_pending && peek_past_space(yaml, parent) != closer) {
        if (!*yaml->at)
            return jt_yaml_fail(yaml, start, "this `%s` is never closed", is_map ? "{" : "[");
        read_entry(yaml, &collection, is_map, parent);
        if (*yaml->at == ',')
            yaml->at++;
        else if (*yaml->at && *yaml->at != closer)
            return jt_yaml_expected(yaml, is_map ? "`,` or `}`" : "`,` or `]`");
    }
    yaml->at += *yaml->at == closer;
    return jt_yaml_close(yaml, &collection, is_map);
}

JtValue jt_yaml_read_flow(JtYaml *yaml, const JtYamlProperties *properties, int64_t parent) {
    yaml->outdented = NULL;
    return read_collection(yaml, properties, parent);
}
