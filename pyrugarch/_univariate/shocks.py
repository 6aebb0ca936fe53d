"""The standardised shocks of a simulation, in the order in which rugarch draws them."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import numpy as np

from pyrugarch._engine.distributions import ShapeParameters
from pyrugarch._numerics.random import set_seed
from pyrugarch._rlang.arguments import as_number, is_absent, match_options
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.printing import format_number
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.inputs import read_table
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.presample import SimulationStart
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning, warn

NO_CUSTOM_DIST: Mapping[str, Any] = MappingProxyType({"name": NA, "distfit": NA})


def read_seeds(rseed: Any, paths: int) -> list[int]:
    """None, one for all paths, or one for each."""
    given = np.asarray(rseed, dtype=object).ravel().tolist()
    if not given or is_absent(given[0]):
        return []
    if len(given) not in (1, paths):
        warn(
            f"rseed has {len(given)} seeds and m_sim is {paths}; as in R, only the first is used. "
            "Give one seed, or one for each path.",
            IgnoredArgumentWarning,
        )
    return [int(as_number(seed, "rseed")) for seed in (given if len(given) == paths else given[:1])]


def draw_shocks(sim_start: SimulationStart, custom_dist: object) -> Floats:
    """A row for each path."""
    custom = match_options(custom_dist, NO_CUSTOM_DIST, "custom_dist")
    name, source = custom["name"], custom["distfit"]
    if not (is_absent(name) or is_absent(source)):
        return _custom_shocks(name, source, sim_start)
    if not (is_absent(name) and is_absent(source)):
        warn(
            "custom_dist needs both name and distfit; as in R, with one alone the model's own "
            'distribution is used. For your own shocks, give name="sample" and distfit=matrix.',
            IgnoredArgumentWarning,
        )
    # rugarch passes the parameters to its generators as text.
    shape_parameters = ShapeParameters._make(
        float(format_number(x)) for x in sim_start.fixed_model.parameters.shape_parameters
    )

    def drawn(seed: int | None, count: int) -> Floats:
        if seed is not None:
            set_seed(seed)
        return sim_start.fixed_model.process.distribution.draw(count, shape_parameters)

    if len(sim_start.seeds) > 1:
        return np.array([drawn(seed, sim_start.steps) for seed in sim_start.seeds])
    seed = sim_start.seeds[0] if sim_start.seeds else None
    return drawn(seed, sim_start.paths * sim_start.steps).reshape(sim_start.paths, sim_start.steps)


def _custom_shocks(name: Any, source: Any, sim_start: SimulationStart) -> Floats:
    shape = sim_start.steps, sim_start.paths
    if callable(name):
        values = read_table(name(shape[0] * shape[1], source), "The draws of custom_dist").values
        if values.size != shape[0] * shape[1]:
            raise DataError(
                f"custom_dist was asked for {shape[0] * shape[1]} draws, and gave {values.size}."
            )
        return values.reshape(shape).T
    if np.ndim(source) == 0:
        raise ArgumentError(
            f"custom_dist cannot draw from {quoted(name)}. Give a matrix of shocks as distfit, "
            "or as name a function of (n, distfit) that returns n shocks."
        )
    values = read_table(source, "distfit of custom_dist").values
    if values.shape != shape:
        raise DataError(
            f"distfit of custom_dist has shape {values.shape}, and needs n_sim + n_start rows and "
            f"m_sim columns: {shape}."
        )
    return values.T
