// The paths that need neither libxml2 nor sorting. They start at `/`, `.` or some `..`, perhaps with `//`
// next, go down by `name` or `*`, and may end in `@name`. A step may test `[@name]` or `[@name='value']`.
#include "models/xml/xml_search.h"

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
    bool goes_to_any_depth;
} Path;

static inline bool take(Path *path, const char *text) {
    size_t size = strlen(text);
    bool is_there = (size_t)(path->end - path->at) >= size && memcmp(path->at, text, size) == 0;
    path->at += is_there ? size : 0;
    return is_there;
}

static inline bool is_letter(char byte) { return (unsigned)(byte | 0x20) - 'a' < 26 || byte == '_'; }

// Only libxml2 knows which characters beyond ASCII a name may hold.
static inline bool take_word(Path *path, Name *name) {
    const char *at = name->local = path->at;
    if (at == path->end || !is_letter(*at))
        return false;
    while (at < path->end && (is_letter(*at) || (unsigned)*at - '0' < 10 || *at == '-' || *at == '.'))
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
    if (written->size - start != name->size)
        return false;
    for (size_t i = 0; i < name->size; i++) // Names are too short for a call to pay.
        if (written->bytes[start + i] != name->local[i])
            return false;
    return true;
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

static inline bool matches(const JtXmlModel *model, uint32_t number, const Step *step) {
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

bool jt_xml_search_plain(JtXmlSearch *search, JtStr *text) {
    Path path; // The steps are not cleared, for speed.
    path.search = search;
    path.at = text->bytes;
    path.end = text->bytes + text->size;
    path.steps_end = path.steps;
    path.attribute.local = NULL;
    path.goes_to_any_depth = false;
    uint32_t start = search->context;
    if (!take_path(&path, &start))
        return false;
    if (path.steps_end == path.steps)
        arrive(&path, start);
    else if (path.goes_to_any_depth)
        search_at_any_depth(&path, start);
    else
        descend(&path, path.steps, start);
    return true;
}
