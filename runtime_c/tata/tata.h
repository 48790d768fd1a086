// Tata's part of the runtime. Its built-ins are declared in jtcc/frontends/tata/words.py.
//
// Null is void, a list is an array, an object a map, and a function a closure. Other kinds are handles.
// Whatever converts a value may throw, and then returns NULL, absent or anything.
#pragma once

#include "values/error.h"
#include "values/handle.h"
#include "values/map.h"

typedef struct {
    JtHandleClass base;
    const char *name;
    JtStr *(*text)(JtHandle *);  // NULL if it prints as `<name>`.
    JtStr *(*bytes)(JtHandle *); // NULL if it is no source.
    bool equals_only_itself, is_a_number_by_its_text;
    bool is_located_by_its_text; // It is a url, and what it holds may refer to its neighbours.
} JtTataClass;

static inline const JtTataClass *jt_tata_class(JtValue value) {
    return value.tag == JT_HANDLE ? (const JtTataClass *)value.as.handle->class : NULL;
}

// For the many kinds whose text is their first part.
JtStr *jt_tata_first_part(JtHandle *handle);

static inline JtValue jt_tata_handle(const JtTataClass *class, JtStr *text) {
    return text ? jt_handle_new(&class->base, NULL, 1, (JtValue[]){jt_string(text)}) : jt_absent();
}

// conversions.c
JT_SLOW JtValue jt_tata_expected(const char *wanted, JtValue found);
void jt_tata_raise_expected(JtStr *wanted, JtValue found);
void jt_tata_raise_about(JtStr *before, JtStr *name, JtStr *after);
JtHandle *jt_tata_need(const JtTataClass *class, JtValue value);
bool jt_tata_truth(JtValue value);
JtValue jt_tata_try_number(JtValue value); // Absent, without throwing, if it is none.
JtValue jt_tata_number(JtValue value);
int64_t jt_tata_integer(JtValue value);
double jt_tata_real_remainder(JtValue left, JtValue right);

// text.c
JtStr *jt_tata_text(JtValue value);
JtStr *jt_tata_name(JtValue value);
JtValue jt_tata_concat(JtValue left, JtValue right);
JtValue jt_tata_print(JtValue value);
JtValue jt_tata_print_line(JtValue value);

// comparison.c
bool jt_tata_equal(JtValue left, JtValue right);
double jt_tata_order(JtValue left, JtValue right); // Below, at or above zero; or not a number.

// names.c. A symbol is the number of a name, and a mark is where a scope's bindings begin.
int64_t jt_tata_symbol(JtStr *name);
int64_t jt_tata_mark(void);
void jt_tata_leave_scope(int64_t mark);
int64_t jt_tata_show_from(int64_t mark); // Hides the bindings below it, and gives the mark that did before.
void jt_tata_bind(int64_t mark, int64_t symbol, JtValue value);
void jt_tata_unbind(int64_t mark, int64_t symbol);
int64_t jt_tata_find_binding(int64_t symbol); // Its place, or -1.
JtValue jt_tata_read_binding(JtValue witness, int64_t place);
void jt_tata_write_binding(int64_t place, JtValue value);

// lists.c
JtArray *jt_tata_range(JtValue first, JtValue last);
int64_t jt_tata_position(JtValue position, int64_t size);
void jt_tata_remove_at(JtArray *list, int64_t index);
void jt_tata_push_rest(JtArray *target, JtArray *source); // The first item has just been pushed.
JtArray *jt_tata_subrange(JtArray *list, JtValue from, JtValue to);
JtArray *jt_tata_select_by_presence(JtArray *items, JtArray *others, bool is_wanted_there);

// sources.c
extern const JtTataClass jt_tata_file_class, jt_tata_directory_class;
const char *jt_tata_path(JtValue value);
JtStr *jt_tata_resolved(const char *path);
JtStr *jt_tata_read_file(const char *path);
bool jt_tata_write_file(const char *path, JtStr *bytes, bool appends);
JtStr *jt_tata_source(JtValue value);
const char *jt_tata_sink(JtValue value);

// files.c
JtValue jt_tata_file(JtValue path);
JtValue jt_tata_directory(JtValue path);
bool jt_tata_create(JtValue path);
bool jt_tata_make_directories(JtValue path);
bool jt_tata_delete(JtValue path);
JtValue jt_tata_copy(JtValue source, JtValue sink);
JtValue jt_tata_append(JtValue source, JtValue path);
JtValue jt_tata_copy_files(JtValue from, JtValue to);
JtValue jt_tata_child(JtValue path, JtValue folder);

// xml/, xslt/ and http/. Each name starts with that of its optional part.
JtValue jt_xml_tata_document(JtValue source);
JtValue jt_xml_tata_xpath(JtValue text);
JtArray *jt_xml_tata_select(JtValue xpath, JtValue node);
JtValue jt_xml_tata_value_of(JtValue xpath, JtValue node);
JtValue jt_xslt_tata_stylesheet(JtValue source);
JtValue jt_xslt_tata_to_document(JtValue stylesheet, JtValue node);
bool jt_xslt_tata_to_sink(JtValue stylesheet, JtValue node, JtValue sink);
JtValue jt_http_tata_url(JtValue text);
JtArray *jt_http_tata_pairs(JtValue list);
JtValue jt_http_tata_credentials(int64_t count, const JtValue *arguments);
JtValue jt_http_tata_connection(JtValue host, JtValue port);
JtValue jt_http_tata_authenticate(JtValue credentials, JtValue connection);
bool jt_http_tata_close(JtValue connection);
JtValue jt_http_tata_request(JtStr *method, int64_t count, const JtValue *arguments);
int64_t jt_http_tata_status(JtValue response);
JtValue jt_http_tata_body(JtValue response);
JtValue jt_http_tata_header(JtValue name, JtValue response);
JtValue jt_http_tata_date_header(JtValue name, JtValue response);
