// XPath only reads the tree, so its nodes are laid out in one block. That is several times as fast as
// libxml2's own constructors.
#include "models/xml/xml_mirror.h"

#include <libxml/parserInternals.h>
#include <libxml/valid.h>
#include <libxml/xpath.h>

enum { ALIGNMENT = sizeof(void *), XMLNS_COLON_SIZE = sizeof "xmlns:" - 1 };

typedef struct {
    JtXmlModel *model;
    char *unused;                    // In the block.
    xmlNs *spaces;                   // One for each binding.
    size_t text_offset, aside_count; // What the tree has so far.
} Mirror;

// At most. Text can follow any tag or aside.
static size_t block_size(const JtXmlModel *model) {
    size_t nodes = 3 * model->elements.count + 2 * model->asides.count;
    size_t size = model->elements.count * sizeof(xmlNodePtr) + nodes * (sizeof(xmlNode) + ALIGNMENT) +
                  model->bindings.count * sizeof(xmlNs) + model->text.count +
                  model->strings.count / 2 * (sizeof(xmlAttr) + sizeof(xmlNode));
    for (size_t i = 0; i < model->strings.count; i++)
        size += model->strings.items[i]->size + ALIGNMENT;
    return size;
}

static void *take(Mirror *mirror, size_t size) {
    void *room = mirror->unused;
    mirror->unused += (size + ALIGNMENT - 1) & -(size_t)ALIGNMENT;
    return room;
}

static xmlChar *terminated(Mirror *mirror, const char *bytes, size_t size) {
    char *copy = take(mirror, size + 1);
    jt_copy_bytes(copy, bytes, size);
    copy[size] = 0;
    return BAD_CAST copy;
}

static xmlChar *rest_of(Mirror *mirror, const JtStr *string, size_t start) {
    return terminated(mirror, string->bytes + start, string->size - start);
}

// An attribute starts as a node does, so it can be the parent.
static xmlNodePtr add_node(Mirror *mirror, xmlNodePtr parent, xmlElementType type, const xmlChar *name,
                           xmlChar *content) {
    xmlNodePtr node = take(mirror, sizeof *node);
    *node = (xmlNode){.type = type,
                      .name = name,
                      .parent = parent,
                      .prev = parent->last,
                      .doc = mirror->model->tree,
                      .content = content};
    *(parent->last ? &parent->last->next : &parent->children) = node;
    return parent->last = node;
}

// A name whose prefix is not bound stays whole, in no namespace.
static const xmlChar *local_name(Mirror *mirror, uint32_t scope, const JtStr *name, bool is_element,
                                 xmlNsPtr *space) {
    JtXmlModel *model = mirror->model;
    const char *colon = memchr(name->bytes, ':', name->size);
    size_t size = colon ? colon - name->bytes : 0;
    const JtXmlBinding *binding = size || is_element ? jt_xml_binding(model, scope, name->bytes, size) : NULL;
    *space = binding ? &mirror->spaces[binding - model->bindings.items] : NULL;
    if (size == 3 && memcmp(name->bytes, "xml", 3) == 0)
        *space = xmlSearchNs(model->tree, (xmlNodePtr)model->tree, BAD_CAST "xml");
    return rest_of(mirror, name, *space && size ? size + 1 : 0);
}

static bool is_id(const JtXmlModel *model, const JtStr *element, const JtStr *attribute) {
    for (size_t i = 0; i < model->id_names.count; i++) {
        const char *names = model->notes.items + model->id_names.items[i];
        if (jt_xml_is(element, names) && jt_xml_is(attribute, names + element->size + 1))
            return true;
    }
    return jt_xml_is(attribute, "xml:id");
}

static void add_element(Mirror *mirror, uint32_t number) {
    JtXmlModel *model = mirror->model;
    const JtXmlElement *element = &model->elements.items[number];
    JtStr **strings = jt_xml_strings(model, number), **pair = strings + 1;
    xmlNodePtr node = model->nodes[number] =
        add_node(mirror, model->nodes[element->parent], XML_ELEMENT_NODE, NULL, NULL);
    node->_private = (void *)(uintptr_t)number;
    node->name = local_name(mirror, element->scope, *strings, true, &node->ns);
    for (uint32_t i = 1; i <= element->binding_count; i++, pair += 2) {
        mirror->spaces[element->scope - i].next = node->nsDef;
        node->nsDef = &mirror->spaces[element->scope - i];
    }
    for (xmlAttrPtr last = NULL; pair < strings + 1 + 2 * element->attribute_count; pair += 2) {
        xmlAttrPtr attribute = take(mirror, sizeof *attribute);
        *attribute = (xmlAttr){.type = XML_ATTRIBUTE_NODE, .parent = node, .prev = last, .doc = model->tree};
        attribute->name = local_name(mirror, element->scope, pair[0], false, &attribute->ns);
        xmlChar *value = rest_of(mirror, pair[1], 0);
        add_node(mirror, (xmlNodePtr)attribute, XML_TEXT_NODE, xmlStringText, value);
        *(last ? &last->next : &node->properties) = attribute;
        last = attribute;
        if (is_id(model, *strings, pair[0]))
            xmlAddID(NULL, model->tree, value, attribute);
    }
}

static void add_text(Mirror *mirror, uint32_t parent, size_t end) {
    JtXmlModel *model = mirror->model;
    if (end > mirror->text_offset && parent != JT_XML_TOP)
        add_node(mirror, model->nodes[parent], XML_TEXT_NODE, xmlStringText,
                 terminated(mirror, model->text.items + mirror->text_offset, end - mirror->text_offset));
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
        add_node(mirror, model->nodes[parent], *target ? XML_PI_NODE : XML_COMMENT_NODE,
                 *target ? target : xmlStringComment, BAD_CAST model->notes.items + aside->content);
    }
    add_text(mirror, parent, text_end);
}

static void add_spaces(Mirror *mirror) {
    const JtXmlModel *model = mirror->model;
    mirror->spaces = take(mirror, model->bindings.count * sizeof(xmlNs));
    for (size_t i = 0; i < model->bindings.count; i++) {
        const JtXmlBinding *binding = &model->bindings.items[i];
        mirror->spaces[i] = (xmlNs){.type = XML_NAMESPACE_DECL, .href = rest_of(mirror, binding->uri, 0)};
        if (binding->key->size > XMLNS_COLON_SIZE)
            mirror->spaces[i].prefix = rest_of(mirror, binding->key, XMLNS_COLON_SIZE);
    }
}

static void make_tree(JtXmlModel *model) {
    const JtXmlElement *elements = model->elements.items;
    Mirror mirror = {.model = model, .unused = jt_reallocate(NULL, block_size(model))};
    model->tree = xmlNewDoc(NULL);
    model->nodes = take(&mirror, model->elements.count * sizeof(xmlNodePtr));
    model->nodes[JT_XML_TOP] = (xmlNodePtr)model->tree;
    add_spaces(&mirror);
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
    // Or comparing the places of two nodes walks all that is between them.
    xmlXPathOrderDocElems(model->tree);
}

xmlNodePtr jt_xml_mirror_node(JtXmlModel *model, uint32_t number) {
    if (!model->tree)
        make_tree(model);
    return model->nodes[number];
}
