#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int32_t side;
    double **cells;
} Matrix;

static Matrix *new_matrix(int32_t side) {
    Matrix *matrix = malloc(sizeof *matrix);
    matrix->side = side;
    matrix->cells = malloc(side * sizeof *matrix->cells);
    for (int32_t i = 0; i < side; ++i)
        matrix->cells[i] = calloc(side, sizeof **matrix->cells);
    return matrix;
}

static void free_matrix(Matrix *matrix) {
    for (int32_t i = 0; i < matrix->side; ++i)
        free(matrix->cells[i]);
    free(matrix->cells);
    free(matrix);
}

static void fill(Matrix *matrix) {
    for (int32_t i = 0; i < matrix->side; ++i) {
        double sum = 0.0;
        for (int32_t j = 0; j < matrix->side; ++j) {
            matrix->cells[i][j] = 1.0 + (i * i + 3 * j) % 101;
            if (i == j)
                matrix->cells[i][j] += 1000000.0;
            sum += matrix->cells[i][j];
        }
        for (int32_t j = 0; j < matrix->side; ++j)
            matrix->cells[i][j] /= sum;
    }
}

static Matrix *times(const Matrix *left, const Matrix *right) {
    Matrix *product = new_matrix(left->side);
    for (int32_t i = 0; i < left->side; ++i) {
        for (int32_t j = 0; j < left->side; ++j) {
            double sum = 0.0;
            for (int32_t k = 0; k < left->side; ++k)
                sum += left->cells[i][k] * right->cells[k][j];
            product->cells[i][j] = sum;
        }
    }
    return product;
}

static double trace(const Matrix *matrix) {
    double sum = 0.0;
    for (int32_t i = 0; i < matrix->side; ++i)
        sum += matrix->cells[i][i];
    return sum;
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    int32_t exponent = atoi(argv[1]);
    Matrix *base = new_matrix(200);
    fill(base);
    Matrix *power = base;
    for (int32_t i = 1; i < exponent; ++i) {
        Matrix *next = times(power, base);
        if (power != base)
            free_matrix(power);
        power = next;
    }
    printf("%f\n", trace(power));
}
