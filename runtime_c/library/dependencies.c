// An order in which each element comes after those that it needs.
#include "library/library.h"

#define FUNCTION "Array.sortByDependencies"

typedef enum { WAITING, ON_PATH, PLACED } State;

typedef struct {
    State state;
    int64_t needs_seen;
    int64_t needed_by; // While it is on the path: the element before it, or -1.
    int64_t namesake;  // The next element with its name, or -1. To need a name is to need them all.
} Element;

typedef struct {
    JtArray *names, *needs, *order;
    JtMap *first_with_name;
    Element *elements;
} Graph;

static bool is_name(JtValue name) {
    if (name.tag != JT_STRING && name.tag != JT_INT)
        jt_error_in_library(FUNCTION, "a name must be a string or an integer, not %t", name);
    return !jt_error_pending;
}

static int64_t first_named(Graph *graph, JtValue name) {
    JtValue found = is_name(name) ? jt_map_find(graph->first_with_name, name) : jt_absent();
    return found.tag == JT_INT ? found.as.integer : -1;
}

// The next element that this one needs and that has no place yet, or -1.
static int64_t next_need(Graph *graph, int64_t index) {
    JtArray *needs = jt_array_at(graph->needs, index).as.array;
    for (int64_t *seen = &graph->elements[index].needs_seen; *seen < needs->length && !jt_error_pending;
         ++*seen)
        for (int64_t need = first_named(graph, jt_array_at(needs, *seen)); need >= 0;
             need = graph->elements[need].namesake)
            if (graph->elements[need].state != PLACED)
                return need;
    return -1;
}

static void report_cycle(Graph *graph, int64_t first, int64_t last) {
    JtArray *names = jt_array_of(1, (JtValue[]){jt_array_at(graph->names, first)});
    for (int64_t at = last; at != graph->elements[first].needed_by; at = graph->elements[at].needed_by)
        jt_array_insert(names, 0, jt_array_at(graph->names, at));
    jt_error_in_library(FUNCTION, "there is a cycle: %v",
                        jt_string(jt_shaping_join(names, jt_str_from_c(" -> "))));
}

// Depth first, and without recursion: a chain of needs may be of any length.
static void place(Graph *graph, int64_t start) {
    Element *elements = graph->elements;
    for (int64_t at = start; at >= 0 && !jt_error_pending;) {
        elements[at].state = ON_PATH;
        int64_t need = next_need(graph, at);
        if (need < 0) {
            elements[at].state = PLACED;
            jt_array_push(graph->order, jt_int(at));
            at = elements[at].needed_by;
        } else if (elements[need].state == ON_PATH) {
            report_cycle(graph, need, at);
        } else {
            elements[need].needed_by = at;
            at = need;
        }
    }
}

JtArray *jt_dependencies_order(JtArray *names, JtArray *needs) {
    Graph graph = {names, needs, jt_array_new(JT_INT, names->length), jt_map_new(names->length), NULL};
    graph.elements =
        (Element *)((JtObject *)jt_gc_new(JT_RAW, 2 * sizeof(JtObject) + names->length * sizeof(Element)) +
                    1);
    for (int64_t i = names->length; i--;) {
        JtValue name = jt_array_at(names, i), needed = jt_array_at(needs, i);
        if (!is_name(name))
            return NULL;
        if (needed.tag != JT_ARRAY)
            return jt_error_in_library(FUNCTION, "the needs of `%v` must be an array, not %t", name, needed),
                   NULL;
        graph.elements[i] = (Element){.needed_by = -1, .namesake = first_named(&graph, name)};
        jt_map_put(graph.first_with_name, name, jt_int(i));
    }
    for (int64_t i = 0; i < names->length; i++)
        if (graph.elements[i].state == WAITING)
            place(&graph, i);
    return graph.order;
}
