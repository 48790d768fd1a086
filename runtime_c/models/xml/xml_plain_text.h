// The smallest parts of a plain document. Each function gives what follows its part, or NULL if that is not
// plain. The text is valid, has no control character, and can be read for a chunk past its end.
#pragma once

#include "models/xml/xml_model.h"

// Whether it is such a text. It also counts the start tags, or a few more.
bool jt_xml_plain_survey(const char *at, const char *end, size_t *tag_count);

const char *jt_xml_plain_declaration(const char *at, const char *end); // There need be none.

// At `&`. Adds the character to `text`.
const char *jt_xml_plain_reference(const char *at, const char *end, JtXmlBytes *text);

// At the opening quote.
const char *jt_xml_plain_value(const char *at, const char *end, JtXmlBytes *scratch, JtStr **value);

// At `<!` or `<?`: a comment, a section of CDATA or a processing instruction.
const char *jt_xml_plain_aside(const char *at, const char *end, JtXmlModel *model, uint32_t parent);

static inline const char *jt_xml_past_blanks(const char *at, const char *end) {
    while (at < end && (uint8_t)*at <= ' ')
        at++;
    return at;
}
