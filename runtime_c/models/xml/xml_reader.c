// libxml2's own limits are lifted, since they refuse 257 levels of nesting. A budget on all that entities,
// includes and default attributes produce replaces them.
#include "models/xml/xml_reader.h"

#include "library/library.h"
#include "models/draft.h"
#include "models/xml/xml_places.h"
#include "models/xml/xml_plain_reader.h"
#include "models/xml/xml_setup.h"
#include "os/process.h"

#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>
#include <limits.h>
#include <stdlib.h>

enum { BYTES_ALLOWED = 4 << 20, BYTES_PER_BYTE = 20 };

JtXmlReaderState jt_xml_reader;
static JtXmlReaderState *const reader = &jt_xml_reader;
static JT_VECTOR(uint32_t) outer_scopes; // One for each open tag.

static uint32_t offset_in(xmlParserInputPtr input) { return input->consumed + (input->cur - input->base); }

// The text of an internal entity stands where the entity is used.
JtXmlPosition jt_xml_reader_position(xmlParserCtxtPtr parser) {
    parser = parser ?: reader->parser;
    for (int i = parser->inputNr; i--;) {
        xmlParserInputPtr input = parser->inputTab[i];
        JtXmlPlace place = {reader->source, 0};
        if ((input->filename && jt_xml_entities_place_of(input, &place)) || (parser == reader->parser && !i))
            return (JtXmlPosition){{place.source, place.offset + offset_in(input)},
                                   {input->line, input->col}};
    }
    return reader->reference;
}

#define FAIL(parser, ...)                                                                                    \
    do {                                                                                                     \
        JtXmlPosition here = jt_xml_reader_position(parser);                                                 \
        JT_XML_FAIL(here, __VA_ARGS__);                                                                      \
    } while (0)

static JT_SLOW bool stop(void *parser) {
    if (!jt_error_pending)
        FAIL(parser, "%s make this document far larger than its text",
             reader->model->sources.count > 1 ? "includes and entities" : "entities");
    xmlStopParser(parser);
    return false;
}

bool jt_xml_reader_may_spend(void *parser, size_t bytes) {
    return ((reader->budget -= bytes + JT_XML_BYTES_PER_ITEM) >= 0 && !jt_error_pending) || stop(parser);
}

JtXmlOpened jt_xml_reader_open(JtXmlPosition from, const char *reference, const char *encoding,
                               bool is_for_a_part) {
    JtXmlOpened opened = jt_xml_sources_open(reader->model, from.place.source, reference, encoding);
    jt_xml_reader_listen();
    const JtDocument *document = jt_xml_reader_document(opened.source);
    if (!opened.refusal && !(is_for_a_part && reader->model->sources.items[opened.source]->as_model))
        reader->budget += (opened.is_new ? BYTES_PER_BYTE : -1) * (document->end - document->start);
    return opened;
}

static void start_element(void *parser, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                          int binding_count, const xmlChar **bindings, int attribute_count, int default_count,
                          const xmlChar **attributes) {
    (void)default_count;
    if (outer_scopes.count >= JT_DEEPEST_MODEL)
        FAIL(parser, JT_TOO_DEEP);
    if (!jt_xml_reader_may_spend(parser, 0))
        return;
    JtXmlTag tag = {name, prefix, binding_count, attribute_count, bindings, attributes};
    jt_vector_push(outer_scopes, reader->scope);
    if (reader->externals >= JT_XML_NAME_THE_OPTION && jt_xml_includes_open(parser, &tag, uri))
        return;
    JtXmlModel *model = reader->model;
    if (model->elements.count > JT_XML_ROOT && !jt_xml_elements_depth())
        FAIL(parser, "the includes give the document a second root element");
    JtStr *repeated =
        jt_xml_elements_open(&tag, reader->scope, jt_xml_reader_position(parser).place, &reader->budget);
    reader->scope = model->elements.items[model->elements.count - 1].scope;
    if (repeated)
        FAIL(parser, "attribute `%v` is repeated", jt_string(repeated));
}

static void end_element(void *parser, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)name, (void)prefix, (void)uri;
    if (!jt_xml_reader_may_spend(parser, 0))
        return;
    reader->scope = outer_scopes.items[--outer_scopes.count];
    if (reader->externals != JT_XML_FOLLOW || !jt_xml_includes_close())
        jt_xml_elements_close();
}

void jt_xml_reader_add_text(void *parser, const xmlChar *text, int size) {
    if (reader->model->text.count + size > JT_STR_SIZE_LIMIT)
        FAIL(parser, "the document holds 4 GiB of text");
    if (jt_xml_reader_may_spend(parser, size) && !reader->is_skipping)
        jt_xml_bytes_add(&reader->model->text, text, size);
}

static void add_instruction(void *parser, const xmlChar *target, const xmlChar *content) {
    if (!jt_xml_reader_may_spend(parser, 0) || reader->is_skipping || ((xmlParserCtxtPtr)parser)->inSubset)
        return;
    JtXmlModel *model = reader->model;
    JtXmlAside aside = {jt_xml_elements_innermost(), model->elements.count, model->text.count,
                        jt_xml_model_note(model, target), jt_xml_model_note(model, content)};
    jt_vector_push(model->asides, aside);
}

