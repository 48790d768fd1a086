// Finds what a path names. The caller keeps an element of the model alive.
#pragma once

#include "models/xml/xml_model.h"
#include "values/array.h"

typedef struct {
    JtXmlModel *model;
    uint32_t context;
    JtArray *all;          // NULL if only the first match is wanted.
    JtValue first;         // Absent until there is one.
    uint32_t first_number; // If that is an element.
} JtXmlSearch;

// Both return true if the search is over.
static inline bool jt_xml_search_found(JtXmlSearch *search, JtValue match) {
    if (search->all)
        jt_array_push(search->all, match);
    else
        search->first = match;
    return !search->all;
}

static inline bool jt_xml_search_found_element(JtXmlSearch *search, uint32_t number) {
    search->first_number = number ?: JT_XML_ROOT;
    return jt_xml_search_found(search, jt_xml_element(search->model, number));
}

// A prefix in a path means what it does at the context, or else at the root.
static inline const JtXmlBinding *jt_xml_search_binding(const JtXmlSearch *search, const char *prefix,
                                                        size_t size) {
    const JtXmlElement *elements = search->model->elements.items;
    return jt_xml_binding(search->model, elements[search->context].scope, prefix, size)
               ?: jt_xml_binding(search->model, elements[JT_XML_ROOT].scope, prefix, size);
}

bool jt_xml_search_plain(JtXmlSearch *search, JtStr *path); // False, having done nothing, unless it is plain.
bool jt_xml_search_xpath(JtXmlSearch *search, JtStr *path); // False if it fails; see jt_xml_fault.
