"""Every race, and the table of each group of them."""

from benchmarks.edit_loop import EDIT_RACES, EDITS, LONG

RACES = (*EDIT_RACES,)
# The title and the caption.
RACE_GROUPS = {
    EDITS: ("Edit and run", "Wall time of `jtcc --jit` on two examples, and of the same job in Python."),
    LONG: ("Long first runs", "Wall time of `jtcc --jit` with an empty cache, which starts in quick code."),
}
