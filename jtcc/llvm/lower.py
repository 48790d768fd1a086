"""Lowers a module of the IR to LLVM's assembly language: whole, or in pieces that link to one program."""

from collections.abc import Iterator

from jtcc.inputs.options import Options
from jtcc.ir.nodes import Function, Module
from jtcc.llvm.control import declaration
from jtcc.llvm.data import Data, printable
from jtcc.llvm.debug_variables import DebugVariables
from jtcc.llvm.description import describe_codes, describe_program
from jtcc.llvm.effort import Assembly, Effort
from jtcc.llvm.entry_points import entry_point_name, lower_entry_point
from jtcc.llvm.functions import lower_function
from jtcc.llvm.pieces import Piece, optimised_pieces, quick_pieces
from jtcc.llvm.shared import Shared


def lower(module: Module, options: Options) -> Assembly:
    """All that the result exports is a `JtProgram`."""
    whole = Piece(module.functions, set(), Effort.FULL if options.optimise else Effort.NONE)
    return next(_lower_pieces(module, [whole], options))


def lower_in_pieces(module: Module, options: Options) -> Iterator[Assembly]:
    if options.optimise and not options.debug_folder:
        return _lower_pieces(module, optimised_pieces(module), options)
    return iter([lower(module, options)])


def _lower_pieces(module: Module, pieces: list[Piece], options: Options) -> Iterator[Assembly]:
    """The last defines the data that any of them turns out to need."""
    shared = Shared(module, is_linked_statically=not options.for_jit)
    shared.has_debug_info = options.debug_folder is not None
    _make_names_unique(module.functions)
    *others, last = pieces
    used_elsewhere: set[str] = set()
    for piece in others:
        data = _lower_functions(Data(shared), piece)
        used_elsewhere.update(data.used)
        yield _assembly(data, piece, {})
    data = Data(shared)
    _lower_functions(data, last, DebugVariables(data, options.debug_folder) if options.debug_folder else None)
    describe_codes(data)
    describe_program(data, module, options)
    yield _assembly(data, last, {name: name in used_elsewhere for name in shared.definitions})


def lower_quickly(module: Module, shared: Shared, options: Options) -> Iterator[Assembly]:
    """It exports all its data, for `lower_continuations`. Its positions and late texts stay out."""
    shared.is_quick, shared.switch_points = True, module.switch_points
    _make_names_unique(module.functions)
    for piece in quick_pieces(module):
        yield _assembly(_lower_functions(Data(shared), piece), piece, {})
    data = Data(shared)
    describe_codes(data)
    describe_program(data, module, options)
    yield _assembly(data, Piece([], set(), Effort.NONE), dict.fromkeys(shared.definitions, True))


def lower_continuations(
    functions: list[Function], continuations: dict[int, Function], shared: Shared
) -> tuple[Assembly, dict[str | int, str]]:
    """Optimised code that works on the data of the quick code for which `shared` was used.

    Also gives the symbols to put in place: by the number of a switch point, or by the symbol of a `JtCode`.
    """
    shared.is_quick, shared.switch_points, known = False, {}, set(shared.definitions)
    for function in functions:
        function.name = f"fast.{function.name}"
    _make_names_unique(functions)
    piece = Piece(functions, set(continuations.values()), Effort.FULL)
    data = _lower_functions(Data(shared), piece)
    symbols: dict[str | int, str] = {number: f"jt.{each.name}" for number, each in continuations.items()}
    for code in shared.codes:
        if code.entry:
            entry = entry_point_name(name := data.code(code))
            data.functions.append(lower_entry_point(data, code, entry, is_exported=True))
            symbols[name[1:]] = entry[1:]
    return _assembly(data, piece, {name: False for name in shared.definitions if name not in known}), symbols


def _lower_functions(data: Data, piece: Piece, debug_info: DebugVariables | None = None) -> Data:
    for function in piece.functions:
        data.functions.append(lower_function(data, function, debug_info, function in piece.exported))
    if debug_info:
        debug_info.finish()
    return data


def _assembly(data: Data, piece: Piece, defined: dict[str, bool]) -> Assembly:
    """`defined` holds the shared data that this piece defines, and whether it exports each."""
    definitions, own = data.shared.definitions, set(piece.functions)
    lines = [*data.functions, *data.lines]
    lines += [declaration(each, data.visibility) for each in data.callees if each not in own]
    for name, is_exported in defined.items():
        lines.append(
            f"{name} = {data.visibility if is_exported else 'private '}{' '.join(definitions[name])}"
        )
    lines += [
        f"{name} = external {data.visibility}{definitions[name][0]}"
        for name in data.used
        if name not in defined
    ]
    return "\n".join([*lines, ""]), piece.effort


def _make_names_unique(functions: list[Function]) -> None:
    taken = {"start"}
    for number, function in enumerate(functions):
        function.name = printable(function.name)
        while function.name in taken:
            function.name += f"-{number}"
        taken.add(function.name)
