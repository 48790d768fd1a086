// `xpointer`: a part of another file. That file becomes a model of its own, whose elements are then copied.
#include "models/xml/xml_places.h"
#include "models/xml/xml_reader.h"
#include "models/xml/xml_search.h"

#include <stdlib.h>

static JtXmlReaderState *const reader = &jt_xml_reader;

// It lasts to the end of the load, since the collector pauses. It borrows the list of sources.
static JtXmlModel *model_of_source(uint32_t source) {
    JtXmlModel *outer = reader->model;
    if (outer->sources.items[source]->as_model)
        return outer->sources.items[source]->as_model;
    JtXmlModel *model = reader->model =
        jt_xml_model_new(&jt_xml_places_class, jt_xml_reader_document(source));
    __typeof__(model->sources) own = model->sources;
    model->sources = outer->sources;
    jt_xml_elements_begin(model);
    jt_xml_reader_parse(source, true);
    jt_xml_elements_end();
    if (model->elements.count == JT_XML_ROOT)
        jt_document_fail(jt_xml_reader_document(source), (JtSpot){1, 1}, JT_XML_NO_ROOT);
    reader->model = outer;
    outer->sources = model->sources;
    model->sources = own;
    jt_xml_model_finish(model, NULL);
    return outer->sources.items[source]->as_model = model;
}

static bool has_scheme(const char *pointer, const char *scheme) {
    return strncmp(pointer, scheme, strlen(scheme)) == 0 && pointer[strlen(pointer) - 1] == ')';
}

// For `xpointer(path)`, `element(name/1/2)` or a bare name. NULL for any other.
static JtStr *path_of(const char *pointer) {
    bool is_path = has_scheme(pointer, "xpointer("), has_steps = has_scheme(pointer, "element(");
    const char *at = is_path || has_steps ? strchr(pointer, '(') + 1 : pointer;
    const char *end = pointer + strlen(pointer) - (is_path || has_steps);
    if (is_path)
        return jt_str_new(at, end - at);
    if (at == end || at + strcspn(at, has_steps ? "()' " : "()' /") != end)
        return NULL;
    size_t size = strcspn(at, "/)");
    JtBuilder path;
    jt_builder_start(&path, 128);
    for (int i = 0; size && i < 2; i++) { // Without a DTD, an attribute `id` counts too.
        jt_builder_c_text(&path, i ? "') | //*[@id='" : "(id('");
        jt_builder_bytes(&path, at, size);
    }
    jt_builder_c_text(&path, size ? "'])[1]" : "");
    for (at += size; at < end; at += 1 + size) {
        size = strcspn(at + 1, "/)");
        jt_builder_c_text(&path, "/*[");
        jt_builder_bytes(&path, at + 1, size);
        jt_builder_c_text(&path, "]");
    }
    return jt_builder_finish(&path);
}

static const xmlChar *c_text(JtStr *string, size_t start) {
    return BAD_CAST jt_str_c_text(jt_str_part(string, start, string->size - start));
}

static uint32_t copy_binding(const JtXmlBinding *binding, uint32_t scope) {
    size_t skipped = strlen("xmlns:");
    const xmlChar *pair[] = {binding->key->size > skipped ? c_text(binding->key, skipped) : NULL,
                             c_text(binding->uri, 0)};
    return jt_xml_elements_bind(&(JtXmlTag){.binding_count = 1, .bindings = pair}, scope);
}

// The prefixes that its ancestors bound.
static uint32_t copy_scope(const JtXmlModel *from, uint32_t scope) {
    uint32_t copy = 0;
    for (uint32_t at = scope; at; at = from->bindings.items[at - 1].outer) {
        const JtXmlBinding *binding = &from->bindings.items[at - 1];
        size_t skipped = binding->key->size > strlen("xmlns") ? strlen("xmlns:") : binding->key->size;
        reader->budget -= binding->key->size + binding->uri->size + JT_XML_BYTES_PER_ITEM;
        if (jt_xml_binding(from, scope, binding->key->bytes + skipped, binding->key->size - skipped) ==
            binding)
            copy = copy_binding(binding, copy);
    }
    return copy;
}

