#include "values/error.h"

#include "os/process.h"
#include "values/position.h"
#include "values/program.h"
#include "values/text.h"

// A longer chain keeps this many frames from each end.
enum { FRAMES_AT_EACH_END = 32 };

typedef struct {
    uint64_t count; // Of all frames, kept or not.
    const char *hint;
    uint32_t last_function;
    uint32_t thrown_by_program;
    uint32_t elements_size;
    uint32_t innermost[FRAMES_AT_EACH_END];
    uint32_t outermost[FRAMES_AT_EACH_END]; // A ring.
    char elements[400]; // For each frame inside a template's loop: its number in one byte, then a C string.
} Chain;

bool jt_error_pending;

static JtValue exception, concerned_holder, concerned_key;
static Chain chain;

void jt_error_start(void) {
    jt_gc_add_root(&exception.as);
    jt_gc_add_root(&concerned_holder.as);
    jt_gc_add_root(&concerned_key.as);
}

static void begin(JtValue value, bool thrown_by_program) {
    jt_error_pending = true;
    exception = value;
    concerned_holder = concerned_key = jt_void();
    chain.count = chain.elements_size = 0;
    chain.hint = NULL;
    chain.thrown_by_program = thrown_by_program;
}

void jt_error_format(JtBuilder *message, const char *format, va_list arguments) {
    for (const char *at = format; *at; at++) {
        if (*at != '%')
            jt_builder_bytes(message, at, 1);
        else if (*++at == 's')
            jt_builder_c_text(message, va_arg(arguments, const char *));
        else if (*at == 'd')
            jt_builder_int(message, va_arg(arguments, int64_t));
        else if (*at == 'v')
            jt_text_append(message, va_arg(arguments, JtValue));
        else
            jt_builder_c_text(message, jt_type_name(va_arg(arguments, JtValue).tag));
    }
}

// `library_function` may be NULL.
static void raise_formatted(const char *library_function, const char *format, va_list arguments) {
    JtBuilder message;
    jt_builder_start(&message, 128);
    if (library_function) {
        jt_builder_c_text(&message, "LIB-00 library error: ");
        jt_builder_c_text(&message, library_function);
        jt_builder_c_text(&message, ": ");
    }
    jt_error_format(&message, format, arguments);
    jt_error_raise_text(jt_builder_finish(&message));
}

JtValue jt_error_raise(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    raise_formatted(NULL, format, arguments);
    va_end(arguments);
    return jt_absent();
}

JtValue jt_error_in_library(const char *function, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    raise_formatted(function, format, arguments);
    va_end(arguments);
    return jt_absent();
}

void jt_error_raise_text(JtStr *message) { begin(jt_string(message), false); }

void jt_error_bad_argument(JtStr *function, JtStr *demand, JtValue argument) {
    jt_error_raise("LIB-00 library error: %v: %v, not %t", jt_string(function), jt_string(demand), argument);
}

const char *jt_error_code(const char *code) { return jt_running->has_error_codes ? code : ""; }

void jt_error_stack_overflow(void) { jt_error_raise("%sstack overflow", jt_error_code("STM-04 ")); }

bool jt_error_has_stack(void) {
    bool has_room = (char *)__builtin_frame_address(0) > jt_process_stack_limit;
    if (!has_room)
        jt_error_stack_overflow();
    return has_room;
}

void jt_error_throw(JtValue value) { begin(value, true); }

void jt_error_concerns_member(JtValue holder, JtValue key) {
    concerned_holder = holder;
    concerned_key = key;
}

void jt_error_advise(const char *hint) { chain.hint = hint; }

static uint32_t *frame(uint64_t index) {
    return index < FRAMES_AT_EACH_END ? &chain.innermost[index]
                                      : &chain.outermost[index % FRAMES_AT_EACH_END];
}

void jt_error_passed(uint32_t position) {
    for (; position != JT_NO_POSITION; position = jt_running->positions[position].inlined_at) {
        // A run of frames of one function shows as its innermost, whether or not the run became a loop.
        uint32_t function = jt_running->positions[position].function;
        if (chain.count && function == chain.last_function)
            continue;
        chain.last_function = function;
        *frame(chain.count++) = position;
    }
}

