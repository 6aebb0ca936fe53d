"""What a kernel needs to reach outside itself: C functions, raw memory and other kernels.

These have a meaning only in compiled code. Machine code holds names and no addresses, so it serves
every process.
"""

import ctypes
import sys
from typing import Any, NoReturn

from pyrugarch._support.typing import Floats, Ints

ERRORS = (None, None, AssertionError, MemoryError, ZeroDivisionError, ValueError)
"""By the status that a kernel returns. 0 is success; at 1, Python has the exception already."""

ADDRESSES: dict[str, int] = {}
"""What machine code may name. LLVM looks for any other name in the libraries of the process."""

# With those that LLVM may call in place of a power or of one of its own instructions.
_C_FUNCTIONS = (
    "malloc free ceil cos erf erfc exp exp2 expm1 floor fmod hypot ldexp lgamma log log1p pow sin "
    "sqrt tanh tgamma"
)


def _address_in(library: ctypes.CDLL, function: str) -> int:
    return ctypes.cast(library[function], ctypes.c_void_p).value or 0


if sys.platform == "win32":
    # A process has several C libraries there, each with its own rounding and its own heap, and LLVM
    # would take whichever was loaded last. This one is Python's.
    ADDRESSES |= {name: _address_in(ctypes.cdll.ucrtbase, name) for name in _C_FUNCTIONS.split()}


class Symbol:
    """A variable or a C function at `address`. In a kernel, `int(symbol)` is that address.

    A function takes 64-bit integers or addresses. It `returns` a C double, an int or a word.
    """

    def __init__(self, name: str, address: int, returns: type = ctypes.c_int64) -> None:
        self.name, self.returns = f"pyrugarch_{name}", returns
        ADDRESSES[self.name] = address

    def __int__(self) -> int:
        return ADDRESSES[self.name]

    def __call__(self, *words: int) -> Any:
        _not_compiled()


def python_api(function: str, returns: type = ctypes.c_int64, name: str = "") -> Symbol:
    return Symbol(name or function, _address_in(ctypes.pythonapi, function), returns)


def _not_compiled() -> NoReturn:
    raise RuntimeError("Only compiled code can do this.")


def words_at(address: int, count: int) -> Ints:
    """The memory at `address`, as an array."""
    _not_compiled()


def floats_at(address: int, count: int) -> Floats:
    """The memory at `address`, as an array."""
    _not_compiled()


def address_of(array: Any) -> int:
    """Where the elements of `array` start."""
    # Five times quicker than `array.ctypes.data`. The address is the first field of an array.
    return ctypes.c_size_t.from_address(id(array) + object.__basicsize__).value


def write_words(value: Any, words: Ints) -> None:
    """Lay out `value` in `words`, as a kernel takes it."""
    _not_compiled()


def run_at(pointer: int, addresses: Ints, result: Ints) -> int:
    """Run the kernel at `pointer` on the arguments at `addresses`, and return its status."""
    _not_compiled()


def invoke(pointer: int, arguments: tuple[Any, ...]) -> None:
    """Call the kernel at `pointer`. Interpreted, a pointer is the `id` of a function."""
    ctypes.cast(pointer, ctypes.py_object).value(*arguments)


def free_arrays(first: int) -> None:
    """Free the memory that a kernel has left its caller, with the arrays that it returned."""
    _not_compiled()


def pass_on_exception() -> None:
    """Leave the kernel with the exception that a call of Python's has set."""
    _not_compiled()
