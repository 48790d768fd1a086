#include "os/entropy.h"

#include <string.h>
#include <sys/auxv.h>
#include <sys/random.h>
#include <time.h>

void jt_entropy_of_process(uint64_t words[2]) {
    memcpy(words, (const void *)getauxval(AT_RANDOM), 2 * sizeof *words);
}

uint64_t jt_entropy_fresh(void) {
    uint64_t bits = 0;
    return getrandom(&bits, sizeof bits, GRND_NONBLOCK) < 0 ? (uint64_t)time(NULL) : bits;
}
