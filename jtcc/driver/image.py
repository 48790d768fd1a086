"""A program's code in the memory of this process, linked to the runtime."""

import os
from ctypes import CDLL, RTLD_GLOBAL, addressof, c_char_p, c_size_t, c_uint32, c_uint64, c_void_p, cast

from jtcc.driver.runnable import Runnable
from jtcc.installation.built import built_file, is_self_contained
from jtcc.installation.runtime_parts import parts_needed_by
from jtcc.messages.diagnostics import FatalError

POSITIONS_OFFSET, NAMES_OFFSET = 40, 48  # In a `JtProgram`.
_OVERREAD = 16


def load_runtime(objects: list[bytes]) -> CDLL:
    """With the parts that this code needs."""
    try:
        runtime = CDLL(built_file("libjtrt.so"), RTLD_GLOBAL)
    except OSError as cause:
        raise FatalError(f"cannot load the runtime: {cause}") from None
    for part in parts_needed_by(objects):
        try:
            CDLL(built_file(part.module_name), RTLD_GLOBAL)
        except OSError as cause:
            advice = (
                ""
                if is_self_contained()
                else f"; this program needs a system library, so install {part.package}"
            )
            raise FatalError(f"cannot load the runtime's {part.name} part: {cause}{advice}") from None
    runtime.jt_linker_load.restype = c_char_p
    runtime.jt_linker_find.restype = runtime.jt_switching_texts.restype = c_void_p
    return runtime


class Image:
    def __init__(self, code: Runnable) -> None:
        self.runtime = runtime = load_runtime(code.objects)
        self._kept: list[bytes] = []  # What the program points into.
        self._points = (c_uint64 * (2 * code.switch_point_count + 1))()  # `JtSwitchPoint`s.
        if code.is_quick:
            sizes = (c_uint32 * len(code.texts))(*map(len, code.texts))
            text = self._lasting(b"".join([*code.texts, bytes(_OVERREAD)]))
            texts = runtime.jt_switching_texts(c_void_p(text), sizes, c_size_t(len(sizes)))
            runtime.jt_linker_define(b"jt_late_texts", c_void_p(texts))
            runtime.jt_linker_define(b"jt_switch_points", self._points)
        self.add(code.objects)
        self.program = self.address_of("jt_program")
        if code.is_quick:
            self.set_positions(code.positions, code.position_names)

    def add(self, objects: list[bytes]) -> None:
        if fault := self.runtime.jt_linker_load((c_char_p * len(objects))(*objects), c_size_t(len(objects))):
            raise FatalError(f"cannot load the program: {os.fsdecode(fault)}")

    def address_of(self, symbol: str) -> int:
        return int(self.runtime.jt_linker_find(symbol.encode(errors="surrogateescape")))

    def set_positions(self, table: bytes, names: bytes) -> None:
        """They may only grow."""
        self.positions, self.position_names = table, names
        self.publish(self.program + NAMES_OFFSET, self._lasting(names))
        self.publish(self.program + POSITIONS_OFFSET, self._lasting(table))

    def passes(self) -> list[int]:
        """How often quick code has gone on from each switch point."""
        return list(self._points[1::2])

    def switch_at(self, point: int, target: int) -> None:
        self.publish(addressof(self._points) + 16 * point, target)

    def waiting_point(self) -> int | None:
        address = c_void_p.in_dll(self.runtime, "jt_switching_waits_at").value
        return (address - addressof(self._points)) // 16 if address else None

    def let_go_on(self) -> None:
        self.publish(addressof(c_void_p.in_dll(self.runtime, "jt_switching_waits_at")), 0)

    def publish(self, place: int, value: int) -> None:
        self.runtime.jt_switching_publish(c_void_p(place), c_void_p(value))

    def _lasting(self, data: bytes) -> int:
        self._kept.append(data)
        return cast(c_char_p(data), c_void_p).value or 0
