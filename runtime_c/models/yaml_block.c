// YAML's collections by indentation. Each node leaves the parser at the next line that has content.
#include "models/yaml_parser.h"

// What the sign before a node allows.
enum {
    COMPACT = 1,        // A collection may start on the same line.
    LEVEL_SEQUENCE = 2, // A sequence may be indented as its parent is.
};

static JtValue read_node(JtYaml *yaml, int64_t parent, int allowed);

static inline bool is_after_tab(const JtYaml *yaml) { return yaml->at != yaml->line + yaml->indent; }

// Whether the current line holds the next entry of the collection at `column`.
static inline bool continues(JtYaml *yaml, int64_t column) {
    if (yaml->indent < column || jt_error_pending)
        return false;
    if (JT_UNLIKELY(is_after_tab(yaml)))
        jt_yaml_fail(yaml, yaml->line + yaml->indent, JT_YAML_TAB);
    else if (JT_UNLIKELY(yaml->indent > column))
        jt_yaml_bad_syntax(yaml, yaml->at, "the indentation of this line fits none of the lines above");
    return yaml->indent == column;
}

static inline void read_properties(JtYaml *yaml, JtYamlProperties *properties) {
    *properties = (JtYamlProperties){0};
    for (; *yaml->at == '&' || *yaml->at == '!'; yaml->at = jt_yaml_past_blanks(yaml->at))
        jt_yaml_read_property(yaml, properties, false);
}

// True if it is a key. The parser is then at the colon.
static inline bool read_leaf(JtYaml *yaml, JtYamlLeaf *leaf, int64_t parent) {
    jt_yaml_read_leaf(yaml, leaf, parent, false);
    yaml->at = jt_yaml_past_blanks(yaml->at);
    if (!jt_yaml_is_sign(yaml->at, ':'))
        return false;
    jt_yaml_check_implicit_key(yaml, leaf);
    return !jt_error_pending;
}

static JtValue read_sequence(JtYaml *yaml, const JtYamlProperties *properties, int64_t column) {
    JtYamlCollection sequence;
    jt_yaml_open(yaml, &sequence, properties, yaml->at, false);
    for (bool has_more = !jt_error_pending; has_more;
         has_more = continues(yaml, column) && jt_yaml_is_sign(yaml->at, '-')) {
        yaml->at++;
        JtValue item = read_node(yaml, column, COMPACT);
        jt_draft_add(&sequence.draft, item);
    }
    return jt_yaml_close(yaml, &sequence, false);
}

static JtValue read_leaf_or_collection(JtYaml *yaml, JtYamlLeaf *leaf, int64_t parent, int allowed);

static JtValue read_explicit_member(JtYaml *yaml, JtYamlCollection *map, int64_t column) {
    const char *start = yaml->at++;
    JtYamlLeaf key;
    if (read_leaf_or_collection(yaml, &key, column, COMPACT | LEVEL_SEQUENCE).tag != JT_ABSENT)
        return jt_yaml_fail(yaml, start, JT_YAML_COLLECTION_AS_KEY);
    jt_yaml_add_key(yaml, map, &key);
    if (!continues(yaml, column) || !jt_yaml_is_sign(yaml->at, ':'))
        return jt_reading_scalar(&yaml->reading, jt_void(), start);
    yaml->at++;
    return read_node(yaml, column, COMPACT | LEVEL_SEQUENCE);
}

static JtValue read_implicit_member(JtYaml *yaml, JtYamlCollection *map, const JtYamlLeaf *key,
                                    int64_t column) {
    jt_yaml_add_key(yaml, map, key);
    yaml->at += *yaml->at == ':';
    return read_node(yaml, column, LEVEL_SEQUENCE);
}

static JtValue read_member(JtYaml *yaml, JtYamlCollection *map, int64_t column) {
    if (JT_UNLIKELY(jt_yaml_is_sign(yaml->at, '?')))
        return read_explicit_member(yaml, map, column);
    JtYamlLeaf key;
    read_properties(yaml, &key.properties);
    if (JT_LIKELY(read_leaf(yaml, &key, column)))
        return read_implicit_member(yaml, map, &key, column);
    if (key.style != JT_YAML_EMPTY)
        return jt_yaml_bad_syntax(yaml, key.at, "expected a key here, with `:` and a space after it");
    if (*yaml->at == '[' || *yaml->at == '{')
        return jt_yaml_fail(yaml, key.at, JT_YAML_COLLECTION_AS_KEY);
    return jt_yaml_expected(yaml, "a key");
}

