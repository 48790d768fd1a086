#include "../checksum.h"

#include <stdbool.h>

enum { ENTITIES = 100, COLUMNS = 12 };

typedef enum { INTEGER, TEXT, DATE } Kind;

typedef struct {
    char name[24];
    Kind kind;
    int64_t width;
    bool required;
    bool indexed;
} Column;

typedef struct {
    char name[24];
    Column columns[COLUMNS];
} Entity;

static Entity entities[ENTITIES];

static void append_type(Buffer *out, const Column *column) {
    if (column->kind == TEXT) {
        append(out, "VARCHAR(");
        append_integer(out, column->width);
        append(out, ")");
    } else {
        append(out, column->kind == DATE ? "DATE" : "INTEGER");
    }
}

// The margins are part of the literals, which is faster than indenting the text afterwards.
static void append_definition(Buffer *out, const Column *column) {
    append(out, column->name);
    append(out, " ");
    append_type(out, column);
    if (column->required)
        append(out, "\n            NOT NULL");
}

static void append_table(Buffer *out, const Entity *entity) {
    append(out, "    CREATE TABLE ");
    append(out, entity->name);
    append(out, " (");
    for (int j = 0; j < COLUMNS; ++j) {
        if (j > 0)
            append(out, ",");
        append(out, "\n        ");
        append_definition(out, &entity->columns[j]);
    }
    append(out, "\n    );\n");
    for (int j = 0; j < COLUMNS; ++j) {
        const Column *column = &entity->columns[j];
        if (!column->indexed)
            continue;
        append(out, "    CREATE INDEX ix_");
        append(out, entity->name);
        append(out, "_");
        append(out, column->name);
        append(out, " ON ");
        append(out, entity->name);
        append(out, "(");
        append(out, column->name);
        append(out, ");\n");
    }
}

static void render(Buffer *out, int64_t round) {
    entities[round % ENTITIES].columns[round % COLUMNS].width = round;
    append(out, "CREATE SCHEMA shop_");
    append_integer(out, round);
    append(out, "\n");
    for (int i = 0; i < ENTITIES; ++i)
        append_table(out, &entities[i]);
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    for (int i = 0; i < ENTITIES; ++i) {
        snprintf(entities[i].name, sizeof entities[i].name, "table_%d", i);
        for (int j = 0; j < COLUMNS; ++j) {
            Column *column = &entities[i].columns[j];
            *column = (Column){"", (i + j) % 3, 10 * j, j % 2 == 0, j % 4 == 0};
            snprintf(column->name, sizeof column->name, "column_%d", j);
        }
    }
    print_checksum(atoll(argv[1]), render);
}
