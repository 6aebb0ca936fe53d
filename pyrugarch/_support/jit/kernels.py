"""Functions that Python calls and that run as machine code."""

from collections.abc import Callable
from functools import update_wrapper
from typing import Any, cast

from pyrugarch._support.jit.calling import ONLY_CHECK, KernelCall
from pyrugarch._support.jit.kinds import NONE, kind_of
from pyrugarch._support.jit.loading import MachineCode, machine_code
from pyrugarch._support.jit.subroutines import INTERPRETED, Function, parameters_of, subroutine

_NO_RESULT = bytes(16)


class Kernel:
    """A function that is loaded or compiled when it is first called with each kind of arguments."""

    __wrapped__: Any

    def __init__(self, function: Callable[..., Any]) -> None:
        update_wrapper(self, function)
        self._calls: list[KernelCall] = []
        self._addresses: list[tuple[KernelCall, int]] = []

    def __call__(self, *arguments: Any) -> Any:
        for call in self._calls:
            if outcome := call.run(arguments):
                return None if outcome == _NO_RESULT else call.result(outcome)
        call = KernelCall(self._code_for(arguments), arguments)
        self._calls.append(call)
        return call.result(call.run(arguments))

    def address_for(self, arguments: tuple[Any, ...]) -> int:
        """That of the code for arguments like these, which another kernel can `invoke`."""
        for check, address in self._addresses:
            if check.run(arguments):
                return address
        code = self._code_for(arguments)
        if code.result is not NONE:
            raise TypeError(f"{self.__wrapped__.__name__} returns a value, so it has no pointer.")
        check = KernelCall(code._replace(address=ONLY_CHECK), arguments)
        self._addresses.append((check, code.address))
        return code.address

    def _code_for(self, arguments: tuple[Any, ...]) -> MachineCode:
        function = self.__wrapped__
        names = parameters_of(function)
        if len(arguments) != len(names):
            raise TypeError(f"{function.__name__} takes {len(names)} arguments.")
        annotations = map(function.__annotations__.get, names)
        return machine_code(function, tuple(map(kind_of, arguments, annotations)))


def kernel(function: Function) -> Function:
    """Run `function` as machine code, without the GIL. Other kernels may call it too."""
    return function if INTERPRETED else cast(Function, Kernel(subroutine(function)))


def specialised(function: Function, *parts: Callable[..., Any]) -> Function:
    """A kernel for a closure over the subroutines `parts`, named after them."""
    suffix = "_".join(f"{part.__module__.rpartition('.')[2]}_{part.__name__}" for part in parts)
    function.__qualname__ = f"{function.__name__}_{suffix}"
    function.__module__ = parts[0].__module__
    return kernel(function)
