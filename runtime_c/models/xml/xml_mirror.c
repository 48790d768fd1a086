#include "models/xml/xml_mirror.h"

#include <libxml/valid.h>
#include <libxml/xpath.h>
#include <stdlib.h>

typedef struct {
    JtXmlModel *model;
    xmlNsPtr *spaces; // For each binding.
    JtXmlBytes name, value;
    size_t text_offset, aside_count; // What the tree has so far.
} Mirror;

static const xmlChar *terminated(JtXmlBytes *room, const char *bytes, size_t size) {
    room->count = 0;
    jt_xml_bytes_add(room, bytes, size);
    jt_xml_bytes_add(room, "", 1);
    return BAD_CAST room->items;
}

// A name whose prefix is not bound stays whole, in no namespace.
static const xmlChar *local_name(Mirror *mirror, uint32_t number, const JtStr *name, bool is_element,
                                 xmlNsPtr *space) {
    JtXmlModel *model = mirror->model;
    const char *colon = memchr(name->bytes, ':', name->size);
    size_t prefix_size = colon ? colon - name->bytes : 0;
    const JtXmlBinding *binding =
        prefix_size || is_element
            ? jt_xml_binding(model, model->elements.items[number].scope, name->bytes, prefix_size)
            : NULL;
    *space = NULL;
    if (prefix_size == 3 && memcmp(name->bytes, "xml", 3) == 0) {
        *space = xmlSearchNs(model->tree, (xmlNodePtr)model->tree, BAD_CAST "xml");
    } else if (binding) {
        xmlNsPtr *known = &mirror->spaces[binding - model->bindings.items];
        if (!*known) // It was bound on an `xi:include`, which is no element.
            *known = xmlNewNs(model->nodes[number],
                              terminated(&mirror->value, binding->uri->bytes, binding->uri->size),
                              prefix_size ? terminated(&mirror->name, name->bytes, prefix_size) : NULL);
        *space = *known;
    }
    size_t start = *space && prefix_size ? prefix_size + 1 : 0;
    return terminated(&mirror->name, name->bytes + start, name->size - start);
}

static bool is(const JtStr *string, const char *text) {
    return string->size == strlen(text) && memcmp(string->bytes, text, string->size) == 0;
}

static bool is_id(const JtXmlModel *model, const JtStr *element, const JtStr *attribute) {
    for (size_t i = 0; i < model->id_names.count; i++) {
        const char *names = model->notes.items + model->id_names.items[i];
        if (is(element, names) && is(attribute, names + element->size + 1))
            return true;
    }
    return false;
}

static void add_element(Mirror *mirror, uint32_t number) {
    JtXmlModel *model = mirror->model;
    const JtXmlElement *element = &model->elements.items[number];
    JtStr **strings = jt_xml_strings(model, number), **pair = strings + 1;
    JtStr **end = pair + 2 * element->attribute_count;
    xmlNodePtr node = model->nodes[number] = xmlNewDocNode(model->tree, NULL, BAD_CAST "", NULL);
    node->_private = (void *)(uintptr_t)number;
    xmlAddChild(model->nodes[element->parent], node);
    size_t own_count = 0; // Its bindings come first among its attributes, and last in its scope.
    while (own_count < element->attribute_count && jt_xml_is_binding_key(pair[2 * own_count]) &&
           own_count < element->scope)
        own_count++;
    for (size_t i = element->scope - own_count; i < element->scope; i++, pair += 2) {
        size_t skipped = strlen("xmlns:");
        const xmlChar *prefix = pair[0]->size > skipped ? terminated(&mirror->name, pair[0]->bytes + skipped,
                                                                     pair[0]->size - skipped)
                                                        : NULL;
        mirror->spaces[i] = xmlNewNs(node, terminated(&mirror->value, pair[1]->bytes, pair[1]->size), prefix);
    }
    xmlNodeSetName(node, local_name(mirror, number, *strings, true, &node->ns));
    for (xmlNsPtr space; pair < end; pair += 2) {
        const xmlChar *name = local_name(mirror, number, pair[0], false, &space);
        const xmlChar *value = terminated(&mirror->value, pair[1]->bytes, pair[1]->size);
        xmlAttrPtr attribute = xmlNewNsProp(node, space, name, value);
        if (is_id(model, *strings, pair[0]))
            xmlAddID(NULL, model->tree, value, attribute);
    }
}

static void add_text(Mirror *mirror, uint32_t parent, size_t end) {
    JtXmlModel *model = mirror->model;
    if (end > mirror->text_offset && parent != JT_XML_TOP) {
        const xmlChar *text = BAD_CAST model->text.items + mirror->text_offset;
        xmlAddChild(model->nodes[parent], xmlNewDocTextLen(model->tree, text, end - mirror->text_offset));
    }
    mirror->text_offset = end;
}

// Adds what stands in `parent` before the element `next`, or before its own end.
static void add_all_but_elements(Mirror *mirror, uint32_t parent, uint32_t next, size_t text_end) {
    JtXmlModel *model = mirror->model;
    for (; mirror->aside_count < model->asides.count; mirror->aside_count++) {
        const JtXmlAside *aside = &model->asides.items[mirror->aside_count];
        if (aside->parent != parent || aside->next_element != next)
            break;
        add_text(mirror, parent, aside->text_offset);
        const xmlChar *target = BAD_CAST model->notes.items + aside->target;
        const xmlChar *content = BAD_CAST model->notes.items + aside->content;
        xmlAddChild(model->nodes[parent], *target ? xmlNewDocPI(model->tree, target, content)
                                                  : xmlNewDocComment(model->tree, content));
    }
    add_text(mirror, parent, text_end);
}

static void make_tree(JtXmlModel *model) {
    const JtXmlElement *elements = model->elements.items;
    size_t spaces_size = (model->bindings.count + 1) * sizeof(xmlNsPtr);
    Mirror mirror = {.model = model, .spaces = memset(jt_reallocate(NULL, spaces_size), 0, spaces_size)};
    model->tree = xmlNewDoc(NULL);
    model->tree->dict = xmlDictCreate();
    model->nodes = jt_reallocate(NULL, model->elements.count * sizeof(xmlNodePtr));
    model->nodes[JT_XML_TOP] = (xmlNodePtr)model->tree;
    for (uint32_t next = JT_XML_ROOT; next <= model->elements.count; next++) {
        bool is_past_the_last = next == model->elements.count;
        uint32_t parent = is_past_the_last ? JT_XML_TOP : elements[next].parent;
        for (uint32_t ended = next - 1; ended != parent; ended = elements[ended].parent)
            add_all_but_elements(&mirror, ended, next, elements[ended].text_end);
        add_all_but_elements(&mirror, parent, next,
                             is_past_the_last ? model->text.count : elements[next].text_start);
        if (!is_past_the_last)
            add_element(&mirror, next);
    }
    xmlXPathOrderDocElems(
        model->tree); // Or comparing the places of two nodes walks all that is between them.
    free(mirror.spaces);
    free(mirror.name.items);
    free(mirror.value.items);
}

xmlNodePtr jt_xml_mirror_node(JtXmlModel *model, uint32_t number) {
    if (!model->tree)
        make_tree(model);
    return model->nodes[number];
}
