"""The things that `cluster=` takes, behind one interface."""

import os
import signal
import sys
from collections.abc import Callable
from concurrent.futures import Executor, Future
from typing import TYPE_CHECKING, Any, TypeAlias

from pyrugarch._rlang.arguments import as_count, is_absent
from pyrugarch._support.advice.quoting import quoted
from pyrugarch.errors import ArgumentError

if TYPE_CHECKING:
    from distributed import Client

Cluster: TypeAlias = "int | Executor | Client | None"

_MOST_WORKERS = 1024
# Our own workers wait this long for another run, which then finds them ready.
_IDLE_SECONDS = 60


class Workers:
    """Those of a user's executor, which is left running."""

    # Whether the calling process takes its share of the tasks.
    caller_helps = False

    def __init__(self, executor: Executor, count: int) -> None:
        self._executor, self._count = executor, count

    @property
    def count(self) -> int:
        """How many can take a batch now."""
        return self._count

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        return self._executor.submit(function, *arguments)

    def stop(self) -> None:
        """After an error or Ctrl-C, once the batches that had not begun are cancelled."""


class _OwnWorkers(Workers):
    """loky's processes: unlike those of the standard library, they never run the user's script."""

    caller_helps = True

    def __init__(self, count: int) -> None:
        from loky import get_reusable_executor

        self._pool = get_reusable_executor(
            count, timeout=_IDLE_SECONDS, initializer=_leave_interrupts_to_caller
        )
        super().__init__(self._pool, count)
        self._started = self.submit(os.getpid)

    @property
    def count(self) -> int:
        # A short run is over before they have imported the package.
        return self._count if self._started.done() else 0

    def stop(self) -> None:
        self._pool.shutdown(wait=False, kill_workers=True)


def _leave_interrupts_to_caller() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def workers_of(cluster: object, tasks: int) -> Workers | None:
    """None where the caller is to do it all."""
    if is_absent(cluster):
        return None
    if isinstance(cluster, Executor):
        return Workers(cluster, getattr(cluster, "_max_workers", None) or os.cpu_count() or 1)
    if "distributed" in sys.modules and isinstance(cluster, sys.modules["distributed"].Client):
        # Dask runs a lost worker's batches again. Workers may yet join an empty cluster.
        count = sum(cluster.nthreads().values()) or os.cpu_count() or 1
        return Workers(cluster.get_executor(pure=False), count)
    if isinstance(cluster, bool) or not hasattr(cluster, "__float__"):
        raise ArgumentError(
            "cluster must be None, a number of workers, a concurrent.futures.Executor or a "
            f"dask.distributed.Client, not {quoted(cluster)}."
        )
    others = as_count(cluster, "cluster", least=1, limit=_MOST_WORKERS) - 1
    return _OwnWorkers(others) if others and tasks > 2 else None
