"""Plausible mistakes in `jtcc/llvm`, which the generated programs must expose. Each takes a monkeypatch."""

from jtcc.llvm import arrays, fixed_layouts, maps, variables
from jtcc.llvm.pointers import Anchor
from jtcc.llvm.writer import Writer


def array_store_has_no_barrier(patch):
    patch.setattr(arrays, "note_store", lambda *_: None)


def member_store_has_no_barrier(patch):
    patch.setattr(maps, "note_store", lambda *_: None)


def captured_variable_has_no_barrier(patch):
    patch.setattr(variables, "note_store", lambda *_: None)


def field_store_has_no_barrier(patch):
    patch.setattr(fixed_layouts, "note_store", lambda *_: None)


def _misplace_stores(patch, right):
    store = Writer.store

    def misplaced(self, type, value, pointer, alias=()):
        store(self, type, value, pointer, ("elsewhere",) if alias[:1] == (right,) else alias)

    patch.setattr(Writer, "store", misplaced)


def packed_store_has_the_wrong_alias_region(patch):
    _misplace_stores(patch, "items")


def element_store_has_the_wrong_alias_region(patch):
    _misplace_stores(patch, "elements")


def indexed_pointer_outlives_a_collection(patch):
    patch.setattr(fixed_layouts, "anchor_at", lambda w, owner, offset=0: Anchor(w.at(owner, offset)))


def mixed_arrays_do_not_alias_uniform_ones(patch):
    region = arrays._region
    patch.setattr(arrays, "_region", lambda kinds: region(kinds)[-1:])
