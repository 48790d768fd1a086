// What a program compiled for `--why` calls. jtcc/frontends/jtemplate/irbuild/trail.py emits the calls.
#pragma once

#include "values/builder.h"
#include "values/map.h"

// texts.c: how each text was made.
int64_t jt_trail_context(void);
void jt_trail_arrive(int64_t context, JtStr *site);
int64_t jt_trail_enter(int64_t outer, JtStr *site);
int64_t jt_trail_enter_loop(int64_t outer, JtStr *site, JtValue collection, JtArray *elements, int64_t index);
JtArray *jt_trail_start_template(void);
void jt_trail_line(JtBuilder *out, JtArray *call, int64_t context, JtStr *site);
void jt_trail_slot(JtBuilder *out, JtArray *call, JtStr *site, JtValue value);
void jt_trail_finish_template(JtArray *call, JtStr *text);
void jt_trail_derived(JtStr *function, JtValue result, JtArray *inputs);
JtValue jt_trail_add(JtValue left, JtValue right);
JtStr *jt_trail_join(JtArray *items, JtStr *separator);
JtArray *jt_trail_files(JtStr *whole, JtArray *cuts);
JtValue jt_trail_parts(JtArray *items, JtStr *separator); // For each: its number, first line and line count.

// outputs.c: these stand in for what writes or deletes.
void jt_trail_print(JtArray *values);
void jt_trail_print_line(JtArray *values);
bool jt_trail_write_text(JtStr *path, JtStr *text, JtValue options);
JtArray *jt_trail_write_all(JtStr *folder, JtArray *files);
JtArray *jt_trail_prune(JtStr *manifest);
void jt_trail_open_for_writing(JtStr *handle, JtStr *path);
bool jt_trail_leave_alone(JtStr *path);
bool jt_trail_leave_both_alone(JtStr *from, JtStr *to);
