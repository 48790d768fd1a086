#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 100000 };

static void quicksort(int64_t *items, int64_t first, int64_t last) {
    if (first >= last)
        return;
    int64_t pivot = items[(first + last) / 2];
    int64_t low = first;
    int64_t high = last;
    while (low <= high) {
        while (items[low] < pivot)
            ++low;
        while (items[high] > pivot)
            --high;
        if (low <= high) {
            int64_t held = items[low];
            items[low] = items[high];
            items[high] = held;
            ++low;
            --high;
        }
    }
    quicksort(items, first, high);
    quicksort(items, low, last);
}

static int64_t *random_items(int64_t count, int64_t seed) {
    int64_t *items = malloc(count * sizeof *items);
    for (int64_t i = 0; i < count; ++i) {
        seed = (seed * 1021 + 12345) % 1000003;
        items[i] = seed;
    }
    return items;
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    int64_t rounds = atoll(argv[1]);
    int64_t hash = 0;
    for (int64_t round = 0; round < rounds; ++round) {
        int64_t *items = random_items(COUNT, round);
        quicksort(items, 0, COUNT - 1);
        for (int64_t i = 0; i < COUNT; ++i)
            hash = (hash * 31 + items[i]) % 1000003;
        free(items);
    }
    printf("%" PRId64 "\n", hash);
}
