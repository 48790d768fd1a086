"""Chooses how to link. jtcc does it itself, unless `CC` is set or this copy has no base that fits."""

import os
import struct

from jtcc.inputs.options import Options
from jtcc.installation.built import is_self_contained
from jtcc.linking.appending import append_program
from jtcc.linking.bases import bases_of, smallest_base
from jtcc.linking.elf import Elf
from jtcc.messages.diagnostics import FatalError


def check_target(options: Options) -> None:
    """Before any work is spent on it."""
    if options.is_cross and not bases_of(options.processor, is_static=True):
        raise FatalError(
            f"this copy of jtcc has no runtime for {options.processor}; install the wheel that `./dev "
            f"wheel` makes"
        )


def link_executable(objects: list[bytes], options: Options) -> bytes:
    """For another processor it is static, since the libraries of that machine are unknown."""
    is_static = options.static or options.is_cross
    links_by_itself = options.is_cross or not os.environ.get("CC", "").strip()
    if links_by_itself and (executable := _with_a_base(objects, options.processor, is_static)):
        return executable
    from jtcc.linking.system_linker import link_with_cc

    if options.is_cross:
        raise FatalError(f"the runtime for {options.processor} lacks a function that this program needs")
    return link_with_cc(objects, is_static)


def _with_a_base(objects: list[bytes], processor: str, is_static: bool) -> bytes | None:
    sources = list(map(Elf, objects))
    needed = set[bytes]().union(*map(Elf.imports, sources)).difference(*map(Elf.exports, sources))
    paths = bases_of(processor, is_static)
    if is_static and is_self_contained() and any(name.startswith(b"jt_http_") for name in needed):
        raise FatalError(
            "HTTP and Tata's `url` need the system's libcurl, so they cannot go with --static or another "
            "--target"
        )
    base = smallest_base(paths, needed)
    try:
        return append_program(base, sources, needed) if base else None
    except (OverflowError, struct.error):
        raise FatalError("cannot link: the program is too large for its parts to reach each other") from None
