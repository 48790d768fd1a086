#include "models/xml/xml_plain_reader.h"

#include "models/xml/xml_elements.h"
#include "models/xml/xml_plain_text.h"
#include "os/vectors.h"
#include "values/ascii.h"

#include <stdlib.h>

enum { NAME_BITS = 8, LONGEST_NAME = 1000 };
enum {
    FEWEST_BYTES_PER_TAG = 20
}; // For the room that is made at once. CDATA can look like any number of tags.

typedef struct {
    JtStr *text;
    uint32_t local_start;
} Name;

typedef struct {
    JtXmlModel *model;
    const char *start, *end;
    uint32_t innermost, depth;
    JT_VECTOR(JtStr *) attributes; // Of this tag, but for its bindings: each name, then its value.
    JtXmlBytes scratch;
    Name names[1 << NAME_BITS]; // The latest with each hash.
} Reader;

static inline bool starts_word(char byte) { return jt_ascii_is_letter(byte) || byte == '_'; }

static __attribute__((noinline)) bool learn_name(Name *name, const char *start, size_t size) {
    const char *colon = memchr(start, ':', size), *local = colon ? colon + 1 : start, *end = start + size;
    if (size > LONGEST_NAME || !starts_word(*start) || local == end || !starts_word(*local) ||
        memchr(local, ':', end - local))
        return false;
    if (local - start == 3 && memcmp(start, "xi:", 3) == 0) // That may be an include, even with no binding.
        return false;
    *name = (Name){jt_str_of_ascii(start, size), local - start};
    return true;
}

// NULL unless a plain name, and then more text, stands there.
static inline const Name *name_at(Reader *reader, const char *start) {
    const char *at = start;
    for (uint32_t others = 0; !others && at < reader->end; at += others ? __builtin_ctz(others) : JT_CHUNK) {
        JtChunk bytes = jt_chunk_at(at), small = bytes | 0x20;
        JtChunk signs = (bytes >= '-') & (bytes <= ':') & (bytes != '/'); // With the digits.
        others = jt_chunk_bits(~(((small >= 'a') & (small <= 'z')) | signs | (bytes == '_')));
    }
    if (at == start || at >= reader->end)
        return NULL;
    size_t size = at - start;
    uint64_t word;
    memcpy(&word, start, sizeof word);
    word = (size < 8 ? word << (64 - 8 * size) : word) + size + at[-1];
    Name *name = &reader->names[word * 0x9E3779B97F4A7C15 >> (64 - NAME_BITS)];
    bool is_known =
        name->text && name->text->size == size && jt_bytes_are_same(name->text->bytes, start, size);
    return is_known || learn_name(name, start, size) ? name : NULL;
}

static bool mentions(const JtStr *text, const char *part) {
    return memmem(text->bytes, text->size, part, strlen(part));
}

static bool is_plain_binding(JtStr *key, JtStr *uri) {
    return (uri->size || jt_xml_is(key, "xmlns")) && !jt_xml_is(key, "xmlns:xml") &&
           !jt_xml_is(key, "xmlns:xmlns") && !mentions(uri, "/XML/1998/") && !mentions(uri, "/xmlns/") &&
           !mentions(uri, "/XInclude") && !mentions(uri, "&");
}

// Gives where the tag's `>` or `/>` is, if it has one.
static __attribute__((noinline)) const char *read_attributes(Reader *reader, const char *at,
                                                             JtXmlElement *element) {
    JtXmlModel *model = reader->model;
    const char *end = reader->end, *start;
    reader->attributes.count = 0;
    while ((start = jt_xml_past_blanks(at, end)) < end && *start != '>' && *start != '/') {
        const Name *name = start > at ? name_at(reader, start) : NULL;
        if (!name || (at = jt_xml_past_blanks(start + name->text->size, end)) == end || *at != '=')
            return NULL;
        JtStr *key = name->text, *value;
        if ((at = jt_xml_past_blanks(at + 1, end)) == end || (*at != '"' && *at != '\'') ||
            !(at = jt_xml_plain_value(at, end, &reader->scratch, &value)))
            return NULL;
        element->attribute_count++;
        if ((name->local_start ?: key->size + 1) != sizeof "xmlns" || memcmp(key->bytes, "xmlns", 5) != 0) {
            jt_vector_push(reader->attributes, key);
            jt_vector_push(reader->attributes, value);
        } else if (is_plain_binding(key, value)) {
            element->scope = jt_xml_elements_add_binding(key, value, element->scope);
            element->binding_count++;
        } else {
            return NULL;
        }
    }
    for (size_t i = 0; i < reader->attributes.count; i++)
        jt_vector_push(model->strings, reader->attributes.items[i]);
    return start < end ? start : NULL;
}

