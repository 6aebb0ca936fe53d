"""Ctrl-C inside a kernel.

Python notes a signal at once, but runs its handler only when the main thread asks. A kernel asks
with `allow_interrupt`, and whatever the handler raises leaves the kernel as any exception does.
Asking needs the GIL, so it is done ten times a second, and otherwise costs one look at the clock.
"""

import ctypes
import os
import sys
import threading
from collections.abc import Callable
from typing import Any

from llvmlite import binding, ir
from numba import types
from numba.extending import intrinsic

from pyrugarch._support.jit.internals import CAN_CALL_BY_ADDRESS
from pyrugarch._support.jit.kernels import inlined
from pyrugarch._support.jit.symbols import INT, INT64, call, export, holding_the_gil

_PAUSE_NANOSECONDS = 100_000_000
# Operations that take some milliseconds, even if each is a power or a random draw.
_WORK_BETWEEN_LOOKS = 1 << 18

# Both clocks can be read without the GIL.
_CLOCK = "PyTime_MonotonicRaw" if sys.version_info >= (3, 13) else "_PyTime_GetMonotonicClock"
_THREAD = ir.IntType(8 * ctypes.sizeof(ctypes.c_ulong))

_due, _main_thread = ctypes.c_int64(), ctypes.c_ulong(threading.main_thread().ident or 0)


def _adopt_this_thread() -> None:
    _main_thread.value = threading.get_ident()


def _variable(builder: Any, name: str, kind: Any) -> Any:
    return builder.module.globals.get(name) or ir.GlobalVariable(builder.module, kind, name)


def _now(builder: Any) -> Any:
    if _CLOCK.startswith("_"):
        return call(builder, _CLOCK, INT64)
    with builder.goto_entry_block():
        result = builder.alloca(INT64)
    call(builder, _CLOCK, INT, result)
    return builder.load(result)


def _emit_check(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    now, due = _now(builder), _variable(builder, "pyrugarch_due", INT64)
    with builder.if_then(builder.icmp_signed(">=", now, builder.load(due)), likely=False):
        main = builder.load(_variable(builder, "pyrugarch_main_thread", _THREAD))
        this = call(builder, "PyThread_get_thread_ident", _THREAD)
        with builder.if_then(builder.icmp_unsigned("==", this, main)):
            builder.store(builder.add(now, INT64(_PAUSE_NANOSECONDS)), due)
            with holding_the_gil(builder):
                raised = call(builder, "PyErr_CheckSignals", INT)
            with builder.if_then(builder.icmp_signed("!=", raised, INT(0)), likely=False):
                context.call_conv.return_exc(builder)
    return context.get_dummy_value()


def _check(typing_context: Any) -> Any:
    return types.none(), _emit_check


def _leave_it_to_the_interpreter() -> None:
    """Without calls by address, each evaluation of an objective passes through Python anyway."""


allow_interrupt: Callable[[], None] = (
    intrinsic(_check) if CAN_CALL_BY_ADDRESS else inlined(_leave_it_to_the_interpreter)
)
"""Inside a kernel, let Ctrl-C end it here."""


@inlined
def allow_interrupt_at(step: int, cost: int) -> None:
    """`allow_interrupt` now and then, in a loop whose steps each take about `cost` operations."""
    if (step + 1) * cost & (_WORK_BETWEEN_LOOKS - 1) < cost:
        allow_interrupt()


export(_CLOCK, "PyErr_CheckSignals", "PyThread_get_thread_ident")
binding.add_symbol("pyrugarch_due", ctypes.addressof(_due))
binding.add_symbol("pyrugarch_main_thread", ctypes.addressof(_main_thread))
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_adopt_this_thread)
