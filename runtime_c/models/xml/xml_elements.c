#include "models/xml/xml_elements.h"

#include "models/draft.h"

enum { NAMES_REMEMBERED = 128 };

typedef struct {
    uint32_t number;
    bool preserves_space;
    size_t first_child; // In jt_draft_values.
} Open;

typedef struct {
    const xmlChar *prefix, *name;
    JtStr *qualified;
    uint64_t era;
} Name;

typedef struct {
    JtXmlModel *model;
    size_t top;
} Interrupted;

static JtXmlModel *model;
static size_t top; // Its document, in `open`.
static JT_VECTOR(Interrupted) interrupted;
static JT_VECTOR(Open) open;
static Name names[NAMES_REMEMBERED];
static uint64_t era; // Only its names count.

void jt_xml_elements_begin(JtXmlModel *given) {
    jt_vector_push(interrupted, ((Interrupted){model, top}));
    model = given;
    top = open.count;
    jt_vector_push(open, ((Open){JT_XML_TOP, false, jt_draft_values.count}));
}

void jt_xml_elements_end(void) {
    open.count = top;
    jt_draft_values.count = open.items[top].first_child;
    model = interrupted.items[--interrupted.count].model;
    top = interrupted.items[interrupted.count].top;
}

void jt_xml_elements_forget_names(void) { era++; }
size_t jt_xml_elements_depth(void) { return open.count - 1 - top; }
uint32_t jt_xml_elements_innermost(void) { return open.items[open.count - 1].number; }

static JtStr *qualified_name(const xmlChar *prefix, const xmlChar *name) {
    JtStr *local = jt_str_from_c((const char *)name);
    if (!prefix)
        return local;
    JtValue parts[] = {jt_string(jt_str_from_c((const char *)prefix)), jt_string(&jt_str_of_byte[':']),
                       jt_string(local)};
    return jt_str_concat(3, parts);
}

static JtStr *shared_name(const xmlChar *prefix, const xmlChar *name) {
    Name *known = &names[((uintptr_t)name * 0x9E3779B97F4A7C15 >> 32) % NAMES_REMEMBERED];
    if (known->name != name || known->prefix != prefix || known->era != era)
        *known = (Name){prefix, name, qualified_name(prefix, name), era};
    return known->qualified;
}

uint32_t jt_xml_elements_add_binding(JtStr *key, JtStr *uri, uint32_t scope) {
    jt_vector_push(model->strings, key);
    jt_vector_push(model->strings, uri);
    jt_vector_push(model->bindings, ((JtXmlBinding){key, uri, scope}));
    model->has_default_namespace |= jt_xml_is(key, "xmlns");
    return model->bindings.count;
}

uint32_t jt_xml_elements_bind(const JtXmlTag *tag, uint32_t scope) {
    for (const xmlChar **given = tag->bindings; given != tag->bindings + 2 * tag->binding_count; given += 2) {
        JtStr *key = given[0] ? shared_name(BAD_CAST "xmlns", given[0]) : shared_name(NULL, BAD_CAST "xmlns");
        scope =
            jt_xml_elements_add_binding(key, jt_str_from_c(given[1] ? (const char *)given[1] : ""), scope);
    }
    return scope;
}

JtXmlElement *jt_xml_elements_add(JtStr *name, uint32_t local_start, uint32_t scope) {
    jt_vector_push(model->elements, ((JtXmlElement){.parent = jt_xml_elements_innermost(),
                                                    .text_start = model->text.count,
                                                    .strings = model->strings.count,
                                                    .local_start = local_start,
                                                    .scope = scope}));
    jt_vector_push(model->strings, name);
    return &model->elements.items[model->elements.count - 1];
}

static __attribute__((noinline)) JtStr *draft_attributes(JtDraft *attributes, Open *inner, int64_t *budget) {
    JtStr **pair = jt_xml_strings(model, inner->number) + 1, *repeated = NULL;
    for (uint32_t left = model->elements.items[inner->number].attribute_count; left--; pair += 2) {
        *budget -= (int64_t)pair[0]->size + pair[1]->size + JT_XML_BYTES_PER_ITEM;
        if (jt_xml_is(pair[0], "xml:space") &&
            (jt_xml_is(pair[1], "preserve") || jt_xml_is(pair[1], "default")))
            inner->preserves_space = jt_xml_is(pair[1], "preserve");
        if (jt_draft_key(attributes, pair[0]->bytes, pair[0]->size))
            jt_draft_add(attributes, jt_string(pair[1]));
        else
            repeated = pair[0];
    }
    return repeated;
}

