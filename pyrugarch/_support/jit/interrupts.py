"""Ctrl-C inside a kernel.

Python notes a signal at once, but runs its handler only when the main thread asks. A kernel asks
with `allow_interrupt`, and whatever the handler raises leaves the kernel as any exception does.
Asking needs the GIL, so it is done ten times a second, and otherwise costs one look at the clock.
"""

import ctypes
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from pyrugarch._support.jit.foreign import (
    Symbol,
    address_of,
    pass_on_exception,
    python_api,
    words_at,
)
from pyrugarch._support.jit.subroutines import INTERPRETED, inlined, linked

_PAUSE_NANOSECONDS = 100_000_000
# Operations that take some milliseconds, even if each is a power or a random draw.
_WORK_BETWEEN_LOOKS = 1 << 18

# Both clocks can be read without the GIL. The newer writes the time, and the older returns it.
_WRITES_TIME = sys.version_info >= (3, 13)
_clock = python_api(
    "PyTime_MonotonicRaw" if _WRITES_TIME else "_PyTime_GetMonotonicClock", name="clock"
)
_this_thread = python_api("PyThread_get_thread_ident", ctypes.c_int32)
_check_signals = python_api("PyErr_CheckSignals", ctypes.c_int32)
take_gil = python_api("PyGILState_Ensure", ctypes.c_int32)
return_gil = python_api("PyGILState_Release")

_DUE, _MAIN_THREAD, _IS_WRITTEN, _WRITTEN_TIME = range(4)
_state = np.array([0, 0, _WRITES_TIME, 0], dtype=np.int64)
_STATE = Symbol("interrupts", address_of(_state))


def _adopt_thread(identity: int | None = None) -> None:
    # The low half is all that Windows has, and is enough: a wrong thread only asks in vain.
    _state[_MAIN_THREAD] = ctypes.c_int32(identity or threading.get_ident()).value


@linked
def allow_interrupt() -> None:
    """Inside a kernel, let Ctrl-C end it here."""
    if INTERPRETED:
        return
    state = words_at(int(_STATE), 4)
    if _this_thread() != state[_MAIN_THREAD]:
        return
    returned = _clock(address_of(state[_WRITTEN_TIME:]))
    now = state[_WRITTEN_TIME] if state[_IS_WRITTEN] else returned
    if now >= state[_DUE]:
        state[_DUE] = now + _PAUSE_NANOSECONDS
        gil = take_gil()
        has_raised = _check_signals() != 0
        return_gil(gil)
        if has_raised:
            pass_on_exception()


@inlined
def allow_interrupt_at(step: int, cost: int) -> None:
    """`allow_interrupt` now and then, in a loop whose steps each take about `cost` operations."""
    if (step + 1) * cost & (_WORK_BETWEEN_LOOKS - 1) < cost:
        allow_interrupt()


@contextmanager
def interrupt_put_off() -> Iterator[None]:
    """Ctrl-C takes effect only at the end of the block."""
    handler = signal.getsignal(signal.SIGINT)
    if not callable(handler) or threading.current_thread() is not threading.main_thread():
        yield
        return
    waiting: list[Any] = []
    signal.signal(signal.SIGINT, lambda *arguments: waiting.append(arguments))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if waiting:
            handler(*waiting[0])


_adopt_thread(threading.main_thread().ident)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_adopt_thread)
