#include "models/xml/xml_model.h"

#include <stdlib.h>

enum { KEPT_ELEMENTS, KEPT_STRINGS, KEPT_TEXT };
enum { XMLNS_SIZE = sizeof "xmlns" - 1 };

void jt_xml_model_release(JtOrigin *origin) {
    JtXmlModel *model = (JtXmlModel *)origin;
    if (model->tree)
        model->tree->children = model->tree->last = NULL;
    xmlFreeDoc(model->tree);
    for (size_t i = 0; i < model->sources.count; i++) {
        JtXmlSource *source = model->sources.items[i];
        free(source->real_path);
        free(source->spots.items);
        if (i) {
            free((char *)source->document.start);
            free((char *)source->document.name);
            free(source);
        }
    }
    void *tables[] = {model->elements.items, model->strings.items, model->bindings.items,
                      model->asides.items,   model->sources.items, model->id_names.items,
                      model->text.items,     model->notes.items,   model->nodes};
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++)
        if (tables[i])
            free(tables[i]);
}

JtXmlModel *jt_xml_model_new(const JtOriginClass *class, const JtDocument *document) {
    struct {
        JtXmlModel model;
        JtXmlSource source;
        char name[];
    } *block = jt_origin_new(class, sizeof *block + strlen(document->name) + 1);
    JtXmlModel *model = &block->model;
    block->source.document = *document;
    block->source.document.name = strcpy(block->name, document->name);
    jt_vector_push(model->sources, &block->source);
    jt_vector_push(model->elements, (JtXmlElement){0});
    jt_xml_bytes_reserve(&model->text, 0);
    return model;
}

static void keep_alive(JtXmlModel *model, void *text) {
    JtArray *elements = jt_array_new(JT_MAP, model->elements.count - 1);
    for (uint32_t number = JT_XML_ROOT; number < model->elements.count; number++)
        elements->items[elements->length++] = jt_xml_element(model, number).as;
    JtArray *strings = jt_array_new(JT_STRING, model->strings.count);
    memcpy(strings->items, model->strings.items, model->strings.count * sizeof(JtStr *));
    strings->length = model->strings.count;
    jt_weak_list_keep(&model->origin.containers, KEPT_ELEMENTS, elements);
    jt_weak_list_keep(&model->origin.containers, KEPT_STRINGS, strings);
    jt_weak_list_keep(&model->origin.containers, KEPT_TEXT, text);
}

void jt_xml_model_finish(JtXmlModel *model, void *text) {
    model->elements.items[JT_XML_TOP].end = model->elements.count;
    if (jt_error_pending)
        model->origin.containers.members.count = 0;
    else
        keep_alive(model, text);
    jt_origin_finish(&model->origin);
}

void jt_xml_model_discard(JtXmlModel *model) {
    jt_xml_model_release(&model->origin);
    free(model->origin.containers.members.items);
    free(model);
}

// Questions come in runs about one model, so the search starts at the last hit.
JtXmlModel *jt_xml_model_of(JtValue element, uint32_t *number) {
    static size_t latest;
    if (element.tag != JT_MAP)
        return NULL;
    memcpy(number, jt_xml_number_in(element.as.map), sizeof *number);
    for (size_t left = jt_weak_lists.count; left--; latest++) {
        latest = latest < jt_weak_lists.count ? latest : 0;
        JtXmlModel *model = (JtXmlModel *)jt_weak_lists.items[latest];
        if (model->origin.class->release == jt_xml_model_release &&
            *number - 1 < model->origin.containers.members.count / JT_XML_CONTAINER_COUNT &&
            jt_xml_element(model, *number).as.map == element.as.map)
            return model;
    }
    return NULL;
}

void jt_xml_bytes_reserve(JtXmlBytes *bytes, size_t size) {
    bytes->capacity = bytes->capacity * 2 + size + 64;
    bytes->items = jt_reallocate(bytes->items, bytes->capacity);
}

size_t jt_xml_model_note(JtXmlModel *model, const xmlChar *given) {
    const char *text = given ? (const char *)given : "";
    size_t offset = model->notes.count;
    jt_xml_bytes_add(&model->notes, text, strlen(text) + 1);
    return offset;
}

const JtXmlBinding *jt_xml_binding(const JtXmlModel *model, uint32_t scope, const char *prefix, size_t size) {
    size_t key_size = size ? XMLNS_SIZE + 1 + size : XMLNS_SIZE;
    for (const JtXmlBinding *binding; scope; scope = binding->outer) {
        binding = &model->bindings.items[scope - 1];
        if (binding->key->size == key_size &&
            memcmp(binding->key->bytes + key_size - size, prefix, size) == 0)
            return binding->uri->size ? binding : NULL;
    }
    return NULL;
}

bool jt_xml_needs_no_prefix(const JtXmlModel *model, uint32_t number) {
    const JtXmlElement *element = &model->elements.items[number];
    if (!element->local_start || !model->has_default_namespace)
        return !element->local_start;
    const JtXmlBinding *usual = jt_xml_binding(model, model->elements.items[JT_XML_ROOT].scope, "", 0);
    const JtXmlBinding *own = jt_xml_binding(model, element->scope, (*jt_xml_strings(model, number))->bytes,
                                             element->local_start - 1);
    return usual && own && jt_str_equal(usual->uri, own->uri);
}

JtStr *jt_xml_trimmed(const char *text, size_t size) {
    const char *end = text + size;
    while (text < end && (uint8_t)*text <= ' ')
        text++;
    while (text < end && (uint8_t)end[-1] <= ' ')
        end--;
    return jt_str_new(text, end - text);
}
