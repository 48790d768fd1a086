#include "values/access.h"

#include "values/error.h"

bool jt_access_check_key(JtValue key) {
    if (JT_LIKELY(key.tag == JT_STRING || key.tag == JT_INT))
        return true;
    jt_error_raise(
        "EXP-06 member expression did not evaluate to a string or integer, but to a %t with value %v", key,
        key);
    return false;
}

JtValue jt_access_missing(JtValue holder, JtValue key) {
    jt_error_raise("EXP-07 member expression %v is undefined", key);
    jt_error_concerns_member(holder, key);
    return jt_absent();
}

static inline bool check_access(JtValue container, JtValue key) {
    if (container.tag == JT_MAP)
        return jt_access_check_key(key);
    if (container.tag != JT_ARRAY)
        jt_error_raise("EXP-04 left side of member expression is not a map or array, but a %t with value %v",
                       container, container);
    else if (key.tag != JT_INT)
        jt_error_raise("EXP-08 invalid array index of type %t with value %v", key, key);
    else if (key.as.bits >= (uint64_t)container.as.array->length)
        jt_error_raise("EXP-09 array index out of bounds: %v", key);
    else
        return true;
    jt_error_concerns_member(container, key);
    if (container.tag == JT_ARRAY && key.tag == JT_INT && key.as.integer == container.as.array->length)
        jt_error_advise("that is one past the last element; only `push` adds one");
    else if (container.tag == JT_STRING && key.tag == JT_STRING &&
             jt_str_equal(key.as.string, jt_str_from_c("message")))
        jt_error_advise("a caught run-time error is a string, so it is its own message");
    return false;
}

static inline bool check_same_type(uint64_t old_tag, JtValue value, JtValue name) {
    if (JT_LIKELY(old_tag == value.tag))
        return true;
    jt_error_raise("EXP-10 type mismatch in assignment of %v declared as %s, attempting to assign %t", name,
                   jt_type_name(old_tag), value);
    jt_error_advise("assignment keeps the type; only `let` changes it, unless `let?` declared the variable");
    return false;
}

JtValue jt_access_get(JtValue container, JtValue key) {
    if (!check_access(container, key))
        return jt_absent();
    if (container.tag == JT_ARRAY)
        return jt_array_at(container.as.array, key.as.integer);
    JtValue value = jt_map_find(container.as.map, key);
    return value.tag == JT_ABSENT ? jt_access_missing(container, key) : value;
}

JtValue jt_access_peek(JtValue container, JtValue key) {
    if (container.tag == JT_ARRAY && key.tag == JT_INT)
        return key.as.bits < (uint64_t)container.as.array->length
                   ? jt_array_at(container.as.array, key.as.integer)
                   : jt_absent();
    return check_access(container, key) ? jt_map_find(container.as.map, key) : jt_absent();
}

void jt_access_assign(JtValue container, JtValue key, JtValue value) {
    if (!check_access(container, key))
        return;
    if (container.tag == JT_ARRAY) {
        if (check_same_type(jt_array_at(container.as.array, key.as.integer).tag, value, key))
            jt_array_store(container.as.array, key.as.integer, value);
        return;
    }
    JtPlace place = jt_map_place(container.as.map, key);
    if (!place.tag) {
        jt_access_missing(container, key);
        jt_error_advise("only `let` adds a member: `let map.key = value`");
    } else if (check_same_type(*place.tag, value, key)) {
        jt_map_write(container.as.map, place, value);
    }
}

void jt_access_declare(JtValue container, JtValue key, JtValue value) {
    if (!check_access(container, key))
        return;
    if (container.tag == JT_ARRAY)
        jt_array_store(container.as.array, key.as.integer, value);
    else
        jt_map_put(container.as.map, key, value);
}

JtValue jt_access_keep_type(JtValue old, JtValue value, JtStr *name) {
    check_same_type(old.tag, value, jt_string(name));
    return value;
}

JtValue jt_access_require_declared(JtValue value, JtStr *name) {
    if (value.tag == JT_ABSENT)
        jt_error_raise("EXP-16 variable %v is used before its declaration", jt_string(name));
    return value;
}

JtArray *jt_access_snapshot(JtValue collection) {
    if (collection.tag == JT_ARRAY)
        return jt_array_copy(collection.as.array);
    if (collection.tag == JT_MAP)
        return jt_map_keys(collection.as.map);
    jt_error_raise("EXP-13 expected a collection type for the second argument of forEach, but got a %t",
                   collection);
    return NULL;
}
