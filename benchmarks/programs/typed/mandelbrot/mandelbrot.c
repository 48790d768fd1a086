#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t escape_time(double cr, double ci) {
    double zr = 0.0;
    double zi = 0.0;
    for (int64_t i = 0; i < 1000; ++i) {
        double zr2 = zr * zr;
        double zi2 = zi * zi;
        if (zr2 + zi2 > 16.0)
            return i;
        zi = 2.0 * zr * zi + ci;
        zr = zr2 - zi2 + cr;
    }
    return 1000;
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    int64_t frames = atoll(argv[1]);
    int64_t total = 0;
    for (int64_t frame = 0; frame < frames; ++frame) {
        double centre = frame * 0.000001 - 0.5;
        for (int64_t y = -39; y < 39; ++y) {
            for (int64_t x = -39; x < 39; ++x)
                total += escape_time(centre + x / 40.0, y / 40.0);
        }
    }
    printf("%" PRId64 "\n", total);
}
