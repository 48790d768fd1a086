// Tata's urls, connections, requests and responses. The first part of each is its text.
#include "library/http/http.h"
#include "library/library.h"
#include "os/posix_helpers.h"
#include "tata/tata.h"
#include "values/ascii.h"

#include <time.h>

enum { SESSION_BYTES = 64 << 10 }; // It may hold a socket, so it counts for more than its size.
enum { MOST_SESSIONS = 32 };       // Descriptors could run out before the collector closes any.
enum { PAIR_NAME = 1, PAIR_VALUE, PAIR_PARTS };
enum { USER = 1, PASSWORD, USES_DIGEST, CREDENTIAL_PARTS };
enum { CREDENTIALS = 1, CONNECTION_PARTS };
enum { STATUS = 1, HEADERS, RESPONSE_PARTS };

static JtStr *bytes_of_url(JtHandle *url);

static int session_count;

static void end_session(void *session) {
    session_count -= session != NULL;
    curl_easy_cleanup(session);
}

static const JtTataClass url_class = {
    .name = "a url", .text = jt_tata_first_part, .bytes = bytes_of_url, .is_located_by_its_text = true};
static const JtTataClass pair_class = {.name = "a pair", .text = jt_tata_first_part};
static const JtTataClass credentials_class = {.name = "credentials", .text = jt_tata_first_part};
static const JtTataClass connection_class = {
    .base = {end_session}, .name = "a connection", .text = jt_tata_first_part};
static const JtTataClass response_class = {.name = "a response",
                                           .text = jt_tata_first_part,
                                           .bytes = jt_tata_first_part,
                                           .equals_only_itself = true};
static const JtTataClass stream_class = {
    .name = "a stream", .text = jt_tata_first_part, .bytes = jt_tata_first_part, .equals_only_itself = true};

static JtValue text_of(JtValue value) { return jt_string(jt_tata_text(value)); }

static JtValue formatted(const char *format, ...) {
    JtBuilder out;
    jt_builder_start(&out, 64);
    va_list arguments;
    va_start(arguments, format);
    jt_error_format(&out, format, arguments);
    va_end(arguments);
    return jt_string(jt_builder_finish(&out));
}

static bool starts_longer(JtStr *text, const char *start) {
    return text->size > strlen(start) && memcmp(text->bytes, start, strlen(start)) == 0;
}

static bool is_web_address(JtStr *text) {
    return starts_longer(text, "http://") || starts_longer(text, "https://");
}

JtValue jt_http_tata_url(JtValue given) {
    JtStr *text = jt_tata_text(given);
    if (!is_web_address(text) && !starts_longer(text, "file:"))
        return jt_error_raise("a url starts with http://, https:// or file:, unlike '%v'", jt_string(text));
    return jt_tata_handle(&url_class, text);
}

static bool send_request(CURL *session, const JtRequest *request, JtResponse *response) {
    const char *cause = jt_http_send(session, request, response);
    if (cause)
        jt_error_raise("%s %v failed: %s", request->method, jt_string(request->url), cause);
    return !cause;
}

static JtStr *bytes_of_file_url(JtStr *text) {
    const char *rest = jt_str_c_text(text);
    if (!*rest ||
        (starts_longer(text, "file://") && rest[7] != '/' && !starts_longer(text, "file://localhost/")))
        return jt_error_raise("'%v' names no file on this machine", jt_string(text)).as.string;
    rest = starts_longer(text, "file://") ? strchr(rest + 7, '/') : rest + 5;
    int size = 0;
    char *decoded = curl_easy_unescape(NULL, rest, 0, &size);
    JtStr *path = jt_str_new(decoded ? decoded : "", size);
    curl_free(decoded);
    return jt_tata_read_file(jt_str_c_text(path));
}

static JtStr *bytes_of_url(JtHandle *url) {
    JtStr *text = jt_tata_first_part(url);
    if (!is_web_address(text))
        return bytes_of_file_url(text);
    JtResponse response;
    if (!send_request(NULL, &(JtRequest){.method = "GET", .url = text}, &response))
        return NULL;
    return response.status < 400
               ? response.body
               : jt_error_raise("GET %v gave the status %d", jt_string(text), response.status).as.string;
}

JtArray *jt_http_tata_pairs(JtValue list) {
    if (list.tag != JT_ARRAY)
        return jt_tata_expected("a list", list).as.array;
    if (list.as.array->length % 2)
        return jt_error_raise("pairs need an even number of items, not %d", list.as.array->length).as.array;
    JtArray *pairs = jt_array_new(JT_HANDLE, 4);
    for (int64_t i = 0; i < list.as.array->length; i += 2) {
        JtValue name = text_of(jt_array_at(list.as.array, i)),
                value = text_of(jt_array_at(list.as.array, i + 1));
        jt_array_push(pairs, jt_handle_new(&pair_class.base, NULL, PAIR_PARTS,
                                           (JtValue[]){formatted("%v=%v", name, value), name, value}));
    }
    return pairs;
}

