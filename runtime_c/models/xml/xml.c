// The ways into the XML reader. Each decodes the text first, so that places are offsets in UTF-8.
#include "models/xml/xml.h"

#include "models/models.h"
#include "models/xml/xml_setup.h"

// Text that is not in its declared encoding goes to libxml2 as it is, which says where the fault is.
static JtValue read_encoded(JtDocument *document, void *text, JtXmlExternals externals) {
    char encoding[JT_XML_LONGEST_ENCODING];
    JtBuilder bytes;
    jt_xml_set_up();
    if (jt_xml_sources_code_page(document, encoding) && jt_xml_sources_convert(document, &bytes, encoding))
        return jt_xml_reader_read(document, bytes.buffer, true, externals);
    return jt_xml_reader_read(document, text, false, externals);
}

JtValue jt_xml_read_string(const char *function, JtStr *text, JtXmlExternals externals) {
    if (!(text = jt_xml_without_utf16(function, text)))
        return jt_absent();
    JtDocument document = jt_document_of_text(function, text);
    return jt_xml_is_decoded(text) ? jt_xml_reader_read(&document, text, true, externals)
                                   : read_encoded(&document, text, externals);
}

JtValue jt_xml_parse(JtStr *text) { return jt_xml_read_string("Xml.parse", text, JT_XML_REFUSE); }

static JtValue read_model(JtReading *reading, JtBuilder *bytes, bool is_text) {
    JtDocument *document = &reading->document;
    JtXmlExternals externals = reading->options.follows_includes ? JT_XML_FOLLOW : JT_XML_NAME_THE_OPTION;
    char encoding[JT_XML_LONGEST_ENCODING];
    if (!is_text && jt_xml_sources_code_page(document, encoding))
        return read_encoded(document, bytes->buffer, externals);
    return jt_document_decode(document, bytes) ? jt_xml_reader_read(document, bytes->buffer, true, externals)
                                               : jt_absent();
}

JtValue jt_xml_load_file(JtStr *path, JtValue options) {
    return jt_load_file_with(path, options, read_model);
}

JtValue jt_xml_load_string(JtStr *text, JtValue options) {
    return jt_load_string_with(text, options, read_model);
}
