// Deletes what earlier runs generated and this one did not. In any doubt, a file stays.
#include "io/build_step.h"
#include "io/document.h"
#include "io/file_log.h"
#include "io/shown_text.h"
#include "io/stream.h"
#include "io/whole_file.h"
#include "library/library.h"
#include "library/manifest.h"
#include "library/used_files.h"
#include "os/file_status.h"
#include "os/path.h"
#include "os/replace.h"

#include <errno.h>

typedef struct {
    JtStr *path, *text;          // Of the manifest. The text is NULL if there is none yet.
    JtStr *folder, *real_folder; // Each is ready to have a name appended.
    JtManifest old, new;
    JtMap *in_use; // By identity, since a file system may take two names for one file.
    JtArray *deleted;
    JtMap *spared; // From each path to the reason.
} Pruning;

static JtValue identity(const JtFileStatus *status) {
    return jt_string(
        jt_str_new((const char *)(uint64_t[]){status->device, status->number}, 2 * sizeof(uint64_t)));
}

static bool is_in_use(Pruning *job, const JtFileStatus *status) {
    return jt_map_find(job->in_use, identity(status)).tag != JT_ABSENT;
}

static bool is_link(const char *path) { return jt_path_read_link(path, &(char){0}, 1) >= 0; }

static bool fail(Pruning *job, const char *action, const char *cause) {
    jt_error_in_library("File.prune", "cannot %s '%v': %s", action, jt_string(job->path), cause);
    return false;
}

static bool read_manifest(Pruning *job) {
    const char *path = jt_str_c_text(job->path);
    JtFileStatus status;
    bool exists = jt_file_status_of_path(path, &status);
    if (!exists && errno != ENOENT)
        return fail(job, "read", strerror(errno));
    if (!*path || job->path->bytes[job->path->size - 1] == '/' || is_link(path) ||
        (exists && status.kind != JT_PLAIN_FILE))
        return fail(job, "use", "a manifest must be a plain file, and no link");
    if (exists) {
        JtBuilder bytes;
        int error = jt_whole_file_read(path, &bytes);
        if (error)
            return fail(job, "read", strerror(error));
        job->text = jt_builder_finish(&bytes);
        jt_map_put(job->in_use, identity(&status), jt_void());
    }
    return jt_manifest_parse(&job->old, job->path, exists ? job->text : &jt_str_empty);
}

static JtStr *digest_of_file(JtStr *path) {
    JtBuilder bytes;
    if ((errno = jt_whole_file_read(jt_str_c_text(path), &bytes)))
        return NULL;
    return jt_sha256_of_bytes(bytes.buffer->bytes, jt_builder_size(&bytes));
}

static void keep_listed(Pruning *job, JtStr *name) {
    JtValue digests = jt_map_find(job->old.entries, jt_string(name));
    if (digests.tag != JT_ABSENT)
        jt_map_put(job->new.entries, jt_string(name), digests);
}

// A digest vouches that a file with it holds nothing of the user's. It is taken now, since a formatter may
// have run. What a file inherited from one that was vouched for is not the user's either.
static JtStr *digest_to_list(Pruning *job, JtStr *name, JtStr *real, const JtOutput *output) {
    if (output->origin == JT_OUTPUT_GENERATED ||
        jt_manifest_has(&job->old, name, jt_str_from_c(output->older.digits)))
        return digest_of_file(real);
    return *output->generated.digits ? jt_str_from_c(output->generated.digits) : NULL;
}

static void list_output(Pruning *job, JtStr *real) {
    const char *path = jt_str_c_text(real);
    JtFileStatus status;
    bool exists = jt_file_status_of_path(path, &status);
    if (!exists || status.kind != JT_PLAIN_FILE || is_link(path))
        return;
    jt_map_put(job->in_use, identity(&status), jt_void());
    JtStr *name = jt_strings_remove_prefix(real, job->real_folder);
    if (name->size == real->size || jt_str_equal(name, jt_path_text_basename(job->path)))
        return;
    const JtOutput *output = jt_used_files_output(real);
    if (output->origin == JT_OUTPUT_UNTOUCHED) {
        keep_listed(job, name);
        return;
    }
    JtStr *digest = digest_to_list(job, name, real, output);
    jt_manifest_add(&job->new, name, digest ? digest : jt_str_from_c(JT_MANIFEST_NO_DIGEST));
}

static void spare(Pruning *job, JtStr *name, const char *reason) {
    keep_listed(job, name);
    jt_map_put(job->spared, jt_string(jt_str_append(job->folder, name)), jt_string(jt_str_from_c(reason)));
}

static void delete_emptied_folders(Pruning *job, JtStr *name) {
    while (memchr(name->bytes, '/', name->size)) {
        name = jt_path_text_dirname(name);
        JtStr *real = jt_str_append(job->real_folder, name);
        jt_file_log_note(JT_FILE_WRITTEN, jt_str_c_text(jt_str_append(job->folder, name)));
        if (jt_str_equal(real, jt_used_files_real_path(jt_str_from_c("."))) ||
            !jt_path_delete_folder(jt_str_c_text(real)))
            return;
    }
}

