"""The state of translation, for the whole program and for one function."""

from __future__ import annotations

from collections.abc import Callable

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.analysis.model import FunctionInfo, Program, Variable
from jtcc.frontends.jtemplate.irbuild import trail
from jtcc.frontends.jtemplate.irbuild.identity import Identities
from jtcc.frontends.jtemplate.irbuild.library import Library
from jtcc.frontends.jtemplate.library.declarations import DEBUG_CALLING, DEBUG_DEPTH
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.inputs.options import Options
from jtcc.ir import ops
from jtcc.ir.builder import Register, SsaBuilder
from jtcc.ir.nodes import Block, Frame, Function, Position, Storage, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import DYNAMIC, Kind


class Region:
    """A construct that an early exit has to leave: see exits.py."""

    def intercept(self, t: Translator, way: str, value: Value) -> bool:
        """Take over an exit by this keyword, or return False to let it pass."""
        raise NotImplementedError


class Unit:
    def __init__(
        self, program: Program, options: Options, library: Library, is_observed: bool = False
    ) -> None:
        self.is_observed = is_observed  # For an editor, which asks what inference finds at each name.
        self.sample_of: Callable[[tree.Call], object] | None = None  # Set if no code is to be made.
        self.program = program
        self.options = options
        self.module = library.module
        self.library = library
        self.identities = Identities()
        self.storage: dict[Variable, Storage] = {}
        self.debugged: dict[object, Storage] = {}


class Translator(SsaBuilder):
    """Builds one function. Expressions and statements nest in each other, so a subclass supplies both."""

    def __init__(self, unit: Unit, function: Function, info: FunctionInfo) -> None:
        super().__init__(function)
        self.unit = unit
        self.program = unit.program
        self.info = info
        self.frame = Frame(info.name)
        self.note = ""
        self.loops: tuple[str, ...] = ()
        self.chain_ends: list[Block] = []  # Where each `?.` or `??` around this point goes on, if it skips.
        self.regions: list[Region] = []  # The constructs around this point that a jump must leave.
        self.fixed: dict[Variable, Value] = {}  # Also what was captured: a copy, or the cell.
        self.registers: dict[Variable, Register] = {}  # For a shared variable, its cell.
        self.debug_depth = self.emit(DEBUG_DEPTH) if "Debug" in self.program.library_names else None
        is_traced = unit.options.leaves_trail and not self.program.is_library
        self.trail_at_entry = self.emit(trail.CONTEXT) if is_traced else None
        self.trail: Value | None = self.trail_at_entry  # For `--why`: the context at this point.

    def traced(self, node: trees.Located, code: Opcode, *args: Value) -> Value:
        """Emits a call or an operator, which may make text."""
        if not self.trail or not self.trail_at_entry:
            return self.emit(code, *args)
        site = trail.site(node.span)
        self.emit(trail.ARRIVE, self.trail, site)
        result = self.emit(code, *args)
        self.emit(trail.ARRIVE, self.trail_at_entry, site)  # For the next call that the library makes.
        return result

    def at(self, node: trees.Located) -> Translator:
        """What is emitted next belongs to this node."""
        if not self.program.is_library:
            span = node.span
            self.position = Position(
                span.source.name, span.line, span.column, self.frame, note=self.note, loops=self.loops
            )
            self.unit.module.sources[span.source.name] = span.source
        return self

    def observe(self, node: tree.Expression | None, value: Value) -> Value:
        if self.unit.is_observed and node:
            self.emit(ops.OBSERVE, value, payload=node)
        return value

    def skip_if_kind(self, value: Value, kinds: int, target: Block | None = None) -> Value:
        """Ends the innermost chain if the value has one of these kinds, and otherwise gives it."""
        value = self.convert(value, DYNAMIC)
        self.jump_if(self.is_kind(value, kinds), target or self.chain_ends[-1])
        return self.emit(ops.NARROW, value, payload=Kind.ANY & ~kinds)

    def before_call(self) -> None:
        if self.debug_depth:
            self.emit(DEBUG_CALLING, self.debug_depth, self.emit(ops.POSITION))

    def expression(self, node: tree.Expression) -> Value:
        raise NotImplementedError

    def statements(self, nodes: list[tree.Statement]) -> None:
        raise NotImplementedError
