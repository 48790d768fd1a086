// Dynamic scope, by shallow binding: each name knows its innermost binding, so a lookup never searches.
//
// All bindings are on one stack. Entering an object hides those below, and shows its properties instead.
#include "tata.h"

#include "../vector.h"

enum { UNBOUND = -1, IN_THE_OBJECT = -2 };

typedef struct {
    JtStr *name;
    int64_t innermost; // Its place on the stack, or UNBOUND.
    uint32_t entry;    // Where an object's table had it last.
} Symbol;

// Entering an object pushes one too, which holds the object that was current and how much that hid.
typedef struct {
    JtValue value;
    int64_t symbol, shadowed;
} Binding;

static JT_VECTOR(Symbol) symbols;
static JtMap *symbol_numbers;
static JtArray *names; // Keeps them alive: a map stores a name that spells an integer as that integer.

static JT_VECTOR(Binding) bindings;
static int64_t first_visible;
static JtMap *current_object;

static const JtTataClass function_class = {.name = "a function", .equals_only_itself = true};

static JtRootRange bindings_in_use(void) {
    return (JtRootRange){bindings.items, bindings.count * sizeof(Binding)};
}

int64_t jt_tata_symbol(JtValue name) {
    if (name.tag == JT_VOID)
        return jt_tata_expected("a name", name).as.integer;
    if (!symbol_numbers) {
        jt_gc_add_root(&symbol_numbers);
        jt_gc_add_root(&names);
        jt_gc_add_root(&current_object);
        jt_gc_add_root_range(bindings_in_use);
        symbol_numbers = jt_map_new(0);
        names = jt_array_new(JT_STRING, 8);
    }
    JtValue text = jt_string(jt_tata_text(name)), known = jt_map_find(symbol_numbers, text);
    if (known.tag == JT_INT)
        return known.as.integer;
    jt_map_put(symbol_numbers, text, jt_int(symbols.count));
    jt_array_push(names, text);
    jt_vector_push(symbols, ((Symbol){text.as.string, UNBOUND, 0}));
    return symbols.count - 1;
}

static JtValue name_of(int64_t symbol) { return jt_string(symbols.items[symbol].name); }

static __attribute__((noinline)) JtEntry *search(JtTable *table, Symbol *symbol) {
    JtEntry *entry = jt_table_find(table, jt_string(symbol->name));
    if (entry)
        symbol->entry = entry - table->entries;
    return entry;
}

// Objects of one family keep a property in one place, so this seldom searches.
static inline JtEntry *property_of(JtMap *object, int64_t number) {
    Symbol *symbol = &symbols.items[number];
    JtTable *table = jt_map_table(object);
    JtEntry *entry = &table->entries[symbol->entry < table->used ? symbol->entry : 0];
    bool is_there =
        symbol->entry < table->used && entry->key.string == symbol->name && entry->key_tag == JT_STRING;
    return JT_LIKELY(is_there) ? entry : search(table, symbol);
}

static inline JtValue value_of(JtEntry *entry) {
    return entry ? (JtValue){entry->tag, entry->value} : jt_void();
}

static inline void overwrite(JtMap *object, JtEntry *entry, JtValue value) {
    entry->tag = value.tag;
    entry->value = value.as;
    if (jt_is_pointer(value.tag))
        jt_gc_barrier(jt_map_table(object));
}

int64_t jt_tata_mark(void) { return bindings.count; }

void jt_tata_leave_scope(int64_t mark) {
    while ((int64_t)bindings.count > mark) {
        Binding *binding = &bindings.items[--bindings.count];
        symbols.items[binding->symbol].innermost = binding->shadowed;
    }
}

JtValue jt_tata_get(int64_t symbol) {
    int64_t place = symbols.items[symbol].innermost;
    if (place >= first_visible)
        return bindings.items[place].value;
    return value_of(current_object ? property_of(current_object, symbol) : NULL);
}

