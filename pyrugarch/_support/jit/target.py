"""LLVM's description of the machine that code is made for."""

from typing import Any

from llvmlite import binding

from pyrugarch._support.jit.processors import architecture


def target_machine(instruction_set: str) -> Any:
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    relocation = {"x86_64": "static", "powerpc64le": "pic"}.get(architecture(), "default")
    return binding.Target.from_triple(binding.get_process_triple()).create_target_machine(
        cpu=instruction_set, opt=2, reloc=relocation, codemodel="jitdefault", jit=True
    )
