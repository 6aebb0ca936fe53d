"""`dccsim`."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, get_args

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.autoregression import continue_var
from pyrugarch._engine.multivariate.correlation import DCCState, simulate_dcc
from pyrugarch._engine.multivariate.elliptical import Elliptical
from pyrugarch._engine.multivariate.matrices import correlation_of, covariance_of
from pyrugarch._multivariate.matrix_series import time_last
from pyrugarch._numerics.random import rnorm, runif, set_seed, stream
from pyrugarch._parallel import Cluster
from pyrugarch._rlang.arguments import as_count, as_flag, is_absent, r_function
from pyrugarch._rlang.lenient_arguments import choose_or
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._support import limits
from pyrugarch._support.choices import OneOf, StartMethod
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.future_regressors import simulated_regressors
from pyrugarch._univariate.shocks import read_seeds
from pyrugarch.errors import ArgumentError, KnownFaultWarning, StationarityWarning, warn
from pyrugarch.rmgarch.model.margins import map_series
from pyrugarch.rmgarch.presample import DCCSimulationStart, MarginStart, read_simulation_start
from pyrugarch.rmgarch.results.fit import DCCfit
from pyrugarch.rmgarch.results.simulation import DCCsim
from pyrugarch.rmgarch.results.spec import DCCspec
from pyrugarch.rugarch.simulation import ugarchpath

_START_METHODS = get_args(StartMethod)
_LARGEST_SEED = 2**31 - 1


@r_function
def dccsim(
    fitORspec: DCCfit | DCCspec,
    n_sim: int = 1000,
    n_start: int = 0,
    m_sim: int = 1,
    startMethod: OneOf[StartMethod] = _START_METHODS,
    presigma: ArrayLike | None = None,
    preresiduals: ArrayLike | None = None,
    prereturns: ArrayLike | None = None,
    preQ: ArrayLike | None = None,
    preZ: ArrayLike | None = None,
    Qbar: ArrayLike | None = None,
    Nbar: ArrayLike | None = None,
    rseed: ArrayLike | None = None,
    mexsimdata: Sequence[Any] | None = None,
    vexsimdata: Sequence[Any] | None = None,
    cluster: Cluster = None,
    VAR_fit: Mapping[str, Any] | None = None,
    prerealized: ArrayLike | None = None,
    *,
    as_published: bool = False,
) -> "DCCsim":
    """Simulate paths of several series from a DCC model.

    Parameters
    ----------
    fitORspec : DCCfit, DCCfilter or DCCspec
        A fit or a filter. Or a spec with every parameter fixed, which needs `preQ` and `Qbar`;
        for aDCC also `Nbar`, and for a VAR mean `VAR_fit`.
    {simulation: n_sim, n_start, m_sim}
    startMethod : {"unconditional", "sample"}
        Whether the paths of a fit start from its long-run values (the default), or go on from
        the end of its sample.
    presigma, preresiduals, prereturns : array_like, optional
        The conditional standard deviations, residuals and returns just before the paths start.
        Each has a row for each lag, oldest first, and a column for each series.
    preQ : array_like, optional
        The matrix `Q` of the DCC recursion just before the paths start.
    preZ : array_like, optional
        The standardised residuals just before the paths start, one for each series.
    Qbar : array_like, optional
        The long-run covariance matrix of the standardised residuals. A fit has its own.
    Nbar : array_like, optional
        For aDCC: the same for their negative parts.
    {simulation: rseed}
    mexsimdata : list, optional
        The regressors of the means: for each series, what `ugarchpath` takes. For a VAR mean, a
        matrix for each path.
    vexsimdata : list, optional
        The regressors of the variances: for each series, what `ugarchpath` takes.
    {common: cluster}
    VAR_fit : mapping, optional
        For a spec with `VAR=True`: the result of `varxfit`.
    prerealized : array_like, optional
        For realGARCH: the realized measures just before the paths start, laid out as `presigma`
        is.
    as_published : bool
        A shock of "mvt" or "mvlaplace" is a normal one times a random scale. R keeps one scale
        for a whole path, which gives it thin tails and the wrong variance. True draws a new one
        for each period.

    Returns
    -------
    DCCsim
        The paths. `fitted`, `sigma`, `rcov` and `rcor` give one at a time, chosen by `sim`.

    Examples
    --------
    {examples: dccfit}
    >>> rcor(dccsim(fit, n_sim=50, rseed=1)).shape
    (2, 2, 50)
    """
    method = choose_or(startMethod, _START_METHODS, "startMethod", otherwise="unconditional")
    given = {"presigma": presigma, "preresiduals": preresiduals, "prereturns": prereturns}
    given |= {"preQ": preQ, "preZ": preZ, "Qbar": Qbar, "Nbar": Nbar, "prerealized": prerealized}
    more = {"mexsimdata": mexsimdata, "vexsimdata": vexsimdata, "VAR_fit": VAR_fit}
    sim_start = read_simulation_start(fitORspec, method == "sample", given | more)
    kept, burn_in = as_count(n_sim, "n_sim", least=1), as_count(n_start, "n_start")
    paths, size = as_count(m_sim, "m_sim", least=1), sim_start.specification.size
    as_count(
        (kept + burn_in) * paths * size**2, "The number of values to simulate", limit=limits.CELLS
    )

    seeds = _seeds(rseed, paths)
    z, Q = _correlated_shocks(
        sim_start,
        seeds[:paths],
        kept + burn_in,
        _redraws_mixing_variable(sim_start, kept + burn_in, as_published),
    )
    items = [each._replace(z=z[..., i]) for i, each in enumerate(sim_start.margins)]
    found = map_series(_simulate_margin, None, items, cluster, draws=True, names=sim_start.names)
    sigma, returns, residuals = (np.stack(parts, axis=-1) for parts in zip(*found, strict=True))
    if sim_start.var:
        returns = _var_returns(sim_start, residuals, mexsimdata)
    results = _matrix_slots(Q[-kept:], sigma[-kept:]) | {
        "simX": list(returns[-kept:].swapaxes(0, 1)),
        "simZ": [np.vstack([np.tile(sim_start.z[:, [i]], paths), z[..., i]]) for i in range(size)],
        "simRes": list(residuals[_residual_rows(fitORspec, sim_start, kept)].swapaxes(0, 1)),
        "rseed": np.array(seeds),
    }
    start = "unconditional" if isinstance(fitORspec, DCCspec) else method
    sizes = {"n.sim": kept, "m.sim": paths, "n.start": burn_in, "startMethod": start}
    slots = {"msim": RList(results), "model": fitORspec["model"] | sizes}
    return DCCsim(slots, {"design": sim_start.specification.saved(), "names": sim_start.names})


def _seeds(rseed: object, paths: int) -> list[int]:
    """R's: a lone seed is followed by multiples of its successor."""
    seeds = read_seeds(rseed, paths) or [int(runif(1, 1, _LARGEST_SEED)[0])]
    return seeds if len(seeds) > 1 else [*seeds, *((k + 1) * (seeds[0] + 1) for k in range(paths))]


