// Stands in for libcurl in the wheel, and finds the system's own when HTTP is first used.
#include "os/process.h"

#define CURL_DISABLE_TYPECHECK
#include <curl/curl.h>
#include <dlfcn.h>
#include <stdarg.h>
#include <string.h>

static void say(const char *text) { jt_process_report(text, strlen(text)); }

static void *find(const char *name) {
    static void *library;
    library = library ?: dlopen("libcurl.so.4", RTLD_NOW) ?: dlopen("libcurl-gnutls.so.4", RTLD_NOW);
    void *function = library ? dlsym(library, name) : NULL;
    if (function)
        return function;
    say("error: HTTP needs the system's libcurl, 7.62 or later; install it (libcurl4 on Debian): ");
    say(dlerror() ?: name);
    say("\n");
    jt_process_exit(1);
}

#define REAL(name) ((__typeof__(&name))find(#name))

CURL *curl_easy_init(void) { return REAL(curl_easy_init)(); }
void curl_easy_reset(CURL *curl) { REAL(curl_easy_reset)(curl); }
void curl_easy_cleanup(CURL *curl) { REAL(curl_easy_cleanup)(curl); }
CURLcode curl_easy_perform(CURL *curl) { return REAL(curl_easy_perform)(curl); }
const char *curl_easy_strerror(CURLcode code) { return REAL(curl_easy_strerror)(code); }
void curl_free(void *memory) { REAL(curl_free)(memory); }
time_t curl_getdate(const char *text, const time_t *unused) { return REAL(curl_getdate)(text, unused); }
void curl_slist_free_all(struct curl_slist *list) { REAL(curl_slist_free_all)(list); }
CURLU *curl_url(void) { return REAL(curl_url)(); }
void curl_url_cleanup(CURLU *url) { REAL(curl_url_cleanup)(url); }

char *curl_easy_unescape(CURL *curl, const char *text, int size, int *decoded_size) {
    return REAL(curl_easy_unescape)(curl, text, size, decoded_size);
}

struct curl_slist *curl_slist_append(struct curl_slist *list, const char *line) {
    return REAL(curl_slist_append)(list, line);
}

#if LIBCURL_VERSION_NUM >= 0x080000
#define READ_ONLY const
#else
#define READ_ONLY
#endif

CURLUcode curl_url_get(READ_ONLY CURLU *url, CURLUPart part, char **text, unsigned flags) {
    return REAL(curl_url_get)(url, part, text, flags);
}

CURLUcode curl_url_set(CURLU *url, CURLUPart part, const char *text, unsigned flags) {
    return REAL(curl_url_set)(url, part, text, flags);
}

// These two take one more argument, which fills a word whatever its type.
#define NEXT_WORD(last)                                                                                      \
    ({                                                                                                       \
        va_list rest;                                                                                        \
        va_start(rest, last);                                                                                \
        void *word = va_arg(rest, void *);                                                                   \
        va_end(rest);                                                                                        \
        word;                                                                                                \
    })

CURLcode(curl_easy_getinfo)(CURL *curl, CURLINFO what, ...) {
    return REAL(curl_easy_getinfo)(curl, what, NEXT_WORD(what));
}

CURLcode(curl_easy_setopt)(CURL *curl, CURLoption option, ...) {
    return REAL(curl_easy_setopt)(curl, option, NEXT_WORD(option));
}
