// `xi:include`. The other file is parsed there and then, so its elements join the model where the tag stood.
#include "models/xml/xml_places.h"
#include "models/xml/xml_reader.h"

#include <limits.h>

enum { DEEPEST_INCLUDE = 100 };

typedef enum { ELEMENT, SKIPPED, FALLBACK, WANTS_FALLBACK } Role;

typedef struct {
    Role role;
    JtXmlPosition position; // These three tell why a fallback is wanted.
    const char *reference, *refusal;
} Tag;

static JtXmlReaderState *const reader = &jt_xml_reader;
static JT_VECTOR(Tag) tags;
static int depth;

void jt_xml_includes_begin(void) { tags.count = 0; }

// libxml2 knows no outer prefixes inside an external entity. Many files leave it to their DTD to bind `xi`.
static bool is_named(const JtXmlTag *tag, const xmlChar *uri, const char *name) {
    if (*tag->name != *name || strcmp((const char *)tag->name, name) != 0)
        return false;
    const char *prefix = tag->prefix ? (const char *)tag->prefix : "";
    const JtXmlBinding *binding =
        uri ? NULL : jt_xml_binding(reader->model, reader->scope, prefix, strlen(prefix));
    uri = binding ? BAD_CAST jt_str_c_text(binding->uri) : uri;
    return (!uri && strcmp(prefix, "xi") == 0) ||
           xmlStrEqual(uri, BAD_CAST "http://www.w3.org/2001/XInclude") ||
           xmlStrEqual(uri, BAD_CAST "http://www.w3.org/2003/XInclude");
}

static const char *attribute(const JtXmlTag *tag, const char *name) {
    for (int i = 0; i < tag->attribute_count; i++) {
        const xmlChar **given = tag->attributes + 5 * i;
        if (!given[1] && xmlStrEqual(given[0], BAD_CAST name))
            return jt_str_c_text(jt_str_new((const char *)given[3], given[4] - given[3]));
    }
    return NULL;
}

static Tag refuse(Tag include, const char *cause) {
    const JtDocument *document = jt_xml_reader_document(include.position.place.source);
    JtSpot spot = jt_document_spot(document, jt_xml_places_start(reader->model, include.position.place));
    jt_document_fail(document, spot, "cannot include '%s': %s", include.reference, cause);
    return include;
}

static Tag fall_back_or_refuse(Tag include, JtXmlOpened opened) {
    return opened.is_missing ? (Tag){WANTS_FALLBACK, include.position, include.reference, opened.refusal}
                             : refuse(include, opened.refusal);
}

static Tag follow(void *parser, const JtXmlTag *tag) {
    Tag include = {SKIPPED, jt_xml_reader_position(parser), attribute(tag, "href") ?: "", NULL};
    const char *manner = attribute(tag, "parse") ?: "xml";
    bool is_text = strcmp(manner, "text") == 0;
    if (!is_text && strcmp(manner, "xml") != 0)
        return refuse(include, "`parse` must be 'xml' or 'text'");
    const char *pointer = attribute(tag, "xpointer");
    if (pointer && is_text)
        return refuse(include, "text has no parts for `xpointer` to name");
    if (!*include.reference)
        return refuse(include, "`href` must name a file");
    JtXmlOpened opened = jt_xml_reader_open(include.position, include.reference,
                                            is_text ? attribute(tag, "encoding") : NULL, pointer);
    if (opened.refusal)
        return fall_back_or_refuse(include, opened);
    const JtXmlSource *source = reader->model->sources.items[opened.source];
    const JtDocument *document = &source->document;
    if (is_text) {
        size_t size = document->end - document->start;
        if (size > INT_MAX)
            return refuse(include, "libxml2 reads at most 2 GiB");
        jt_xml_reader_add_text(parser, BAD_CAST document->start, size);
        return include;
    }
    if (source->is_being_included)
        return refuse(include, "it includes itself");
    if (depth == DEEPEST_INCLUDE)
        return refuse(include, "includes nest deeper than 100 files");
    depth++;
    if (pointer)
        opened = jt_xml_pointers_include(parser, opened.source, pointer);
    else
        jt_xml_reader_parse(opened.source, true);
    depth--;
    return opened.refusal ? fall_back_or_refuse(include, opened) : include;
}

static void note_what_is_skipped(void) {
    Role role = tags.count ? tags.items[tags.count - 1].role : ELEMENT;
    reader->is_skipping = role == SKIPPED || role == WANTS_FALLBACK;
}

static JT_SLOW void warn(void *parser) {
    JtXmlPlace place = jt_xml_reader_position(parser).place;
    jt_document_warn(jt_xml_reader_document(place.source), jt_xml_places_start(reader->model, place),
                     "xml-include",
                     "this include is kept as an element; the option `includes: true` follows it");
}

bool jt_xml_includes_open(void *parser, const JtXmlTag *tag, const xmlChar *uri) {
    if (reader->externals != JT_XML_FOLLOW) {
        if (is_named(tag, uri, "include"))
            warn(parser);
        return false;
    }
    Tag opened = {.role = ELEMENT};
    if (reader->is_skipping) {
        Tag *outer = &tags.items[tags.count - 1];
        opened.role = outer->role == WANTS_FALLBACK && is_named(tag, uri, "fallback") ? FALLBACK : SKIPPED;
        if (opened.role == FALLBACK)
            outer->role = SKIPPED;
        reader->scope = jt_xml_elements_bind(tag, reader->scope);
    } else if (is_named(tag, uri, "include")) {
        reader->scope = jt_xml_elements_bind(tag, reader->scope);
        opened = follow(parser, tag);
    }
    jt_vector_push(tags, opened);
    note_what_is_skipped();
    return opened.role != ELEMENT;
}

bool jt_xml_includes_close(void) {
    Tag closed = tags.items[--tags.count];
    if (closed.role == WANTS_FALLBACK)
        refuse(closed, closed.refusal);
    note_what_is_skipped();
    return closed.role != ELEMENT;
}
