// XML from libxml2's SAX events.
//
// External entities are never declared to libxml2, so it has nothing to load. Its own limits are lifted,
// since they refuse 257 levels of nesting; a budget on all that entities and default attributes produce
// replaces them.
#include "library/library.h"
#include "models/models.h"
#include "models/xml/xml_elements.h"
#include "models/xml/xml_setup.h"
#include "os/posix_helpers.h"
#include "os/process.h"

#include <libxml/SAX2.h>
#include <libxml/entities.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <limits.h>
#include <stdlib.h>

enum { BYTES_ALLOWED = 4 << 20, BYTES_PER_BYTE = 20, BYTES_PER_ITEM = 16 };

typedef struct {
    JtValue name, attributes;
    JtDraft children;
    size_t text_start;
} Element;

// libxml2 parses an entity's text with a parser of its own, so the state cannot hang from one.
static struct {
    const JtDocument *document;
    xmlParserCtxtPtr parser;
    JT_VECTOR(Element) open;
    JtBuilder text; // Of all open elements, outermost first.
    JtValue root;
    int64_t budget;
} reader;

static JtSpot here(void) {
    xmlParserInputPtr input = reader.parser->inputNr ? reader.parser->inputTab[0] : NULL;
    return input ? (JtSpot){input->line, input->col} : (JtSpot){1, 1};
}

// Each callback asks this first.
static bool may_spend(void *parser, size_t bytes) {
    if ((reader.budget -= bytes + BYTES_PER_ITEM) < 0)
        jt_document_fail(reader.document, here(), "entities make this document far larger than its text");
    if (jt_error_pending)
        xmlStopParser(parser);
    return !jt_error_pending;
}

static void add_attribute(JtDraft *attributes, JtStr *name, const xmlChar *value, size_t size) {
    reader.budget -= name->size + size + BYTES_PER_ITEM;
    if (jt_draft_key(attributes, name->bytes, name->size))
        jt_draft_add(attributes, jt_string(jt_str_new((const char *)value, size)));
    else
        jt_document_fail(reader.document, here(), "attribute `%v` is repeated", jt_string(name));
}

static void start_element(void *parser, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                          int namespace_count, const xmlChar **namespaces, int attribute_count,
                          int default_count, const xmlChar **given) {
    (void)uri, (void)default_count;
    if (reader.open.count == JT_DEEPEST_MODEL)
        jt_document_fail(reader.document, here(), JT_TOO_DEEP);
    if (!may_spend(parser, xmlStrlen(name)))
        return;
    JtDraft attributes = jt_draft_new();
    for (; namespace_count--; namespaces += 2) { // A prefix and a URI.
        JtStr *key = jt_xml_namespace_key(namespaces[0]);
        add_attribute(&attributes, key, namespaces[1], xmlStrlen(namespaces[1]));
    }
    for (; attribute_count--; given += 5) // A name, a prefix, a URI, and both ends of the value.
        add_attribute(&attributes, jt_xml_qualified_name(given[1], given[0]), given[3], given[4] - given[3]);
    Element element = {jt_string(jt_xml_qualified_name(prefix, name)),
                       jt_draft_map(&attributes),
                       {0},
                       jt_builder_size(&reader.text)};
    element.children = jt_draft_new();
    jt_vector_push(reader.open, element);
}

static void end_element(void *parser, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)name, (void)prefix, (void)uri;
    if (!may_spend(parser, 0))
        return;
    Element *element = &reader.open.items[--reader.open.count];
    const char *text = reader.text.buffer->bytes + element->text_start, *end = reader.text.cursor;
    reader.text.cursor -= end - text;
    reader.root = jt_xml_element(element->name, element->attributes, jt_draft_array(&element->children), text,
                                 end - text);
    if (reader.open.count)
        jt_draft_add(&element[-1].children, reader.root);
}

static void add_text(void *parser, const xmlChar *text, int size) {
    if (may_spend(parser, size))
        jt_builder_bytes(&reader.text, (const char *)text, size);
}

static void declare_entity(void *parser, const xmlChar *name, int type, const xmlChar *public_id,
                           const xmlChar *system_id, xmlChar *content) {
    if (type == XML_INTERNAL_GENERAL_ENTITY || type == XML_INTERNAL_PARAMETER_ENTITY)
        xmlSAX2EntityDecl(parser, name, type, public_id, system_id, content);
}

static xmlEntityPtr expand(void *parser, const xmlChar *name, xmlEntityPtr entity) {
    if (!entity)
        jt_document_fail(reader.document, here(),
                         "entity `%s` is not defined in the document, and external ones are never loaded",
                         name);
    return may_spend(parser, entity ? entity->length : 0) ? entity : NULL;
}

static xmlEntityPtr get_entity(void *parser, const xmlChar *name) {
    return expand(parser, name, xmlGetDocEntity(reader.parser->myDoc, name));
}

static xmlEntityPtr get_parameter_entity(void *parser, const xmlChar *name) {
    return expand(parser, name, xmlGetParameterEntity(reader.parser->myDoc, name));
}

