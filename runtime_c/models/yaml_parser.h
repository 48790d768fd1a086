// What the files of the YAML reader share. It is a recursive descent that builds the model as it goes.
//
// A fault throws and moves the parser to the end of the text, so a caller may go on until its next loop.
// `parent` is the indentation of the block collection around a node, and -1 at the top.
//
// A few things that YAML 1.2 forbids are common in real files, and are read: flow collections and quoted
// scalars that are indented too little, a comment with no space before it, and `-` alone in brackets.
#pragma once

#include "models/reading.h"

typedef struct {
    JtValue value; // Absent while its collection is being read.
    JtValue key;   // What it means as a key. Absent for a collection.
} JtYamlAnchor;

typedef struct {
    JtValue sources;  // A map, or an array of maps.
    int64_t position; // How many of the map's own members stand before it.
    const char *at;
} JtYamlMerge;

typedef struct {
    JtReading reading; // Its text is a copy, with LF line ends and zeros after it.
    const char *at, *end;
    const char *line; // The start of the current line, in block context.
    int64_t indent;   // The spaces that start it, or -1 where the document ends.
    int64_t depth;
    bool is_ascii, is_1_1;
    bool has_doubtful_anchor, cuts_anchors; // YAML 1.1 ends the name in `&a:` or `&a?` before the sign.
    const char *unprintable;                // The next character that only quotes may hold, or `end`.
    const char *latest_scalar;              // Where a fault's real cause may lie.
    const char *outdented; // A line of this flow collection that is indented too little, or NULL.
    JtBuilder scratch;     // Holds the latest scalar, unless that is a piece of the text.
    JtMap *tag_prefixes, *anchor_numbers;
    JT_VECTOR(JtYamlAnchor) anchors;
    JT_VECTOR(JtYamlMerge) merges; // Of the maps that are open.
    int64_t copy_budget; // Merges and aliases as keys copy, so a small text could make a huge model.
} JtYaml;

typedef struct {
    const char *at; // NULL if there are none.
    JtStr *anchor, *tag;
} JtYamlProperties;

typedef enum { JT_YAML_EMPTY, JT_YAML_PLAIN, JT_YAML_TEXT, JT_YAML_ALIAS } JtYamlStyle;

// A scalar or an alias, before it is known to be a key or a value.
typedef struct {
    JtYamlProperties properties;
    JtYamlStyle style;
    const char *at, *bytes;
    size_t size;
    size_t anchor_number; // Of an alias.
} JtYamlLeaf;

typedef struct {
    JtYamlProperties properties;
    const char *at;
    size_t anchor_number, first_merge;
    JtDraft draft;
    int64_t own_count;
    enum { JT_YAML_ADD, JT_YAML_DROP, JT_YAML_MERGE } next_value; // As its key decided.
    bool is_wrapped;                                              // In a map that names its tag.
} JtYamlCollection;

#define JT_YAML_CORE_PREFIX "tag:yaml.org,2002:"
#define JT_YAML_COLLECTION_AS_KEY "a key must be a simple value"
#define JT_YAML_TAB "a tab cannot indent YAML; use spaces"

// yaml_text.c
enum { JT_YAML_BLANK = 1, JT_YAML_BREAK = 2, JT_YAML_FLOW = 4, JT_YAML_PAUSE = 8, JT_YAML_INDICATOR = 16 };
extern const uint8_t jt_yaml_classes[256];

static inline bool jt_yaml_is(char byte, int classes) { return jt_yaml_classes[(uint8_t)byte] & classes; }
static inline bool jt_yaml_is_space(char byte) { return jt_yaml_is(byte, JT_YAML_BLANK | JT_YAML_BREAK); }
static inline bool jt_yaml_is_sign(const char *at, char sign) {
    return *at == sign && jt_yaml_is_space(at[1]);
}
static inline bool jt_yaml_ends_line(char byte) { return byte == '#' || jt_yaml_is(byte, JT_YAML_BREAK); }

static inline bool jt_yaml_is_marker(const char *line) {
    return (*line == '-' || *line == '.') && line[1] == *line && jt_yaml_is_sign(line + 2, *line);
}

