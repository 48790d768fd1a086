#include "models/xml/xml_tree.h"

#include "library/library.h"
#include "memory/vector.h"
#include "models/xml/xml_setup.h"
#include "models/xml/xpath_numbers.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <libxml/xpathInternals.h>
#include <limits.h>
#include <stdlib.h>

JtXmlFault jt_xml_fault;

static void *fail(const char *cause) {
    if (!*jt_xml_fault.cause)
        snprintf(jt_xml_fault.cause, sizeof jt_xml_fault.cause, "%.*s", (int)strcspn(cause, "\n"), cause);
    return NULL;
}

static void note_fault(void *context, const xmlError *error) {
    (void)context;
    if (error->level >= XML_ERR_ERROR && !*jt_xml_fault.cause) {
        jt_xml_fault = (JtXmlFault){.line = error->line, .column = error->int2};
        fail(error->message ? error->message : "");
    }
}

static void say_nothing(void *context, const char *format, ...) { (void)context, (void)format; }

void jt_xml_listen_for_faults(void) {
    jt_xml_set_up();
    jt_xml_fault = (JtXmlFault){0};
    // Its parameter became const in 2.12.
    xmlSetStructuredErrorFunc(NULL, (xmlStructuredErrorFunc)note_fault);
    xmlSetGenericErrorFunc(NULL, say_nothing);
}

// An external entity is declared as an empty one, so there is nothing to load.
static void declare_entity(void *parser, const xmlChar *name, int type, const xmlChar *public_id,
                           const xmlChar *system_id, xmlChar *content) {
    (void)public_id, (void)system_id;
    bool is_parameter = type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    bool is_internal = type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_INTERNAL_GENERAL_ENTITY;
    xmlSAX2EntityDecl(parser, name,
                      is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY, NULL, NULL,
                      is_internal ? content : BAD_CAST "");
}

static bool is_stopped(xmlParserCtxtPtr parser) {
#if LIBXML_VERSION >= 21400
    return xmlCtxtIsStopped(parser);
#else
    return parser->disableSAX;
#endif
}

xmlDocPtr jt_xml_tree_parse(JtStr *bytes, bool is_decoded, const char *uri, xmlDictPtr dictionary) {
    jt_xml_listen_for_faults();
    if (is_decoded && memchr(bytes->bytes, 0, bytes->size)) // libxml2 would take it for the end.
        return fail("XML cannot hold a zero byte");
    xmlParserCtxtPtr parser =
        bytes->size && bytes->size <= INT_MAX ? xmlCreateMemoryParserCtxt(bytes->bytes, bytes->size) : NULL;
    if (!parser)
        return fail(bytes->size ? "the document is too large" : "the document is empty");
    if (dictionary) {
        xmlDictFree(parser->dict);
        xmlDictReference(parser->dict = dictionary);
    }
    int options = XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_NOCDATA | XML_PARSE_DTDATTR;
    xmlCtxtUseOptions(parser, options | (is_decoded ? XML_PARSE_IGNORE_ENC : 0));
    parser->sax->entityDecl = declare_entity;
    parser->sax->externalSubset = NULL;
    parser->sax->resolveEntity = NULL;
    parser->sax->reference = NULL;
    // At its limit on the size of a text, libxml2 stops building the tree and still reports success.
    bool is_well_formed = xmlParseDocument(parser) == 0 && !is_stopped(parser) && parser->myDoc;
    xmlDocPtr document = parser->myDoc;
    xmlFreeParserCtxt(parser);
    if (!is_well_formed) {
        xmlFreeDoc(document);
        return fail("the document is not well formed");
    }
    if (!document->URL)
        document->URL = xmlStrdup(BAD_CAST uri);
    xmlXPathOrderDocElems(document); // Or comparing the places of two nodes walks all that is between them.
    jt_xml_fault = (JtXmlFault){0};  // Whatever it noted was not fatal.
    return document;
}

static xmlXPathCompExprPtr compile(JtStr *expression) {
    xmlXPathContextPtr context = xmlXPathNewContext(NULL); // With one, libxml2 limits its recursion.
    xmlXPathCompExprPtr compiled = xmlXPathCtxtCompile(context, BAD_CAST jt_str_c_text(expression));
    xmlXPathFreeContext(context);
    return compiled ? compiled : fail("it is not well formed");
}

// libxml2 lets some expressions end too early, as `count(` does. In parentheses they cannot.
xmlXPathCompExprPtr jt_xml_tree_compile(JtStr *expression) {
    jt_xml_listen_for_faults();
    xmlXPathCompExprPtr as_written = compile(expression);
    if (!as_written)
        return NULL;
    xmlXPathFreeCompExpr(as_written);
    expression = jt_xpath_numbers_rename_calls(expression);
    return compile(jt_str_append(jt_str_append(&jt_str_of_byte['('], expression), &jt_str_of_byte[')']));
}

xmlXPathObjectPtr jt_xml_tree_evaluate(xmlXPathCompExprPtr expression, xmlNodePtr node) {
    jt_xml_listen_for_faults();
    xmlXPathContextPtr context = xmlXPathNewContext(node->doc);
    jt_xpath_numbers_teach(context);
    context->node = node;
    context->contextSize = context->proximityPosition = 1;
    xmlNsPtr *in_scope =
        xmlGetNsList(node->doc, node == (xmlNodePtr)node->doc ? xmlDocGetRootElement(node->doc) : node);
    for (xmlNsPtr *space = in_scope; space && *space; space++)
        if ((*space)->prefix)
            xmlXPathRegisterNs(context, (*space)->prefix, (*space)->href);
    xmlFree(in_scope);
    xmlXPathObjectPtr result = xmlXPathCompiledEval(expression, context);
    xmlXPathFreeContext(context);
    if (result && result->type == XPATH_NODESET && result->nodesetval)
        xmlXPathNodeSetSort(result->nodesetval);
    return result ? result : fail("it cannot be evaluated");
}

JtStr *jt_xml_tree_own_text(xmlNodePtr element) {
    JtStr *text = &jt_str_empty;
    for (xmlNodePtr child = element->children; child; child = child->next)
        if ((child->type == XML_TEXT_NODE || child->type == XML_CDATA_SECTION_NODE) && child->content)
            text = jt_str_append(text, jt_str_from_c((const char *)child->content));
    return text;
}

JtStr *jt_xml_tree_take(xmlChar *text) {
    JtStr *string = jt_str_from_c(text ? (const char *)text : "");
    xmlFree(text);
    return string;
}
