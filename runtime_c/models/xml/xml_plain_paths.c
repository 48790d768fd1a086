// The paths that need no libxml2. They start at `/`, `.` or some `..`, perhaps with `//`
// next, go down by `name` or `*`, and may end in `@name`. A step may test `[@name]` or `[@name='value']`.
// Those that end in elements may be joined by `|`.
#include "models/xml/xml_search.h"
#include "values/ascii.h"

#include <stdlib.h>

enum { MOST_STEPS = 16 };

typedef struct {
    const char *local; // NULL if there is no name.
    size_t size;
    const JtXmlBinding *binding; // Of its prefix.
} Name;

typedef struct {
    Name element, attribute;
    const char *value; // NULL if any will do.
    size_t value_size;
} Step;

typedef struct {
    JtXmlSearch *search;
    const char *at, *end;
    Step steps[MOST_STEPS], *steps_end;
    Name attribute;
    bool goes_to_any_depth, is_in_union;
} Path;

static JT_VECTOR(uint32_t) united; // The elements that the paths of a union have found.

static inline bool take(Path *path, const char *text) {
    size_t size = strlen(text);
    bool is_there = (size_t)(path->end - path->at) >= size && memcmp(path->at, text, size) == 0;
    path->at += is_there ? size : 0;
    return is_there;
}

static inline bool is_letter(char byte) { return jt_ascii_is_letter(byte) || byte == '_'; }

// Only libxml2 knows which characters beyond ASCII a name may hold.
static inline bool take_word(Path *path, Name *name) {
    const char *at = name->local = path->at;
    if (at == path->end || !is_letter(*at))
        return false;
    while (at < path->end && (is_letter(*at) || jt_ascii_is_digit(*at) || *at == '-' || *at == '.'))
        at++;
    name->size = at - name->local;
    path->at = at;
    return true;
}

static bool take_name(Path *path, Name *name) {
    name->binding = NULL;
    if (!take_word(path, name))
        return false;
    if (!take(path, ":"))
        return true;
    name->binding = jt_xml_search_binding(path->search, name->local, name->size);
    return name->binding && take_word(path, name);
}

static bool take_step(Path *path, Step *step) {
    step->element.local = step->attribute.local = step->value = NULL;
    if (!take(path, "*") && !take_name(path, &step->element))
        return false;
    if (!take(path, "[@"))
        return true;
    if (!take_name(path, &step->attribute))
        return false;
    if (take(path, "='") || take(path, "=\"")) {
        const char *closing = memchr(path->at, path->at[-1], path->end - path->at);
        if (!closing)
            return false;
        step->value = path->at;
        step->value_size = closing - path->at;
        path->at = closing + 1;
    }
    return take(path, "]");
}

static bool take_path(Path *path, uint32_t *start) {
    if (take(path, "/")) {
        *start = JT_XML_TOP;
        path->goes_to_any_depth = take(path, "/");
    }
    while (!path->goes_to_any_depth && take(path, ".")) {
        if (take(path, ".")) {
            if (*start == JT_XML_TOP)
                return false;
            *start = path->search->model->elements.items[*start].parent;
        }
        if (!take(path, "/"))
            return path->at == path->end;
        path->goes_to_any_depth = take(path, "/");
    }
    do {
        if (take(path, "@")) {
            if (!take_name(path, &path->attribute))
                return false;
            break;
        }
        if (path->steps_end == path->steps + MOST_STEPS || !take_step(path, path->steps_end++))
            return false;
    } while (take(path, "/"));
    return path->at == path->end && (!path->goes_to_any_depth || path->steps_end != path->steps);
}

static inline bool ends_with(const JtStr *written, size_t start, const Name *name) {
    return written->size - start == name->size &&
           jt_bytes_are_same(written->bytes + start, name->local, name->size);
}

static bool is_bound_alike(const JtXmlModel *model, uint32_t number, const JtStr *written, size_t local_start,
                           const Name *name) {
    const JtXmlBinding *own = jt_xml_binding(model, model->elements.items[number].scope, written->bytes,
                                             local_start ? local_start - 1 : 0);
    return own == name->binding || (own && jt_str_equal(own->uri, name->binding->uri));
}

