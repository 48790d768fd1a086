#include "models/xml/xml_places.h"

#include "values/utf8.h"

enum { STRIDE = 1024 }; // A spot is kept for every so many bytes, since a whole model may be one line.

static JtSpot advanced(JtSpot spot, const char *at, size_t size, const char *end) {
    for (const char *stop = at + size; at < stop; at++)
        if (*at == '\n' || (*at == '\r' && (at + 1 == end || at[1] != '\n')))
            spot = (JtSpot){spot.line + 1, 1};
        else
            spot.column += !jt_utf8_is_continuation(*at);
    return spot;
}

static JtSpot spot_at(JtXmlSource *source, const char *at) {
    const char *start = source->document.start, *end = source->document.end;
    size_t stride = (at - start) / STRIDE;
    for (size_t count; (count = source->spots.count) <= stride;) {
        JtSpot next = {1, 1};
        if (count)
            next = advanced(source->spots.items[count - 1], start + (count - 1) * STRIDE, STRIDE, end);
        jt_vector_push(source->spots, next);
    }
    return advanced(source->spots.items[stride], start + stride * STRIDE, (at - start) % STRIDE, end);
}

// No attribute holds a `<`, and no start tag has a `;` just before its end.
const char *jt_xml_places_start(const JtXmlModel *model, JtXmlPlace place) {
    const JtDocument *document = &model->sources.items[place.source]->document;
    size_t size = document->end - document->start;
    const char *at = document->start + (place.offset < size ? place.offset : size);
    char opener = at > document->start && at[-1] == ';' ? '&' : '<';
    while (at > document->start && *--at != opener)
        continue;
    return at;
}

// The opening quote. An attribute that only the DTD gives stands at the tag.
static const char *attribute_value(const char *tag, const char *end, const JtStr *name) {
    for (const char *at = tag; *tag == '<' && at && at < end && *at != '>'; at++) {
        if (*at != '"' && *at != '\'')
            continue;
        const char *name_end = at;
        while (name_end > tag && (name_end[-1] == '=' || (uint8_t)name_end[-1] <= ' '))
            name_end--;
        if (name_end - tag > name->size && (uint8_t) * (name_end - name->size - 1) <= ' ' &&
            memcmp(name_end - name->size, name->bytes, name->size) == 0)
            return at;
        if (!(at = memchr(at + 1, *at, end - at - 1)))
            break;
    }
    return tag;
}

static bool has_attribute(const JtXmlModel *model, uint32_t number, JtValue key) {
    for (uint32_t i = 0; key.tag == JT_STRING && i < model->elements.items[number].attribute_count; i++)
        if (jt_str_equal(jt_xml_strings(model, number)[1 + 2 * i], key.as.string))
            return true;
    return false;
}

static bool is_member_of_elements(JtValue key) {
    for (const char **name = (const char *[]){"name", "attributes", "children", "text", NULL}; *name; name++)
        if (key.tag == JT_STRING && jt_xml_is(key.as.string, *name))
            return true;
    return false;
}

// Zero if there is none. Questions go through the children in order, so the search goes on from the last.
static uint32_t child_at(JtXmlModel *model, uint32_t parent, JtValue key) {
    const JtXmlElement *elements = model->elements.items;
    if (key.tag != JT_INT || key.as.integer < 0)
        return 0;
    if (!model->latest_child || elements[model->latest_child].parent != parent ||
        model->latest_child_index > key.as.integer)
        model->latest_child = parent + 1, model->latest_child_index = 0;
    for (; model->latest_child < elements[parent].end; model->latest_child_index++) {
        if (model->latest_child_index == key.as.integer)
            return model->latest_child;
        model->latest_child = elements[model->latest_child].end;
    }
    return model->latest_child = 0;
}

static bool append_place(JtOrigin *origin, size_t container, JtValue key, JtBuilder *out) {
    JtXmlModel *model = (JtXmlModel *)origin;
    uint32_t number = container / JT_XML_CONTAINER_COUNT + 1, role = container % JT_XML_CONTAINER_COUNT;
    bool has_key = key.tag != JT_ABSENT;
    if (has_key && !(role == JT_XML_CHILDREN     ? (number = child_at(model, number, key)) != 0
                     : role == JT_XML_ATTRIBUTES ? has_attribute(model, number, key)
                                                 : is_member_of_elements(key)))
        return false;
    JtXmlPlace place = model->elements.items[number].place;
    JtXmlSource *source = model->sources.items[place.source];
    const char *at = jt_xml_places_start(model, place);
    if (has_key && role == JT_XML_ATTRIBUTES)
        at = attribute_value(at, source->document.end, key.as.string);
    jt_document_append_place(out, source->document.name, spot_at(source, at));
    return true;
}

const JtOriginClass jt_xml_places_class = {append_place, jt_xml_model_release};
