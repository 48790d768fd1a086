// Entities and the DTD. libxml2 never learns the name of a file, so it has nothing that it could load: an
// external entity is not declared to it, or is declared under a number that only `load` understands.
#include "models/xml/xml_places.h"
#include "models/xml/xml_reader.h"

#include <libxml/SAX2.h>
#include <libxml/entities.h>
#include <libxml/parserInternals.h>
#include <stdlib.h>

#define SCHEME "entity:"

typedef struct {
    JtXmlPosition declaration;
    const char *reference; // The collector pauses, so it lasts.
    JtXmlPlace start;      // Of its text, once that is loaded.
} External;

typedef struct {
    char text[sizeof SCHEME + 20];
} Address;

static JtXmlReaderState *const reader = &jt_xml_reader;
static JT_VECTOR(External) externals;
static xmlExternalEntityLoader usual_loader;

static Address new_address(void *parser, const xmlChar *reference) {
    Address address;
    snprintf(address.text, sizeof address.text, SCHEME "%zu", externals.count);
    External external = {
        jt_xml_reader_position(parser), jt_str_c_text(jt_str_from_c((const char *)reference)), {0}};
    jt_vector_push(externals, external);
    return address;
}

static External *external_at(const char *address) {
    if (!address || strncmp(address, SCHEME, strlen(SCHEME)) != 0)
        return NULL;
    size_t number = strtoul(address + strlen(SCHEME), NULL, 10);
    return number < externals.count ? &externals.items[number] : NULL;
}

bool jt_xml_entities_place_of(xmlParserInputPtr input, JtXmlPlace *place) {
    External *external = external_at(input->filename);
    if (external)
        *place = external->start;
    return external;
}

// The text is decoded already, so libxml2 must not see what encoding it declares.
static xmlParserInputPtr load(const char *address, const char *public_id, xmlParserCtxtPtr parser) {
    (void)public_id;
    External *external = jt_error_pending ? NULL : external_at(address);
    if (!external)
        return NULL;
    JtXmlOpened opened = jt_xml_reader_open(external->declaration, external->reference, NULL, false);
    if (opened.refusal)
        return JT_XML_FAIL(external->declaration, "cannot read '%s': %s", external->reference,
                           opened.refusal),
               NULL;
    const JtDocument *document = jt_xml_reader_document(opened.source);
    const char *start = jt_xml_sources_after_declaration(document);
    external->start = (JtXmlPlace){opened.source, start - document->start};
    xmlParserInputBufferPtr buffer =
        xmlParserInputBufferCreateMem(start, document->end - start, XML_CHAR_ENCODING_NONE);
    xmlParserInputPtr input = buffer ? xmlNewIOInputStream(parser, buffer, XML_CHAR_ENCODING_NONE) : NULL;
    if (input) {
        JtSpot spot = jt_document_spot(document, start);
        input->filename = (char *)xmlStrdup(BAD_CAST address);
        input->line = spot.line;
        input->col = spot.column;
    }
    return input;
}

void jt_xml_entities_begin(void) {
    externals.count = 0;
    usual_loader = xmlGetExternalEntityLoader();
    xmlSetExternalEntityLoader(load);
}

void jt_xml_entities_end(void) { xmlSetExternalEntityLoader(usual_loader); }

static void declare_entity(void *parser, const xmlChar *name, int type, const xmlChar *public_id,
                           const xmlChar *system_id, xmlChar *content) {
    (void)public_id;
    int internal_type =
        type == XML_EXTERNAL_PARAMETER_ENTITY ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY;
    if (type == XML_INTERNAL_GENERAL_ENTITY || type == XML_INTERNAL_PARAMETER_ENTITY)
        xmlSAX2EntityDecl(parser, name, type, NULL, NULL, content);
    else if (reader->externals == JT_XML_READ_AS_EMPTY)
        xmlSAX2EntityDecl(parser, name, internal_type, NULL, NULL, BAD_CAST "");
    else if (reader->externals == JT_XML_FOLLOW && system_id)
        xmlSAX2EntityDecl(parser, name, type, NULL, BAD_CAST new_address(parser, system_id).text, NULL);
}

// Makes the place where entities are kept.
static void begin_dtd(void *parser, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id) {
    if (!((xmlParserCtxtPtr)parser)->myDoc)
        xmlSAX2StartDocument(parser);
    xmlSAX2InternalSubset(parser, name, public_id, system_id);
}

// Many formats name a DTD on the web, and need nothing from it.
static void read_external_subset(void *parser, const xmlChar *name, const xmlChar *public_id,
                                 const xmlChar *system_id) {
    (void)public_id;
    if (!system_id || jt_error_pending)
        return;
    JtXmlPlace place = jt_xml_reader_position(parser).place;
    if (jt_xml_sources_is_remote((const char *)system_id))
        jt_document_warn(jt_xml_reader_document(place.source), jt_xml_places_start(reader->model, place),
                         "xml-include", "the DTD '%s' is left out: `includes` reads files, never the network",
                         system_id);
    else
        xmlSAX2ExternalSubset(parser, name, NULL, BAD_CAST new_address(parser, system_id).text);
}

static xmlEntityPtr expand(void *parser, const xmlChar *name, xmlEntityPtr entity) {
    reader->reference = jt_xml_reader_position(parser);
    if (!entity && reader->externals == JT_XML_FOLLOW)
        JT_XML_FAIL(reader->reference, "entity `%s` is not defined", name);
    else if (!entity && reader->externals != JT_XML_READ_AS_EMPTY)
        JT_XML_FAIL(reader->reference,
                    "entity `%s` is not defined in the document, and external ones are never loaded%s", name,
                    reader->externals == JT_XML_NAME_THE_OPTION ? " without the option `includes`" : "");
    return jt_xml_reader_may_spend(parser, entity ? entity->length : 0) ? entity : NULL;
}

static xmlEntityPtr get_entity(void *parser, const xmlChar *name) {
    return expand(parser, name, xmlGetDocEntity(reader->parser->myDoc, name));
}

static xmlEntityPtr get_parameter_entity(void *parser, const xmlChar *name) {
    return expand(parser, name, xmlGetParameterEntity(reader->parser->myDoc, name));
}

static void declare_attribute(void *parser, const xmlChar *element, const xmlChar *name, int type,
                              int presence, const xmlChar *usual_value, xmlEnumerationPtr choices) {
    (void)parser, (void)presence, (void)usual_value;
    xmlFreeEnumeration(choices);
    if (type == XML_ATTRIBUTE_ID) {
        jt_vector_push(reader->model->id_names, jt_xml_model_note(reader->model, element));
        jt_xml_model_note(reader->model, name);
    }
}

void jt_xml_entities_handle(xmlSAXHandler *handlers) {
    handlers->internalSubset = begin_dtd;
    handlers->entityDecl = declare_entity;
    handlers->attributeDecl = declare_attribute;
    handlers->getEntity = get_entity;
    handlers->getParameterEntity = get_parameter_entity;
    if (reader->externals == JT_XML_FOLLOW) {
        handlers->externalSubset = read_external_subset;
        handlers->resolveEntity = xmlSAX2ResolveEntity;
    }
}
