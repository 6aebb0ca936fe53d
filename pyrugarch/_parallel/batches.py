"""What a process does with a batch of tasks, be it a worker or the caller."""

import pickle
import threading
import time
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pyrugarch._numerics.random import stream
from pyrugarch._numerics.random.twister import seeded_state
from pyrugarch._parallel.warning_log import WarningLog
from pyrugarch._support.typing import Ints

# Enough for two runs to share a cluster without sending their data again and again.
_JOBS_KEPT = 2

_jobs: dict[str, "Job"] = {}
_here = threading.local()


@dataclass(frozen=True)
class Job:
    """What all the tasks of a run share. A task's stream starts from `seed` plus its position."""

    function: Callable[[Any, Any], Any]
    shared: Any
    seed: int


class StreamUse(NamedTuple):
    """A task that drew or seeded, and where it left its stream."""

    position: int
    state: Ints | None


NO_DRAW = StreamUse(-1, None)


@dataclass
class BatchResult:
    results: list[Any] = field(default_factory=list)
    warning_log: WarningLog = field(default_factory=WarningLog)
    last_draw: StreamUse = NO_DRAW
    seconds: float = 0.0


def is_in_task() -> bool:
    return getattr(_here, "is_in_task", False)


def run_batch(job: Job, positions: Sequence[int], items: Sequence[Any]) -> BatchResult:
    """A process has one random stream and one set of warning filters, so its threads take turns."""
    outcome = BatchResult()
    with stream() as state, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        own_stream, was_in_task, began = state.copy(), is_in_task(), time.perf_counter()
        _here.is_in_task = True
        try:
            for position, item in zip(positions, items, strict=True):
                state[:] = start = seeded_state(job.seed + position)
                outcome.results.append(job.function(job.shared, item))
                if state.tobytes() != start.tobytes():
                    outcome.last_draw = StreamUse(position, state.copy())
                outcome.warning_log.record(position, caught)
                caught.clear()
        finally:
            state[:], _here.is_in_task = own_stream, was_in_task
    outcome.seconds = time.perf_counter() - began
    return outcome


def run_sent_batch(
    token: str, pickled_job: bytes | None, positions: Sequence[int], items: Sequence[Any]
) -> BatchResult | None:
    """None asks for the job: an executor cannot be told to give something to each worker."""
    with stream():
        if token not in _jobs:
            if pickled_job is None:
                return None
            _jobs[token] = pickle.loads(pickled_job)
            for old in list(_jobs)[:-_JOBS_KEPT]:
                del _jobs[old]
        return run_batch(_jobs[token], positions, items)
