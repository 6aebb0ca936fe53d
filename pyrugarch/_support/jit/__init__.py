"""How the package compiles: numba decorators, kernel pointers and vector lanes."""

from pyrugarch._support.jit.background_compile import compiled_in_background
from pyrugarch._support.jit.interrupts import allow_interrupt, allow_interrupt_at
from pyrugarch._support.jit.kernels import inlined, kernel, linked, specialised, subroutine
from pyrugarch._support.jit.pointers import Pointer, call_python, handle_of, invoke, pointer_to

__all__ = [
    "Pointer",
    "allow_interrupt",
    "allow_interrupt_at",
    "call_python",
    "compiled_in_background",
    "handle_of",
    "inlined",
    "invoke",
    "kernel",
    "linked",
    "pointer_to",
    "specialised",
    "subroutine",
]