void jt_tata_set(int64_t mark, int64_t symbol, JtValue value) {
    int64_t *place = &symbols.items[symbol].innermost, shadowed = *place;
    if (shadowed >= mark) {
        bindings.items[shadowed].value = value;
        return;
    }
    *place = bindings.count;
    jt_vector_push(bindings, ((Binding){value, symbol, shadowed}));
}

void jt_tata_unset(int64_t mark, int64_t symbol) {
    int64_t place = symbols.items[symbol].innermost;
    if (place < mark)
        return;
    Binding removed = bindings.items[place];
    bindings.items[place] = bindings.items[--bindings.count]; // The last is of the same scope.
    symbols.items[bindings.items[place].symbol].innermost = place;
    symbols.items[symbol].innermost = removed.shadowed;
}

int64_t jt_tata_find_binding(int64_t symbol) {
    int64_t place = symbols.items[symbol].innermost;
    if (place >= first_visible)
        return place;
    if (JT_UNLIKELY(!current_object || !property_of(current_object, symbol)))
        jt_error_raise("cannot assign `%v`, which is not set", name_of(symbol));
    return IN_THE_OBJECT;
}

void jt_tata_assign(int64_t binding, int64_t symbol, JtValue value) {
    if (binding == IN_THE_OBJECT)
        overwrite(current_object, property_of(current_object, symbol), value);
    else
        bindings.items[binding].value = value;
}

JtValue jt_tata_function(int64_t number) {
    return jt_handle_new(&function_class.base, (void *)number, 0, NULL);
}

int64_t jt_tata_function_number(JtValue function) {
    if (JT_UNLIKELY(jt_tata_class(function) != &function_class))
        return jt_tata_expected("a function", function).as.integer;
    return (int64_t)function.as.handle->resource;
}

static inline bool is_object(JtValue value) {
    return JT_LIKELY(value.tag == JT_MAP) || jt_tata_expected("an object", value).tag;
}

JtValue jt_tata_empty_object(void) { return jt_map(jt_map_new(0)); }

JtValue jt_tata_copy_object(JtValue object) {
    if (!is_object(object))
        return jt_absent();
    JtMap *copy = jt_map_new(jt_map_count(object.as.map));
    JtValue key, value;
    for (size_t cursor = 0; jt_map_next(object.as.map, &cursor, &key, &value);)
        jt_map_put(copy, key, value);
    return jt_map(copy);
}

void jt_tata_enter_object(JtValue object) {
    jt_vector_push(bindings, ((Binding){jt_map(current_object), UNBOUND, first_visible}));
    first_visible = bindings.count;
    current_object = object.as.map;
}

int64_t jt_tata_enter_method(JtValue object, int64_t symbol) {
    if (!is_object(object))
        return 0;
    JtEntry *method = property_of(object.as.map, symbol);
    if (JT_UNLIKELY(!method))
        return jt_error_raise("the object has no method `%v`", name_of(symbol)).as.integer;
    jt_tata_enter_object(object);
    return jt_tata_function_number(value_of(method));
}

void jt_tata_leave_object(void) {
    Binding *outer = &bindings.items[--bindings.count];
    current_object = outer->value.as.map;
    first_visible = outer->shadowed;
}

JtValue jt_tata_get_property(JtValue object, int64_t symbol) {
    return is_object(object) ? value_of(property_of(object.as.map, symbol)) : jt_absent();
}

void jt_tata_set_property(JtValue object, int64_t symbol, JtValue value) {
    if (!is_object(object))
        return;
    JtEntry *entry = property_of(object.as.map, symbol);
    if (entry)
        overwrite(object.as.map, entry, value);
    else
        jt_map_put(object.as.map, name_of(symbol), value);
}

void jt_tata_assign_property(JtValue object, int64_t symbol, JtValue value) {
    if (is_object(object) && !property_of(object.as.map, symbol))
        jt_error_raise("the object has no property `%v`", name_of(symbol));
    else
        jt_tata_set_property(object, symbol, value);
}

void jt_tata_remove_property(JtValue object, int64_t symbol) {
    jt_map_remove(object.as.map, name_of(symbol));
}