static inline const char *read_start_tag(Reader *reader, const char *at) {
    JtXmlModel *model = reader->model;
    const Name *name = name_at(reader, at);
    if (!name || reader->depth == JT_DEEPEST_MODEL || (!reader->depth && model->elements.count > JT_XML_ROOT))
        return NULL;
    uint32_t number = model->elements.count;
    JtXmlElement *element =
        jt_xml_elements_add(name->text, name->local_start, model->elements.items[reader->innermost].scope);
    at += name->text->size;
    if (*at != '>' && !(at = read_attributes(reader, at, element)))
        return NULL;
    element->place.offset = at - reader->start;
    if (jt_xml_elements_enter(&(int64_t){0}))
        return NULL;
    if (*at == '>')
        return reader->depth++, reader->innermost = number, at + 1;
    jt_xml_elements_close();
    return reader->end - at > 1 && at[1] == '>' ? at + 2 : NULL;
}

static inline const char *read_end_tag(Reader *reader, const char *at) {
    const JtStr *name = reader->depth ? *jt_xml_strings(reader->model, reader->innermost) : NULL;
    if (!name || reader->end - at <= name->size || !jt_bytes_are_same(at, name->bytes, name->size))
        return NULL;
    if ((at = jt_xml_past_blanks(at + name->size, reader->end)) == reader->end || *at != '>')
        return NULL;
    jt_xml_elements_close();
    reader->innermost = reader->model->elements.items[reader->innermost].parent;
    reader->depth--;
    return at + 1;
}

// Gives where the next `<` is. The model's text has room for the whole document, and a chunk more.
static inline const char *read_text(Reader *reader, const char *at) {
    JtXmlBytes *text = &reader->model->text;
    while (at && at < reader->end) {
        JtChunk bytes = jt_chunk_at(at);
        memcpy(text->items + text->count, &bytes, JT_CHUNK);
        uint32_t stops = jt_chunk_bits((bytes == '<') | (bytes == '&') | (bytes == '>'));
        size_t size = stops ? __builtin_ctz(stops) : JT_CHUNK;
        text->count += size;
        if ((at += size) >= reader->end || !stops)
            continue;
        if (*at == '<')
            return at;
        if (*at == '&')
            at = jt_xml_plain_reference(at, reader->end, text);
        else if (at[-1] == ']' && at[-2] == ']')
            return NULL;
        else
            text->items[text->count++] = *at++;
    }
    return NULL;
}

static bool read_document(Reader *reader) {
    const char *at = jt_xml_plain_declaration(reader->start, reader->end), *end = reader->end;
    while (at && (at = reader->depth ? read_text(reader, at) : jt_xml_past_blanks(at, end)) && at < end) {
        if (*at != '<' || end - at < 3)
            return false;
        if (at[1] == '/')
            at = read_end_tag(reader, at + 2);
        else if (at[1] == '!' || at[1] == '?')
            at = jt_xml_plain_aside(at, end, reader->model, reader->innermost);
        else
            at = read_start_tag(reader, at + 1);
    }
    return at && reader->model->elements.count > JT_XML_ROOT;
}

bool jt_xml_plain_read(JtXmlModel *model) {
    const JtDocument *document = &model->sources.items[0]->document;
    size_t size = document->end - document->start, tag_count = 0;
    if (size > INT32_MAX || !jt_xml_plain_survey(document->start, document->end, &tag_count))
        return false;
    tag_count = tag_count < size / FEWEST_BYTES_PER_TAG ? tag_count : size / FEWEST_BYTES_PER_TAG;
    jt_vector_reserve(model->text, size + JT_CHUNK);
    jt_vector_reserve(model->elements, tag_count + 1);
    jt_vector_reserve(model->strings, tag_count + tag_count / 2);
    jt_vector_reserve(model->origin.containers.members, tag_count * JT_XML_CONTAINER_COUNT);
    Reader reader = {.model = model, .start = document->start, .end = document->end};
    bool is_plain = read_document(&reader);
    free(reader.attributes.items);
    free(reader.scratch.items);
    return is_plain;
}
