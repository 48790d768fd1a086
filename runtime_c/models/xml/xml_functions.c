// JTemplate's functions on the elements of a model.
#include "models/models.h"
#include "models/xml/xml.h"
#include "models/xml/xml_search.h"
#include "models/xml/xml_tree.h"
#include "values/text.h"

static JtXmlModel *model_of(const char *function, JtValue element, uint32_t *number) {
    JtXmlModel *model = jt_xml_model_of(element, number);
    if (!model)
        jt_error_in_library(function, "this map is not an element that was read from XML, though it may be a "
                                      "copy or the attributes of one");
    return model;
}

static JtValue text_between(const JtXmlModel *model, size_t start, size_t end) {
    return jt_string(jt_str_new(model->text.items + start, end - start));
}

JtValue jt_xml_text(JtMap *element) {
    uint32_t number;
    JtXmlModel *model = model_of("Xml.text", jt_map(element), &number);
    if (!model)
        return jt_absent();
    const JtXmlElement *loaded = &model->elements.items[number];
    JtValue text = text_between(model, loaded->text_start, loaded->text_end);
    jt_gc_keep_alive(element);
    return text;
}

JtValue jt_xml_content(JtMap *element) {
    uint32_t number;
    JtXmlModel *model = model_of("Xml.content", jt_map(element), &number);
    if (!model)
        return jt_absent();
    const JtXmlElement *elements = model->elements.items;
    JtArray *pieces = jt_array_new(JT_STRING, 4);
    size_t start = elements[number].text_start;
    for (uint32_t child = number + 1; child < elements[number].end; child = elements[child].end) {
        if (start < elements[child].text_start)
            jt_array_push(pieces, text_between(model, start, elements[child].text_start));
        jt_array_push(pieces, jt_xml_element(model, child));
        start = elements[child].text_end;
    }
    if (start < elements[number].text_end)
        jt_array_push(pieces, text_between(model, start, elements[number].text_end));
    jt_gc_keep_alive(element);
    return jt_array(pieces);
}

// `source` is an element, or text whose document becomes the context. False if it throws.
static bool run(JtXmlSearch *search, const char *function, JtValue source, JtStr *path) {
    bool is_text = source.tag != JT_MAP;
    JtValue element =
        is_text ? jt_xml_read_string(function, jt_text_of(source), JT_XML_READ_AS_EMPTY) : source;
    if (jt_error_pending || !(search->model = model_of(function, element, &search->context)))
        return false;
    if (is_text)
        search->context = JT_XML_TOP;
    if (!jt_xml_search_plain(search, path) && !jt_xml_search_xpath(search, path))
        jt_error_in_library(function, "XPath '%v': %s", jt_string(path),
                            *jt_xml_fault.cause ? jt_xml_fault.cause : "it cannot be evaluated");
    jt_gc_keep_alive(element.as.object);
    jt_gc_keep_alive(path);
    return !jt_error_pending;
}

JtValue jt_xml_select(JtValue source, JtStr *path) {
    JtXmlSearch search = {.all = jt_array_new(JT_MAP, 4)};
    return run(&search, "Xml.select", source, path) ? jt_array(search.all) : jt_absent();
}

JtValue jt_xml_first(JtValue source, JtStr *path) {
    JtXmlSearch search = {0};
    if (!run(&search, "Xml.first", source, path))
        return jt_absent();
    return search.first.tag == JT_ABSENT ? jt_void() : search.first;
}

static JT_SLOW JtValue fail_to_match(JtValue source, JtStr *path) {
    JtValue place = jt_finding_where(source, jt_void());
    if (place.tag != JT_STRING)
        return jt_error_in_library("Xml.value", "nothing matches '%v'", jt_string(path));
    return jt_error_in_library("Xml.value", "%v: nothing matches '%v' from this element", place,
                               jt_string(path));
}

JtValue jt_xml_value(JtValue source, JtStr *path, JtValue fallback) {
    JtXmlSearch search = {0};
    if (!run(&search, "Xml.value", source, path))
        return jt_absent();
    if (search.first.tag == JT_ABSENT)
        return fallback.tag == JT_ABSENT ? fail_to_match(source, path) : fallback;
    JtStr *text;
    if (search.first.tag == JT_MAP) {
        const JtXmlElement *found = &search.model->elements.items[search.first_number];
        text =
            jt_xml_trimmed(search.model->text.items + found->text_start, found->text_end - found->text_start);
    } else {
        text = search.first.as.string;
        if (text->size && ((uint8_t)text->bytes[0] <= ' ' || (uint8_t)text->bytes[text->size - 1] <= ' '))
            text = jt_xml_trimmed(text->bytes, text->size);
    }
    jt_gc_keep_alive(search.first.as.object);
    return jt_string(text);
}
