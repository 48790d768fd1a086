// Members and elements of values whose types are known only at run time. All of these may throw.
#pragma once

#include "values/map.h"

JtValue jt_access_get(JtValue container, JtValue key);
JtValue jt_access_peek(JtValue container, JtValue key); // Absent if there is no such member or element.
void jt_access_assign(JtValue container, JtValue key, JtValue value);
void jt_access_declare(JtValue container, JtValue key, JtValue value);

// Gives `value` if it has the type of `old`, the value of the variable `name`.
JtValue jt_access_keep_type(JtValue old, JtValue value, JtStr *name);
JtValue jt_access_require_declared(JtValue value, JtStr *name);

// A copy of an array, or the keys of a map.
JtArray *jt_access_snapshot(JtValue collection);

bool jt_access_check_key(JtValue key);
JtValue jt_access_missing(JtValue holder, JtValue key);
