"""What a kernel needs to reach outside itself: C functions, raw memory and other kernels.

These have a meaning only in compiled code. Machine code holds names and no addresses, so it serves
every process.
"""

import ctypes
from typing import Any, NoReturn

from pyrugarch._support.typing import Floats, Ints

ERRORS = (None, None, AssertionError, MemoryError, ZeroDivisionError, ValueError)
"""By the status that a kernel returns. 0 is success; at 1, Python has the exception already."""

ADDRESSES: dict[str, int] = {}
"""What machine code may name, besides the C library."""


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
    address = ctypes.cast(ctypes.pythonapi[function], ctypes.c_void_p).value
    return Symbol(name or function, address or 0, returns)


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
