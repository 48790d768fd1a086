// Tata's XSLT 1.0, with libxslt. A stylesheet can read local files, and do nothing else outside.
#include "io/build_step.h"
#include "io/file_log.h"
#include "io/stream.h"
#include "io/whole_file.h"
#include "os/descriptor.h"
#include "tata/xml/tata_xml.h"

#include <libxml/uri.h>
#include <libxslt/documents.h>
#include <libxslt/security.h>
#include <libxslt/transform.h>
#include <libxslt/xsltutils.h>

static void free_stylesheet(void *stylesheet) { xsltFreeStylesheet(stylesheet); }

static const JtTataClass stylesheet_class = {
    .base = {free_stylesheet}, .name = "an xslt", .equals_only_itself = true};

static xsltTransformContextPtr running;
static char complaints[512];

// Errors and `xsl:message` share this channel. An error changes the state before it is reported.
static void report(void *context, const char *format, ...) {
    (void)context;
    va_list arguments;
    va_start(arguments, format);
    size_t used = strlen(complaints);
    if (running && running->state == XSLT_STATE_OK)
        jt_descriptor_print_list(JT_STANDARD_ERROR, format, arguments);
    else
        vsnprintf(complaints + used, sizeof complaints - used, format, arguments);
    va_end(arguments);
}

// The first complaint that is more than a place, which libxslt gives on a line of its own.
static JtValue fail(const char *what) {
    const char *cause = *jt_xml_fault.cause ? jt_xml_fault.cause : complaints;
    while (strchr(cause, '\n') &&
           (strstr(cause, "compilation error") == cause || strstr(cause, "runtime error") == cause ||
            strstr(cause, "error") == cause))
        cause = strchr(cause, '\n') + 1;
    return jt_error_raise(*cause ? "%s: %v" : "%s", what, jt_string(jt_str_new(cause, strcspn(cause, "\n"))));
}

// Every import and `document()` comes through here, and gets the parser that loads no entity.
static xmlDocPtr load_local_file(const xmlChar *address, xmlDictPtr dictionary, int options, void *context,
                                 xsltLoadType type) {
    (void)options, (void)context, (void)type;
    xmlURIPtr uri = xmlParseURI((const char *)address);
    bool is_local = uri && uri->path && (!uri->scheme || strcmp(uri->scheme, "file") == 0) &&
                    (!uri->server || !*uri->server || strcmp(uri->server, "localhost") == 0);
    JtBuilder bytes;
    xmlDocPtr document = NULL;
    if (is_local)
        jt_file_log_note(JT_FILE_READ, uri->path);
    if (is_local && jt_whole_file_read(uri->path, &bytes) == 0) {
        jt_build_step_note_input(uri->path);
        document = jt_xml_tree_parse(jt_builder_finish(&bytes), false, (const char *)address, dictionary);
    }
    xmlFreeURI(uri);
    return document;
}

static void prepare(void) {
    *complaints = '\0';
    jt_xml_listen_for_faults();
    if (xsltGetDefaultSecurityPrefs())
        return;
    xsltSecurityPrefsPtr rules = xsltNewSecurityPrefs();
    xsltSecurityOption forbidden[] = {XSLT_SECPREF_WRITE_FILE, XSLT_SECPREF_CREATE_DIRECTORY,
                                      XSLT_SECPREF_READ_NETWORK, XSLT_SECPREF_WRITE_NETWORK};
    for (size_t i = 0; i < sizeof forbidden / sizeof *forbidden; i++)
        xsltSetSecurityPrefs(rules, forbidden[i], xsltSecurityForbid);
    xsltSetDefaultSecurityPrefs(rules);
    xsltSetLoaderFunc(load_local_file);
    xsltSetGenericErrorFunc(NULL, report);
}

JtValue jt_xslt_tata_stylesheet(JtValue source) {
    size_t size;
    xmlDocPtr document = jt_xml_tata_parse(source, &size);
    if (!document)
        return jt_absent();
    prepare();
    xsltStylesheetPtr stylesheet = xsltParseStylesheetDoc(document); // If it succeeds, it owns the document.
    if (stylesheet && !stylesheet->errors)
        return jt_handle_own(jt_handle_new(&stylesheet_class.base, stylesheet, 0, NULL), 2 * size);
    if (stylesheet)
        xsltFreeStylesheet(stylesheet);
    else
        xmlFreeDoc(document);
    return fail("this is not a valid XSLT stylesheet");
}

static JtHandle *stylesheet_of(JtValue value) {
    return (jt_tata_class(value) == &stylesheet_class ? value : jt_xslt_tata_stylesheet(value)).as.handle;
}

// NULL if it fails.
static xmlDocPtr transform(JtHandle *stylesheet, JtHandle *node) {
    prepare();
    jt_stream_flush(&jt_stream_output); // What was printed must come before any message.
    // `xsl:strip-space` frees nodes of the source, which the program may hold.
    xmlDocPtr source = xmlCopyDoc(((xmlNodePtr)node->resource)->doc, true);
    running = xsltNewTransformContext(stylesheet->resource, source);
    xmlDocPtr result = xsltApplyStylesheetUser(stylesheet->resource, source, NULL, NULL, NULL, running);
    if (running->state != XSLT_STATE_OK) {
        xmlFreeDoc(result);
        result = NULL;
    }
    xsltFreeTransformContext(running);
    running = NULL;
    xmlFreeDoc(source);
    jt_gc_keep_alive(stylesheet);
    return result;
}

static size_t count_nodes(xmlDocPtr document) {
    size_t count = 0;
    for (xmlNodePtr node = xmlDocGetRootElement(document); node; count++) {
        if (node->type == XML_ELEMENT_NODE && node->children) {
            node = node->children;
            continue;
        }
        while (node && !node->next)
            node = node->parent;
        node = node ? node->next : NULL;
    }
    return count;
}

JtValue jt_xslt_tata_to_document(JtValue given, JtValue source) {
    JtHandle *stylesheet = stylesheet_of(given), *node = stylesheet ? jt_xml_tata_node(source) : NULL;
    if (!node)
        return jt_absent();
    xmlDocPtr result = transform(stylesheet, node);
    if (!result)
        return fail("the transformation failed");
    if (xmlDocGetRootElement(result))
        return jt_xml_tata_own(result, JT_XML_SMALLEST_BYTES + 2 * sizeof(xmlNode) * count_nodes(result));
    xmlFreeDoc(result);
    return jt_error_raise("the transformation gave no root element");
}

bool jt_xslt_tata_to_sink(JtValue given, JtValue source, JtValue sink) {
    JtHandle *stylesheet = stylesheet_of(given), *node = stylesheet ? jt_xml_tata_node(source) : NULL;
    const char *path = node ? jt_tata_sink(sink) : NULL;
    xmlDocPtr result = path ? transform(stylesheet, node) : NULL;
    if (!result)
        return false;
    xmlChar *text = NULL;
    int size = 0;
    bool is_saved = xsltSaveResultToString(&text, &size, result, stylesheet->resource) == 0;
    JtStr *bytes = jt_str_new(text ? (const char *)text : "", size);
    xmlFree(text);
    xmlFreeDoc(result);
    return is_saved && jt_tata_write_file(path, bytes, false);
}
