"""Every race, and the table of each group of them."""

from benchmarks.edit_loop import EDIT_RACES, EDITS, LONG
from benchmarks.keystrokes import KEYSTROKE_RACES, KEYSTROKES
from benchmarks.loading import LOADING, LOADING_RACES, WHOLE_JOBS
from benchmarks.static_builds import STATIC, STATIC_RACES

RACES = (*LOADING_RACES, *EDIT_RACES, *KEYSTROKE_RACES, *STATIC_RACES)
# The title and the caption.
RACE_GROUPS = {
    LOADING: ("Loading", "Wall time from a file of 9 MB to a tree, timed inside a fresh process."),
    WHOLE_JOBS: (
        "Whole jobs",
        "Wall time of the executables of two examples, and of the same job in Python.",
    ),
    EDITS: ("Edit and run", "Wall time of `jtcc --jit` on two examples, and of the same job in Python."),
    LONG: ("Long first runs", "Wall time of `jtcc --jit` with an empty cache, which starts in quick code."),
    STATIC: ("Static executables", "Wall time of a program that was built with `--static`, and without."),
    KEYSTROKES: (
        "Keystrokes",
        "Wall time from a change in a 2,000-line program to the diagnostics of `jtcc lsp`.",
    ),
}