static void delete_file(Pruning *job, JtStr *name, JtStr *real) {
    JtStr *path = jt_str_append(job->folder, name);
    if (jt_build_step_is_checking()) {
        jt_build_step_report_stale(jt_str_c_text(path), "stale: it is no longer generated");
    } else {
        jt_file_log_note(JT_FILE_WRITTEN, jt_str_c_text(path));
        if (!jt_path_delete_file(jt_str_c_text(real))) {
            spare(job, name, strerror(errno));
            return;
        }
        delete_emptied_folders(job, name);
    }
    jt_array_push(job->deleted, jt_string(path));
}

static void settle(Pruning *job, JtStr *name) {
    JtStr *real = jt_str_append(job->real_folder, name), *digest;
    JtFileStatus status;
    if (!jt_file_status_of_path(jt_str_c_text(real), &status)) {
        if (errno != ENOENT && errno != ENOTDIR)
            spare(job, name, strerror(errno));
    } else if (is_in_use(job, &status) || status.kind == JT_FOLDER)
        return;
    else if (!jt_str_equal(jt_used_files_real_path(real), real))
        spare(job, name, "its path leads through a link");
    else if (status.kind != JT_PLAIN_FILE)
        spare(job, name, "it is not a plain file");
    else if (jt_used_files_was_read(real))
        spare(job, name, "this run read it");
    else if (!(digest = digest_of_file(real)))
        spare(job, name, strerror(errno));
    else if (!jt_manifest_has(&job->old, name, digest))
        spare(job, name, "it was edited, or holds text of yours");
    else
        delete_file(job, name, real);
}

// Other digests do not make it stale: the files that they belong to speak for themselves.
static void check_manifest(Pruning *job) {
    bool is_stale = job->old.damaged_line || job->old.has_conflict ||
                    jt_map_count(job->old.entries) != jt_map_count(job->new.entries);
    JtValue name, digests;
    for (size_t cursor = 0; jt_map_next(job->new.entries, &cursor, &name, &digests);)
        is_stale |= jt_map_find(job->old.entries, name).tag == JT_ABSENT;
    if (is_stale || !job->text)
        jt_build_step_report_stale(jt_str_c_text(job->path), job->text ? "stale" : "missing");
}

static bool write_manifest(Pruning *job) {
    JtStr *text = jt_manifest_text(&job->new);
    if (job->text && jt_str_equal(text, job->text))
        return true;
    int error = jt_replace_file(jt_str_c_text(job->path), text->bytes, text->size);
    return !error || fail(job, "write", strerror(error));
}

static void warn(Pruning *job) {
    if (job->old.damaged_line) {
        JtValue place[] = {jt_string(job->path), jt_string(jt_str_from_c(":")),
                           jt_int(job->old.damaged_line)};
        jt_document_warn_about(
            jt_shown_text(jt_str_c_text(jt_str_concat(3, place))), "damaged-manifest",
            "this line names no file below the manifest's folder, so it and any like it are ignored");
    }
    JtValue path, reason;
    for (size_t cursor = 0; jt_map_next(job->spared, &cursor, &path, &reason);)
        jt_document_warn_about(jt_shown_text(jt_str_c_text(path.as.string)), "not-pruned",
                               "this file is no longer generated, but was not deleted: %v", reason);
}

JtArray *jt_pruning_prune(JtStr *path) {
    Pruning job = {path, .new.entries = jt_map_new(0), .in_use = jt_map_new(0),
                   .deleted = jt_array_new(JT_STRING, 4), .spared = jt_map_new(0)};
    jt_file_log_note(JT_FILE_WRITTEN, jt_str_c_text(path));
    jt_stream_flush_all();
    if (!read_manifest(&job))
        return NULL;
    jt_build_step_note_output(jt_str_c_text(path));
    JtStr *slash = &jt_str_of_byte['/'];
    job.folder = jt_strings_remove_suffix(path, jt_path_text_basename(path));
    job.real_folder = jt_str_append(
        jt_strings_remove_suffix(jt_used_files_real_path(jt_path_text_dirname(path)), slash), slash);

    JtArray *outputs = jt_used_files_outputs(), *listed = jt_paths_sorted(jt_map_keys(job.old.entries));
    for (int64_t i = 0; i < outputs->length; i++)
        list_output(&job, jt_array_at(outputs, i).as.string);
    for (int64_t i = 0; i < listed->length; i++)
        settle(&job, listed->items[i].string);
    // The manifest changes last, so the next run completes one that was killed. Warnings may end the program.
    if (jt_build_step_is_checking())
        check_manifest(&job);
    else if (!write_manifest(&job))
        return NULL;
    warn(&job);
    return job.deleted;
}
