"""The variance recursion run forward, on drawn shocks or on their expected effects.

Series here have a row for each path and a column for each time, the past and then the future.
"""

from collections.abc import Mapping

import numpy as np

from pyrugarch._engine.allocation import new_workspace
from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.process import Process, RecursionStart
from pyrugarch._engine.workspace import DerivedParameters, Workspace
from pyrugarch._support.jit import Strided, kernel
from pyrugarch._support.jit.lanes import LANES
from pyrugarch._support.typing import Floats

# A workspace of this many times stays within the processor's cache.
_CACHE_ROWS = 4096
_TILE = 128
_NO_RECURSION_START = RecursionStart(0, 0.0, 0)


def presample_length(process: Process) -> int:
    """How many times of the past a projection needs."""
    return process.lags + process.truncation


def derive_parameters(process: Process, parameters: Parameters) -> DerivedParameters:
    """What follows from the parameters alone."""
    w = _workspace(process, parameters, 1, 1)
    process.variance.project(w, 1, 1)
    return w.derived(process.layout)


def project_variance(
    process: Process,
    parameters: Parameters,
    given: Mapping[str, Floats],
    regressors: Floats,
    shape: tuple[int, int],
    *,
    expected: bool = False,
) -> dict[str, Floats]:
    """Sigma, the residuals and the model's own series, for `shape` paths and steps.

    Each of `given` starts `presample_length(process)` times before the first step, and goes on for
    as long as it is known. `regressors` cover the steps alone, and have a last axis of variables.
    One row serves for all paths. With `expected`, future shocks are unknown; otherwise `z` holds
    them.
    """
    (paths, steps), presample = shape, presample_length(process)
    own = [name for name in process.variance.state_series if name != "measure_density"]
    series = {name: np.zeros((paths, presample + steps)) for name in ("sigma", "eps", *own)}
    for name, whole in series.items():
        if name in given:
            whole[:, : given[name].shape[1]] = given[name]
    z = np.broadcast_to(given["z"], (paths, given["z"].shape[1]))
    regressors = np.broadcast_to(regressors, (paths, *regressors.shape[1:]))

    # A forecast may look back at its origin, and so is never cut short.
    stride = steps if expected else min(steps, max(_CACHE_ROWS, presample))
    width = LANES * min(max(_CACHE_ROWS // (presample + stride), 1), -(-paths // LANES))
    for start in range(0, steps, stride):
        length = presample + min(stride, steps - start)
        w = _workspace(
            process, parameters, width // LANES * length, presample if expected else length
        )
        for first in range(0, paths, width):
            window = np.s_[first : first + width, start : start + length]
            inputs = {name: whole[window] for name, whole in series.items()}
            future = regressors[first : first + width, start : start + length - presample]
            _run(process, w, inputs, z[window], future)
    return series


def _workspace(process: Process, parameters: Parameters, length: int, observed: int) -> Workspace:
    w = new_workspace(process, length, _NO_RECURSION_START, observed=observed)
    w.table[: len(parameters.values)] = parameters.values[:, np.newaxis]
    return w


def _run(
    process: Process, w: Workspace, series: dict[str, Floats], z: Floats, regressors: Floats
) -> None:
    """Fill in the future of `series`, which are views."""
    presample, length = presample_length(process), series["sigma"].shape[1]
    buffers = {name: w.series(name).reshape(-1, length, LANES) for name in (*series, "z")}
    for name, values in series.items():
        _pack_lanes(values[:, : presample if name in ("sigma", "eps") else length], buffers[name])
    _pack_lanes(z, buffers["z"])
    for k in range(regressors.shape[2]):
        _pack_lanes(
            regressors[..., k], w.regressors[:, k].reshape(-1, length, LANES)[:, presample:]
        )
    process.variance.project(w, presample, length)
    for name, values in series.items():
        _unpack_lanes(buffers[name][:, presample:], values[:, presample:])


@kernel
def _pack_lanes(values: Strided, chunks: Strided) -> None:
    """Lay paths side by side, eight to a chunk. Spare lanes repeat a path, to stay finite."""
    for first in range(0, len(values), LANES):
        chunk, paths = chunks[first // LANES], values[first : first + LANES]
        for t in range(paths.shape[1]):
            for k in range(LANES):
                chunk[t, k] = paths[k if k < len(paths) else 0, t]


@kernel
def _unpack_lanes(chunks: Strided, values: Strided) -> None:
    for first in range(0, len(values), LANES):
        chunk, paths = chunks[first // LANES], values[first : first + LANES]
        # A path at a time would read the chunk eight times, and a time at a time write eight rows.
        for start in range(0, paths.shape[1], _TILE):
            for k in range(len(paths)):
                path, column = paths[k, start : start + _TILE], chunk[start:, k]
                for t in range(len(path)):
                    path[t] = column[t]
