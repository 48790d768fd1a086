// HTTP requests, with libcurl. Certificates are checked, and a body is buffered whole.
#pragma once

#include "values/map.h"

#include <curl/curl.h>

typedef struct {
    const char *method;
    JtStr *url;
    JtArray *header_lines; // `Name: value`, with no line break. It may be NULL, like the next three.
    JtStr *body;
    JtStr *user, *password;
    bool uses_digest;
    bool keeps_dot_segments; // For a path that is given apart from its host, and is no URL to resolve.
} JtRequest;

typedef struct {
    int64_t status;
    JtMap *headers; // By name in lower case. The values of a repeated one are joined by commas.
    JtStr *body;
} JtResponse;

// Gives NULL, or the cause of a failure. A `session` keeps connections open between requests, and may be
// NULL.
const char *jt_http_send(CURL *session, const JtRequest *request, JtResponse *response);
