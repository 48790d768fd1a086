// Makes the elements of a model, `{name, attributes, children, text}`, as their tags are read.
#pragma once

#include "models/xml/xml_model.h"

// As libxml2 reports it.
typedef struct {
    const xmlChar *name, *prefix;
    int binding_count, attribute_count;
    const xmlChar **bindings;   // For each, a prefix and a URI.
    const xmlChar **attributes; // For each, a name, a prefix, a URI, and both ends of the value.
} JtXmlTag;

// Between these two, which nest, the others add to this model. The collector must pause.
void jt_xml_elements_begin(JtXmlModel *model);
void jt_xml_elements_end(void);

// Names are known by their addresses, so this must be called whenever another parser takes over.
void jt_xml_elements_forget_names(void);

size_t jt_xml_elements_depth(void);
uint32_t jt_xml_elements_innermost(void);

// Gives the scope inside a tag that makes no element.
uint32_t jt_xml_elements_bind(const JtXmlTag *tag, uint32_t scope);

// Takes the size of the attributes from `budget`. It returns the name of any that is repeated.
JtStr *jt_xml_elements_open(const JtXmlTag *tag, uint32_t scope, JtXmlPlace place, int64_t *budget);

// The same in steps. After the first, the caller lists the bindings and then the attributes, and counts both.
JtXmlElement *jt_xml_elements_add(JtStr *name, uint32_t local_start, uint32_t scope);
uint32_t jt_xml_elements_add_binding(JtStr *key, JtStr *uri, uint32_t scope); // Gives the new scope.
JtStr *jt_xml_elements_enter(int64_t *budget);

void jt_xml_elements_close(void);

enum { JT_XML_BYTES_PER_ITEM = 16 };
