// A document as it was loaded: what its `{name, attributes, children, text}` maps leave out, or may lose when
// the program changes them. It lives as long as any of its containers, and keeps all its elements alive.
#pragma once

#include "io/document.h"
#include "models/origin.h"
#include "os/vectors.h"
#include "values/map.h"

#include <libxml/tree.h>

// Elements are numbered in the order of their start tags, from 1. Number 0 is the document around the root.
enum { JT_XML_TOP, JT_XML_ROOT };

// The origin lists these containers for each element.
enum { JT_XML_ATTRIBUTES, JT_XML_CHILDREN, JT_XML_ELEMENT, JT_XML_CONTAINER_COUNT };

typedef struct {
    uint32_t source;
    uint32_t offset; // Just past the attributes of a start tag, or past the entity reference that made it.
} JtXmlPlace;

typedef struct {
    uint32_t parent;
    uint32_t end;                  // The number after its last descendant, which is that of any next sibling.
    uint32_t text_start, text_end; // All the text below it.
    uint32_t strings, attribute_count; // Its name stands there, then the name and value of each attribute.
    uint32_t binding_count;            // These attributes come first, and end its scope.
    uint32_t local_start;              // In its name. Zero if that has no prefix.
    uint32_t scope;                    // The innermost binding, plus one.
    JtXmlPlace place;
} JtXmlElement;

typedef struct {
    JtStr *key, *uri; // The key is `xmlns` or `xmlns:prefix`.
    uint32_t outer;   // As `scope`.
} JtXmlBinding;

// A comment, or a processing instruction. Only XPath sees these.
typedef struct {
    uint32_t parent, next_element, text_offset;
    size_t target, content; // In `notes`. A comment's target is empty.
} JtXmlAside;

typedef struct {
    JtDocument document; // It owns the name and the text, unless it is the first source.
    char *real_path;
    JT_VECTOR(JtSpot) spots;
    bool is_being_included;
    struct JtXmlModel *as_model; // For `xpointer`, during the load.
} JtXmlSource;

typedef JT_VECTOR(char) JtXmlBytes;

typedef struct JtXmlModel {
    JtOrigin origin;
    JT_VECTOR(JtXmlElement) elements;
    JT_VECTOR(JtStr *) strings;
    JT_VECTOR(JtXmlBinding) bindings;
    JT_VECTOR(JtXmlAside) asides;
    JT_VECTOR(JtXmlSource *) sources;
    JT_VECTOR(size_t) id_names; // In `notes`: an element, then its attribute that the DTD declares an ID.
    JtXmlBytes text, notes;
    uint32_t latest_child, latest_child_index; // Of the last question about a place in `children`.
    bool has_default_namespace;
    xmlDocPtr tree;    // Made for the first path that is not plain.
    xmlNodePtr *nodes; // By number. They start the block that holds all of the tree but its document.
} JtXmlModel;

// The collector must pause between these two. `text` is the object that holds the first source's bytes.
JtXmlModel *jt_xml_model_new(const JtOriginClass *class, const JtDocument *document);
void jt_xml_model_finish(JtXmlModel *model, void *text);
void jt_xml_model_discard(JtXmlModel *model); // In place of finishing it.
void jt_xml_model_release(JtOrigin *origin);  // For the class.

JtXmlModel *jt_xml_model_of(JtValue element, uint32_t *number); // NULL unless a load made it an element.

void jt_xml_bytes_reserve(JtXmlBytes *bytes, size_t size);
size_t jt_xml_model_note(JtXmlModel *model, const xmlChar *text); // Gives its offset in `notes`.

// A chunk past the end can always be read.
static inline void jt_xml_bytes_add(JtXmlBytes *bytes, const void *more, size_t size) {
    if (JT_UNLIKELY(bytes->capacity - bytes->count <= size + JT_CHUNK))
        jt_xml_bytes_reserve(bytes, size);
    jt_copy_bytes(bytes->items + bytes->count, more, size);
    bytes->count += size;
}

static inline JtObject **jt_xml_containers(const JtXmlModel *model, uint32_t number) {
    return model->origin.containers.members.items + (size_t)(number - 1) * JT_XML_CONTAINER_COUNT;
}

// An element's map has four members, which leaves four of its bytes for tags to hold its number. In any
// other map they mean nothing.
static inline uint8_t *jt_xml_number_in(JtMap *element) { return jt_map_tag(element, 4); }

// The root stands for the document.
static inline JtValue jt_xml_element(const JtXmlModel *model, uint32_t number) {
    return jt_map((JtMap *)jt_xml_containers(model, number ?: JT_XML_ROOT)[JT_XML_ELEMENT]);
}

static inline JtStr **jt_xml_strings(const JtXmlModel *model, uint32_t number) {
    return model->strings.items + model->elements.items[number].strings;
}

// For an empty prefix, the default namespace. NULL if there is none.
const JtXmlBinding *jt_xml_binding(const JtXmlModel *model, uint32_t scope, const char *prefix, size_t size);

// Whether a name with no prefix, in a path, can stand for this element.
bool jt_xml_needs_no_prefix(const JtXmlModel *model, uint32_t number);

static inline bool jt_xml_is(const JtStr *string, const char *text) {
    return string->size == strlen(text) && memcmp(string->bytes, text, string->size) == 0;
}

JtStr *jt_xml_trimmed(const char *text, size_t size);
