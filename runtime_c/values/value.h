// Values, and the header that every object starts with.
//
// Generated code knows these layouts too (jtcc/llvm/layout.py); a test compares the two.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define JT_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define JT_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define JT_SLOW __attribute__((noinline, cold))

typedef enum {
    JT_ABSENT, // No value: an empty slot, or a variable before its declaration. Zeroed memory is absent.
    JT_VOID,
    JT_NAN,
    JT_BOOL,
    JT_INT,
    JT_FLOAT,
    JT_STRING, // From here on, the payload points to an object of that kind.
    JT_ARRAY,
    JT_MAP,
    JT_FUNCTION,
    JT_CELL,
    JT_HANDLE,
    JT_TABLE, // From here on they are kinds of object, but never the tag of a value.
    JT_RAW,
    JT_RECORD,
    JT_PACKED,
} JtTag;

typedef struct {
    uint8_t kind;    // A JtTag.
    uint8_t mark;    // JtMarkBits; zero in a new object.
    uint8_t watched; // Old and not remembered yet: storing a pointer in it must call jt_gc_remember.
    uint8_t extra;   // The meaning of the last two depends on the kind.
    uint32_t info;
} JtObject;

typedef enum {
    JT_MARK_EPOCHS = 3, // Full collections alternate between the two bits. Static objects have both.
    JT_MARK_LARGE = 4,
    JT_MARK_PRINTING = 8,
} JtMarkBits;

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
