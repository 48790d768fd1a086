#include "models/xml/xml_setup.h"

#include "io/document.h"
#include "memory/vector.h"

#include <libxml/parser.h>
#include <stdlib.h>

static void *allocate(size_t size) { return jt_reallocate(NULL, size); }
static char *duplicate(const char *text) { return strcpy(allocate(strlen(text) + 1), text); }

void jt_xml_set_up(void) {
    xmlMemSetup(free, allocate, jt_reallocate, duplicate);
    xmlInitParser();
}

static bool starts_with(JtStr *text, const char *bytes, size_t size) {
    return text->size >= size && memcmp(text->bytes, bytes, size) == 0;
}

// XML in UTF-16 starts with a byte-order mark, or else with its declaration.
JtStr *jt_xml_without_utf16(const char *function, JtStr *text) {
    const char *mark = starts_with(text, "<\0?\0", 4)   ? "\xFF\xFE"
                       : starts_with(text, "\0<\0?", 4) ? "\xFE\xFF"
                                                        : "";
    if (!*mark && !starts_with(text, "\xFF\xFE", 2) && !starts_with(text, "\xFE\xFF", 2))
        return text;
    JtBuilder bytes;
    jt_builder_start(&bytes, text->size + 2);
    jt_builder_c_text(&bytes, mark);
    jt_builder_string(&bytes, text);
    JtBuilder decoded = bytes;
    JtDocument document = {function, JT_TEXT_NAME, bytes.buffer->bytes, bytes.cursor, NULL, false};
    return jt_document_decode_utf16(&document, &decoded) ? jt_builder_finish(&decoded) : NULL;
}
