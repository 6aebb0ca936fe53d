"""What happens around the compiling of our kernels: a notice, and a pause of the collector."""

import gc
import sys
from functools import cache
from typing import Any

from pyrugarch._support.jit.internals import HAS_EVENTS


@cache
def show_compile_notice() -> None:
    """Explain the pause, once a process."""
    print("pyrugarch: compiling for this machine (first use only) ...", file=sys.stderr)


def listen_to_compiler() -> None:
    if not HAS_EVENTS:
        return
    from numba.core import event

    class Listener(event.Listener):  # type: ignore[misc]
        """Pausing spares a tenth of the time. numba's lock lets one thread compile at once."""

        paused_for: Any = None

        def on_start(self, started: Any) -> None:
            if not _is_ours(started):
                return
            show_compile_notice()
            if self.paused_for is None and gc.isenabled():
                self.paused_for = started.data
                gc.disable()

        def on_end(self, ended: Any) -> None:
            if ended.data is self.paused_for:
                self.paused_for = None
                gc.enable()

    event.register("numba:compile", Listener())


def _is_ours(compiling: Any) -> bool:
    function = getattr(compiling.data.get("dispatcher"), "py_func", None)
    return (getattr(function, "__module__", None) or "").startswith("pyrugarch.")