// `first_key` is NULL if the parser is at a `?`.
static JtValue read_mapping(JtYaml *yaml, const JtYamlProperties *properties, const char *start,
                            const JtYamlLeaf *first_key) {
    int64_t column = start - yaml->line;
    JtYamlCollection map;
    jt_yaml_open(yaml, &map, properties, start, true);
    if (jt_error_pending)
        return jt_void();
    jt_yaml_add_value(yaml, &map,
                      first_key ? read_implicit_member(yaml, &map, first_key, column)
                                : read_explicit_member(yaml, &map, column));
    while (continues(yaml, column))
        jt_yaml_add_value(yaml, &map, read_member(yaml, &map, column));
    return jt_yaml_close(yaml, &map, true);
}

// Whether the current line holds a node whose sign is on an earlier one.
static inline bool holds_child(const JtYaml *yaml, int64_t parent, int allowed) {
    if (yaml->indent != parent || parent < 0 || is_after_tab(yaml))
        return yaml->indent > parent;
    return *yaml->at == '|' || *yaml->at == '>' ||
           (allowed & LEVEL_SEQUENCE && jt_yaml_is_sign(yaml->at, '-'));
}

// A collection may start at `start` if nothing but spaces leads there from `margin`, which is NULL if none
// may.
static inline bool may_open(JtYaml *yaml, const char *margin, const char *start, const char *refusal) {
    if (!margin)
        jt_yaml_bad_syntax(yaml, yaml->at, refusal);
    else if (jt_yaml_past_spaces(margin) != start)
        jt_yaml_fail(yaml, jt_yaml_past_spaces(margin), JT_YAML_TAB);
    return !jt_error_pending;
}

// Gives a collection, or fills in `leaf` and gives absent. The parser is just past the sign.
static JtValue read_leaf_or_collection(JtYaml *yaml, JtYamlLeaf *leaf, int64_t parent, int allowed) {
    const char *after_sign = yaml->at, *margin = allowed & COMPACT ? after_sign : NULL, *start;
    JtYamlProperties above = {0}; // Those on the line of a key are the key's.
    for (yaml->at = jt_yaml_past_blanks(yaml->at);; margin = yaml->line) {
        start = yaml->at;
        read_properties(yaml, &leaf->properties);
        if (!jt_yaml_ends_line(*yaml->at))
            break;
        if (leaf->properties.at)
            jt_yaml_join_properties(yaml, &above, &leaf->properties);
        jt_yaml_finish_line(yaml);
        if (!holds_child(yaml, parent, allowed)) {
            *leaf = (JtYamlLeaf){above, JT_YAML_EMPTY, .at = after_sign, .bytes = after_sign};
            return jt_absent();
        }
    }
    char first = *yaml->at;
    JtValue collection = jt_absent();
    if ((first == '-' || first == '?') && jt_yaml_is_space(yaml->at[1])) {
        if (!may_open(yaml, leaf->properties.at ? NULL : margin, start,
                      "a collection cannot start here; start it on the next line, or put the text in quotes"))
            return jt_void();
        return first == '-' ? read_sequence(yaml, &above, start - yaml->line)
                            : read_mapping(yaml, &above, start, NULL);
    }
    bool is_block_scalar = first == '|' || first == '>', is_flow = first == '[' || first == '{';
    if (!is_block_scalar && !is_flow && read_leaf(yaml, leaf, parent))
        return may_open(yaml, margin, start,
                        "a map cannot start on this line; put text that holds `: ` in quotes")
                   ? read_mapping(yaml, &above, start, leaf)
                   : jt_void();
    if (JT_UNLIKELY(above.at)) {
        jt_yaml_join_properties(yaml, &above, &leaf->properties);
        leaf->properties = above;
    }
    if (jt_error_pending)
        return jt_void();
    if (is_block_scalar)
        return jt_yaml_read_block_scalar(yaml, leaf, parent), collection;
    if (is_flow) {
        collection = jt_yaml_read_flow(yaml, &leaf->properties, parent);
        if (*jt_yaml_past_blanks(yaml->at) == ':')
            return jt_yaml_fail(yaml, start, JT_YAML_COLLECTION_AS_KEY);
    } else if (leaf->style == JT_YAML_EMPTY) {
        return jt_yaml_expected(yaml, "a value");
    }
    jt_yaml_finish_line(yaml);
    return collection;
}

static JtValue read_node(JtYaml *yaml, int64_t parent, int allowed) {
    JtYamlLeaf leaf;
    JtValue collection = read_leaf_or_collection(yaml, &leaf, parent, allowed);
    return collection.tag == JT_ABSENT ? jt_yaml_value(yaml, &leaf) : collection;
}

JtValue jt_yaml_read_root(JtYaml *yaml, bool follows_marker) {
    yaml->at = yaml->line + (follows_marker ? 3 : 0);
    JtYamlLeaf leaf;
    JtValue root = read_leaf_or_collection(yaml, &leaf, -1, follows_marker ? 0 : COMPACT);
    if (root.tag == JT_ABSENT && (leaf.style != JT_YAML_EMPTY || leaf.properties.at))
        root = jt_yaml_value(yaml, &leaf);
    return root;
}