def _redraws_mixing_variable(
    sim_start: DCCSimulationStart, steps: int, as_published: object
) -> bool:
    is_fresh = as_flag(as_published, "as_published")
    if not is_fresh and steps > 1 and sim_start.specification.distribution != "mvnorm":
        warn(
            f"As in R, each path of {sim_start.specification.distribution} keeps one random "
            "scale, so it has thin tails and the wrong variance. Use as_published=True.",
            KnownFaultWarning,
        )
    return is_fresh


def _mixing_scales(distribution: Elliptical, shape: float, count: int) -> Floats:
    """With a `count` of 0, R's one scale: it puts the stream back after each draw."""
    if count:
        return distribution.draw_scales(count, shape)
    with stream() as state:
        before, scale = state.copy(), distribution.draw_scales(1, shape)
        state[:] = before
    return scale


def _correlated_shocks(
    sim_start: DCCSimulationStart, seeds: list[int], steps: int, has_fresh_scales: bool
) -> tuple[Floats, Floats]:
    """`z` and `Q`, by time and path."""
    specification = sim_start.specification
    dynamics = sim_start.specification.recursion.at(sim_start.point)
    lags, noise = specification.recursion.lags, np.empty((steps, len(seeds), specification.size))
    shape = sim_start.point[-1] if specification.elliptical.has_shape else 0.0
    with stream():
        for path, seed in enumerate(seeds):
            set_seed(seed + 1 if abs(seed + 1) <= _LARGEST_SEED else (seed + 1) % _LARGEST_SEED)
            normal = rnorm(specification.size * (lags + steps)).reshape(specification.size, -1)[
                :, lags:
            ]
            noise[:, path] = (
                normal * _mixing_scales(specification.elliptical, shape, steps * has_fresh_scales)
            ).T
    state = DCCState(dynamics, sim_start.z, [sim_start.Q] * lags)
    try:
        z, Q = simulate_dcc(state, dynamics.intercept(sim_start.targets), noise)
    except np.linalg.LinAlgError:
        z = Q = np.array(np.nan)
    if not np.isfinite(z).all():
        raise ArgumentError(
            "A simulated correlation matrix is not positive definite. Keep the joint weights "
            "positive, with a sum below 1, and give an Nbar that goes with Qbar."
        )
    if dynamics.persistence.max() > 1:
        warn(
            "The joint weights sum to more than 1, so Q has no long-run level.", StationarityWarning
        )
    return z, Q


def _simulate_margin(_: None, margin: MarginStart) -> list[Floats]:
    assert margin.z is not None
    custom = {"name": "sample", "distfit": margin.z}
    steps, paths = margin.z.shape
    path = ugarchpath(margin.spec, steps, 0, paths, custom_dist=custom, **margin.arguments).path
    return [path["sigmaSim"], path["seriesSim"], path["residSim"]]


def _var_returns(sim_start: DCCSimulationStart, residuals: Floats, given: Any) -> Floats:
    assert sim_start.var is not None
    assert sim_start.specification.var is not None
    (steps, paths, _), (coefficients, past) = residuals.shape, sim_start.var
    width = sim_start.specification.var.regressor_count
    names = sim_start.specification.var.regressor_names
    if not is_absent(given) and isinstance(given, list | tuple):
        given = [matrix[:steps] if np.ndim(matrix) else matrix for matrix in given]
    exogenous = simulated_regressors(given, names, paths, steps, "mexsimdata")
    constants = np.ones((*exogenous.shape[:2], coefficients.shape[1] - past.size - width))
    w = np.concatenate([constants, exogenous], axis=-1)
    return continue_var(coefficients, past, w, residuals.swapaxes(0, 1)).swapaxes(0, 1)


def _matrix_slots(Q: Floats, sigma: Floats) -> dict[str, Any]:
    def by_path(stack: Floats) -> list[Floats]:
        return list(map(time_last, stack.swapaxes(0, 1)))

    R = cache(lambda: correlation_of(Q))
    return {
        "simH": Lazy(lambda: by_path(covariance_of(R(), sigma))),
        "simR": Lazy(lambda: by_path(R())),
        "simQ": by_path(Q),
    }


def _residual_rows(source: object, sim_start: DCCSimulationStart, kept: int) -> slice:
    """R keeps them all for a VAR, and the first for a spec. For a fit it has none."""
    if sim_start.var:
        return slice(None)
    return slice(kept) if isinstance(source, DCCspec) else slice(-kept, None)
