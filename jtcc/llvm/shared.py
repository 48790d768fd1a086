"""What the pieces of one program have in common: the numbers of things, and the data that exists once."""

from jtcc.ir.layouts import Layout
from jtcc.ir.nodes import Block, Code, Module, Shape, SwitchPoint
from jtcc.llvm.positions import Positions


class Shared:
    def __init__(self, module: Module, is_linked_statically: bool) -> None:
        self.is_linked_statically = is_linked_statically
        self.names: dict[object, str] = {}
        # By name: the kind and the type, as in `global i64`; and the value.
        self.definitions: dict[str, tuple[str, str]] = {}
        self.has_debug_info = False
        self.codes: dict[Code, int] = {}  # With their numbers.
        self.roots: list[str] = []
        self.shapes: dict[Shape, int] = {}
        self.layouts: dict[Layout, int] = {}
        self.positions = Positions(module.sources)
        self.is_quick = False  # Nothing is written that only LLVM's optimiser would read.
        self.switch_points: dict[Block, SwitchPoint] = {}

    def new_name(self, key: object, prefix: str) -> str:
        name = self.names[key] = f"@{prefix}.{len(self.names)}"
        return name

    def shape_number(self, shape: Shape) -> int:
        return self.shapes.setdefault(shape, len(self.shapes) + 1)  # Zero stands for a hashed map.

    def layout_number(self, record: Layout) -> int:
        return self.layouts.setdefault(record, len(self.layouts))
