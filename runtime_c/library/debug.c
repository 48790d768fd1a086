// Only a program that names `Debug` reports its calls and scopes here.
#include "io/stream.h"
#include "library/library.h"
#include "memory/vector.h"
#include "values/closure.h"
#include "values/position.h"
#include "values/program.h"

// The position of the call that each active function is making, outermost first.
static JT_VECTOR(uint32_t) calls;

// Names alternating with values, and names alone.
static JtArray *scope_variables, *scope_library_names;

int64_t jt_debug_depth(void) { return calls.count; }

// The caller says how deep it is, so nothing needs undoing when a call returns or throws.
void jt_debug_calling(int64_t depth, int64_t position) {
    calls.count = depth;
    jt_vector_push(calls, position);
}

void jt_debug_note_scope(JtArray *variables, JtArray *library_names) {
    if (!scope_variables) {
        jt_gc_add_root(&scope_variables);
        jt_gc_add_root(&scope_library_names);
    }
    scope_variables = variables;
    scope_library_names = library_names;
}

static void print(JtBuilder *text) {
    jt_stream_write(&jt_stream_output, text->buffer->bytes, jt_builder_size(text));
}

void jt_debug_dump_stack(void) {
    JtBuilder text;
    jt_builder_start(&text, 0);
    uint32_t last_function = JT_NO_POSITION;
    for (size_t i = calls.count; i--;) {
        uint32_t function = jt_running->positions[calls.items[i]].function;
        if (function != last_function)
            jt_position_append_frame(&text, calls.items[i], "");
        last_function = function;
    }
    print(&text);
}

void jt_debug_dump_symbols(JtArray *arguments) {
    JtValue with_library = arguments->length ? jt_array_at(arguments, 0) : jt_bool(false);
    if (arguments->length > 1)
        jt_closure_wrong_count(1, arguments->length);
    else if (with_library.tag != JT_BOOL)
        jt_error_in_library("Debug.dumpSymbolTable", "the argument must be a boolean, not %t", with_library);
    if (jt_error_pending || !scope_variables)
        return;
    JtBuilder text;
    jt_builder_start(&text, 0);
    for (int64_t i = 0; i < scope_variables->length; i += 2) {
        JtValue value = jt_array_at(scope_variables, i + 1);
        if (value.tag == JT_ABSENT)
            continue;
        jt_text_append(&text, jt_array_at(scope_variables, i));
        jt_builder_c_text(&text, " = ");
        jt_text_append(&text, value);
        jt_builder_c_text(&text, "\n");
    }
    for (int64_t i = 0; with_library.as.integer && i < scope_library_names->length; i++) {
        jt_text_append(&text, jt_array_at(scope_library_names, i));
        jt_builder_c_text(&text, " (library)\n");
    }
    print(&text);
}
