"""Allocating the `Workspace` that a process needs."""

from functools import lru_cache

import numpy as np

from pyrugarch._engine.distributions.base import density_pointer
from pyrugarch._engine.parameters import BLOCKS, Layout
from pyrugarch._engine.process import Process, RecursionStart
from pyrugarch._engine.workspace import BUFFERS, WINDOWS, Options, Workspace
from pyrugarch._support.jit.lanes import lane_array
from pyrugarch._support.typing import Ints

_CHUNK = 2048
_MOST_CONSTRAINTS = 2


def new_workspace(
    process: Process,
    length: int,
    recursion_start: RecursionStart,
    *,
    observed: int | None = None,
    estimating: bool = False,
) -> Workspace:
    """Room for `length` times; the caller fills in the table, the regressors and the data.

    With `observed`, it is for a projection.
    """
    layout, projecting = process.layout, observed is not None
    blocks = _blocks(tuple(layout.sizes.items()))
    is_whole = projecting or process.variance.needs_whole_sample
    chunk = length if is_whole else min(length, _CHUNK)
    offsets, size = _offsets(_whole_series(process, projecting), process.lags, length, chunk)
    has_long_mean = layout.size("arfima") and not projecting
    options = Options(
        length=length,
        chunk=chunk,
        lags=process.lags,
        in_mean_power=process.in_mean_power,
        scaled_regressors=process.scaled_regressors,
        sigma_in_mean=process.sigma_in_mean,
        has_measure="measure_density" in process.variance.state_series,
        targeting=process.targeting,
        target=float(process.target),
        backcast_length=recursion_start.length,
        backcast_decay=float(recursion_start.decay),
        in_sample=recursion_start.in_sample,
        observed=length if observed is None else observed,
        projecting=projecting,
        estimating=estimating,
        density=density_pointer(process.distribution),
    )
    return Workspace(
        table=lane_array(blocks.item(0, -1) + blocks.item(1, -1)),
        blocks=blocks,
        buffers=lane_array(size),
        offsets=offsets,
        regressors=lane_array(length, layout.size("vxreg") + layout.size("mxreg")),
        mean_weights=lane_array(length if has_long_mean else 0),
        variance_weights=lane_array(process.truncation + 1),
        returns=np.empty(0),
        measure=np.empty(0),
        slots=np.empty(0, dtype=np.int64),
        options=options,
    )


@lru_cache(maxsize=64)
def _blocks(sizes: tuple[tuple[str, int], ...]) -> Ints:
    layout = Layout(dict(sizes))
    blocks = [(layout.starts[block], layout.size(block)) for block in BLOCKS]
    row, shock_lags = len(layout.names), max(layout.size("alpha"), 1)
    for size in (shock_lags, 1, 1, _MOST_CONSTRAINTS, 1, shock_lags):
        blocks.append((row, size))
        row += size
    blocks.append((layout.starts["eta1"], row - layout.starts["eta1"]))
    return np.array(blocks, dtype=np.int64).T.copy()


def _whole_series(process: Process, projecting: bool) -> frozenset[str]:
    size = process.layout.size
    needed = {"eps", *process.variance.state_series}
    if not projecting:
        needed |= {"demeaned"} if size("ar") else set()
        needed |= {"innovation"} if size("arfima") else set()
        needed |= {"preliminary_eps"} if size("arfima") or process.sigma_in_mean else set()
    return frozenset(needed)


@lru_cache(maxsize=64)
def _offsets(needed: frozenset[str], lags: int, length: int, chunk: int) -> tuple[Ints, int]:
    """The rows of time 0, and the rows in all. Windows come last, with room to slide back into."""
    offsets = {name: place * length for place, name in enumerate(sorted(needed))}
    row = len(needed) * length
    for name in WINDOWS:
        offsets[name] = row + lags
        row = offsets[name] + chunk
    return np.array([offsets.get(name, offsets["eps"]) for name in BUFFERS], np.int64), row
