#include "../checksum.h"

#include <ctype.h>
#include <stdbool.h>

enum { ENTITY_COUNT = 300, MAX_FIELDS = 10, MAX_NAME = 24 };

typedef struct {
    char name[MAX_NAME];
    const char *type;
    bool required;
} Field;

typedef struct {
    char name[MAX_NAME];
    char table[MAX_NAME];
    int64_t version;
    int64_t field_count;
    Field fields[MAX_FIELDS];
} Entity;

static Entity entities[ENTITY_COUNT];

static void append_first_upper(Buffer *out, const char *text) {
    size_t start = out->length;
    append(out, text);
    out->bytes[start] = toupper(out->bytes[start]);
}

static void append_accessors(Buffer *out, const Field *field) {
    append(out, "\n    public ");
    append(out, field->type);
    append(out, " get");
    append_first_upper(out, field->name);
    append(out, "() {\n        return ");
    append(out, field->name);
    append(out, ";\n    }\n\n    public void set");
    append_first_upper(out, field->name);
    append(out, "(");
    append(out, field->type);
    append(out, " ");
    append(out, field->name);
    append(out, ") {\n");
    if (field->required) {
        append(out, "        Objects.requireNonNull(");
        append(out, field->name);
        append(out, ");\n");
    }
    append(out, "        this.");
    append(out, field->name);
    append(out, " = ");
    append(out, field->name);
    append(out, ";\n    }\n");
}

static void append_class(Buffer *out, const Entity *entity) {
    append(out, "@Table(name = \"");
    append(out, entity->table);
    append(out, "\")\npublic class ");
    append(out, entity->name);
    append(out, " {\n    static final long serialVersionUID = ");
    append_integer(out, entity->version);
    append(out, ";\n");
    for (int64_t i = 0; i < entity->field_count; ++i) {
        append(out, "    private ");
        append(out, entity->fields[i].type);
        append(out, " ");
        append(out, entity->fields[i].name);
        append(out, ";\n");
    }
    for (int64_t i = 0; i < entity->field_count; ++i)
        append_accessors(out, &entity->fields[i]);
    append(out, "}\n");
}

static void render(Buffer *out, int64_t round) {
    entities[round % ENTITY_COUNT].version = round;
    for (int64_t i = 0; i < ENTITY_COUNT; ++i)
        append_class(out, &entities[i]);
}

static void build_model(void) {
    const char *nouns[] = {"customer", "order", "invoice", "product", "address", "payment", "shipment"};
    const char *types[] = {"String", "Long", "BigDecimal", "LocalDate", "Boolean"};
    for (int i = 0; i < ENTITY_COUNT; ++i) {
        Entity *entity = &entities[i];
        snprintf(entity->name, MAX_NAME, "%s%d", nouns[i % 7], i);
        entity->name[0] = toupper(entity->name[0]);
        snprintf(entity->table, MAX_NAME, "%s_%d", nouns[i % 7], i);
        entity->version = 1;
        entity->field_count = 3 + i % 8;
        for (int j = 0; j < entity->field_count; ++j) {
            Field *field = &entity->fields[j];
            snprintf(field->name, MAX_NAME, "%s%d", nouns[(i + j) % 7], j);
            field->type = types[(i + 2 * j) % 5];
            field->required = (i + j) % 3 == 0;
        }
    }
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    build_model();
    print_checksum(atoll(argv[1]), render);
}