static JtStr *attribute_of(const JtXmlModel *model, uint32_t number, const Name *name) {
    const JtXmlElement *element = &model->elements.items[number];
    JtStr **pair = jt_xml_strings(model, number) + 1 + 2 * element->binding_count;
    for (uint32_t left = element->attribute_count - element->binding_count; left--; pair += 2) {
        size_t start = name->binding && pair[0]->size > name->size ? pair[0]->size - name->size : 0;
        if (ends_with(pair[0], start, name) &&
            (!name->binding || (start > 1 && pair[0]->bytes[start - 1] == ':' &&
                                is_bound_alike(model, number, pair[0], start, name))))
            return pair[1];
    }
    return NULL;
}

static inline __attribute__((always_inline)) bool matches(const JtXmlModel *model, uint32_t number,
                                                          const Step *step) {
    const JtStr *written = *jt_xml_strings(model, number);
    size_t start = model->elements.items[number].local_start;
    if (step->element.local &&
        !(ends_with(written, start, &step->element) &&
          (step->element.binding ? is_bound_alike(model, number, written, start, &step->element)
                                 : !start || jt_xml_needs_no_prefix(model, number))))
        return false;
    if (!step->attribute.local)
        return true;
    const JtStr *value = attribute_of(model, number, &step->attribute);
    return value && (!step->value || (value->size == step->value_size &&
                                      memcmp(value->bytes, step->value, value->size) == 0));
}

static inline bool arrive(const Path *path, uint32_t number) {
    if (path->is_in_union) {
        jt_vector_push(united, number);
        return !path->search->all;
    }
    if (!path->attribute.local)
        return jt_xml_search_found_element(path->search, number);
    JtStr *value = attribute_of(path->search->model, number, &path->attribute);
    return value && jt_xml_search_found(path->search, jt_string(value));
}

// True if the search is over.
static bool descend(const Path *path, const Step *step, uint32_t parent) {
    const JtXmlModel *model = path->search->model;
    const JtXmlElement *elements = model->elements.items;
    for (uint32_t child = parent + 1; child < elements[parent].end; child = elements[child].end)
        if (matches(model, child, step) &&
            (step + 1 == path->steps_end ? arrive(path, child) : descend(path, step + 1, child)))
            return true;
    return false;
}

// Matches can hold each other, so each element is tried as the end of the path. That keeps them in order.
static void search_at_any_depth(const Path *path, uint32_t start) {
    const JtXmlModel *model = path->search->model;
    for (uint32_t last = start + 1; last < model->elements.items[start].end; last++) {
        const Step *step = path->steps_end;
        for (uint32_t at = last; step != path->steps && at != start && matches(model, at, step - 1); step--)
            at = model->elements.items[at].parent;
        if (step == path->steps && arrive(path, last))
            return;
    }
}

static bool follow(JtXmlSearch *search, const char *at, const char *end, bool is_in_union) {
    Path path; // The steps are not cleared, for speed.
    path.search = search;
    path.at = at;
    path.end = end;
    path.steps_end = path.steps;
    path.attribute.local = NULL;
    path.goes_to_any_depth = false;
    path.is_in_union = is_in_union;
    uint32_t start = search->context;
    if (!take_path(&path, &start) || (is_in_union && path.attribute.local))
        return false;
    if (path.steps_end == path.steps)
        arrive(&path, start);
    else if (path.goes_to_any_depth)
        search_at_any_depth(&path, start);
    else
        descend(&path, path.steps, start);
    return true;
}

static int in_document_order(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

// A bar inside quotes cuts a path short, which then is not plain.
static bool follow_union(JtXmlSearch *search, const char *at, const char *end) {
    united.count = 0;
    for (const char *bar = at; bar < end; at = bar + 1) {
        const char *last = bar = memchr(at, '|', end - at) ?: end;
        while (at < last && *at == ' ')
            at++;
        while (at < last && last[-1] == ' ')
            last--;
        if (!follow(search, at, last, true))
            return false;
    }
    if (united.count > 1)
        qsort(united.items, united.count, sizeof *united.items, in_document_order);
    for (size_t i = 0; i < united.count; i++)
        if ((!i || united.items[i] != united.items[i - 1]) &&
            jt_xml_search_found_element(search, united.items[i]))
            break;
    return true;
}

bool jt_xml_search_plain(JtXmlSearch *search, JtStr *text) {
    const char *end = text->bytes + text->size;
    return follow(search, text->bytes, end, false) ||
           (memchr(text->bytes, '|', text->size) && follow_union(search, text->bytes, end));
}
