// Any XPath over a model, by libxml2.
#include "models/xml/xml_mirror.h"
#include "models/xml/xml_search.h"
#include "models/xml/xml_tree.h"
#include "models/xml/xpath_numbers.h"
#include "values/ascii.h"

#include <libxml/xpathInternals.h>
#include <stdlib.h>

#define IS_NAMED "jtcc-is-named"

enum { PATHS_REMEMBERED = 16 };

typedef struct {
    char *text;
    size_t size;
    bool is_widened;
    xmlXPathCompExprPtr compiled;
} Compiled;

static bool starts_name(char byte) { return jt_ascii_is_letter(byte) || byte == '_' || byte & 0x80; }

static const char *after_name(const char *at, const char *end) {
    while (at < end && (starts_name(*at) || jt_ascii_is_digit(*at) || *at == '-' || *at == '.'))
        at++;
    return at;
}

static bool comes_next(const char *at, const char *end, const char *token) {
    while (at < end && (uint8_t)*at <= ' ')
        at++;
    return (size_t)(end - at) >= strlen(token) && memcmp(at, token, strlen(token)) == 0;
}

// In XPath 1.0 a name with no prefix is in no namespace. So each such test of an element becomes a call.
// What follows an operand is an operator, though it may look like a name or a `*`.
static JtStr *widened(JtStr *path) {
    JtBuilder out;
    jt_builder_start(&out, path->size + 64);
    bool follows_operand = false, names_an_element = true;
    for (const char *at = path->bytes, *end = at + path->size, *next; at < end; at = next) {
        next = at + 1;
        bool is_widened = false;
        if (*at == '"' || *at == '\'') {
            const char *closing = memchr(next, *at, end - next);
            next = closing ? closing + 1 : end;
            follows_operand = true;
        } else if (starts_name(*at) && follows_operand) {
            next = at + (comes_next(at, end, "or") ? 2 : end - at < 3 ? 1 : 3); // Or `and`, `div` or `mod`.
            bool is_exponent = (*at | 0x20) == 'e';                             // libxml2 allows `1e3`.
            next = is_exponent ? at + 1 : next;
            follows_operand = false;
        } else if (starts_name(*at)) {
            next = after_name(at, end);
            bool is_axis = comes_next(next, end, "::"), has_prefix = !is_axis && comes_next(next, end, ":");
            follows_operand = !is_axis && !has_prefix && !comes_next(next, end, "(");
            is_widened = follows_operand && names_an_element;
            names_an_element =
                !has_prefix &&
                !(is_axis && (comes_next(at, next, "attribute") || comes_next(at, next, "namespace")));
        } else if (*at != ':' && (uint8_t)*at > ' ') {
            follows_operand = *at == '*' ? !follows_operand : jt_ascii_is_digit(*at) || strchr(".)]", *at);
            names_an_element = *at != '@' && *at != '$';
        }
        jt_builder_c_text(&out, is_widened ? "*[" IS_NAMED "('" : "");
        jt_builder_bytes(&out, at, next - at);
        jt_builder_c_text(&out, is_widened ? "')]" : "");
    }
    return jt_builder_finish(&out);
}

static void is_named(xmlXPathParserContextPtr parser, int count) {
    xmlChar *name = count == 1 ? xmlXPathPopString(parser) : NULL;
    xmlNodePtr node = parser->context->node;
    bool is_match = node->type == XML_ELEMENT_NODE && xmlStrEqual(node->name, name) &&
                    jt_xml_needs_no_prefix(parser->context->userData, jt_xml_mirror_number(node));
    xmlFree(name);
    xmlXPathReturnBoolean(parser, is_match);
}

static xmlXPathCompExprPtr compiled(JtStr *path, bool is_widened) {
    static Compiled known[PATHS_REMEMBERED];
    static size_t count;
    for (Compiled *each = known; each < known + PATHS_REMEMBERED && each->text; each++)
        if (each->size == path->size && each->is_widened == is_widened &&
            memcmp(each->text, path->bytes, path->size) == 0)
            return each->compiled;
    xmlXPathCompExprPtr result = jt_xml_tree_compile(path); // Faults are those of the path as it is written.
    if (result && is_widened) {
        xmlXPathFreeCompExpr(result);
        result = jt_xml_tree_compile(widened(path));
    }
    if (!result)
        return NULL;
    Compiled *oldest = &known[count++ % PATHS_REMEMBERED];
    xmlXPathFreeCompExpr(oldest->compiled);
    char *text = memcpy(jt_reallocate(oldest->text, path->size + 1), path->bytes, path->size);
    *oldest = (Compiled){text, path->size, is_widened, result};
    return result;
}

static void bind_prefixes(xmlXPathContextPtr context, const JtXmlModel *model, uint32_t number) {
    size_t skipped = strlen("xmlns:");
    for (uint32_t scope = model->elements.items[number].scope; scope;) {
        const JtXmlBinding *binding = &model->bindings.items[scope - 1];
        scope = binding->outer;
        if (binding->key->size <= skipped)
            continue;
        xmlChar *prefix = xmlStrndup(BAD_CAST binding->key->bytes + skipped, binding->key->size - skipped);
        if (!xmlXPathNsLookup(context, prefix))
            xmlXPathRegisterNs(context, prefix, BAD_CAST jt_str_c_text(binding->uri));
        xmlFree(prefix);
    }
}

// Making a context costs more than most searches do, so one serves until a search fails.
static xmlXPathObjectPtr evaluate(const JtXmlSearch *search, xmlXPathCompExprPtr path) {
    static xmlXPathContextPtr context;
    jt_xml_listen_for_faults();
    xmlNodePtr node = jt_xml_mirror_node(search->model, search->context);
    jt_xml_fault = (JtXmlFault){0}; // A repeated ID is no fault of the path.
    if (!context) {
        context = xmlXPathNewContext(NULL);
        jt_xpath_numbers_teach(context);
        xmlXPathRegisterFunc(context, BAD_CAST IS_NAMED, is_named);
    }
    context->doc = node->doc;
    context->node = node;
    context->userData = search->model;
    context->contextSize = context->proximityPosition = 1;
    xmlXPathRegisteredNsCleanup(context);
    bind_prefixes(context, search->model, search->context);
    bind_prefixes(context, search->model, JT_XML_ROOT);
    xmlXPathObjectPtr result = xmlXPathCompiledEval(path, context);
    if (!result) {
        xmlXPathFreeContext(context);
        context = NULL;
    }
    return result;
}

static bool report(JtXmlSearch *search, xmlNodePtr node) {
    if (node->type == XML_ELEMENT_NODE || node->type == XML_DOCUMENT_NODE)
        return jt_xml_search_found_element(search, jt_xml_mirror_number(node));
    return jt_xml_search_found(search, jt_string(jt_xml_tree_take(xmlXPathCastNodeToString(node))));
}

bool jt_xml_search_xpath(JtXmlSearch *search, JtStr *text) {
    xmlXPathCompExprPtr path = compiled(text, search->model->has_default_namespace);
    xmlXPathObjectPtr result = path ? evaluate(search, path) : NULL;
    if (!result)
        return false;
    if (result->type != XPATH_NODESET) {
        jt_xml_search_found(search, jt_string(jt_xml_tree_take(jt_xpath_numbers_text_of(result))));
    } else if (result->nodesetval) {
        xmlXPathNodeSetSort(result->nodesetval);
        for (int i = 0; i < result->nodesetval->nodeNr && !report(search, result->nodesetval->nodeTab[i]);
             i++)
            continue;
    }
    xmlXPathFreeObject(result);
    return true;
}
