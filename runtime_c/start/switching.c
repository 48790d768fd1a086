#include "start/switching.h"

#include "memory/vector.h"
#include "os/clock.h"
#include "os/process.h"
#include "values/utf8.h"

// Quick frames are several times larger. A recursion that has used this share of the stack waits for small
// ones.
enum { DEEP_SHARE = 4 };

JtSwitchPoint *jt_switching_waits_at;

static bool has_optimiser;
static uint64_t passes_between_waits, passes_since_wait;

void jt_switching_start(uint64_t passes) {
    passes_between_waits = passes;
    has_optimiser = true;
}

void jt_switching_stop(void) { __atomic_store_n(&has_optimiser, false, __ATOMIC_RELEASE); }

static JT_SLOW void wait_at(JtSwitchPoint *point) {
    passes_since_wait = 0;
    __atomic_store_n(&jt_switching_waits_at, point, __ATOMIC_RELEASE);
    while (__atomic_load_n(&has_optimiser, __ATOMIC_ACQUIRE) &&
           __atomic_load_n(&jt_switching_waits_at, __ATOMIC_ACQUIRE))
        jt_clock_pause();
}

static bool is_deep(void) {
    static char *deep;
    char *here = __builtin_frame_address(0);
    if (JT_UNLIKELY(!deep))
        deep = here - (here - jt_process_stack_limit) / DEEP_SHARE;
    return here < deep;
}

void *jt_switching_pass(JtSwitchPoint *point) {
    if (!__atomic_load_n(&point->target, __ATOMIC_RELAXED)) {
        __atomic_store_n(&point->passes, point->passes + 1, __ATOMIC_RELAXED);
        if (JT_UNLIKELY(++passes_since_wait == passes_between_waits || is_deep()))
            wait_at(point);
    }
    return __atomic_load_n(&point->target, __ATOMIC_ACQUIRE);
}

void jt_switching_publish(void **place, void *value) { __atomic_store_n(place, value, __ATOMIC_RELEASE); }

JtStr *jt_switching_texts(const char *bytes, const uint32_t *sizes, size_t count) {
    JtStr *texts = jt_reallocate(NULL, count * sizeof(JtStr));
    for (size_t i = 0; i < count; bytes += sizes[i++])
        texts[i] = (JtStr){jt_str_empty.header, sizes[i], jt_utf8_count(bytes, sizes[i]), bytes};
    return texts;
}
