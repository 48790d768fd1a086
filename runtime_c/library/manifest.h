// The text of the list that `File.prune` keeps. It is users' stored data: see docs/generated-files.md.
#pragma once

#include "values/map.h"

#define JT_MANIFEST_NO_DIGEST "-" // It matches no file.

typedef struct {
    JtMap *entries;       // From a path below the manifest's folder to a map whose keys are its digests.
    int64_t damaged_line; // The first that was skipped, or 0.
    bool has_conflict;
} JtManifest;

// Throws if the text is no manifest, or has a version that is not known.
bool jt_manifest_parse(JtManifest *manifest, JtStr *path, JtStr *text);
JtStr *jt_manifest_text(const JtManifest *manifest);

void jt_manifest_add(JtManifest *manifest, JtStr *name, JtStr *digest);
bool jt_manifest_has(const JtManifest *manifest, JtStr *name, JtStr *digest);
