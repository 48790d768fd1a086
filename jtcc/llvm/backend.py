"""Runs LLVM's optimiser and code generator."""

from typing import Any

from llvmlite import binding

from jtcc.inputs.options import Options

INLINING_THRESHOLD = 400  # LLVM counts the paths that throw, although they hardly ever run.


def target_machine(options: Options) -> Any:
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    target = binding.Target.from_triple(binding.get_process_triple())
    # The baseline, so that an executable runs on other machines too. Unless it is named, no loop is unrolled.
    cpu, features = "x86-64" if target.name == "x86-64" else "", ""
    if options.cpu == "native":
        cpu, features = binding.get_host_cpu_name(), binding.get_host_cpu_features().flatten()
    return target.create_target_machine(cpu, features, 2 if options.optimise else 0, "pic", "small")


class Backend:
    def __init__(self, assembly: str, options: Options) -> None:
        self._machine = target_machine(options)
        header = f'source_filename = "jtcc"\ntarget datalayout = "{self._machine.target_data}"\n'
        self._module = binding.parse_assembly(f'{header}target triple = "{self._machine.triple}"\n{assembly}')
        if options.verify:
            self._module.verify()
        if options.optimise:
            tuning = binding.create_pipeline_tuning_options(speed_level=2)
            tuning.inlining_threshold = INLINING_THRESHOLD
            tuning.slp_vectorization = False  # A wide load of members that were just stored would stall.
            builder = binding.create_pass_builder(self._machine, tuning)
            builder.getModulePassManager().run(self._module, builder)

    def llvm_assembly(self) -> str:
        return str(self._module)

    def native_assembly(self) -> str:
        return str(self._machine.emit_assembly(self._module))

    def object_code(self) -> bytes:
        return bytes(self._machine.emit_object(self._module))
