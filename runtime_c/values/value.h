// Values: a tag and a payload.
//
// Generated code knows these layouts too (jtcc/llvm/layout.py); a test compares the two.
#pragma once

#include "memory/object.h"

typedef struct JtStr JtStr;
typedef struct JtArray JtArray;
typedef struct JtMap JtMap;
typedef struct JtClosure JtClosure;
typedef struct JtHandle JtHandle;

typedef union {
    uint64_t bits;
    int64_t integer; // Booleans too, as 0 or 1.
    double real;
    JtObject *object;
    JtStr *string;
    JtArray *array;
    JtMap *map;
    JtClosure *function;
    JtHandle *handle;
} JtPayload;

// Two words, so that a value is passed and returned in registers.
typedef struct {
    uint64_t tag;
    JtPayload as;
} JtValue;

static inline bool jt_is_pointer(uint64_t tag) { return tag >= JT_STRING; }
static inline bool jt_is_number(JtValue value) { return value.tag == JT_INT || value.tag == JT_FLOAT; }
static inline double jt_as_float(JtValue number) {
    return number.tag == JT_INT ? (double)number.as.integer : number.as.real;
}

static inline JtValue jt_absent(void) { return (JtValue){JT_ABSENT, {0}}; }
static inline JtValue jt_void(void) { return (JtValue){JT_VOID, {0}}; }
static inline JtValue jt_bool(bool truth) { return (JtValue){JT_BOOL, {.integer = truth}}; }
static inline JtValue jt_int(int64_t integer) { return (JtValue){JT_INT, {.integer = integer}}; }
static inline JtValue jt_float(double real) { return (JtValue){JT_FLOAT, {.real = real}}; }
static inline JtValue jt_string(JtStr *string) { return (JtValue){JT_STRING, {.string = string}}; }
static inline JtValue jt_array(JtArray *array) { return (JtValue){JT_ARRAY, {.array = array}}; }
static inline JtValue jt_map(JtMap *map) { return (JtValue){JT_MAP, {.map = map}}; }

static inline const char *jt_type_name(uint64_t tag) {
    static const char names[][9] = {"absent", "void",  "NaN", "boolean",  "integer", "float",
                                    "string", "array", "map", "function", "cell",    "handle"};
    return names[tag];
}