JtValue jt_http_tata_credentials(int64_t count, const JtValue *given) {
    (void)count;
    JtValue kind = text_of(given[0]), realm = text_of(given[1]), user = text_of(given[2]),
            password = text_of(given[3]);
    bool uses_digest = strcasecmp(jt_str_c_text(kind.as.string), "digest") == 0;
    if (!uses_digest && strcasecmp(jt_str_c_text(kind.as.string), "basic") != 0)
        return jt_error_raise("the kind of credentials is basic or digest, not '%v'", kind);
    JtValue text =
        formatted("http-credentials[type=%v, realm=%v, user=%v, pass=%v]", kind, realm, user, password);
    return jt_handle_new(&credentials_class.base, NULL, CREDENTIAL_PARTS,
                         (JtValue[]){text, user, password, jt_bool(uses_digest)});
}

static JtValue connection_at(JtValue origin) {
    JtValue connection =
        jt_handle_new(&connection_class.base, NULL, CONNECTION_PARTS, (JtValue[]){origin, jt_void()});
    return jt_handle_own(connection, SESSION_BYTES);
}

JtValue jt_http_tata_connection(JtValue given_host, JtValue given_port) {
    JtValue host = text_of(given_host);
    int64_t port = jt_tata_integer(given_port);
    const char *name = jt_str_c_text(host.as.string);
    if (jt_error_pending)
        return jt_absent();
    if (port < 1 || port > 65535)
        return jt_error_raise("a port is from 1 to 65535, not %d", port);
    if (!*name || strpbrk(name, "/\\@?# \t\r\n"))
        return jt_error_raise("'%v' is not the name of a host", host);
    return connection_at(
        formatted(strchr(name, ':') && *name != '[' ? "http://[%v]:%d" : "http://%v:%d", host, port));
}

static JtHandle *connection_of(JtValue value) {
    if (jt_tata_class(value) != &url_class && value.tag != JT_STRING)
        return jt_tata_need(&connection_class, value);
    JtStr *text = jt_tata_text(value);
    CURLU *url = curl_url();
    char *scheme = NULL, *host = NULL, *port = NULL;
    bool is_valid = is_web_address(text) && !curl_url_set(url, CURLUPART_URL, jt_str_c_text(text), 0) &&
                    !curl_url_get(url, CURLUPART_SCHEME, &scheme, 0) &&
                    !curl_url_get(url, CURLUPART_HOST, &host, 0) &&
                    !curl_url_get(url, CURLUPART_PORT, &port, CURLU_DEFAULT_PORT);
    JtValue connection = is_valid ? connection_at(formatted("%s://%s:%s", scheme, host, port))
                                  : jt_tata_expected("a connection", value);
    curl_free(scheme), curl_free(host), curl_free(port);
    curl_url_cleanup(url);
    return connection.as.handle;
}

JtValue jt_http_tata_authenticate(JtValue credentials, JtValue given) {
    JtHandle *connection = jt_tata_need(&credentials_class, credentials) ? connection_of(given) : NULL;
    if (!connection)
        return jt_absent();
    connection->parts[CREDENTIALS] = credentials;
    jt_gc_barrier(connection);
    return (JtValue){JT_HANDLE, {.handle = connection}};
}

bool jt_http_tata_close(JtValue given) {
    JtHandle *connection = connection_of(given);
    if (connection) {
        end_session(connection->resource);
        connection->resource = NULL;
    }
    return true;
}

// Percent-encodes all but letters, digits and `kept`.
static void append_encoded(JtBuilder *out, JtStr *text, const char *kept) {
    for (const char *at = text->bytes; at < text->bytes + text->size; at++) {
        bool is_plain = jt_ascii_is_alphanumeric(*at) || (*at && strchr(kept, *at));
        char escape[4];
        snprintf(escape, sizeof escape, "%%%02X", (uint8_t)*at);
        jt_builder_bytes(out, is_plain ? at : escape, is_plain ? 1 : 3);
    }
}

static bool is_one_line(const char *what, JtStr *text) {
    if (!jt_error_pending && (memchr(text->bytes, '\r', text->size) ||
                              memchr(text->bytes, '\n', text->size) || memchr(text->bytes, 0, text->size)))
        jt_error_raise("%s cannot hold a line break or a zero byte", what);
    return !jt_error_pending;
}

// The pair at `index` of a list of pairs or of null; NULL after the last.
static JtHandle *pair_at(JtValue pairs, int64_t index) {
    if (pairs.tag != JT_ARRAY && pairs.tag != JT_VOID)
        return jt_tata_expected("a list of pairs, or null", pairs).as.handle;
    return pairs.tag == JT_ARRAY && index < pairs.as.array->length && !jt_error_pending
               ? jt_tata_need(&pair_class, jt_array_at(pairs.as.array, index))
               : NULL;
}

