// An element as a model: `{name, attributes, children, text}`.
#pragma once

#include "models/draft.h"

#include <libxml/xmlstring.h>

JtStr *jt_xml_qualified_name(const xmlChar *prefix, const xmlChar *name);
JtStr *jt_xml_namespace_key(const xmlChar *prefix);

// It trims the text.
JtValue jt_xml_element(JtValue name, JtValue attributes, JtValue children, const char *text, size_t size);
