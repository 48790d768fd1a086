"""The places at which quick code hands the rest of a function over to optimised code."""

from jtcc.ir.nodes import SwitchPoint
from jtcc.llvm import control, layout
from jtcc.llvm.variables import places_of
from jtcc.llvm.writer import Writer


def offer_switch(w: Writer, point: SwitchPoint) -> None:
    """The target returns just what this function would, and has noted its own positions if it throws."""
    place = w.data.runtime_variable("jt_switch_points", point.number * layout.SWITCH_POINT_BYTES)
    target, stays = w.call("jt_switching_pass", "ptr", [f"ptr {place}"]), w.new_join()
    w.leave_if(w.let(f"icmp eq ptr {target}, null"), stays, rarely=False)
    arguments = [part for value in point.inputs for part in w.typed(value)]
    for slot in point.slots:
        arguments += [f"{part} {w.load(part, place)}" for part, place in places_of(w, slot)]
    control.leave(w, control.call_like(w, w.function, target, arguments))
    w.enter(stays)
