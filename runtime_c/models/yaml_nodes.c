// From YAML's nodes to the model's values: what tags, anchors, keys and the options mean.
#include "models/yaml_parser.h"
#include "values/text.h"

// The core schema's come first. A reader that validates knows only those.
typedef enum {
    NULL_TAG,
    BOOL_TAG,
    INT_TAG,
    FLOAT_TAG,
    STR_TAG,
    SEQ_TAG,
    MAP_TAG,
    BINARY_TAG,
    TIMESTAMP_TAG,
    MERGE_TAG,
    SET_TAG,
    OMAP_TAG,
    PAIRS_TAG,
    APPLICATION_TAG,
    NON_SPECIFIC_TAG,
} Tag;

static const char *const tag_names[APPLICATION_TAG] = {"null", "bool", "int",    "float",     "str",
                                                       "seq",  "map",  "binary", "timestamp", "merge",
                                                       "set",  "omap", "pairs"};

static Tag tag_of(JtYaml *yaml, const JtYamlProperties *properties) {
    const JtStr *name = properties->tag;
    if (name->size == 1 && *name->bytes == '!')
        return NON_SPECIFIC_TAG;
    size_t prefix = strlen(JT_YAML_CORE_PREFIX);
    Tag tag =
        name->size > prefix && !memcmp(name->bytes, JT_YAML_CORE_PREFIX, prefix) ? NULL_TAG : APPLICATION_TAG;
    while (tag < APPLICATION_TAG && (name->size - prefix != strlen(tag_names[tag]) ||
                                     memcmp(name->bytes + prefix, tag_names[tag], name->size - prefix)))
        tag++;
    if (tag > MAP_TAG && !yaml->reading.options.is_lenient)
        jt_yaml_fail(yaml, properties->at, "the tag `%v` is not of the core schema; Data.parse reads any tag",
                     jt_string(properties->tag));
    return tag;
}

static JtValue misfit(JtYaml *yaml, const JtYamlProperties *properties) {
    return jt_yaml_fail(yaml, properties->at, "the tag `%v` does not fit this value",
                        jt_string(properties->tag));
}

static JtValue wrapped(JtYaml *yaml, const JtYamlProperties *properties, JtValue value) {
    JtDraft map = jt_draft_new();
    jt_draft_key(&map, properties->tag->bytes, properties->tag->size);
    jt_draft_add(&map, value);
    return jt_reading_container(&yaml->reading, jt_draft_map(&map), properties->at);
}

static size_t define_anchor(JtYaml *yaml, JtStr *name, JtYamlAnchor anchor) {
    yaml->anchor_numbers = yaml->anchor_numbers ? yaml->anchor_numbers : jt_map_new(0);
    jt_map_put(yaml->anchor_numbers, jt_string(name), jt_int(yaml->anchors.count));
    jt_vector_push(yaml->anchors, anchor);
    return yaml->anchors.count - 1;
}

static inline JtValue text_of(JtYaml *yaml, const JtYamlLeaf *leaf) {
    return jt_string(jt_yaml_string(yaml, leaf->bytes, leaf->size));
}

static inline JtYamlTyped type_of(JtYaml *yaml, const JtYamlLeaf *leaf) {
    return yaml->is_1_1 ? jt_yaml_type_1_1(leaf->bytes, leaf->size)
                        : jt_yaml_type_1_2(leaf->bytes, leaf->size);
}

static JT_SLOW JtValue too_large(JtYaml *yaml, const JtYamlLeaf *leaf, bool is_integer) {
    bool is_lenient = yaml->reading.options.is_lenient;
    if (is_integer && is_lenient)
        return jt_reading_huge_integer(&yaml->reading, text_of(yaml, leaf).as.string, leaf->at);
    return jt_yaml_fail(yaml, leaf->at, "this %s; put it in quotes to keep it as text%s",
                        is_integer ? "integer does not fit in 64 bits" : "number is too large for a float",
                        is_lenient ? ", or give the option `scalars: 'text'`" : "");
}

