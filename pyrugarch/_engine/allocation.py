"""Allocating the `Workspace` that a process needs."""

from functools import lru_cache

import numpy as np

from pyrugarch._engine.distributions.base import density_pointer
from pyrugarch._engine.parameters import BLOCKS, Layout
from pyrugarch._engine.process import Process, RecursionStart
from pyrugarch._engine.workspace import PLANES, WINDOWS, Options, Workspace
from pyrugarch._support.jit.lanes import lane_array
from pyrugarch._support.typing import Ints

_STRETCH = 2048
_MOST_CONSTRAINTS = 2


def new_workspace(
    process: Process,
    length: int,
    opening: RecursionStart,
    *,
    known: int | None = None,
    estimating: bool = False,
) -> Workspace:
    """Room for `length` times; the caller fills in the table, the regressors and the data.

    With `known`, it is for a projection.
    """
    layout, projecting = process.layout, known is not None
    blocks = _blocks(tuple(layout.sizes.items()))
    is_whole = projecting or process.variance.surveys_sample
    stretch = length if is_whole else min(length, _STRETCH)
    homes, size = _homes(_whole_series(process, projecting), process.lags, length, stretch)
    has_long_mean = layout.size("arfima") and not projecting
    options = Options(
        length=length,
        stretch=stretch,
        lags=process.lags,
        in_mean_power=process.in_mean_power,
        scaled_regressors=process.scaled_regressors,
        stepwise_mean=process.sigma_moves_mean,
        has_measure="measure_density" in process.variance.own_series,
        targeting=process.targeting,
        target=float(process.target),
        opening_length=opening.length,
        opening_decay=float(opening.decay),
        in_sample=opening.in_sample,
        known=length if known is None else known,
        projecting=projecting,
        estimating=estimating,
        density=density_pointer(process.distribution),
    )
    return Workspace(
        table=lane_array(blocks.item(0, -1) + blocks.item(1, -1)),
        blocks=blocks,
        planes=lane_array(size),
        homes=homes,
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
    needed = {"eps", *process.variance.own_series}
    if not projecting:
        needed |= {"deviation"} if size("ar") else set()
        needed |= {"innovation"} if size("arfima") else set()
        needed |= {"plain_eps"} if size("arfima") or process.sigma_moves_mean else set()
    return frozenset(needed)


@lru_cache(maxsize=64)
def _homes(needed: frozenset[str], lags: int, length: int, stretch: int) -> tuple[Ints, int]:
    """The rows of time 0, and the rows in all. Windows come last, with room to slide back into."""
    homes = {name: place * length for place, name in enumerate(sorted(needed))}
    row = len(needed) * length
    for name in WINDOWS:
        homes[name] = row + lags
        row = homes[name] + stretch
    return np.array([homes.get(name, homes["eps"]) for name in PLANES], np.int64), row
