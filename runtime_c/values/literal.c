#include "values/literal.h"

#include "memory/vector.h"
#include "values/map.h"

#include <stdlib.h>

JtValue jt_literal_build(const JtValue *steps, int64_t step_count, const JtValue *holes) {
    JtValue *stack = jt_reallocate(NULL, step_count * sizeof(JtValue)), *top = stack;
    JtArray *built = jt_array_new(JT_ARRAY_MIXED, 4); // The collector cannot see `stack`.
    for (const JtValue *step = steps; step < steps + step_count; step++) {
        JtValue value = *step;
        if (step->tag == JT_LITERAL_HOLE) {
            value = *holes++;
        } else if (step->tag == JT_LITERAL_ARRAY) {
            top -= step->as.integer;
            value = jt_array(jt_array_of(step->as.integer, top));
            jt_array_push(built, value);
        } else if (step->tag == JT_LITERAL_MAP) {
            int64_t count = jt_shapes[step->as.integer]->initial_count;
            top -= count;
            value = jt_map(jt_map_of_shape(step->as.integer, count, top));
            jt_array_push(built, value);
        }
        *top++ = value;
    }
    free(stack);
    return jt_array_at(built, built->length - 1);
}