static inline JtValue settle(JtYaml *yaml, const JtYamlLeaf *leaf, JtYamlTyped typed) {
    const JtOptions *options = &yaml->reading.options;
    if (typed.value.tag == JT_ABSENT || (options->keeps_scalars_as_text && typed.value.tag != JT_VOID))
        return text_of(yaml, leaf);
    if (JT_UNLIKELY(typed.is_too_large))
        return too_large(yaml, leaf, typed.value.tag == JT_INT);
    if (JT_UNLIKELY(typed.looks_octal) && options->is_lenient)
        jt_document_warn(&yaml->reading.document, leaf->at, "yaml-octal",
                         "YAML 1.2 reads this as the decimal %v; the option `yaml: '1.1'` reads it as octal, "
                         "and `scalars: 'text'` keeps it as written",
                         typed.value);
    return typed.value;
}

static inline JtValue untagged_scalar(JtYaml *yaml, const JtYamlLeaf *leaf) {
    return leaf->style == JT_YAML_TEXT ? text_of(yaml, leaf) : settle(yaml, leaf, type_of(yaml, leaf));
}

static JtValue tagged_scalar(JtYaml *yaml, const JtYamlLeaf *leaf, Tag tag) {
    static const uint8_t types[] = {JT_VOID, JT_BOOL, JT_INT, JT_FLOAT};
    if (tag == SEQ_TAG || tag == MAP_TAG || (tag >= SET_TAG && tag <= PAIRS_TAG))
        return misfit(yaml, &leaf->properties);
    if (tag > FLOAT_TAG)
        return text_of(yaml, leaf);
    JtYamlTyped typed = type_of(yaml, leaf);
    if (typed.value.tag == JT_ABSENT) // `!!float 1e3` is clear in any version.
        typed = jt_yaml_type_1_2(leaf->bytes, leaf->size);
    if (tag == FLOAT_TAG && typed.value.tag == JT_INT) {
        typed.value = jt_float((double)typed.value.as.integer), typed.looks_octal = false;
        if (typed.is_too_large) {
            JtStr *real = jt_str_append(text_of(yaml, leaf).as.string, &jt_str_of_byte['.']);
            typed = jt_yaml_type_1_2(real->bytes, real->size);
        }
    }
    return typed.value.tag == types[tag] ? settle(yaml, leaf, typed) : misfit(yaml, &leaf->properties);
}

// The value of an alias, or of a scalar with properties. A scalar in it is not yet handed to the reading.
static JtValue named_value(JtYaml *yaml, const JtYamlLeaf *leaf) {
    const JtYamlProperties *properties = &leaf->properties;
    if (leaf->style == JT_YAML_ALIAS)
        return properties->at ? jt_yaml_fail(yaml, properties->at, "an alias cannot have an anchor or a tag")
                              : yaml->anchors.items[leaf->anchor_number].value;
    Tag tag = properties->tag ? tag_of(yaml, properties) : NON_SPECIFIC_TAG;
    JtValue scalar = properties->tag ? tagged_scalar(yaml, leaf, tag) : untagged_scalar(yaml, leaf),
            value = scalar;
    if (tag == APPLICATION_TAG)
        value = wrapped(yaml, properties, jt_reading_scalar(&yaml->reading, scalar, leaf->at));
    if (properties->anchor)
        define_anchor(yaml, properties->anchor, (JtYamlAnchor){value, scalar});
    return value;
}

JtValue jt_yaml_value(JtYaml *yaml, const JtYamlLeaf *leaf) {
    bool is_named = leaf->properties.at || leaf->style == JT_YAML_ALIAS;
    JtValue value = JT_UNLIKELY(is_named) ? named_value(yaml, leaf) : untagged_scalar(yaml, leaf);
    return value.tag > JT_STRING ? value : jt_reading_scalar(&yaml->reading, value, leaf->at);
}

