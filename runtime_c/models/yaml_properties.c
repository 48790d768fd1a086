// The names in YAML: anchors, aliases, tags, and the directives that say how to read them.
#include "models/yaml_parser.h"
#include "values/number.h"
#include "values/utf8.h"

#define DIGITS "0123456789"
#define WORD DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_"
#define TAG_CHARACTERS WORD "%#;/?:@&=+$.~*'()!"
#define URI_CHARACTERS TAG_CHARACTERS ",[]"

static JtStr *read_name(JtYaml *yaml) {
    const char *start = ++yaml->at;
    while (!jt_yaml_is(*yaml->at, JT_YAML_BLANK | JT_YAML_BREAK | JT_YAML_FLOW))
        yaml->at++;
    JtStr *name = jt_yaml_string(yaml, start, yaml->at - start);
    if (!name->size)
        jt_yaml_expected(yaml, "the name of an anchor");
    return name;
}

static JtValue anchor_number(JtYaml *yaml, JtStr *name) {
    return yaml->anchor_numbers ? jt_map_find(yaml->anchor_numbers, jt_string(name)) : jt_absent();
}

void jt_yaml_read_alias(JtYaml *yaml, JtYamlLeaf *leaf) {
    JtStr *name = read_name(yaml);
    JtValue number = anchor_number(yaml, name);
    const char *word = leaf->at + 1, *colon = word + strspn(word, WORD);
    // A name may hold a colon, but who writes `*a: 1` means a key.
    if (number.tag == JT_ABSENT && *colon == ':' && !jt_error_pending) {
        number = anchor_number(yaml, jt_str_of_ascii(word, colon - word));
        yaml->at = colon;
    }
    if (number.tag == JT_ABSENT)
        jt_yaml_fail(yaml, leaf->at, "there is no anchor `&%v` above", jt_string(name));
    else if (yaml->anchors.items[number.as.integer].value.tag == JT_ABSENT)
        jt_yaml_fail(yaml, leaf->at, "the alias `*%v` stands inside its own anchor", jt_string(name));
    else
        leaf->style = JT_YAML_ALIAS, leaf->anchor_number = number.as.integer;
}

// Gives `prefix` and the run of `characters` at the parser, with its `%21` escapes decoded.
static JtStr *read_uri(JtYaml *yaml, JtStr *prefix, const char *characters) {
    const char *start = yaml->at, *end = start + strspn(start, characters);
    JtBuilder uri;
    jt_builder_start(&uri, prefix->size + (end - start));
    jt_builder_string(&uri, prefix);
    for (const char *at = start; at < end; at += *at == '%' ? 3 : 1) {
        int64_t byte = *at;
        if (*at == '%' && !jt_number_read_digits(at + 1, 2, 16, false, &byte))
            return jt_yaml_fail(yaml, at, "`%s` in a tag needs two hexadecimal digits", "%"), prefix;
        jt_builder_bytes(&uri, &(char){byte}, 1);
    }
    yaml->at = end;
    if (start == end)
        jt_yaml_expected(yaml, "the name of a tag");
    else if (jt_utf8_find_invalid(uri.buffer->bytes, jt_builder_size(&uri)))
        jt_yaml_fail(yaml, start, "the escapes in this tag are not UTF-8");
    return jt_builder_finish(&uri);
}

// `!`, `!!` or `!name!`.
static JtValue read_handle(JtYaml *yaml) {
    const char *start = yaml->at, *end = start + 1 + strspn(start + 1, WORD);
    yaml->at = *end == '!' ? end + 1 : start + 1;
    return jt_string(jt_str_of_ascii(start, yaml->at - start));
}

static JtStr *read_tag(JtYaml *yaml) {
    static JtStr core_prefix = JT_STR_CONSTANT(JT_YAML_CORE_PREFIX);
    const char *start = yaml->at;
    if (start[1] == '<') {
        yaml->at += 2;
        JtStr *tag = read_uri(yaml, &jt_str_empty, URI_CHARACTERS);
        if (*yaml->at == '>')
            yaml->at++;
        else
            jt_yaml_expected(yaml, "`>`");
        return tag;
    }
    JtValue handle = read_handle(yaml);
    size_t size = handle.as.string->size;
    if (size == 1 && !strspn(yaml->at, TAG_CHARACTERS))
        return handle.as.string;
    JtValue prefix = yaml->tag_prefixes ? jt_map_find(yaml->tag_prefixes, handle) : jt_absent();
    if (prefix.tag == JT_ABSENT && size > 2)
        jt_yaml_fail(yaml, start, "no `%s` line of this document defines `%v`", "%TAG", handle);
    else if (prefix.tag == JT_ABSENT)
        return read_uri(yaml, size == 2 ? &core_prefix : handle.as.string, TAG_CHARACTERS);
    else if (jt_yaml_spend(yaml, prefix.as.string->size / 32, start, "tags"))
        return read_uri(yaml, prefix.as.string, TAG_CHARACTERS);
    return handle.as.string;
}

