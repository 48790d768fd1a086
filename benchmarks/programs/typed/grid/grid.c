#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double **make_plate(int64_t side) {
    double **plate = malloc(side * sizeof *plate);
    for (int64_t y = 0; y < side; ++y) {
        plate[y] = malloc(side * sizeof **plate);
        for (int64_t x = 0; x < side; ++x)
            plate[y][x] = (x * x + 3 * y) % 101 + 1.0;
    }
    return plate;
}

static void diffuse(double **from, double **to, int64_t side) {
    for (int64_t y = 1; y < side - 1; ++y) {
        for (int64_t x = 1; x < side - 1; ++x) {
            to[y][x] = 0.25 * (from[y - 1][x] + from[y + 1][x] + from[y][x - 1] + from[y][x + 1]);
        }
    }
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    int64_t steps = atoll(argv[1]);
    int64_t side = 200;
    double **plate = make_plate(side);
    double **spare = make_plate(side);
    for (int64_t step = 0; step < steps; ++step) {
        diffuse(plate, spare, side);
        double **held = plate;
        plate = spare;
        spare = held;
    }
    double heat = 0.0;
    for (int64_t y = 0; y < side; ++y) {
        for (int64_t x = 0; x < side; ++x)
            heat += plate[y][x];
    }
    printf("%lld\n", llround(heat * 1e6));
}