static void add_comment(void *parser, const xmlChar *content) { add_instruction(parser, NULL, content); }

static void note_error(void *parser, const xmlError *error) {
    // Names are kept as written, so a prefix needs no namespace. The name of a file may hold spaces.
    if (error->level >= (reader->externals == JT_XML_READ_AS_EMPTY ? XML_ERR_FATAL : XML_ERR_ERROR) &&
        error->domain != XML_FROM_NAMESPACE && error->code != XML_ERR_INVALID_URI && !jt_error_pending) {
        const char *text = error->message ? error->message : "not well formed";
        JtStr *message = jt_shaping_trim(jt_str_new(text, strcspn(text, "\n")));
        FAIL(parser, "%v", jt_string(message));
    }
}

static const xmlSAXHandler handlers = {
    .initialized = XML_SAX2_MAGIC,
    .startElementNs = start_element,
    .endElementNs = end_element,
    .characters = jt_xml_reader_add_text,
    .ignorableWhitespace = jt_xml_reader_add_text,
    .cdataBlock = jt_xml_reader_add_text,
    .comment = add_comment,
    .processingInstruction = add_instruction,
    .serror = (xmlStructuredErrorFunc)note_error, // Its parameter became const in 2.12.
};

// Faults of encoding go there.
void jt_xml_reader_listen(void) { xmlSetStructuredErrorFunc(NULL, handlers.serror); }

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

void jt_xml_reader_parse(uint32_t source, bool is_decoded) {
    const JtDocument *document = jt_xml_reader_document(source);
    size_t size = document->end - document->start;
    const char *zero = memchr(document->start, 0, size); // libxml2 would take it for the end.
    if (!size || size > INT_MAX)
        jt_document_fail(document, (JtSpot){1, 1},
                         size ? "libxml2 reads at most 2 GiB" : "the document is empty");
    else if (zero)
        jt_document_fail(document, jt_document_spot(document, zero), "XML cannot hold a zero byte");
    if (jt_error_pending)
        return;
    xmlParserCtxtPtr parser = new_parser(document);
    if (!parser)
        jt_process_out_of_memory();
    *parser->sax = handlers;
    jt_xml_entities_handle(parser->sax);
    jt_xml_reader_listen();
    xmlCtxtUseOptions(parser, XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE |
                                  (is_decoded ? XML_PARSE_IGNORE_ENC : 0) |
                                  (reader->externals == JT_XML_FOLLOW ? XML_PARSE_DTDLOAD : 0));
    JtXmlReaderState outer = *reader;
    reader->parser = parser;
    reader->source = source;
    reader->reference = (JtXmlPosition){{source, 0}, {1, 1}};
    reader->scope = 0;
    reader->model->sources.items[source]->is_being_included = true;
    jt_xml_elements_forget_names();
    if (!parse(parser, document))
        FAIL(parser, "the document is not well formed");
    jt_xml_elements_forget_names();
    reader->model->sources.items[source]->is_being_included = false;
    outer.budget = reader->budget;
    *reader = outer;
    xmlFreeDoc(parser->myDoc);
    xmlFreeParserCtxt(parser);
}

// Absent unless the document is plain. JT_XML_PLAIN=0 lets the tests compare the two readers.
static JtValue read_if_plain(const JtDocument *document, void *text) {
    const char *setting = getenv("JT_XML_PLAIN");
    if (setting && *setting == '0')
        return jt_absent();
    jt_draft_begin_model();
    JtXmlModel *model = jt_xml_model_new(&jt_xml_places_class, document);
    jt_xml_elements_begin(model);
    bool is_plain = jt_xml_plain_read(model);
    jt_xml_elements_end();
    if (is_plain)
        jt_xml_model_finish(model, text);
    else
        jt_xml_model_discard(model);
    return jt_draft_end_model(is_plain ? jt_xml_element(model, JT_XML_ROOT) : jt_absent());
}

JtValue jt_xml_reader_read(const JtDocument *document, void *text, bool is_decoded,
                           JtXmlExternals externals) {
    jt_xml_set_up();
    JtValue root = read_if_plain(document, text);
    if (root.tag != JT_ABSENT)
        return root;
    jt_draft_begin_model();
    JtXmlModel *model = jt_xml_model_new(&jt_xml_places_class, document);
    *reader =
        (JtXmlReaderState){.model = model,
                           .externals = externals,
                           .budget = BYTES_ALLOWED + BYTES_PER_BYTE * (document->end - document->start)};
    outer_scopes.count = 0;
    jt_xml_elements_begin(model);
    jt_xml_includes_begin();
    jt_xml_entities_begin();
    jt_xml_reader_parse(0, is_decoded);
    jt_xml_entities_end();
    jt_xml_elements_end();
    xmlSetStructuredErrorFunc(NULL, NULL);
    if (model->elements.count == JT_XML_ROOT)
        jt_document_fail(document, (JtSpot){1, 1}, JT_XML_NO_ROOT);
    jt_xml_model_finish(model, text);
    return jt_draft_end_model(jt_error_pending ? jt_absent() : jt_xml_element(model, JT_XML_ROOT));
}
