// What the parts of the reader share: xml_reader.c takes libxml2's SAX events, xml_entities.c those of the
// DTD, and xml_includes.c and xml_pointers.c follow `xi:include`.
#pragma once

#include "models/xml/xml_elements.h"
#include "models/xml/xml_sources.h"

#include <libxml/parser.h>

// What becomes of a reference to another file.
typedef enum {
    JT_XML_REFUSE,          // Xml.parse: an entity is an error.
    JT_XML_READ_AS_EMPTY,   // Xml.select
    JT_XML_NAME_THE_OPTION, // Data.load
    JT_XML_FOLLOW,
} JtXmlExternals;

typedef struct {
    JtXmlPlace place;
    JtSpot spot;
} JtXmlPosition;

// libxml2 parses an entity's text with a parser of its own, so the state cannot hang from one.
typedef struct {
    JtXmlModel *model;
    JtXmlExternals externals;
    xmlParserCtxtPtr parser; // That of the innermost document.
    uint32_t source;         // Likewise.
    JtXmlPosition reference; // The latest to an entity, from a file.
    uint32_t scope;
    int64_t budget;
    bool is_skipping; // In an `xi:include`, but not in a fallback that is needed.
} JtXmlReaderState;

extern JtXmlReaderState jt_xml_reader;

// Gives the root. `text` is the object that holds the document's bytes.
JtValue jt_xml_reader_read(const JtDocument *document, void *text, bool is_decoded, JtXmlExternals externals);

void jt_xml_reader_parse(uint32_t source, bool is_decoded);
void jt_xml_reader_listen(void); // For faults, again, after any other use of libxml2.
JtXmlPosition jt_xml_reader_position(xmlParserCtxtPtr parser);
void jt_xml_reader_add_text(void *parser, const xmlChar *text, int size);
bool jt_xml_reader_may_spend(void *parser, size_t bytes); // Each callback asks this first.

// As jt_xml_sources_open, and it counts the file against the budget.
JtXmlOpened jt_xml_reader_open(JtXmlPosition from, const char *reference, const char *encoding,
                               bool is_for_a_part);

static inline JtDocument *jt_xml_reader_document(uint32_t source) {
    return &jt_xml_reader.model->sources.items[source]->document;
}

#define JT_XML_NO_ROOT "the includes leave the document with no root element"
#define JT_XML_FAIL(position, ...)                                                                           \
    jt_document_fail(jt_xml_reader_document((position).place.source), (position).spot, __VA_ARGS__)

// xml_entities.c
void jt_xml_entities_handle(xmlSAXHandler *handlers);
void jt_xml_entities_begin(void);
void jt_xml_entities_end(void);
bool jt_xml_entities_place_of(xmlParserInputPtr input, JtXmlPlace *place); // False unless it is a file's.

// xml_includes.c. The last two return true if the tag makes no element.
void jt_xml_includes_begin(void);
bool jt_xml_includes_open(void *parser, const JtXmlTag *tag, const xmlChar *uri);
bool jt_xml_includes_close(void);

// xml_pointers.c
JtXmlOpened jt_xml_pointers_include(void *parser, uint32_t source, const char *pointer);