static inline const char *jt_yaml_past_spaces(const char *at) {
    while (*at == ' ')
        at++;
    return at;
}

static inline const char *jt_yaml_past_blanks(const char *at) {
    while (*at == ' ' || *at == '\t')
        at++;
    return at;
}

static inline const char *jt_yaml_line_end(const JtYaml *yaml, const char *at) {
    const char *found = memchr(at, '\n', yaml->end - at);
    return found ? found : yaml->end;
}

static inline JtStr *jt_yaml_string(const JtYaml *yaml, const char *bytes, size_t size) {
    bool is_ascii = yaml->is_ascii && bytes != yaml->scratch.buffer->bytes; // An escape may give anything.
    return is_ascii ? jt_str_of_ascii(bytes, size) : jt_str_new(bytes, size);
}

char *jt_yaml_take_text(JtYaml *yaml); // The caller frees the copy.
void jt_yaml_pass_unprintable(JtYaml *yaml, const char *quote, const char *closing_quote);
void jt_yaml_seek_content(JtYaml *yaml, const char *line); // Past empty lines and comments.
void jt_yaml_finish_line(JtYaml *yaml);                    // Refuses all but a comment, then seeks content.

// yaml_faults.c. Each gives Void. The format is jt_error_raise's.
JT_SLOW JtValue jt_yaml_fail(JtYaml *yaml, const char *at, const char *format, ...);
JT_SLOW JtValue jt_yaml_bad_syntax(JtYaml *yaml, const char *at, const char *cause);
JT_SLOW JtValue jt_yaml_expected(JtYaml *yaml, const char *wanted);
JT_SLOW JtValue jt_yaml_stop(JtYaml *yaml);
bool jt_yaml_spend(JtYaml *yaml, int64_t cost, const char *at, const char *spenders);

// yaml_scalars.c and yaml_block_scalar.c. A leaf is empty if none starts here.
void jt_yaml_read_leaf(JtYaml *yaml, JtYamlLeaf *leaf, int64_t parent, bool is_in_flow);
void jt_yaml_check_implicit_key(JtYaml *yaml, const JtYamlLeaf *key);           // The parser is at its colon.
void jt_yaml_read_block_scalar(JtYaml *yaml, JtYamlLeaf *leaf, int64_t parent); // Then seeks content.

// yaml_properties.c
void jt_yaml_read_property(JtYaml *yaml, JtYamlProperties *properties, bool is_in_flow);
void jt_yaml_join_properties(JtYaml *yaml, JtYamlProperties *earlier, const JtYamlProperties *later);
void jt_yaml_read_alias(JtYaml *yaml, JtYamlLeaf *leaf);
bool jt_yaml_read_directives(JtYaml *yaml); // False if there are none.

// yaml_types.c. The type that a plain scalar's spelling gives it: a string's is absent.
typedef struct {
    JtValue value;
    bool is_too_large, looks_octal;
} JtYamlTyped;
JtYamlTyped jt_yaml_type_1_2(const char *bytes, size_t size);
JtYamlTyped jt_yaml_type_1_1(const char *bytes, size_t size);

// yaml_nodes.c
JtValue jt_yaml_value(JtYaml *yaml, const JtYamlLeaf *leaf);
void jt_yaml_open(JtYaml *yaml, JtYamlCollection *collection, const JtYamlProperties *properties,
                  const char *at, bool is_map);
void jt_yaml_add_key(JtYaml *yaml, JtYamlCollection *map, const JtYamlLeaf *key);
void jt_yaml_add_value(JtYaml *yaml, JtYamlCollection *map, JtValue value);
JtValue jt_yaml_close(JtYaml *yaml, JtYamlCollection *collection, bool is_map);

// yaml_merges.c. It takes the merges from `first` on off the parser's list.
JtValue jt_yaml_merge(JtYaml *yaml, JtMap *own, size_t first);

// yaml_flow.c and yaml_block.c
JtValue jt_yaml_read_flow(JtYaml *yaml, const JtYamlProperties *properties, int64_t parent);
JtValue jt_yaml_read_root(JtYaml *yaml, bool follows_marker); // Absent if the document is empty.
