"""Getting a kernel's machine code into this process: from a file if possible, or by compiling."""

import os
import pickle
import threading
from functools import cache
from types import FunctionType
from typing import Any, NamedTuple

from pyrugarch._support.jit import cache as files
from pyrugarch._support.jit.foreign import ADDRESSES
from pyrugarch._support.jit.interrupts import interrupt_put_off
from pyrugarch._support.jit.kinds import Kind
from pyrugarch._support.jit.notice import announce
from pyrugarch._support.jit.processors import instruction_set


class Request(NamedTuple):
    """With `for_c`, the function takes and returns integers as a C function does."""

    function: FunctionType
    signature: tuple[Kind, ...]
    for_c: bool


class MachineCode(NamedTuple):
    address: int
    signature: tuple[Kind, ...]
    result: Kind


LOADED: dict[Request, MachineCode] = {}

_lock = threading.RLock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release
    )


def machine_code(function: Any, signature: tuple[Kind, ...], for_c: bool = False) -> MachineCode:
    request = Request(function, signature, for_c)
    with _lock:
        if request not in LOADED:
            # Stopped halfway, llvmlite can keep its lock for ever or free its memory twice.
            with interrupt_put_off():
                name, result, code = stored(request, instruction_set())
                LOADED[request] = MachineCode(_link(name, code), signature, result)
        return LOADED[request]


def stored(request: Request, instructions: str) -> tuple[str, Kind, bytes]:
    """The name of the kernel's file, the kind of its result and its object code."""
    function, signature, for_c = request
    name = files.name_of(function, (signature, for_c, instructions))
    if (content := files.read(name)) is None:
        from pyrugarch._support.jit.compiler import compile_kernel

        announce(function)
        content = pickle.dumps(compile_kernel(function, signature, name, instructions, for_c), 5)
        files.write(name, content)
    result, code = pickle.loads(content)
    return name, result, code


@cache
def _engine() -> Any:
    from llvmlite import binding

    from pyrugarch._support.jit.target import target_machine

    machine = target_machine(instruction_set())
    nothing = binding.parse_assembly(f'target triple = "{machine.triple}"')
    return binding.create_mcjit_compiler(nothing, machine)


def _link(name: str, code: bytes) -> int:
    from llvmlite import binding

    engine = _engine()
    # Equal closures have one name.
    if not engine.get_function_address(name):
        for symbol, address in ADDRESSES.items():
            binding.add_symbol(symbol, address)
        engine.add_object_file(binding.ObjectFileRef.from_data(code))
        engine.finalize_object()
    return engine.get_function_address(name)
