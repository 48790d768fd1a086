// The files that a model is made of: their encodings, and which of them it may name.
#pragma once

#include "models/xml/xml_model.h"

enum { JT_XML_LONGEST_ENCODING = 64 };

// Gives the end of any `<?xml … ?>`, or else the start.
const char *jt_xml_sources_after_declaration(const JtDocument *document);

// False unless the text declares an encoding that is not a form of Unicode.
bool jt_xml_sources_code_page(const JtDocument *document, char name[JT_XML_LONGEST_ENCODING]);

// To UTF-8, in new `bytes`. False, with nothing changed or thrown, if the text is not in that encoding.
bool jt_xml_sources_convert(JtDocument *document, JtBuilder *bytes, const char *encoding);

typedef struct {
    uint32_t source;
    const char *refusal; // NULL if the file was read.
    bool is_missing;     // The model may name it, but it cannot be read.
    bool is_new;
} JtXmlOpened;

bool jt_xml_sources_is_remote(const char *reference);

// `reference` is a URI, relative to the source `from`. `encoding` may be NULL. Decoding may throw.
JtXmlOpened jt_xml_sources_open(JtXmlModel *model, uint32_t from, const char *reference,
                                const char *encoding);