void jt_error_passed_loops(uint32_t position, const JtTemplateLoop *loops) {
    uint64_t count_before = chain.count;
    jt_error_passed(position);
    if (chain.count == count_before || chain.count > FRAMES_AT_EACH_END)
        return;
    JtBuilder text;
    jt_builder_start(&text, 64);
    jt_builder_bytes(&text, &(char){chain.count - 1}, 1);
    jt_position_append_elements(&text, *frame(chain.count - 1), loops);
    jt_builder_bytes(&text, "", 1);
    if (jt_builder_size(&text) <= sizeof chain.elements - chain.elements_size) {
        memcpy(chain.elements + chain.elements_size, text.buffer->bytes, jt_builder_size(&text));
        chain.elements_size += jt_builder_size(&text);
    }
}

static const char *elements_of(uint64_t index) {
    for (const char *at = chain.elements; at < chain.elements + chain.elements_size; at += strlen(at + 1) + 2)
        if ((uint64_t)*at == index)
            return at + 1;
    return "";
}

JtValue jt_error_catch(void) {
    jt_error_pending = false;
    return exception;
}

JtArray *jt_error_suspend(void) {
    jt_error_pending = false;
    size_t kept = chain.count < 2 * FRAMES_AT_EACH_END ? chain.count : 2 * FRAMES_AT_EACH_END;
    size_t size = offsetof(Chain, innermost) + kept * sizeof(uint32_t);
    size = chain.elements_size ? offsetof(Chain, elements) + chain.elements_size : size;
    JtValue saved_chain = jt_string(jt_str_new((const char *)&chain, size));
    return jt_array_of(4, (JtValue[]){exception, saved_chain, concerned_holder, concerned_key});
}

void jt_error_resume(JtArray *suspended) {
    JtStr *saved_chain = jt_array_at(suspended, 1).as.string;
    begin(jt_array_at(suspended, 0), false);
    jt_error_concerns_member(jt_array_at(suspended, 2), jt_array_at(suspended, 3));
    memcpy(&chain, saved_chain->bytes, saved_chain->size);
}

static bool is_same_place(uint32_t first, uint32_t second) {
    const JtPosition *a = &jt_running->positions[first], *b = &jt_running->positions[second];
    return a->file == b->file && a->line == b->line && a->function == b->function && a->note == b->note;
}

// Each place shows once. Repeats are not counted, since the depth of an overflow depends on the level.
static void append_chain(JtBuilder *report) {
    uint32_t shown[2 * FRAMES_AT_EACH_END];
    size_t shown_count = 0;
    bool is_folding = false;
    for (uint64_t i = 0; i < chain.count; i++) {
        if (i == FRAMES_AT_EACH_END && chain.count > 2 * FRAMES_AT_EACH_END) {
            i = chain.count - FRAMES_AT_EACH_END;
            jt_builder_c_text(report, is_folding ? "" : "  ... more calls ...\n");
            is_folding = true;
        }
        bool is_repeat = false;
        for (size_t j = 0; j < shown_count; j++)
            is_repeat |= is_same_place(shown[j], *frame(i));
        if (!is_repeat)
            jt_position_append_frame(report, shown[shown_count++] = *frame(i), elements_of(i));
        else if (!is_folding)
            jt_builder_c_text(report, "  ... calls above repeat ...\n");
        is_folding = is_repeat;
    }
}

void jt_error_report_uncaught(JtMemberHint *hint_for_member) {
    jt_error_pending = false; // The hint may read a model again.
    JtBuilder report;
    jt_builder_start(&report, 256);
    if (chain.count) {
        jt_position_append_place(&report, *frame(0));
        jt_builder_c_text(&report, ": ");
    }
    jt_builder_c_text(&report,
                      chain.thrown_by_program ? "error: USR-00 unhandled user exception " : "error: ");
    jt_text_append(&report, exception);
    jt_builder_c_text(&report, "\n");
    if (chain.count)
        jt_position_append_excerpt(&report, *frame(0));
    append_chain(&report);
    hint_for_member(&report, concerned_holder, concerned_key);
    if (chain.hint) {
        jt_builder_c_text(&report, "hint: ");
        jt_builder_c_text(&report, chain.hint);
        jt_builder_c_text(&report, "\n");
    }
    jt_process_report(report.buffer->bytes, jt_builder_size(&report));
}
