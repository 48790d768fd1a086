#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int32_t fib(int32_t n) {
    if (n < 2)
        return n;
    return fib(n - 1) + fib(n - 2);
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    printf("%" PRId32 "\n", fib(atoi(argv[1])));
}
