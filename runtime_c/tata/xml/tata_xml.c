#include "tata/xml/tata_xml.h"

#include "library/library.h"

#include <libxml/uri.h>
#include <libxml/xmlsave.h>
#include <math.h>

static int collect(void *builder, const char *bytes, int size) {
    jt_builder_bytes(builder, bytes, size);
    return size;
}

static JtStr *text_of_document(JtHandle *handle) {
    xmlDocPtr document = handle->resource;
    JtBuilder out;
    jt_builder_start(&out, 256);
    jt_builder_c_text(&out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xmlSaveCtxtPtr saver = xmlSaveToIO(collect, NULL, &out, "UTF-8", XML_SAVE_AS_XML | XML_SAVE_NO_XHTML);
    for (xmlNodePtr child = document->children; child; child = child->next)
        if (child->type != XML_DTD_NODE) // Its entities are expanded already.
            xmlSaveTree(saver, child);
    xmlSaveClose(saver);
    jt_gc_keep_alive(handle);
    return jt_builder_finish(&out);
}

static JtStr *text_of_node(JtHandle *handle) {
    xmlNodePtr node = handle->resource;
    JtStr *text = node->type == XML_ELEMENT_NODE ? jt_xml_tree_own_text(node)
                                                 : jt_xml_tree_take(xmlNodeGetContent(node));
    jt_gc_keep_alive(handle);
    return text;
}

static void free_document(void *document) { xmlFreeDoc(document); }
static void free_xpath(void *compiled) { xmlXPathFreeCompExpr(compiled); }

static const JtTataClass document_class = {
    .base = {free_document}, .name = "a document", .text = text_of_document, .bytes = text_of_document};
static const JtTataClass node_class = {
    .name = "a node", .text = text_of_node, .bytes = text_of_node, .is_a_number_by_its_text = true};
static const JtTataClass xpath_class = {.base = {free_xpath}, .name = "an xpath", .text = jt_tata_first_part};

xmlDocPtr jt_xml_tata_parse(JtValue source, size_t *size) {
    JtStr *bytes = jt_tata_source(source);
    if (!bytes)
        return NULL;
    const JtTataClass *class = jt_tata_class(source);
    bool is_file = class == &jt_tata_file_class,
         has_place = is_file || (class && class->is_located_by_its_text);
    const char *place = has_place ? jt_str_c_text(jt_tata_first_part(source.as.handle)) : NULL;
    // A path is no URI: it may hold a `%` or a `#`.
    xmlChar *uri = xmlURIEscapeStr(BAD_CAST place, BAD_CAST(is_file ? "/" : "/:%?#[]"));
    xmlDocPtr document = jt_xml_tree_parse(bytes, !class || class == &node_class, (const char *)uri, NULL);
    xmlFree(uri);
    if (!document)
        jt_error_raise("malformed XML at %s:%d:%d: %s", place ? place : "<text>",
                       (int64_t)(jt_xml_fault.line ?: 1), (int64_t)(jt_xml_fault.column ?: 1),
                       jt_xml_fault.cause);
    *size = JT_XML_SMALLEST_BYTES + (size_t)bytes->size * JT_XML_BYTES_PER_BYTE;
    return document;
}

JtValue jt_xml_tata_own(xmlDocPtr document, size_t size) {
    xmlFree((xmlChar *)document->encoding); // Without this, attributes would be written as ASCII.
    document->encoding = xmlStrdup(BAD_CAST "UTF-8");
    return jt_handle_own(jt_handle_new(&document_class.base, document, 0, NULL), size);
}

JtValue jt_xml_tata_document(JtValue source) {
    size_t size;
    xmlDocPtr document = jt_xml_tata_parse(source, &size);
    return document ? jt_xml_tata_own(document, size) : jt_absent();
}

JtHandle *jt_xml_tata_node(JtValue value) {
    bool is_node = jt_tata_class(value) == &document_class || jt_tata_class(value) == &node_class;
    return (is_node ? value : jt_xml_tata_document(value)).as.handle;
}

static JtValue bad_xpath(JtValue text) { return jt_error_raise("XPath '%v': %s", text, jt_xml_fault.cause); }

JtValue jt_xml_tata_xpath(JtValue given) {
    JtValue text = jt_string(jt_tata_text(given));
    xmlXPathCompExprPtr compiled = jt_xml_tree_compile(text.as.string);
    return compiled
               ? jt_handle_own(jt_handle_new(&xpath_class.base, compiled, 1, &text), JT_XML_SMALLEST_BYTES)
               : bad_xpath(text);
}

// Also gives the document that any nodes in the result belong to.
static xmlXPathObjectPtr evaluate(JtValue xpath, JtValue given, JtValue *document) {
    JtHandle *expression =
        xpath.tag == JT_STRING ? jt_xml_tata_xpath(xpath).as.handle : jt_tata_need(&xpath_class, xpath);
    JtHandle *node = expression ? jt_xml_tata_node(given) : NULL;
    if (!node)
        return NULL;
    *document = node->class == &node_class.base ? node->parts[0] : (JtValue){JT_HANDLE, {.handle = node}};
    xmlXPathObjectPtr result = jt_xml_tree_evaluate(expression->resource, node->resource);
    if (!result)
        bad_xpath(expression->parts[0]);
    return result;
}

static JtValue scalar_of(xmlXPathObjectPtr result) {
    double real = result->floatval;
    if (result->type == XPATH_NUMBER)
        return fabs(real) < 0x1p53 && real == (int64_t)real ? jt_int((int64_t)real) : jt_float(real);
    return result->type == XPATH_BOOLEAN ? jt_bool(result->boolval)
                                         : jt_string(jt_xml_tree_take(xmlXPathCastToString(result)));
}

static JtValue value_for(xmlNodePtr node, JtValue document) {
    if (node->type == XML_NAMESPACE_DECL) // It is a copy, which dies with the result.
        return jt_string(jt_xml_tree_take(xmlXPathCastNodeToString(node)));
    return node == document.as.handle->resource ? document
                                                : jt_handle_new(&node_class.base, node, 1, &document);
}

JtArray *jt_xml_tata_select(JtValue xpath, JtValue node) {
    JtValue document;
    xmlXPathObjectPtr result = evaluate(xpath, node, &document);
    if (!result)
        return NULL;
    JtArray *list = jt_array_new(JT_HANDLE, 4);
    if (result->type != XPATH_NODESET)
        jt_array_push(list, scalar_of(result));
    for (int i = 0; result->type == XPATH_NODESET && i < xmlXPathNodeSetGetLength(result->nodesetval); i++)
        jt_array_push(list, value_for(result->nodesetval->nodeTab[i], document));
    xmlXPathFreeObject(result);
    jt_gc_keep_alive(document.as.handle);
    return list;
}

JtValue jt_xml_tata_value_of(JtValue xpath, JtValue node) {
    JtValue document;
    xmlXPathObjectPtr result = evaluate(xpath, node, &document);
    if (!result)
        return jt_absent();
    JtValue value = scalar_of(result);
    xmlXPathFreeObject(result);
    jt_gc_keep_alive(document.as.handle);
    return value;
}