static JtStr *address_of(JtHandle *connection, JtStr *path, JtValue query) {
    JtBuilder out;
    jt_builder_start(&out, 128);
    jt_builder_string(&out, jt_tata_first_part(connection));
    jt_builder_c_text(&out, path->size && *path->bytes == '/' ? "" : "/");
    append_encoded(&out, path, "-._~!$&'()*+,;=:@/?%[]");
    JtHandle *pair;
    for (int64_t i = 0; (pair = pair_at(query, i)); i++) {
        jt_builder_c_text(&out, i || memchr(path->bytes, '?', path->size) ? "&" : "?");
        append_encoded(&out, pair->parts[PAIR_NAME].as.string, "-._~");
        jt_builder_c_text(&out, "=");
        append_encoded(&out, pair->parts[PAIR_VALUE].as.string, "-._~");
    }
    return jt_builder_finish(&out);
}

static JtArray *header_lines_of(JtValue headers) {
    JtArray *lines = jt_array_new(JT_STRING, 4);
    JtHandle *pair;
    for (int64_t i = 0; (pair = pair_at(headers, i)) && is_one_line("a header", jt_tata_first_part(pair));
         i++) {
        // libcurl drops `Name:`, and sends an empty value for `Name;`.
        bool is_empty = !jt_shaping_trim(pair->parts[PAIR_VALUE].as.string)->size;
        jt_array_push(
            lines, formatted(is_empty ? "%v;" : "%v: %v", pair->parts[PAIR_NAME], pair->parts[PAIR_VALUE]));
    }
    return lines;
}

// It takes a path, a connection, perhaps a query or a source, and headers.
JtValue jt_http_tata_request(JtStr *method, int64_t count, const JtValue *given) {
    JtRequest request = {.method = jt_str_c_text(method), .keeps_dot_segments = true};
    bool has_query = strcmp(request.method, "GET") == 0 || strcmp(request.method, "HEAD") == 0;
    JtStr *path = jt_tata_text(given[0]);
    JtHandle *connection = is_one_line("a path", path) ? connection_of(given[1]) : NULL;
    if (!connection)
        return jt_absent();
    request.url = address_of(connection, path, has_query ? given[2] : jt_void());
    if (!has_query && count == 4 && given[2].tag != JT_VOID)
        request.body = jt_tata_source(given[2]);
    else if (*request.method == 'P') // Servers expect a length with POST and PUT.
        request.body = &jt_str_empty;
    request.header_lines = header_lines_of(given[count - 1]);
    if (connection->parts[CREDENTIALS].tag == JT_HANDLE) {
        JtValue *credentials = connection->parts[CREDENTIALS].as.handle->parts;
        request.user = credentials[USER].as.string;
        request.password = credentials[PASSWORD].as.string;
        request.uses_digest = credentials[USES_DIGEST].as.integer;
        is_one_line("a user name", request.user); // A digest has it in a header, as it is.
    }
    bool can_be_used_again = jt_tata_class(given[1]) == &connection_class;
    if (!connection->resource && can_be_used_again && session_count < MOST_SESSIONS) {
        connection->resource = curl_easy_init();
        session_count += connection->resource != NULL;
    }
    JtResponse response;
    if (jt_error_pending || !send_request(connection->resource, &request, &response))
        return jt_absent();
    jt_gc_keep_alive(connection);
    JtValue parts[] = {jt_string(response.body), jt_int(response.status), jt_map(response.headers)};
    return jt_handle_new(&response_class.base, NULL, RESPONSE_PARTS, parts);
}

int64_t jt_http_tata_status(JtValue given) {
    JtHandle *response = jt_tata_need(&response_class, given);
    return response ? response->parts[STATUS].as.integer : 0;
}

JtValue jt_http_tata_body(JtValue given) {
    JtHandle *response = jt_tata_need(&response_class, given);
    return response ? jt_tata_handle(&stream_class, jt_tata_first_part(response)) : jt_absent();
}

JtValue jt_http_tata_header(JtValue name, JtValue given) {
    JtHandle *response = jt_tata_need(&response_class, given);
    JtValue value =
        response ? jt_map_find(response->parts[HEADERS].as.map, jt_string(jt_case_lower(jt_tata_text(name))))
                 : jt_absent();
    return value.tag == JT_ABSENT ? jt_void() : value;
}

JtValue jt_http_tata_date_header(JtValue name, JtValue response) {
    JtValue value = jt_http_tata_header(name, response);
    if (value.tag == JT_VOID)
        return value;
    time_t moment = curl_getdate(jt_str_c_text(value.as.string), NULL);
    struct tm parts;
    char text[32];
    if (moment == -1 || !gmtime_r(&moment, &parts) ||
        !strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &parts))
        return jt_error_raise("'%v' is not a date", value);
    return jt_string(jt_str_from_c(text));
}