void jt_yaml_open(JtYaml *yaml, JtYamlCollection *collection, const JtYamlProperties *properties,
                  const char *at, bool is_map) {
    *collection =
        (JtYamlCollection){*properties, at, .first_merge = yaml->merges.count, .draft = jt_draft_new()};
    if (JT_UNLIKELY(properties->tag)) {
        Tag tag = tag_of(yaml, properties);
        if (tag < SET_TAG && tag != (is_map ? MAP_TAG : SEQ_TAG))
            misfit(yaml, properties);
        collection->is_wrapped = tag == APPLICATION_TAG;
    }
    if (JT_UNLIKELY(properties->anchor))
        collection->anchor_number =
            define_anchor(yaml, properties->anchor, (JtYamlAnchor){jt_absent(), jt_absent()});
    if ((yaml->depth += 1 + collection->is_wrapped) > JT_DEEPEST_MODEL)
        jt_yaml_fail(yaml, at, JT_TOO_DEEP);
}

JtValue jt_yaml_close(JtYaml *yaml, JtYamlCollection *collection, bool is_map) {
    if (JT_UNLIKELY(jt_error_pending))
        return jt_yaml_stop(yaml);
    yaml->depth -= 1 + collection->is_wrapped;
    JtValue value = is_map ? jt_draft_map(&collection->draft) : jt_draft_array(&collection->draft);
    if (JT_UNLIKELY(yaml->merges.count > collection->first_merge))
        value = jt_yaml_merge(yaml, value.as.map, collection->first_merge);
    jt_reading_container(&yaml->reading, value, collection->at);
    if (JT_UNLIKELY(collection->is_wrapped))
        value = wrapped(yaml, &collection->properties, value);
    if (JT_UNLIKELY(collection->properties.anchor))
        yaml->anchors.items[collection->anchor_number].value = value;
    return value;
}

static inline bool is_merge_key(JtYaml *yaml, const JtYamlLeaf *key) {
    if (JT_LIKELY(key->size != 2 || memcmp(key->bytes, "<<", 2)))
        return false;
    return key->properties.tag ? tag_of(yaml, &key->properties) == MERGE_TAG : key->style == JT_YAML_PLAIN;
}

static JtStr *alias_as_key(JtYaml *yaml, const JtYamlLeaf *alias) {
    JtValue key = yaml->anchors.items[alias->anchor_number].key;
    JtStr *text =
        jt_text_of(key.tag == JT_ABSENT ? jt_yaml_fail(yaml, alias->at, JT_YAML_COLLECTION_AS_KEY) : key);
    jt_yaml_spend(yaml, text->size, alias->at, "aliases");
    return text;
}

// A key is kept as it is written: `010` and `null` name members, and are not values.
void jt_yaml_add_key(JtYaml *yaml, JtYamlCollection *map, const JtYamlLeaf *key) {
    const char *bytes = key->bytes;
    size_t size = key->size;
    if (JT_UNLIKELY(key->properties.at))
        named_value(yaml, key);
    if (JT_UNLIKELY(key->style == JT_YAML_ALIAS)) {
        JtStr *text = alias_as_key(yaml, key);
        bytes = text->bytes, size = text->size;
    }
    if (is_merge_key(yaml, key)) {
        if (yaml->merges.count > map->first_merge && !yaml->reading.options.is_lenient)
            jt_yaml_fail(yaml, key->at, "key `<<` is repeated; merge several maps with `<<: [*a, *b]`");
        jt_vector_push(yaml->merges, ((JtYamlMerge){jt_void(), map->own_count, key->at}));
        map->next_value = JT_YAML_MERGE;
    } else if (JT_LIKELY(jt_draft_key(&map->draft, bytes, size))) {
        map->own_count++;
        map->next_value = JT_YAML_ADD;
    } else {
        JtDuplicates choice = jt_reading_repeated_key(&yaml->reading, map->draft.next_key, key->at);
        map->next_value = choice == JT_KEEP_LAST ? JT_YAML_ADD : JT_YAML_DROP;
        if (choice == JT_REFUSE_REPEATS)
            jt_yaml_stop(yaml);
    }
}

void jt_yaml_add_value(JtYaml *yaml, JtYamlCollection *map, JtValue value) {
    if (JT_LIKELY(map->next_value == JT_YAML_ADD))
        jt_draft_add(&map->draft, value);
    else if (map->next_value == JT_YAML_MERGE)
        yaml->merges.items[yaml->merges.count - 1].sources = value;
}
