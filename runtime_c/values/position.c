#include "values/position.h"

#include "values/program.h"

void jt_position_append_place(JtBuilder *builder, uint32_t position) {
    jt_builder_c_text(builder, jt_running->names + jt_running->positions[position].file);
    jt_builder_c_text(builder, ":");
    jt_builder_int(builder, jt_running->positions[position].line);
}

void jt_position_append_frame(JtBuilder *builder, uint32_t position) {
    jt_builder_c_text(builder, "  in ");
    jt_builder_c_text(builder, jt_running->names + jt_running->positions[position].function);
    jt_builder_c_text(builder, " at ");
    jt_position_append_place(builder, position);
    const char *note = jt_running->names + jt_running->positions[position].note;
    jt_builder_c_text(builder, *note ? ", " : "");
    jt_builder_c_text(builder, note);
    jt_builder_c_text(builder, "\n");
}
