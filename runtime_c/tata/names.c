// The bindings of a program that computes names. They are all on one stack, and each name knows its
// innermost, so a lookup never searches.
#include "memory/vector.h"
#include "tata/tata.h"

enum { UNBOUND = -1 };

typedef struct {
    JtValue value;
    int64_t symbol, shadowed;
} Binding;

static JtMap *symbols;
static JT_VECTOR(int64_t) innermost; // For each symbol, a place on the stack, or UNBOUND.
static JT_VECTOR(Binding) bindings;
static int64_t first_visible;

static JtRootRange bindings_in_use(void) {
    return (JtRootRange){bindings.items, bindings.count * sizeof(Binding)};
}

int64_t jt_tata_symbol(JtStr *name) {
    if (!symbols) {
        jt_gc_add_root(&symbols);
        jt_gc_add_root_range(bindings_in_use);
        symbols = jt_map_new(0);
    }
    JtValue known = jt_map_find(symbols, jt_string(name));
    if (known.tag == JT_INT)
        return known.as.integer;
    jt_map_put(symbols, jt_string(name), jt_int(innermost.count));
    jt_vector_push(innermost, UNBOUND);
    return innermost.count - 1;
}

int64_t jt_tata_mark(void) { return bindings.count; }

void jt_tata_leave_scope(int64_t mark) {
    while ((int64_t)bindings.count > mark) {
        Binding *binding = &bindings.items[--bindings.count];
        innermost.items[binding->symbol] = binding->shadowed;
    }
}

int64_t jt_tata_show_from(int64_t mark) {
    int64_t previous = first_visible;
    first_visible = mark;
    return previous;
}

void jt_tata_bind(int64_t mark, int64_t symbol, JtValue value) {
    int64_t shadowed = innermost.items[symbol];
    if (shadowed >= mark) {
        bindings.items[shadowed].value = value;
        return;
    }
    innermost.items[symbol] = bindings.count;
    jt_vector_push(bindings, ((Binding){value, symbol, shadowed}));
}

void jt_tata_unbind(int64_t mark, int64_t symbol) {
    int64_t place = innermost.items[symbol];
    if (place < mark)
        return;
    Binding removed = bindings.items[place];
    bindings.items[place] = bindings.items[--bindings.count]; // The last is of the same scope.
    innermost.items[bindings.items[place].symbol] = place;
    innermost.items[symbol] = removed.shadowed;
}

int64_t jt_tata_find_binding(int64_t symbol) {
    return innermost.items[symbol] >= first_visible ? innermost.items[symbol] : UNBOUND;
}

JtValue jt_tata_read_binding(JtValue witness, int64_t place) {
    (void)witness; // It is there for inference.
    return bindings.items[place].value;
}

void jt_tata_write_binding(int64_t place, JtValue value) { bindings.items[place].value = value; }
