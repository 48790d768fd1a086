// The C side of the library. Each function is declared in jtcc/frontends/jtemplate/library/, and
// generated code has checked the types of its arguments before it is called.
#pragma once

#include "values/array.h"
#include "values/error.h"
#include "values/map.h"
#include "values/text.h"

// strings.c
JtStr *jt_strings_substr(JtStr *string, int64_t start, int64_t count);
JtStr *jt_strings_rest(JtStr *string, int64_t start);
JtStr *jt_strings_slice(JtStr *string, int64_t from, JtValue to);
JtStr *jt_strings_remove_prefix(JtStr *string, JtStr *part);
JtStr *jt_strings_remove_suffix(JtStr *string, JtStr *part);
int64_t jt_strings_byte_length(JtStr *string);
JtArray *jt_strings_bytes(JtStr *string);
int64_t jt_strings_index_from(JtStr *string, JtStr *part, int64_t from);
int64_t jt_strings_index_of(JtStr *string, JtStr *part);
int64_t jt_strings_last_index_of(JtStr *string, JtStr *part);
bool jt_strings_contains(JtStr *string, JtStr *part);
JtStr *jt_strings_from_code(int64_t code);
bool jt_strings_starts_with(JtStr *string, JtStr *part);
bool jt_strings_ends_with(JtStr *string, JtStr *part);
JtStr *jt_strings_replace_all(JtStr *string, JtStr *pattern, JtStr *replacement);
JtStr *jt_strings_replace_many(JtStr *string, JtArray *patterns, JtArray *values);
JtArray *jt_strings_split(JtStr *string, JtStr *separator);
JtValue jt_strings_parse_int(JtStr *string);
JtValue jt_strings_parse_in_base(JtStr *string, int64_t base);
JtValue jt_strings_parse_float(JtStr *string);
void jt_strings_bad_index(JtStr *function, JtStr *string, int64_t index);
JtStr *jt_strings_type_of(JtValue value);

// letter_case.c
uint32_t jt_case_upper_of(uint32_t code);
uint32_t jt_case_lower_of(uint32_t code);
JtStr *jt_case_upper(JtStr *string);
JtStr *jt_case_lower(JtStr *string);
JtStr *jt_case_first_upper(JtStr *string);
JtStr *jt_case_first_lower(JtStr *string);

// numbers.c
void jt_numbers_not_an_integer(JtStr *function, double value);
JtStr *jt_numbers_to_fixed(JtValue number, int64_t digits);
double jt_numbers_pow(double base, double exponent);
double jt_numbers_sin(double value);
double jt_numbers_cos(double value);
double jt_numbers_log(double value);
double jt_numbers_exp(double value);
int64_t jt_numbers_random(int64_t bound);
JtArray *jt_numbers_range(int64_t from, int64_t to, JtValue step);

// formatting.c
JtStr *jt_formatting_string(JtStr *string, JtStr *spec);
JtStr *jt_formatting_number(JtValue number, JtStr *spec);

// named_options.c
typedef struct {
    const char *name; // NULL ends the list.
    uint64_t tag;
    JtPayload *value; // Left alone if the option is not given.
} JtNamedOption;
bool jt_named_options_read(const char *function, JtValue given, const JtNamedOption *options);

// console.c
void jt_console_print(JtArray *values);
void jt_console_print_line(JtArray *values);
void jt_console_report(JtArray *values);
void jt_console_report_line(JtArray *values);
JtStr *jt_console_read_line(void);

// files.c
void jt_files_open_for_reading(JtStr *handle, JtStr *path);
void jt_files_open_for_writing(JtStr *handle, JtStr *path);
void jt_files_close(JtStr *handle);
void jt_files_write(JtStr *handle, JtArray *values);
void jt_files_write_line(JtStr *handle, JtArray *values);
JtStr *jt_files_read_line(JtStr *handle);
bool jt_files_at_end(JtStr *handle);

// paths.c
bool jt_paths_exists(JtStr *path);
bool jt_paths_delete_file(JtStr *path);
bool jt_paths_rename(JtStr *from, JtStr *to);
bool jt_paths_is_directory(JtStr *path);
bool jt_paths_create_directory(JtStr *path);
bool jt_paths_delete_directory(JtStr *path);
JtValue jt_paths_list(JtStr *path);
JtValue jt_paths_walk(JtStr *path);
JtArray *jt_paths_sorted(JtArray *paths); // In place.

// glob.c
JtArray *jt_glob_paths(JtStr *pattern);

// path_text.c
JtStr *jt_path_text_join(JtArray *parts);
JtStr *jt_path_text_dirname(JtStr *path);
JtStr *jt_path_text_basename(JtStr *path);
JtStr *jt_path_text_extension(JtStr *path);
JtStr *jt_path_text_relative(JtStr *to, JtStr *from);

