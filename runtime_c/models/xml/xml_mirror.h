// A libxml2 tree that mirrors a model, for XPath. It is made from the model's tables, not from the text.
#pragma once

#include "models/xml/xml_model.h"

xmlNodePtr jt_xml_mirror_node(JtXmlModel *model, uint32_t number);

// For an element or the document.
static inline uint32_t jt_xml_mirror_number(xmlNodePtr node) { return (uintptr_t)node->_private; }
