"""Plausible mistakes in the fast paths for ordinary code. Each takes a monkeypatch."""

from generated.planted_collector_bugs import plant
from jtcc.ir import ops
from jtcc.llvm import arrays, functions, margins, member_caches
from jtcc.passes.specialise import calls, equality


def borrowed_bytes_are_not_kept_alive(patch):
    plant(patch, "values/tracing.c", "jt_marking_claim(((JtBorrowingStr *)object)->owner);", "{}")


def any_string_grows_in_front(patch):
    plant(patch, "values/str_growth.c", "core->bytes == buffer->bytes + buffer->header.info", "true")


def search_ignores_the_middle_of_its_text(patch):
    plant(patch, "values/str_search.c", "part->bytes, size))", "part->bytes, 1))")


def shape_index_has_no_reserved_keys(patch):
    plant(patch, "values/shape.c", "slot < shape->slot_count", "slot < shape->initial_count")


def loop_misses_the_added_keys(patch):
    plant(patch, "values/map.c", "!jt_map_is_hashed(map) && !map->header.extra", "!jt_map_is_hashed(map)")


def key_cache_outlives_a_collection(patch):
    plant(
        patch, "values/key_cache.c", "jt_gc_clear_at_next_collection(jt_key_cache, sizeof jt_key_cache);", ""
    )


def key_cache_gives_a_slot_of_the_first_group(patch):
    plant(patch, "values/key_cache.c", "jt_map_slot_at(entry->member)", "jt_map_slot_at(entry->member) % 8")


def cached_store_has_no_barrier(patch):
    patch.setattr(member_caches, "note_store", lambda *_: None)


def records_are_equal_by_their_simple_members(patch):
    patch.setattr(equality, "_are_all", lambda members: True)


def every_array_takes_a_float(patch):
    patch.setitem(functions._LOWERINGS, ops.ARRAY_TAKES, lambda *_: ("true",))


def store_that_is_taken_leaves_the_tag(patch):
    def untagged(w, op):
        place = arrays.element(w, arrays._items(w, w.of(op.args[0])), w.of(op.args[1]), "i64")
        w.store_payload(op.args[2], place)
        return ()

    patch.setitem(functions._LOWERINGS, ops.ARRAY_STORE_TAKEN, untagged)


def integer_operand_is_read_as_a_float(patch):
    patch.setitem(
        functions._LOWERINGS,
        ops.NUMBER_TO_FLOAT,
        lambda w, op: (w.let(f"bitcast i64 {w.parts(op.args[0])[1]} to double"),),
    )


def codes_share_a_number(patch):
    assert calls.MOST_COMPARED_IN_TURN < 9
    patch.setitem(functions._LOWERINGS, ops.CODE_NUMBER, lambda *_: ("0",))


def long_value_has_no_line_end(patch):
    plant(patch, "values/indentation.c", "return !memchr(text->bytes, '\\n', text->size)", "return true")


def empty_line_gets_a_margin(patch):
    checked = margins._leave_unless_plain
    patch.setattr(margins, "_leave_unless_plain", lambda w, part, _, target: checked(w, part, True, target))
