#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t count_flips(const int64_t *order, int64_t *stack, int64_t n) {
    for (int64_t i = 0; i < n; ++i)
        stack[i] = order[i];
    int64_t flips = 0;
    while (stack[0] != 0) {
        int64_t low = 0;
        int64_t high = stack[0];
        while (low < high) {
            int64_t held = stack[low];
            stack[low] = stack[high];
            stack[high] = held;
            ++low;
            --high;
        }
        ++flips;
    }
    return flips;
}

static void fannkuch(int64_t n, int64_t remaining) {
    int64_t *order = calloc(n, sizeof *order);
    int64_t *stack = calloc(n, sizeof *stack);
    int64_t *swaps = calloc(n, sizeof *swaps);
    for (int64_t i = 0; i < n; ++i)
        order[i] = i;
    int64_t total = 0;
    int64_t most = 0;
    int64_t level = 1;
    while (level < n && remaining > 0) {
        if (swaps[level] < level) {
            int64_t other = level % 2 == 0 ? 0 : swaps[level];
            int64_t held = order[other];
            order[other] = order[level];
            order[level] = held;
            swaps[level] += 1;
            level = 1;
            --remaining;
            int64_t flips = count_flips(order, stack, n);
            total += flips;
            if (flips > most)
                most = flips;
        } else {
            swaps[level] = 0;
            ++level;
        }
    }
    printf("%" PRId64 " %" PRId64 "\n", total, most);
    free(order);
    free(stack);
    free(swaps);
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    fannkuch(11, atoll(argv[1]));
}
