#include "models/xml/xml_elements.h"

JtStr *jt_xml_qualified_name(const xmlChar *prefix, const xmlChar *name) {
    JtStr *local = jt_str_from_c((const char *)name);
    if (!prefix)
        return local;
    JtValue parts[] = {jt_string(jt_str_from_c((const char *)prefix)), jt_string(&jt_str_of_byte[':']),
                       jt_string(local)};
    return jt_str_concat(3, parts);
}

JtStr *jt_xml_namespace_key(const xmlChar *prefix) {
    return prefix ? jt_xml_qualified_name(BAD_CAST "xmlns", prefix) : jt_str_from_c("xmlns");
}

JtValue jt_xml_element(JtValue name, JtValue attributes, JtValue children, const char *text, size_t size) {
    const char *end = text + size;
    while (text < end && (uint8_t)*text <= ' ')
        text++;
    while (text < end && (uint8_t)end[-1] <= ' ')
        end--;
    JtDraft members = jt_draft_new();
    jt_draft_add_named(&members, "name", name);
    jt_draft_add_named(&members, "attributes", attributes);
    jt_draft_add_named(&members, "children", children);
    jt_draft_add_named(&members, "text", jt_string(jt_str_new(text, end - text)));
    return jt_draft_map(&members);
}
