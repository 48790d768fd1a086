// Stands in for each reader whose system library was missing when jtcc was built.
#include "library/missing_parts.h"
#include "models/models.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

#ifndef JT_HAS_xml
JtValue jt_xml_parse(JtStr *text) { return JT_MISSING("Xml.parse", "libxml2-dev"); }
JtValue jt_xml_content(JtMap *element) { return JT_MISSING("Xml.content", "libxml2-dev"); }
JtValue jt_xml_text(JtMap *element) { return JT_MISSING("Xml.text", "libxml2-dev"); }
JtValue jt_xml_select(JtValue source, JtStr *path) { return JT_MISSING("Xml.select", "libxml2-dev"); }
JtValue jt_xml_first(JtValue source, JtStr *path) { return JT_MISSING("Xml.first", "libxml2-dev"); }
JtValue jt_xml_value(JtValue source, JtStr *path, JtValue fallback) {
    return JT_MISSING("Xml.value", "libxml2-dev");
}

static JtValue lacks_xml(JtReading *reading, JtBuilder *bytes, bool is_text) {
    return JT_MISSING(reading->document.function, "libxml2-dev");
}

JtValue jt_xml_load_file(JtStr *path, JtValue options) { return jt_load_file_with(path, options, lacks_xml); }
JtValue jt_xml_load_string(JtStr *text, JtValue options) {
    return jt_load_string_with(text, options, lacks_xml);
}
#endif
