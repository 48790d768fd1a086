#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { SHAPES = 1000 };

typedef struct Shape Shape;

typedef struct {
    int32_t (*area)(const Shape *);
    Shape *(*next)(const Shape *, int32_t size);
} Methods;

struct Shape {
    const Methods *methods;
};

typedef struct {
    Shape shape;
    int32_t side;
} Square;

typedef struct {
    Shape shape;
    int32_t width, height;
} Rectangle;

typedef struct {
    Shape shape;
    int32_t base, height;
} Triangle;

static const Methods square_methods, rectangle_methods, triangle_methods;

static Shape *new_square(int32_t side) {
    Square *square = malloc(sizeof *square);
    *square = (Square){{&square_methods}, side};
    return &square->shape;
}

static Shape *new_rectangle(int32_t width, int32_t height) {
    Rectangle *rectangle = malloc(sizeof *rectangle);
    *rectangle = (Rectangle){{&rectangle_methods}, width, height};
    return &rectangle->shape;
}

static Shape *new_triangle(int32_t base, int32_t height) {
    Triangle *triangle = malloc(sizeof *triangle);
    *triangle = (Triangle){{&triangle_methods}, base, height};
    return &triangle->shape;
}

static int32_t square_area(const Shape *shape) {
    const Square *square = (const Square *)shape;
    return square->side * square->side;
}

static Shape *square_next(const Shape *shape, int32_t size) {
    return new_rectangle(((const Square *)shape)->side, size);
}

static int32_t rectangle_area(const Shape *shape) {
    const Rectangle *rectangle = (const Rectangle *)shape;
    return rectangle->width * rectangle->height;
}

static Shape *rectangle_next(const Shape *shape, int32_t size) {
    return new_triangle(((const Rectangle *)shape)->height, size);
}

static int32_t triangle_area(const Shape *shape) {
    const Triangle *triangle = (const Triangle *)shape;
    return triangle->base * triangle->height / 2;
}

static Shape *triangle_next(const Shape *shape, int32_t size) {
    return new_square(((const Triangle *)shape)->base + size);
}

static const Methods square_methods = {square_area, square_next};
static const Methods rectangle_methods = {rectangle_area, rectangle_next};
static const Methods triangle_methods = {triangle_area, triangle_next};

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    int32_t frames = atoi(argv[1]);
    Shape *scene[SHAPES];
    for (int32_t i = 0; i < SHAPES; ++i) {
        if (i % 3 == 0)
            scene[i] = new_square(i % 50);
        else if (i % 3 == 1)
            scene[i] = new_rectangle(i % 50, 2);
        else
            scene[i] = new_triangle(i % 50, 3);
    }
    int32_t total = 0;
    for (int32_t frame = 0; frame < frames; ++frame) {
        for (int32_t i = 0; i < SHAPES; ++i) {
            Shape *old = scene[i];
            total += old->methods->area(old);
            scene[i] = old->methods->next(old, (frame + i) % 64);
            free(old);
        }
        total %= 1000003;
    }
    printf("%" PRId32 "\n", total);
}
