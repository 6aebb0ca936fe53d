"""How the package compiles: numba decorators, kernel pointers and vector lanes."""

from pyrugarch.jit.aside import compiled_aside
from pyrugarch.jit.kernels import inlined, kernel, linked, specialised, subroutine
from pyrugarch.jit.pointers import Pointer, invoke, pointer_to

__all__ = [
    "Pointer",
    "compiled_aside",
    "inlined",
    "invoke",
    "kernel",
    "linked",
    "pointer_to",
    "specialised",
    "subroutine",
]
