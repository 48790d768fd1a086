#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t gcd(int64_t a, int64_t b) {
    if (a == b)
        return a;
    if (a > b)
        return gcd(a - b, b);
    return gcd(a, b - a);
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    int64_t repeats = atoll(argv[1]);
    int64_t divisor = 1;
    int64_t total = 0;
    for (int64_t i = 0; i < repeats; ++i) {
        divisor = gcd(28388383 * divisor, 100101 * divisor);
        total += divisor;
    }
    printf("%" PRId64 "\n", total);
}
