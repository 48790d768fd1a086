// Positions in the source of the running program, as text.
#pragma once

#include "values/builder.h"

void jt_position_append_place(JtBuilder *builder, uint32_t position); // "file:line"
void jt_position_append_frame(JtBuilder *builder, uint32_t position); // One line of a call chain.
