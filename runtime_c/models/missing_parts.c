// Stands in for each reader whose system library was missing when jtcc was built.
#include "library/missing_parts.h"
#include "models/models.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

#ifndef JT_HAS_yaml
JtValue jt_yaml_parse(JtStr *text) { return JT_MISSING("Yaml.parse", "libyaml-dev"); }
JtValue jt_yaml_parse_all(JtStr *text) { return JT_MISSING("Yaml.parseAll", "libyaml-dev"); }
JtValue jt_yaml_load(JtStr *path) { return JT_MISSING("Data.load", "libyaml-dev"); }
#endif

#ifndef JT_HAS_xml
JtValue jt_xml_parse(JtStr *text) { return JT_MISSING("Xml.parse", "libxml2-dev"); }
JtValue jt_xml_select(JtStr *text, JtStr *xpath) { return JT_MISSING("Xml.select", "libxml2-dev"); }
JtValue jt_xml_load(JtStr *path) { return JT_MISSING("Data.load", "libxml2-dev"); }
#endif
