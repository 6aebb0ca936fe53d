"""Translates the small part of Python that kernels use to LLVM's instructions.

LLVM does the optimising and makes the machine code. Whatever is outside that part of Python is a
`CompileError` that names the line. docs/kernels.md lists what is inside it.
"""

from pyrugarch._support.jit.compiler.frame import CompileError
from pyrugarch._support.jit.compiler.unit import compile_kernel

__all__ = ["CompileError", "compile_kernel"]
