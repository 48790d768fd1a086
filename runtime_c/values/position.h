// Places in the program's source, as reports show them.
#pragma once

#include "values/builder.h"

// Generated code keeps one of these for each loop of a template, outermost first.
typedef struct {
    JtValue collection;
    int64_t index;
} JtTemplateLoop;

void jt_position_append_place(JtBuilder *builder, uint32_t position);   // "file:line:column"
void jt_position_append_excerpt(JtBuilder *builder, uint32_t position); // Its line, and a caret below.
// One line of a call chain. `elements` is what jt_position_append_elements made, or empty.
void jt_position_append_frame(JtBuilder *builder, uint32_t position, const char *elements);
void jt_position_append_elements(JtBuilder *builder, uint32_t position, const JtTemplateLoop *loops);
