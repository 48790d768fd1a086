#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double square_root(double x) {
    double root = x;
    for (int64_t i = 0; i < 30; ++i)
        root = 0.5 * (root + x / root);
    return root;
}

static double entry(int64_t i, int64_t j) { return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1); }

static void multiply(const double *vector, double *result, int64_t n) {
    for (int64_t i = 0; i < n; ++i) {
        double sum = 0.0;
        for (int64_t j = 0; j < n; ++j)
            sum += entry(i, j) * vector[j];
        result[i] = sum;
    }
}

static void multiply_transposed(const double *vector, double *result, int64_t n) {
    for (int64_t i = 0; i < n; ++i) {
        double sum = 0.0;
        for (int64_t j = 0; j < n; ++j)
            sum += entry(j, i) * vector[j];
        result[i] = sum;
    }
}

static double *ones(int64_t n) {
    double *vector = malloc(n * sizeof *vector);
    for (int64_t i = 0; i < n; ++i)
        vector[i] = 1.0;
    return vector;
}

static double spectral_norm(int64_t n) {
    double *u = ones(n);
    double *v = ones(n);
    double *scratch = ones(n);
    for (int64_t i = 0; i < 10; ++i) {
        multiply(u, scratch, n);
        multiply_transposed(scratch, v, n);
        multiply(v, scratch, n);
        multiply_transposed(scratch, u, n);
    }
    double uv = 0.0;
    double vv = 0.0;
    for (int64_t i = 0; i < n; ++i) {
        uv += u[i] * v[i];
        vv += v[i] * v[i];
    }
    free(u);
    free(v);
    free(scratch);
    return square_root(uv / vv);
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    printf("%lld\n", llround(spectral_norm(atoll(argv[1])) * 1e12));
}
