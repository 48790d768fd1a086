// JTemplate's Xml.select.
#include "models/models.h"
#include "models/xml/xml_elements.h"
#include "models/xml/xml_setup.h"
#include "models/xml/xml_tree.h"
#include "models/xml/xpath_numbers.h"

static void add_attribute(JtDraft *attributes, JtStr *name, JtStr *value) {
    if (jt_draft_key(attributes, name->bytes, name->size))
        jt_draft_add(attributes, jt_string(value));
}

// Each element is made once, so that matches inside matches cost nothing more.
static JtValue model_of(xmlNodePtr element) {
    if (element->_private)
        return jt_map(element->_private);
    JtDraft attributes = jt_draft_new();
    for (xmlNsPtr space = element->nsDef; space; space = space->next)
        add_attribute(&attributes, jt_xml_namespace_key(space->prefix),
                      jt_xml_tree_take(xmlStrdup(space->href)));
    for (xmlAttrPtr given = element->properties; given; given = given->next)
        add_attribute(&attributes, jt_xml_qualified_name(given->ns ? given->ns->prefix : NULL, given->name),
                      jt_xml_tree_take(xmlNodeGetContent((xmlNodePtr)given)));
    JtValue attribute_map = jt_draft_map(&attributes);
    JtDraft children = jt_draft_new();
    for (xmlNodePtr child = xmlFirstElementChild(element); child; child = xmlNextElementSibling(child))
        jt_draft_add(&children, model_of(child));
    JtStr *name = jt_xml_qualified_name(element->ns ? element->ns->prefix : NULL, element->name),
          *text = jt_xml_tree_own_text(element);
    JtValue model =
        jt_xml_element(jt_string(name), attribute_map, jt_draft_array(&children), text->bytes, text->size);
    element->_private = model.as.map;
    return model;
}

static JtValue models_of(xmlXPathObjectPtr result) {
    jt_draft_begin_model();
    JtDraft found = jt_draft_new();
    if (result->type != XPATH_NODESET)
        jt_draft_add(&found, jt_string(jt_xml_tree_take(jt_xpath_numbers_text_of(result))));
    for (int i = 0; result->type == XPATH_NODESET && i < xmlXPathNodeSetGetLength(result->nodesetval); i++) {
        xmlNodePtr node = result->nodesetval->nodeTab[i];
        node = node->type == XML_DOCUMENT_NODE ? xmlDocGetRootElement((xmlDocPtr)node) : node;
        jt_draft_add(&found, node->type == XML_ELEMENT_NODE
                                 ? model_of(node)
                                 : jt_string(jt_xml_tree_take(xmlXPathCastNodeToString(node))));
    }
    return jt_draft_end_model(jt_draft_array(&found));
}

JtValue jt_xml_select(JtStr *text, JtStr *xpath) {
    if (!(text = jt_xml_without_utf16("Xml.select", text)))
        return jt_absent();
    JtDocument source = jt_document_of_text("Xml.select", text);
    xmlDocPtr document = jt_xml_tree_parse(text, jt_xml_is_decoded(text), NULL, NULL);
    if (!document)
        return jt_document_fail(&source, (JtSpot){jt_xml_fault.line ?: 1, jt_xml_fault.column ?: 1}, "%s",
                                jt_xml_fault.cause);
    xmlXPathCompExprPtr compiled = jt_xml_tree_compile(xpath);
    xmlXPathObjectPtr result = compiled ? jt_xml_tree_evaluate(compiled, (xmlNodePtr)document) : NULL;
    JtValue found =
        result ? models_of(result)
               : jt_error_in_library(source.function, "XPath '%v': %s", jt_string(xpath), jt_xml_fault.cause);
    xmlXPathFreeObject(result);
    xmlXPathFreeCompExpr(compiled);
    xmlFreeDoc(document);
    return found;
}
