#include "values/closure.h"

#include "values/access.h"
#include "values/error.h"

JtMap *jt_closure_homes[JT_FUNCTION + 1];

static JtStr prototype_key = JT_STR_CONSTANT("prototype");

static JtValue call_variadic(JtClosure *function, JtValue receiver, int64_t count, const JtValue *arguments) {
    uint32_t fixed = function->code->arity - 1;
    JtValue packed[fixed + 1];
    for (uint32_t i = 0; i < fixed; i++)
        packed[i] = arguments[i];
    packed[fixed] = jt_array(jt_array_of(count - fixed, arguments + fixed));
    return function->code->entry(function, receiver, packed);
}

void jt_closure_wrong_count(int64_t expected, int64_t given) {
    jt_error_raise("EXP-11 wrong number of arguments in function call, expected %d, got %d", expected, given);
}

static bool can_call(JtValue callee, int64_t count) {
    if (JT_UNLIKELY(callee.tag != JT_FUNCTION)) {
        jt_error_raise("EXP-12 invalid function call on a non-function variable");
        return false;
    }
    const JtCode *code = callee.as.function->code;
    if (JT_LIKELY(code->is_variadic ? count + 1 >= code->arity : count == code->arity))
        return true;
    jt_closure_wrong_count(code->arity, count);
    return false;
}

JtValue jt_closure_call(JtValue callee, JtValue receiver, int64_t count, const JtValue *arguments) {
    if (!can_call(callee, count))
        return jt_absent();
    JtClosure *function = callee.as.function;
    if (function->code->is_variadic)
        return call_variadic(function, receiver, count, arguments);
    return function->code->entry(function, receiver, arguments);
}

JtValue jt_closure_call_spread(JtValue callee, JtValue receiver, JtArray *arguments) {
    if (!can_call(callee, arguments->length))
        return jt_absent();
    const JtCode *code = callee.as.function->code;
    uint32_t fixed = code->arity - code->is_variadic;
    JtValue packed[fixed + 1];
    for (uint32_t i = 0; i < fixed; i++)
        packed[i] = jt_array_at(arguments, i);
    if (code->is_variadic) {
        packed[fixed] = jt_array(jt_array_new(JT_INT, arguments->length - fixed));
        for (int64_t i = fixed; i < arguments->length; i++)
            jt_array_push(packed[fixed].as.array, jt_array_at(arguments, i));
    }
    return code->entry(callee.as.function, receiver, packed);
}

JtValue jt_closure_find_method(JtValue receiver, JtValue name) {
    if (!jt_access_check_key(name))
        return jt_absent();
    JtValue holder = receiver;
    for (int level = 0; level < JT_PROTOTYPE_LEVELS && holder.tag == JT_MAP; level++) {
        JtValue member = jt_map_find(holder.as.map, name);
        if (member.tag == JT_FUNCTION)
            return member;
        holder = jt_map_find(holder.as.map, jt_string(&prototype_key));
    }
    JtMap *home = jt_closure_homes[receiver.tag];
    holder = home ? jt_map_find(home, jt_string(&prototype_key)) : jt_absent();
    JtValue member = holder.tag == JT_MAP ? jt_map_find(holder.as.map, name) : jt_absent();
    return member.tag == JT_FUNCTION ? member : jt_access_missing(receiver, name);
}

static bool is_element(JtValue container, JtValue key) {
    return container.tag == JT_ARRAY && key.tag != JT_STRING;
}

JtValue jt_closure_callee_at(JtValue container, JtValue key) {
    if (is_element(container, key))
        return jt_access_get(container, key);
    return jt_closure_find_method(container, key);
}

JtValue jt_closure_receiver_at(JtValue container, JtValue key) {
    return is_element(container, key) ? jt_void() : container;
}
