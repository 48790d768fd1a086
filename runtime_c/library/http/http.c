#include "library/http/http.h"

#include "io/stream.h"
#include "library/library.h"
#include "os/clock.h"

enum { MOST_REDIRECTS = 10, SECONDS_WITHOUT_PROGRESS = 30 };

typedef struct {
    JtMap *headers;
    JtStr *last_name;
    curl_off_t bytes_moved;
    double last_progress;
} Transfer;

// libcurl's own limit is on the average speed, which would also end a slow but steady reply.
static int has_stalled(void *context, curl_off_t to_receive, curl_off_t received, curl_off_t to_send,
                       curl_off_t sent) {
    (void)to_receive, (void)to_send;
    Transfer *transfer = context;
    if (received + sent != transfer->bytes_moved)
        transfer->last_progress = jt_clock_seconds();
    transfer->bytes_moved = received + sent;
    return jt_clock_seconds() - transfer->last_progress >= SECONDS_WITHOUT_PROGRESS;
}

static size_t add_to_body(char *bytes, size_t size, size_t count, void *builder) {
    jt_builder_bytes(builder, bytes, size * count);
    return size * count;
}

static void extend_header(Transfer *transfer, const char *separator, const char *start, const char *end) {
    JtValue name = jt_string(transfer->last_name);
    JtValue parts[] = {jt_map_find(transfer->headers, name), jt_string(jt_str_from_c(separator)),
                       jt_string(jt_shaping_trim(jt_str_new(start, end - start)))};
    jt_map_put(transfer->headers, name,
               parts[0].tag == JT_ABSENT ? parts[2] : jt_string(jt_shaping_trim(jt_str_concat(3, parts))));
}

static size_t add_header(char *line, size_t one, size_t size, void *context) {
    Transfer *transfer = context;
    const char *colon = memchr(line, ':', size);
    transfer->last_progress = jt_clock_seconds();
    if (size >= 5 && memcmp(line, "HTTP/", 5) == 0) { // A redirect or a challenge may have come before.
        transfer->headers = jt_map_new(0);
        transfer->last_name = NULL;
    } else if (transfer->last_name && (*line == ' ' || *line == '\t')) { // The line before was folded.
        extend_header(transfer, " ", line, line + size);
    } else if (colon) {
        transfer->last_name = jt_case_lower(jt_str_new(line, colon - line));
        extend_header(transfer, ", ", colon + 1, line + size);
    }
    return one * size;
}

static void set_limits(CURL *curl) {
    // By number, since the libcurl that runs may be older or newer than its headers: 7.85 replaced the
    // option.
    enum { PROTOCOLS_AS_BITS = 181, PROTOCOLS_AS_TEXT = 10318 };
    if ((curl_easy_setopt)(curl, (CURLoption)PROTOCOLS_AS_TEXT, "http,https") != CURLE_OK)
        (curl_easy_setopt)(curl, (CURLoption)PROTOCOLS_AS_BITS, (long)(CURLPROTO_HTTP | CURLPROTO_HTTPS));
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_MAXREDIRS, (long)MOST_REDIRECTS);
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, has_stalled);
}

// libcurl copies each option. By default it sends credentials to the first host only.
static void describe(CURL *curl, const JtRequest *request) {
    bool is_head = strcmp(request->method, "HEAD") == 0,
         is_read = is_head || strcmp(request->method, "GET") == 0;
    curl_easy_setopt(curl, CURLOPT_URL, jt_str_c_text(request->url));
    curl_easy_setopt(curl, CURLOPT_PATH_AS_IS, (long)request->keeps_dot_segments);
    curl_easy_setopt(curl, CURLOPT_USERAGENT, "jtcc"); // Some servers refuse a request without one.
    curl_easy_setopt(curl, CURLOPT_NOBODY, (long)is_head);
    curl_easy_setopt(curl, CURLOPT_FOLLOWLOCATION, (long)is_read);
    if (!is_read)
        curl_easy_setopt(curl, CURLOPT_CUSTOMREQUEST, request->method);
    if (request->body) {
        curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE_LARGE, (curl_off_t)request->body->size);
        curl_easy_setopt(curl, CURLOPT_COPYPOSTFIELDS, request->body->bytes);
    }
    if (request->user) {
        curl_easy_setopt(curl, CURLOPT_USERNAME, jt_str_c_text(request->user));
        curl_easy_setopt(curl, CURLOPT_PASSWORD, jt_str_c_text(request->password));
        curl_easy_setopt(curl, CURLOPT_HTTPAUTH, request->uses_digest ? CURLAUTH_DIGEST : CURLAUTH_BASIC);
    }
}

static struct curl_slist *header_list(const JtRequest *request) {
    struct curl_slist *list = NULL;
    for (int64_t i = 0; request->header_lines && i < request->header_lines->length; i++)
        list = curl_slist_append(list, jt_str_c_text(jt_array_at(request->header_lines, i).as.string));
    // These stop libcurl from adding its own. It heeds the first of each name.
    return curl_slist_append(curl_slist_append(list, "Expect:"), "Content-Type:");
}

const char *jt_http_send(CURL *session, const JtRequest *request, JtResponse *response) {
    static char cause[CURL_ERROR_SIZE];
    CURL *curl = session ? session : curl_easy_init();
    if (!curl)
        return "libcurl cannot start";
    jt_stream_flush(&jt_stream_output); // The reply may be long in coming.
    JtBuilder body;
    jt_builder_start(&body, 1024);
    Transfer transfer = {.headers = jt_map_new(0), .last_progress = jt_clock_seconds()};
    struct curl_slist *headers = header_list(request);
    set_limits(curl);
    describe(curl, request);
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers);
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, cause);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, add_to_body);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &body);
    curl_easy_setopt(curl, CURLOPT_HEADERFUNCTION, add_header);
    curl_easy_setopt(curl, CURLOPT_HEADERDATA, &transfer);
    curl_easy_setopt(curl, CURLOPT_XFERINFODATA, &transfer);
    *cause = '\0';
    CURLcode outcome = curl_easy_perform(curl);
    long status = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    (session ? curl_easy_reset : curl_easy_cleanup)(curl);
    curl_slist_free_all(headers);
    *response = (JtResponse){status, transfer.headers, jt_builder_finish(&body)};
    if (outcome == CURLE_ABORTED_BY_CALLBACK)
        snprintf(cause, sizeof cause, "no progress for %d seconds", SECONDS_WITHOUT_PROGRESS);
    return outcome == CURLE_OK ? NULL : *cause ? cause : curl_easy_strerror(outcome);
}

JtMap *jt_http_get(JtStr *url) {
    JtResponse response;
    const char *cause = jt_http_send(NULL, &(JtRequest){.method = "GET", .url = url}, &response);
    if (cause)
        return jt_error_in_library("Http.get", "cannot get '%v': %s", jt_string(url), cause).as.map;
    JtMap *result = jt_map_new(3);
    jt_map_put_named(result, "status", jt_int(response.status));
    jt_map_put_named(result, "headers", jt_map(response.headers));
    jt_map_put_named(result, "body", jt_string(response.body));
    return result;
}