static void open_copy(const JtXmlModel *from, uint32_t number, uint32_t scope) {
    const JtXmlElement *element = &from->elements.items[number];
    JtStr **strings = jt_xml_strings(from, number), **pair = strings + 1;
    const xmlChar **texts = jt_reallocate(NULL, (5 * element->attribute_count + 1) * sizeof *texts),
                  **next = texts;
    JtXmlTag tag = {.name = c_text(*strings, element->local_start),
                    .binding_count = element->binding_count,
                    .attribute_count = element->attribute_count - element->binding_count,
                    .bindings = texts,
                    .attributes = texts + 2 * element->binding_count};
    if (element->local_start)
        tag.prefix = c_text(jt_str_part(*strings, 0, element->local_start - 1), 0);
    for (int i = 0; i < tag.binding_count; i++, pair += 2) {
        *next++ = pair[0]->size > strlen("xmlns:") ? c_text(pair[0], strlen("xmlns:")) : NULL;
        *next++ = c_text(pair[1], 0);
    }
    for (int i = 0; i < tag.attribute_count; i++, pair += 2, next += 5) {
        const xmlChar *value = BAD_CAST pair[1]->bytes;
        memcpy(next, (const xmlChar *[]){c_text(pair[0], 0), NULL, NULL, value, value + pair[1]->size},
               5 * sizeof *next);
    }
    jt_xml_elements_open(&tag, scope, element->place, &reader->budget);
    free(texts);
}

static const char *copy_element(void *parser, const JtXmlModel *from, uint32_t top) {
    const JtXmlElement *elements = from->elements.items;
    size_t text = elements[top].text_start;
    uint32_t scope = copy_scope(from, elements[elements[top].parent].scope);
    if (!jt_xml_elements_depth() && reader->model->elements.count > JT_XML_ROOT)
        return "it would be a second root element";
    for (uint32_t number = top; number < elements[top].end && !jt_error_pending; number++) {
        if (jt_xml_elements_depth() >= JT_DEEPEST_MODEL)
            return JT_TOO_DEEP;
        jt_xml_reader_add_text(parser, BAD_CAST from->text.items + text, elements[number].text_start - text);
        text = elements[number].text_start;
        open_copy(from, number,
                  number == top ? scope : reader->model->elements.items[jt_xml_elements_innermost()].scope);
        for (uint32_t ended = number; ended >= top && elements[ended].end == number + 1;
             ended = elements[ended].parent) {
            jt_xml_reader_add_text(parser, BAD_CAST from->text.items + text, elements[ended].text_end - text);
            text = elements[ended].text_end;
            jt_xml_elements_close();
        }
    }
    return NULL;
}

JtXmlOpened jt_xml_pointers_include(void *parser, uint32_t source, const char *pointer) {
    JtStr *path = path_of(pointer);
    if (!path)
        return (JtXmlOpened){.refusal =
                                 "`xpointer` must be a name, one `element(...)` or one `xpointer(...)`"};
    JtXmlSearch search = {.model = model_of_source(source), .all = jt_array_new(JT_MAP, 4)};
    if (jt_error_pending)
        return (JtXmlOpened){0};
    bool is_valid = jt_xml_search_plain(&search, path) || jt_xml_search_xpath(&search, path);
    jt_xml_reader_listen();
    if (!is_valid)
        return (JtXmlOpened){.refusal = "its `xpointer` is not valid XPath"};
    if (!search.all->length)
        return (JtXmlOpened){.refusal = "its `xpointer` matches nothing", .is_missing = true};
    JtXmlOpened result = {0};
    for (int64_t i = 0; i < search.all->length && !result.refusal && !jt_error_pending; i++) {
        JtValue found = jt_array_at(search.all, i);
        uint32_t number;
        if (found.tag == JT_STRING)
            jt_xml_reader_add_text(parser, BAD_CAST found.as.string->bytes, found.as.string->size);
        else if (jt_xml_model_of(found, &number))
            result.refusal = copy_element(parser, search.model, number);
    }
    return result;
}
