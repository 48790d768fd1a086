// Stands in for each optional part whose system library was missing when jtcc was built.
#include "library/missing_parts.h"

#include "library/library.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

#ifndef JT_HAS_http
JtMap *jt_http_get(JtStr *url) { return JT_MISSING("Http.get", "libcurl4-openssl-dev").as.map; }
#endif

#ifndef JT_HAS_patterns
bool jt_patterns_matches(JtStr *text, JtStr *pattern) {
    return JT_MISSING("String.matches", "libpcre2-dev").as.bits;
}
JtValue jt_patterns_find(JtStr *text, JtStr *pattern) { return JT_MISSING("String.find", "libpcre2-dev"); }
JtArray *jt_patterns_find_all(JtStr *text, JtStr *pattern) {
    return JT_MISSING("String.findAll", "libpcre2-dev").as.array;
}
JtArray *jt_patterns_cut(JtStr *text, JtStr *pattern) {
    return JT_MISSING("String.replacePattern", "libpcre2-dev").as.array;
}
JtArray *jt_patterns_split(JtStr *text, JtStr *pattern) {
    return JT_MISSING("String.splitPattern", "libpcre2-dev").as.array;
}
JtStr *jt_patterns_replace(JtStr *text, JtStr *pattern, JtStr *replacement) {
    return JT_MISSING("String.replacePattern", "libpcre2-dev").as.string;
}
#endif
