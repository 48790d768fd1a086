"""Runs LLVM's optimiser and code generator, on as many threads as a program has pieces."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from ctypes import c_void_p
from threading import Thread

from jtcc.inputs.options import Options
from jtcc.installation.threads import is_cramped, start_thread
from jtcc.llvm import library
from jtcc.llvm.effort import Assembly, Effort
from jtcc.llvm.library import checked, do, make, text_from
from jtcc.messages.diagnostics import FatalError

INLINING_THRESHOLD = 400  # LLVM counts the paths that throw, although they hardly ever run.
LIGHT_PASSES = ("SROA", "SimplifyCFG", "InstCombine", "SimplifyCFG")
STACK_BYTES = 64 << 20  # LLVM recurses along chains of values.


def start_loading() -> None:
    """LLVM then loads on another core, while the earlier stages work."""

    def load() -> None:
        with suppress(FatalError):  # Its first use will say so.
            library.load()

    if not library.is_loaded():
        _start(load)


def _start(work: Callable[[], None]) -> Thread | None:
    return None if is_cramped() else start_thread(work, STACK_BYTES)


def compile_pieces(pieces: Iterable[Assembly], options: Options) -> list[bytes]:
    """LLVM works on each piece while the next is being written."""
    results: dict[int, bytes | BaseException] = {}
    threads = []

    def begin(number: int, assembly: Assembly) -> None:
        def work() -> None:
            try:
                results[number] = Backend(assembly, options).object_code()
            except BaseException as error:
                results[number] = error

        if thread := _start(work):
            threads.append(thread)
        else:
            work()

    for number, assembly in enumerate(pieces):
        begin(number, assembly)
    for thread in threads:
        thread.join()
    return [_unless_failed(results[number]) for number in sorted(results)]


def _unless_failed(result: bytes | BaseException) -> bytes:
    if isinstance(result, BaseException):
        raise result
    return result


def _target_machine(triple: bytes, options: Options, effort: Effort) -> c_void_p:
    # The baseline, so that an executable runs on other machines too. Unless it is named, no loop is unrolled.
    cpu, features = b"x86-64" if triple.startswith(b"x86_64") else b"", b""
    if options.cpu == "native":
        cpu, features = text_from("GetHostCPUName"), text_from("GetHostCPUFeatures")
    target, level = checked("GetTargetFromTriple", triple), 0 if effort is Effort.NONE else 2
    return make("CreateTargetMachine", target, triple, cpu, features, level, b"pic", b"small", 0, 0, b"")


class Backend:
    """For one module, from which one thing is then made."""

    def __init__(self, assembly: Assembly, options: Options) -> None:
        (text, effort), triple = assembly, text_from("GetProcessTriple")
        if options.is_cross:
            library.load_every_target()
            triple = f"{options.processor}-unknown-linux-gnu".encode()
        self._machine, self._context = _target_machine(triple, options, effort), make("ContextCreate")
        sizes = make("CreateTargetMachineData", self._machine)
        header = b'source_filename = "jtcc"\ntarget datalayout = "%s"\ntarget triple = "%s"\n'
        header %= text_from("CopyStringRepOfTargetData", sizes), triple
        do("DisposeTargetData", sizes)
        self._module = checked("ParseAssembly", self._context, header + text.encode())
        if options.verify:
            library.verify(self._module)
        if effort is not Effort.NONE:
            self._optimise(effort)

    def _optimise(self, effort: Effort) -> None:
        tuning = make("CreatePipelineTuningOptions")
        do("PTOSetInlinerThreshold", tuning, INLINING_THRESHOLD)
        do(
            "PTOSetSLPVectorization", tuning, False
        )  # A wide load of members that were just stored would stall.
        builder = make("CreatePassBuilder", self._machine, tuning)
        if effort is Effort.FULL:
            passes = make("buildPerModuleDefaultPipeline", builder, 2)
        else:
            passes = make("CreateNewModulePassManager")
            for name in LIGHT_PASSES:
                do(f"module_Add{name}Pass", passes)
        do("RunNewModulePassManager", passes, self._module, builder)
        do("DisposeNewModulePassManger", passes)
        do("DisposePassBuilder", builder)
        do("DisposePipelineTuningOptions", tuning)

    def llvm_assembly(self) -> str:
        return self._last(text_from("PrintModuleToString", self._module)).decode()

    def native_assembly(self) -> str:
        return self._emit(is_object=False).decode("latin-1")

    def object_code(self) -> bytes:
        return self._emit(is_object=True)

    def _emit(self, is_object: bool) -> bytes:
        buffer = checked("TargetMachineEmitToMemory", self._machine, self._module, is_object)
        return self._last(library.take_bytes(buffer))

    def _last(self, product: bytes) -> bytes:
        do("ContextDispose", self._context)  # The module goes with it.
        do("DisposeTargetMachine", self._machine)
        return product
