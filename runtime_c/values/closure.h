// Functions as values, and calls whose target is known only at run time.
#pragma once

#include "values/map.h"

// Takes exactly `arity` arguments, the last of a variadic function being the array of the rest.
typedef JtValue JtEntryPoint(JtClosure *self, JtValue receiver, const JtValue *arguments);

typedef struct {
    JtEntryPoint *entry; // NULL when the compiler proved that every call is direct.
    uint32_t arity;
    uint32_t is_variadic;
    uint32_t identity; // The same for functions that are equal.
    uint32_t number;   // Its own.
} JtCode;

struct JtClosure {
    JtObject header; // info: the number of captures.
    const JtCode *code;
    JtValue captures[];
};

// A variable that closures share.
typedef struct {
    JtObject header; // extra: the tag of the value.
    JtPayload payload;
} JtCell;

enum { JT_PROTOTYPE_LEVELS = 3 }; // A method is sought in the map, its prototype, and that map's.

// For each tag, the map whose `prototype` member holds the methods of such values, or NULL.
extern JtMap *jt_closure_homes[JT_FUNCTION + 1];

void jt_closure_wrong_count(int64_t expected, int64_t given);

JtValue jt_closure_call(JtValue callee, JtValue receiver, int64_t count, const JtValue *arguments);
JtValue jt_closure_call_spread(JtValue callee, JtValue receiver, JtArray *arguments);

JtValue jt_closure_find_method(JtValue receiver, JtValue name);

// The function and the receiver of `container[key](...)`.
JtValue jt_closure_callee_at(JtValue container, JtValue key);
JtValue jt_closure_receiver_at(JtValue container, JtValue key);