JtStr *jt_xml_elements_enter(int64_t *budget) {
    uint32_t number = model->elements.count - 1;
    bool preserves_space = open.items[open.count - 1].preserves_space;
    jt_vector_push(open, ((Open){number, preserves_space, jt_draft_values.count}));
    JtDraft attributes = jt_draft_new();
    JtStr *repeated = model->elements.items[number].attribute_count
                          ? draft_attributes(&attributes, &open.items[open.count - 1], budget)
                          : NULL;
    jt_origin_note(&model->origin, jt_draft_map(&attributes));
    for (int later = JT_XML_CHILDREN; later < JT_XML_CONTAINER_COUNT; later++)
        jt_vector_push(model->origin.containers.members, NULL);
    return repeated;
}

JtStr *jt_xml_elements_open(const JtXmlTag *tag, uint32_t scope, JtXmlPlace place, int64_t *budget) {
    JtStr *name = shared_name(tag->prefix, tag->name);
    JtXmlElement *element =
        jt_xml_elements_add(name, tag->prefix ? strlen((const char *)tag->prefix) + 1 : 0, scope);
    *budget -= name->size - element->local_start;
    element->attribute_count = tag->binding_count + tag->attribute_count;
    element->binding_count = tag->binding_count;
    element->place = place;
    element->scope = tag->binding_count ? jt_xml_elements_bind(tag, scope) : scope;
    for (int i = 0; i < tag->attribute_count; i++) {
        const xmlChar **given = tag->attributes + 5 * i;
        jt_vector_push(model->strings, shared_name(given[1], given[0]));
        jt_vector_push(model->strings, jt_str_new((const char *)given[3], given[4] - given[3]));
    }
    return jt_xml_elements_enter(budget);
}

static bool has_only_blanks(const char *at, const char *end) {
    for (; at < end; at += JT_CHUNK)
        if (jt_chunk_first(jt_chunk_bits((JtChunk)((JtUnsignedChunk)jt_chunk_at(at) > ' ')), end - at))
            return false;
    return true;
}

// As between the children of most elements.
static bool has_only_layout(uint32_t number) {
    const JtXmlElement *elements = model->elements.items;
    const char *text = model->text.items, *start = text + elements[number].text_start;
    for (uint32_t child = number + 1; child < elements[number].end; child = elements[child].end) {
        if (!has_only_blanks(start, text + elements[child].text_start))
            return false;
        start = text + elements[child].text_end;
    }
    return has_only_blanks(start, text + elements[number].text_end);
}

// The pieces between its children are joined past the end of the model's text, and then dropped.
static JtStr *own_text(uint32_t number, bool preserves_space) {
    const JtXmlElement *elements = model->elements.items, *element = &elements[number];
    JtXmlBytes *text = &model->text;
    size_t start = element->text_start, kept = text->count;
    if (element->end > number + 1) {
        if (!preserves_space && has_only_layout(number))
            return &jt_str_empty;
        for (uint32_t child = number + 1;; child = elements[child].end) {
            size_t size = (child < element->end ? elements[child].text_start : kept) - start;
            if (text->capacity - text->count <= size + JT_CHUNK)
                jt_xml_bytes_reserve(text, size);
            jt_xml_bytes_add(text, text->items + start, size);
            if (child == element->end)
                break;
            start = elements[child].text_end;
        }
        start = kept;
    }
    size_t size = text->count - start;
    text->count = kept;
    return preserves_space ? jt_str_new(text->items + start, size)
                           : jt_xml_trimmed(text->items + start, size);
}

static inline JtValue element_map(JtValue members[4]) {
    static JtKeys *keys; // Stays NULL if shapes have run out.
    if (keys)
        return jt_map(jt_map_full(keys->shape, 4, members));
    JtDraft map = jt_draft_new();
    for (const char **key = (const char *[]){"name", "attributes", "children", "text", NULL}; *key; key++)
        jt_draft_add_named(&map, *key, *members++);
    keys = map.hashed ? NULL : map.keys;
    return jt_draft_map(&map);
}

void jt_xml_elements_close(void) {
    Open *inner = &open.items[--open.count];
    model->elements.items[inner->number].end = model->elements.count;
    model->elements.items[inner->number].text_end = model->text.count;
    JtObject **containers = jt_xml_containers(model, inner->number);
    JtValue children = jt_draft_array(&(JtDraft){.first = inner->first_child});
    JtValue element = element_map((JtValue[]){jt_string(*jt_xml_strings(model, inner->number)),
                                              jt_map((JtMap *)containers[JT_XML_ATTRIBUTES]), children,
                                              jt_string(own_text(inner->number, inner->preserves_space))});
    containers[JT_XML_CHILDREN] = children.as.object;
    containers[JT_XML_ELEMENT] = element.as.object;
    memcpy(jt_xml_number_in(element.as.map), &inner->number, sizeof inner->number);
    jt_vector_push(jt_draft_values, element);
}
