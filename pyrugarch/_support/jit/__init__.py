"""Kernels: Python functions that run as machine code. See docs/kernels.md."""

from pyrugarch._support.jit.foreign import address_of, invoke
from pyrugarch._support.jit.interrupts import allow_interrupt, allow_interrupt_at
from pyrugarch._support.jit.kernels import kernel, specialised
from pyrugarch._support.jit.kinds import Strided
from pyrugarch._support.jit.pointers import Pointer, call_python, handle_of, packed, pointer_to
from pyrugarch._support.jit.subroutines import inlined, linked, rare, subroutine

__all__ = [
    "Pointer",
    "Strided",
    "address_of",
    "allow_interrupt",
    "allow_interrupt_at",
    "call_python",
    "handle_of",
    "inlined",
    "invoke",
    "kernel",
    "linked",
    "packed",
    "pointer_to",
    "rare",
    "specialised",
    "subroutine",
]
