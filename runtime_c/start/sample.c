// A program with which the compiler reads a model through the runtime's own readers: jtcc/inputs/samples.py.
//
// Its arguments are the model's path, the options as JSON, and perhaps an array of routes, each an array of
// keys. Without routes it prints the model as JSON, and with them the place of each.
#include "io/stream.h"
#include "library/library.h"
#include "models/models.h"
#include "os/process.h"
#include "values/program.h"

#include <math.h>

// The caller may set it to the one that reads XML too.
JtValue (*jt_sample_loader)(JtStr *path, JtValue options) = jt_load_file;

static JtStr *argument(int number) { return jt_str_from_c(jt_process_arguments[number]); }

// JSON has no infinity. Only an example value is lost.
static JtValue made_finite(JtValue value) {
    JtValue key = jt_void(), item;
    if (value.tag == JT_FLOAT && !isfinite(value.as.real))
        return jt_float(0);
    bool is_container = (value.tag == JT_MAP || value.tag == JT_ARRAY) && jt_error_has_stack();
    for (size_t cursor = 0; is_container && jt_map_next_in(value, &cursor, &key, &item);) {
        JtValue finite = made_finite(item);
        if (finite.as.bits != item.as.bits && value.tag == JT_MAP)
            jt_map_put(value.as.map, key, finite);
        else if (finite.as.bits != item.as.bits)
            jt_array_store(value.as.array, cursor - 1, finite);
    }
    return value;
}

static JtValue places_of(JtValue model, JtArray *routes) {
    JtArray *places = jt_array_new(JT_STRING, routes->length);
    for (int64_t i = 0; i < routes->length; i++) {
        JtArray *route = jt_array_at(routes, i).as.array;
        JtValue at = model;
        for (int64_t step = 0; step < route->length; step++) {
            JtValue key = jt_array_at(route, step);
            bool is_element = at.tag == JT_ARRAY && key.tag == JT_INT && key.as.integer < at.as.array->length;
            at = is_element         ? jt_array_at(at.as.array, key.as.integer)
                 : at.tag == JT_MAP ? jt_map_find(at.as.map, key)
                                    : jt_void();
        }
        jt_array_push(places, jt_finding_where(at, jt_void()));
    }
    return jt_array(places);
}

static void run(void) {
    JtValue model = jt_sample_loader(argument(1), jt_json_parse(argument(2)));
    if (jt_error_pending)
        return;
    JtValue answer = jt_process_argument_count > 3 ? places_of(model, jt_json_parse(argument(3)).as.array)
                                                   : made_finite(model);
    JtStr *text = jt_error_pending ? NULL : jt_json_stringify(answer, jt_void());
    if (text)
        jt_stream_write(&jt_stream_output, text->bytes, text->size);
}

static const JtShape *shapes[] = {[JT_MAP_HASHED] = NULL};

const JtProgram jt_sample_program = {
    .run = run, .shapes = shapes, .shape_count = 1, .names = "", .stack_bytes = 256 << 20};