void jt_yaml_join_properties(JtYaml *yaml, JtYamlProperties *earlier, const JtYamlProperties *later) {
    if ((earlier->anchor && later->anchor) || (earlier->tag && later->tag))
        jt_yaml_fail(yaml, later->at, "a node can have only one anchor and one tag");
    earlier->at = earlier->at ? earlier->at : later->at;
    earlier->anchor = earlier->anchor ? earlier->anchor : later->anchor;
    earlier->tag = earlier->tag ? earlier->tag : later->tag;
}

void jt_yaml_read_property(JtYaml *yaml, JtYamlProperties *properties, bool is_in_flow) {
    JtYamlProperties one = {.at = yaml->at};
    const char *word = yaml->at + 1, *sign = word + strspn(word, WORD);
    if (*yaml->at == '&' && sign > word && (*sign == ':' || *sign == '?')) {
        yaml->has_doubtful_anchor = true;
        if (yaml->cuts_anchors) {
            one.anchor = jt_str_of_ascii(word, sign - word);
            yaml->at = sign;
            jt_yaml_join_properties(yaml, properties, &one);
            return;
        }
    }
    if (*yaml->at == '&')
        one.anchor = read_name(yaml);
    else
        one.tag = read_tag(yaml);
    if (!jt_yaml_is_space(*yaml->at) && !(is_in_flow && strchr(",]}", *yaml->at)))
        jt_yaml_expected(yaml, one.tag ? "a space after the tag" : "a space after the anchor");
    jt_yaml_join_properties(yaml, properties, &one);
}

static void read_version(JtYaml *yaml) {
    const char *major = yaml->at, *dot = major + strspn(major, DIGITS);
    size_t minor_size = *dot == '.' ? strspn(dot + 1, DIGITS) : 0;
    int64_t number;
    if (dot == major || !minor_size) {
        jt_yaml_expected(yaml, "a version such as 1.2");
    } else if (!jt_number_read_digits(major, dot - major, 10, false, &number) || number != 1) {
        jt_yaml_fail(yaml, major, "only version 1 of YAML can be read");
    } else {
        yaml->is_1_1 = jt_number_read_digits(dot + 1, minor_size, 10, false, &number) && number <= 1;
        yaml->at = dot + 1 + minor_size;
    }
}

static void read_tag_prefix(JtYaml *yaml) {
    const char *start = yaml->at;
    JtValue handle = *start == '!' ? read_handle(yaml) : jt_absent();
    if (handle.tag == JT_ABSENT || !jt_yaml_is(*yaml->at, JT_YAML_BLANK)) {
        jt_yaml_expected(yaml, "a handle such as `!name!`, then a space and a prefix");
        return;
    }
    yaml->at = jt_yaml_past_blanks(yaml->at);
    yaml->tag_prefixes = yaml->tag_prefixes ? yaml->tag_prefixes : jt_map_new(0);
    if (jt_map_find(yaml->tag_prefixes, handle).tag != JT_ABSENT)
        jt_yaml_fail(yaml, start, "the handle `%v` is defined twice", handle);
    jt_map_put(yaml->tag_prefixes, handle, jt_string(read_uri(yaml, &jt_str_empty, URI_CHARACTERS)));
}

static bool take_word(JtYaml *yaml, const char *word) {
    size_t size = strlen(word);
    bool is_there = strncmp(yaml->at, word, size) == 0 && jt_yaml_is_space(yaml->at[size]);
    if (is_there)
        yaml->at = jt_yaml_past_blanks(yaml->at + size);
    return is_there;
}

bool jt_yaml_read_directives(JtYaml *yaml) {
    const char *first = yaml->at;
    for (bool has_version = false; yaml->indent < 0 && *yaml->at == '%'; jt_yaml_finish_line(yaml)) {
        const char *start = yaml->at++;
        if (take_word(yaml, "YAML")) {
            if (has_version)
                jt_yaml_fail(yaml, start, "this document has a version already");
            has_version = true;
            read_version(yaml);
        } else if (take_word(yaml, "TAG")) {
            read_tag_prefix(yaml);
        } else if (jt_yaml_is_space(*yaml->at)) {
            jt_yaml_expected(yaml, "the name of a directive");
        } else { // Other names are reserved, and mean nothing yet.
            yaml->at = jt_yaml_line_end(yaml, yaml->at);
        }
    }
    return yaml->at != first;
}