static void note_error(void *parser, const xmlError *error) {
    (void)parser;
    // Names are kept as written, so a prefix needs no namespace.
    if (error->level >= XML_ERR_ERROR && error->domain != XML_FROM_NAMESPACE) {
        JtStr *message = jt_shaping_trim(jt_str_from_c(error->message ? error->message : "not well formed"));
        jt_document_fail(reader.document, here(), "%v", jt_string(message));
    }
}

static xmlSAXHandler handlers = {
    .initialized = XML_SAX2_MAGIC,
    .startDocument = xmlSAX2StartDocument, // These two make the place where entities are kept.
    .internalSubset = xmlSAX2InternalSubset,
    .entityDecl = declare_entity,
    .getEntity = get_entity,
    .getParameterEntity = get_parameter_entity,
    .startElementNs = start_element,
    .endElementNs = end_element,
    .characters = add_text,
    .ignorableWhitespace = add_text,
    .cdataBlock = add_text,
    .serror = (xmlStructuredErrorFunc)note_error, // Its parameter became const in 2.12.
};

#if LIBXML_VERSION >= 21200
// Here only the push parser goes deeper than 2,048 levels, and entities have a limit of their own to lift.
static xmlParserCtxtPtr new_parser(const JtDocument *document) {
    (void)document;
    xmlParserCtxtPtr parser = xmlCreatePushParserCtxt(NULL, NULL, NULL, 0, NULL);
    if (parser)
        xmlCtxtSetMaxAmplification(parser, BYTES_ALLOWED);
    return parser;
}

static bool parse(xmlParserCtxtPtr parser, const JtDocument *document) {
    xmlParseChunk(parser, document->start, document->end - document->start, true);
    return parser->wellFormed;
}
#else
static xmlParserCtxtPtr new_parser(const JtDocument *document) {
    return xmlCreateMemoryParserCtxt(document->start, document->end - document->start);
}

static bool parse(xmlParserCtxtPtr parser, const JtDocument *document) {
    return (void)document, xmlParseDocument(parser) == 0;
}
#endif

static JtValue read_document(const JtDocument *document, bool is_decoded) {
    size_t size = document->end - document->start;
    if (!size || size > INT_MAX)
        return jt_document_fail(document, (JtSpot){1, 1},
                                size ? "libxml2 reads at most 2 GiB" : "the document is empty");
    const char *zero = memchr(document->start, 0, size); // libxml2 would take it for the end.
    if (zero)
        return jt_document_fail(document, jt_document_spot(document, zero), "XML cannot hold a zero byte");
    jt_xml_set_up();
    xmlParserCtxtPtr parser = new_parser(document);
    if (!parser)
        jt_process_out_of_memory();
    *parser->sax = handlers;
    xmlSetStructuredErrorFunc(NULL, handlers.serror); // Faults of encoding go there.
    xmlCtxtUseOptions(parser, XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE |
                                  (is_decoded ? XML_PARSE_IGNORE_ENC : 0));
    jt_draft_begin_model();
    reader.document = document;
    reader.parser = parser;
    reader.open.count = 0;
    reader.budget = BYTES_ALLOWED + BYTES_PER_BYTE * size;
    jt_builder_start(&reader.text, 0);
    if (!parse(parser, document))
        jt_document_fail(document, here(), "the document is not well formed");
    xmlSetStructuredErrorFunc(NULL, NULL);
    xmlFreeDoc(parser->myDoc);
    xmlFreeParserCtxt(parser);
    return jt_draft_end_model(jt_error_pending ? jt_absent() : reader.root);
}

JtValue jt_xml_parse(JtStr *text) {
    if (!(text = jt_xml_without_utf16("Xml.parse", text)))
        return jt_absent();
    JtDocument document = jt_document_of_text("Xml.parse", text);
    return read_document(&document, jt_xml_is_decoded(text));
}

static bool declares_a_code_page(const JtDocument *document) {
    size_t size = document->end - document->start;
    const char *end =
        size > 5 && memcmp(document->start, "<?xml", 5) == 0 ? memchr(document->start, '>', size) : NULL;
    const char *at = end ? memmem(document->start, end - document->start, "encoding", 8) : NULL;
    while (at && at < end && *at != '"' && *at != '\'')
        at++;
    return at && end - at > 4 && strncasecmp(at + 1, "utf", 3) != 0;
}

static JtValue read_model(JtReading *reading, JtBuilder *bytes, bool is_text) {
    JtDocument *document = &reading->document;
    if (!is_text && declares_a_code_page(document))
        return read_document(document, false);
    return jt_document_decode(document, bytes) ? read_document(document, true) : jt_absent();
}

JtValue jt_xml_load_file(JtStr *path, JtValue options) {
    return jt_load_file_with(path, options, read_model);
}

JtValue jt_xml_load_string(JtStr *text, JtValue options) {
    return jt_load_string_with(text, options, read_model);
}
