// XML as libxml2's trees, and XPath over them. Nothing external is ever loaded.
#pragma once

#include "values/str.h"

#include <libxml/tree.h>
#include <libxml/xpath.h>

// A function that fails returns NULL, and leaves the cause here, with a line and a column if it has them.
typedef struct {
    char cause[256];
    int line, column;
} JtXmlFault;

extern JtXmlFault jt_xml_fault;

// Until the next call, libxml2's first error becomes the fault, and it prints nothing.
void jt_xml_listen_for_faults(void);

// `is_decoded` overrides a declared encoding by UTF-8. References are relative to `uri`. The last two may be
// NULL.
xmlDocPtr jt_xml_tree_parse(JtStr *bytes, bool is_decoded, const char *uri, xmlDictPtr dictionary);

xmlXPathCompExprPtr jt_xml_tree_compile(JtStr *expression);

// The prefixes are those in scope at the node, or at the root element of a document.
xmlXPathObjectPtr jt_xml_tree_evaluate(xmlXPathCompExprPtr expression, xmlNodePtr node);

JtStr *jt_xml_tree_own_text(xmlNodePtr element);
JtStr *jt_xml_tree_take(xmlChar *text); // Frees it.
