// Stands in for each optional part whose system library was missing when jtcc was built.
#include "library/library.h"
#include "models/models.h"

#define MISSING(function, package)                                                                           \
    jt_error_in_library(function, "jtcc was built without %s; install that package, then jtcc again", package)

#pragma GCC diagnostic ignored "-Wunused-parameter"

#ifndef JT_HAS_yaml
JtValue jt_yaml_parse(JtStr *text) { return MISSING("Yaml.parse", "libyaml-dev"); }
JtValue jt_yaml_parse_all(JtStr *text) { return MISSING("Yaml.parseAll", "libyaml-dev"); }
JtValue jt_yaml_load(JtStr *path) { return MISSING("Data.load", "libyaml-dev"); }
#endif

#ifndef JT_HAS_xml
JtValue jt_xml_parse(JtStr *text) { return MISSING("Xml.parse", "libxml2-dev"); }
JtValue jt_xml_select(JtStr *text, JtStr *xpath) { return MISSING("Xml.select", "libxml2-dev"); }
JtValue jt_xml_load(JtStr *path) { return MISSING("Data.load", "libxml2-dev"); }
#endif

#ifndef JT_HAS_http
JtMap *jt_http_get(JtStr *url) { return MISSING("Http.get", "libcurl4-openssl-dev").as.map; }
#endif

#ifndef JT_HAS_patterns
bool jt_patterns_matches(JtStr *text, JtStr *pattern) {
    return MISSING("String.matches", "libpcre2-dev").as.bits;
}
JtValue jt_patterns_find(JtStr *text, JtStr *pattern) { return MISSING("String.find", "libpcre2-dev"); }
JtArray *jt_patterns_find_all(JtStr *text, JtStr *pattern) {
    return MISSING("String.findAll", "libpcre2-dev").as.array;
}
JtStr *jt_patterns_replace(JtStr *text, JtStr *pattern, JtStr *replacement) {
    return MISSING("String.replacePattern", "libpcre2-dev").as.string;
}
#endif