// system.c
JtArray *jt_system_arguments(void);
JtMap *jt_system_environment(void);
void jt_system_exit(int64_t code);
double jt_system_clock(void);

// dates.c
JtMap *jt_dates_now(void);
JtStr *jt_dates_format(JtMap *date, JtStr *layout);

// commands.c
int64_t jt_commands_shell(JtStr *command);
JtMap *jt_commands_run(JtArray *words, JtValue options);

// output.c, pruning.c and kept_regions.c
void jt_output_protect(const char *real_path); // The JIT names each example file and folder.
bool jt_output_write_text(JtStr *path, JtStr *text, JtValue options);
JtArray *jt_pruning_prune(JtStr *manifest);
// `old_bytes` is NULL if there is no old file.
JtStr *jt_kept_regions_merge(const char *path, JtStr *new_text, JtBuilder *old_bytes);

// file_sets.c
typedef bool JtTextWriter(JtStr *path, JtStr *text, JtValue options);
JtArray *jt_file_sets_write(JtStr *folder, JtArray *files);
JtArray *jt_file_sets_write_with(JtStr *folder, JtArray *files, JtTextWriter *write);

// shaping.c
JtStr *jt_shaping_trim(JtStr *string);
JtStr *jt_shaping_trim_start(JtStr *string);
JtStr *jt_shaping_trim_end(JtStr *string);
JtStr *jt_shaping_repeat(JtStr *string, int64_t count);
JtStr *jt_shaping_pad_start(JtStr *string, int64_t length, JtValue filler);
JtStr *jt_shaping_pad_end(JtStr *string, int64_t length, JtValue filler);
JtArray *jt_shaping_lines(JtStr *string);
JtStr *jt_shaping_join(JtArray *items, JtStr *separator);

// paragraphs.c
JtStr *jt_paragraphs_wrap(JtStr *text, int64_t width);
JtStr *jt_paragraphs_indent(JtStr *text, JtValue margin);
JtStr *jt_paragraphs_dedent(JtStr *text);

// sha256.c
JtStr *jt_sha256_of_bytes(const char *bytes, size_t size); // In hexadecimal.
JtStr *jt_sha256_of_string(JtStr *string);

// ordering.c
int64_t jt_ordering_keys(JtArray *a, JtArray *b);
int64_t jt_ordering_natural(JtStr *a, JtStr *b);

// words.c, inflection.c and identifiers.c
JtArray *jt_words_of(JtStr *name, JtValue whole);
JtStr *jt_inflection_plural(JtStr *name);
JtStr *jt_inflection_singular(JtStr *name);
JtStr *jt_identifiers_legal(JtStr *text, JtStr *language);
JtStr *jt_identifiers_identity(JtStr *name, JtStr *language);

// names.c
JtStr *jt_names_camel(JtStr *name);
JtStr *jt_names_pascal(JtStr *name);
JtStr *jt_names_snake(JtStr *name);
JtStr *jt_names_kebab(JtStr *name);
JtStr *jt_names_constant(JtStr *name);
JtStr *jt_names_title(JtStr *name);
JtStr *jt_names_camel_keeping(JtStr *name, JtArray *whole);
JtStr *jt_names_pascal_keeping(JtStr *name, JtArray *whole);
JtStr *jt_names_snake_keeping(JtStr *name, JtArray *whole);
JtStr *jt_names_kebab_keeping(JtStr *name, JtArray *whole);
JtStr *jt_names_constant_keeping(JtStr *name, JtArray *whole);
JtStr *jt_names_title_keeping(JtStr *name, JtArray *whole);
// For `cases`: those of the first five above whose bits are set in `wanted`, in that order.
JtArray *jt_names_cases(JtStr *name, int64_t wanted);

// unique.c, dependencies.c and copying.c
JtArray *jt_dependencies_order(JtArray *names, JtArray *needs);
JtMap *jt_copying_deep(JtMap *original);
JtArray *jt_unique_indexes(JtArray *items);

// http/
JtMap *jt_http_get(JtStr *url);

// patterns/
bool jt_patterns_matches(JtStr *text, JtStr *pattern);
JtValue jt_patterns_find(JtStr *text, JtStr *pattern);
JtArray *jt_patterns_find_all(JtStr *text, JtStr *pattern);
JtArray *jt_patterns_cut(JtStr *text, JtStr *pattern);
JtArray *jt_patterns_split(JtStr *text, JtStr *pattern);
JtStr *jt_patterns_replace(JtStr *text, JtStr *pattern, JtStr *replacement);

// debug.c
int64_t jt_debug_depth(void);
void jt_debug_calling(int64_t depth, int64_t position);
void jt_debug_note_scope(JtArray *variables, JtArray *library_names);
void jt_debug_dump_stack(void);
void jt_debug_dump_symbols(JtArray *arguments);
