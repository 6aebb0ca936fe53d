"""How the package compiles: numba decorators, kernel pointers and vector lanes."""

from pyrugarch.jit.aside import compiled_aside
from pyrugarch.jit.interrupts import allow_interrupt, allow_interrupt_at
from pyrugarch.jit.kernels import inlined, kernel, linked, specialised, subroutine
from pyrugarch.jit.pointers import Pointer, call_python, handle_of, invoke, pointer_to

__all__ = [
    "Pointer",
    "allow_interrupt",
    "allow_interrupt_at",
    "call_python",
    "compiled_aside",
    "handle_of",
    "inlined",
    "invoke",
    "kernel",
    "linked",
    "pointer_to",
    "specialised",
    "subroutine",
]
