"""`run_tasks`: handing out batches, and putting their results in order."""

import uuid
import warnings
import zlib
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from functools import cached_property
from typing import Any, TypeVar

from pyrugarch._numerics.random import stream
from pyrugarch._parallel.batches import NO_DRAW, BatchResult, Job, run_batch, run_sent_batch
from pyrugarch._parallel.clusters import Cluster, Workers, workers_of
from pyrugarch._parallel.progress import progress
from pyrugarch._parallel.warning_log import WarningLog
from pyrugarch.errors import PyrugarchWarning, warn

Shared = TypeVar("Shared")
Item = TypeVar("Item")
Result = TypeVar("Result")

# Long enough to hide the cost of sending a batch, and short enough for Ctrl-C to be prompt.
_SECONDS_A_BATCH = 0.1


def run_tasks(
    function: Callable[[Shared, Item], Result],
    shared: Shared,
    items: Iterable[Item],
    cluster: Cluster,
    description: str,
    *,
    kind: Callable[[Item], Hashable] = lambda item: None,
    names: Sequence[str] | None = None,
) -> list[Result]:
    """`[function(shared, item) for item in items]`, with the same results on any `cluster`.

    function: must be defined at the top of a module. What it raises ends the run.
    shared: goes to a worker once. Send specs and arrays, and nothing that holds a kernel.
    cluster: None, a number of processes (the caller is one), an Executor or a Dask Client.
    description: labels the progress bar, and the warnings, which come once for each kind.
    kind: tells apart items that need different kernels. The first of each kind runs in the caller,
        so that workers find its kernels on disk.
    names: what a warning calls each item. Without them, it gives the item's number.

    Each task draws from a stream of its own, which follows from the caller's stream and the task's
    position. The caller goes on from where the last task that drew left off, as R does after a
    loop that sets seeds. Do not call this while holding `stream()`.

    >>> run_tasks(pow, 2, [1, 2, 3], None, "powers")
    [2, 4, 8]
    """
    tasks = list(items)
    workers = workers_of(cluster, len(tasks))
    with stream() as state:
        job = Job(function, shared, zlib.crc32(state.tobytes()))
    first_of_each_kind = {
        kind(item): position for position, item in reversed(list(enumerate(tasks)))
    }
    with progress(len(tasks), description) as advance:
        run = _Scheduler(job, tasks, advance)
        run.complete(sorted(first_of_each_kind.values()), workers)
    if run.last_draw.state is not None:
        with stream() as state:
            state[:] = run.last_draw.state
    run.warning_log.emit(description, len(tasks), names)
    return run.results


def run_serially(
    function: Callable[[Shared, Item], Result],
    shared: Shared,
    items: Iterable[Item],
    description: str,
    *,
    names: Sequence[str] | None = None,
) -> list[Result]:
    """`run_tasks` for work that stays in the caller, and draws from its stream as R's loop does."""
    results, warning_log = [], WarningLog()
    with stream(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for position, item in enumerate(items):
            results.append(function(shared, item))
            warning_log.record(position, caught)
            caught.clear()
    warning_log.emit(description, len(results), names)
    return results


class _Scheduler:
    def __init__(self, job: Job, items: list[Any], advance: Callable[[int], object]) -> None:
        self.results: list[Any] = [None] * len(items)
        self.warning_log = WarningLog()
        self.last_draw = NO_DRAW
        self._job, self._items, self._advance = job, items, advance
        self._token = uuid.uuid4().hex
        self._waiting: deque[int] = deque()
        self._sent: dict[Future[BatchResult | None], list[int]] = {}
        self._batches_sent = 0
        self._seconds_a_task = _SECONDS_A_BATCH

    def complete(self, first_of_each_kind: list[int], workers: Workers | None) -> None:
        self._waiting.extend(sorted(set(range(len(self._items))) - set(first_of_each_kind)))
        for position in first_of_each_kind:
            self._run_here([position])
        if workers is not None:
            self._distribute(workers)
        while self._waiting:
            self._run_here(self._next_batch(1))

    def _distribute(self, workers: Workers) -> None:
        try:
            while self._waiting or self._sent:
                self._step(workers)
        except BrokenExecutor as error:
            warn(
                f"A worker was lost ({type(error).__name__}), so the calling process does the rest "
                "of the tasks. If memory ran out, use fewer workers.",
                PyrugarchWarning,
            )
            lost = [position for batch in self._sent.values() for position in batch]
            self._waiting = deque(sorted([*lost, *self._waiting]))
        except BaseException:
            for future in self._sent:
                future.cancel()
            workers.stop()
            raise

    def _step(self, workers: Workers) -> None:
        count = workers.count
        while self._has_room(count, workers.caller_helps):
            batch = self._next_batch(count + workers.caller_helps)
            self._send(workers, batch, with_job=self._batches_sent < count)
        is_helping = workers.caller_helps and bool(self._waiting)
        if is_helping:
            self._run_here(self._next_batch(count + 1))
        # On Windows, Ctrl-C does not end a wait without a limit.
        done, _ = wait(self._sent, 0 if is_helping else 0.5, FIRST_COMPLETED)
        for future in done:
            outcome, batch = future.result(), self._sent.pop(future)
            if outcome is None:
                self._send(workers, batch, with_job=True)
            else:
                self._keep(batch, outcome)

    def _has_room(self, count: int, caller_helps: bool) -> bool:
        """Each worker has a batch in hand and, until near the end, one to go on with."""
        spare = len(self._waiting) - caller_helps
        return spare > 0 and len(self._sent) < count * (2 if spare > count else 1)

    def _next_batch(self, sharers: int) -> list[int]:
        """Batches shrink towards the end, so that all the workers finish together."""
        timely = _SECONDS_A_BATCH / max(self._seconds_a_task, 1e-6)
        size = max(1, int(min(timely, len(self._waiting) / (4 * sharers))))
        return [self._waiting.popleft() for _ in range(size)]

    @cached_property
    def _pickled_job(self) -> bytes:
        import cloudpickle

        return cloudpickle.dumps(self._job)

    def _send(self, workers: Workers, batch: list[int], *, with_job: bool) -> None:
        job, items = self._pickled_job if with_job else None, [self._items[i] for i in batch]
        try:
            self._sent[workers.submit(run_sent_batch, self._token, job, batch, items)] = batch
        except BrokenExecutor:
            self._waiting.extend(batch)
            raise
        self._batches_sent += 1

    def _run_here(self, batch: list[int]) -> None:
        self._keep(batch, run_batch(self._job, batch, [self._items[i] for i in batch]))

    def _keep(self, batch: list[int], outcome: BatchResult) -> None:
        for position, result in zip(batch, outcome.results, strict=True):
            self.results[position] = result
        self.warning_log.merge(outcome.warning_log)
        self._seconds_a_task = outcome.seconds / len(batch)
        self.last_draw = max(self.last_draw, outcome.last_draw, key=lambda draw: draw.position)
        self._advance(len(batch))
