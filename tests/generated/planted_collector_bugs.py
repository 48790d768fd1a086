"""Plausible mistakes in the collector, which the generated programs must expose. Each takes a monkeypatch."""

import tempfile
from pathlib import Path

from support.harness import ROOT, capped

from jtcc.driver import image
from jtcc.installation.built import built_file


def plant(patch, file, right, wrong):
    """Compiles one changed file. The archive supplies the rest of the runtime."""
    source = (ROOT / "runtime_c" / file).read_text()
    assert right in source, f"{file} has changed, so this bug needs a new place"
    folder = tempfile.TemporaryDirectory(prefix="jtcc-planted-")  # It lasts as long as the patch.
    Path(folder.name, "planted.c").write_text(source.replace(right, wrong))
    symbols = capped(["nm", "-D", "--defined-only", built_file("libjtrt.so")], folder.name).out.split()
    wanted = [f"-Wl,-u,{symbol}" for symbol in symbols if symbol.startswith("jt_")]
    flags = ["-O2", "-fPIC", "-shared", "-D_GNU_SOURCE", "-fno-strict-aliasing", f"-I{ROOT / 'runtime_c'}"]
    inputs = ["planted.c", built_file("libjtrt.a"), "-lm"]
    built = capped(["cc", *flags, *wanted, "-Wl,-Bsymbolic", "-o", "libjtrt.so", *inputs], folder.name)
    assert built.code == 0, built.err
    patch.setattr(
        image,
        "built_file",
        lambda name: f"{folder.name}/{name}" if name == "libjtrt.so" else built_file(name),
    )


def nothing_is_wrong(patch):
    """The control: a runtime that is built this way works."""
    plant(patch, "memory/gc.c", "NURSERY_SIZE", "NURSERY_BYTES")


def written_objects_are_not_remembered(patch):
    plant(patch, "memory/gc.c", "jt_vector_push(remembered, object);", "")


def hash_table_has_no_barrier(patch):
    plant(patch, "values/map.c", "jt_gc_barrier(", "(void)(")


def roots_outside_the_stack_are_missed(patch):
    plant(patch, "memory/gc.c", "i < roots.count", "i < 0")


def roots_in_the_newest_frames_are_missed(patch):
    plant(patch, "memory/gc.c", "uintptr_t *word = bottom;", "uintptr_t *word = bottom + 32;")


def first_element_is_not_traced(patch):
    plant(patch, "values/tracing.c", "int64_t i = array->length; i--;", "int64_t i = array->length; i-- > 1;")
