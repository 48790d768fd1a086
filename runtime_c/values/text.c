#include "values/text.h"

#include "memory/vector.h"
#include "values/literal.h"
#include "values/map.h"
#include "values/number.h"

// A container that is being printed. It stays reachable from the outermost one.
typedef struct {
    JtObject *container;
    size_t cursor;
} Level;

static JT_VECTOR(Level) levels;

static bool is_container(JtValue value) { return value.tag == JT_ARRAY || value.tag == JT_MAP; }

// Appends all of a simple value, or the opening of a container.
static void begin(JtBuilder *builder, JtValue value) {
    switch (value.tag) {
    case JT_BOOL:
        jt_builder_c_text(builder, value.as.integer ? "true" : "false");
        break;
    case JT_INT:
        jt_builder_int(builder, value.as.integer);
        break;
    case JT_FLOAT:
        jt_builder_float(builder, value.as.real);
        break;
    case JT_STRING:
        jt_builder_string(builder, value.as.string);
        break;
    case JT_ARRAY:
    case JT_MAP:
        if (value.as.object->mark & JT_MARK_PRINTING) {
            jt_builder_c_text(builder, value.tag == JT_ARRAY ? "[...]" : "{...}");
            break;
        }
        value.as.object->mark |= JT_MARK_PRINTING;
        jt_vector_push(levels, ((Level){value.as.object, 0}));
        jt_builder_c_text(builder, value.tag == JT_ARRAY ? "[" : "{");
        break;
    default:
        jt_builder_c_text(builder, jt_type_name(value.tag));
    }
}

// Appends what precedes the next part, and gives that part; or closes the container.
static bool advance(JtBuilder *builder, Level *level, JtValue *part) {
    bool is_first = level->cursor == 0;
    if (level->container->kind == JT_ARRAY) {
        JtArray *array = (JtArray *)level->container;
        bool has_more = level->cursor < (size_t)array->length;
        jt_builder_c_text(builder, !has_more ? "]" : is_first ? "" : ", ");
        if (has_more)
            *part = jt_array_at(array, level->cursor++);
        return has_more;
    }
    JtValue key;
    bool has_more = jt_map_next((JtMap *)level->container, &level->cursor, &key, part);
    if (!is_first)
        jt_builder_c_text(builder, ";");
    if (has_more)
        begin(builder, key);
    jt_builder_c_text(builder, has_more ? ": " : "}");
    return has_more;
}

void jt_text_append(JtBuilder *builder, JtValue value) {
    if (value.tag == JT_STRING) {
        jt_builder_bytes(builder, value.as.string->bytes, value.as.string->size);
        return;
    }
    volatile JtPayload keep_alive = value.as;
    begin(builder, value);
    while (levels.count) {
        JtValue part;
        if (advance(builder, &levels.items[levels.count - 1], &part))
            begin(builder, part);
        else
            levels.items[--levels.count].container->mark &= ~JT_MARK_PRINTING;
    }
    (void)keep_alive.bits;
}

char *jt_text_append_at(JtBuilder *builder, char *cursor, JtValue value, int64_t room) {
    builder->cursor = cursor;
    if (value.tag == JT_INT)
        jt_builder_int(builder, value.as.integer);
    else
        jt_text_append(builder, value);
    jt_builder_reserve(builder, room);
    return builder->cursor;
}

void jt_text_append_all(JtBuilder *builder, const JtValue *steps, int64_t step_count, const JtValue *holes) {
    for (const JtValue *step = steps; step < steps + step_count; step++)
        jt_text_append(builder, step->tag == JT_LITERAL_HOLE ? holes[step->as.integer] : *step);
}

JtStr *jt_text_of(JtValue value) {
    char digits[JT_NUMBER_TEXT_LIMIT];
    switch (value.tag) {
    case JT_STRING:
        return value.as.string;
    case JT_INT:
        return jt_str_new(digits, jt_number_write_int(digits, value.as.integer) - digits);
    case JT_FLOAT:
        return jt_str_new(digits, jt_number_write_float(digits, value.as.real) - digits);
    }
    JtBuilder builder;
    jt_builder_start(&builder, 0);
    jt_text_append(&builder, value);
    return jt_builder_finish(&builder);
}

JtValue jt_text_freeze(JtValue value) { return is_container(value) ? jt_string(jt_text_of(value)) : value; }
