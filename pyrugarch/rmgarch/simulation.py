"""`dccsim` and its class."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch.arrays import Floats
from pyrugarch.engine.multivariate.autoregression import continued
from pyrugarch.engine.multivariate.correlation import State, simulated
from pyrugarch.engine.multivariate.elliptical import Elliptical
from pyrugarch.engine.multivariate.matrices import correlation_of, covariance_of, deviations
from pyrugarch.errors import ArgumentError, KnownFaultWarning, StationarityWarning, warn
from pyrugarch.parallel import Cluster
from pyrugarch.rlang.arguments import as_count, as_flag, is_absent, r_function
from pyrugarch.rlang.leniency import choose_or
from pyrugarch.rlang.lists import Lazy, RList
from pyrugarch.rlang.random import rnorm, runif, set_seed, stream
from pyrugarch.rmgarch import text
from pyrugarch.rmgarch.fit import DCCfit
from pyrugarch.rmgarch.launch import Launch, MarginLaunch, read_launch
from pyrugarch.rmgarch.margins import over_columns
from pyrugarch.rmgarch.spec import DCCspec, Designed
from pyrugarch.rmgarch.stacks import (
    OUTPUTS,
    Matrices,
    Output,
    matrix_kind,
    presented,
    time_first,
    time_last,
)
from pyrugarch.rugarch import limits
from pyrugarch.rugarch.future_regressors import simulated_regressors
from pyrugarch.rugarch.shocks import read_seeds
from pyrugarch.rugarch.simulation import ugarchpath

_START_METHODS = ("unconditional", "sample")
_LARGEST_SEED = 2**31 - 1


@r_function
def dccsim(
    fitORspec: DCCfit | DCCspec,
    n_sim: int = 1000,
    n_start: int = 0,
    m_sim: int = 1,
    startMethod: str | Sequence[str] = _START_METHODS,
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
    """Simulate `m_sim` paths of `n_sim` steps, after `n_start` more, as rmgarch's `dccsim`.

    fitORspec: a fit or filter; or a spec with fixed parameters, which needs `preQ`, `Qbar`, for
        aDCC `Nbar`, and for a VAR mean `VAR_fit`.
    startMethod: start from the "unconditional" moments, or from the end of the "sample".
    presigma, preresiduals, prereturns, prerealized: a row for each lag, oldest first, and a column
        for each series. preQ, preZ: the last `Q` and the last standardised shocks.
    rseed: one seed of R's stream for all paths, or one for each.
    mexsimdata, vexsimdata: for each series, what `ugarchpath` takes. For a VAR, mexsimdata has a
        matrix for each path.
    cluster: workers for the univariate paths.
    as_published: draw the scale of mvt and mvlaplace afresh at each step. R keeps one scale for
        a whole path, whose shocks are then normal, with a variance other than 1.

    >>> from pyrugarch import data, dccfit, dccspec, multispec, ugarchspec
    >>> returns = 100 * np.log(data("EuStockMarkets")).diff().dropna()
    >>> margins = multispec([ugarchspec(mean_model=dict(armaOrder=(0, 0)))] * 4)
    >>> dccsim(dccfit(dccspec(margins), returns), n_sim=250, rseed=1).rcor().shape
    (4, 4, 250)
    """
    method = choose_or(startMethod, _START_METHODS, "startMethod", otherwise="unconditional")
    given = {"presigma": presigma, "preresiduals": preresiduals, "prereturns": prereturns}
    given |= {"preQ": preQ, "preZ": preZ, "Qbar": Qbar, "Nbar": Nbar, "prerealized": prerealized}
    more = {"mexsimdata": mexsimdata, "vexsimdata": vexsimdata, "VAR_fit": VAR_fit}
    launch = read_launch(fitORspec, method == "sample", given | more)
    kept, burn_in = as_count(n_sim, "n_sim", least=1), as_count(n_start, "n_start")
    paths, size = as_count(m_sim, "m_sim", least=1), launch.design.size
    as_count(
        (kept + burn_in) * paths * size**2, "The number of values to simulate", limit=limits.CELLS
    )

    seeds = _seeds(rseed, paths)
    z, Q = _correlated_shocks(
        launch,
        seeds[:paths],
        kept + burn_in,
        _has_fresh_scales(launch, kept + burn_in, as_published),
    )
    items = [each._replace(z=z[..., i]) for i, each in enumerate(launch.margins)]
    found = over_columns(_simulate_column, None, items, cluster, draws=True, names=launch.names)
    sigma, returns, residuals = (np.stack(parts, axis=-1) for parts in zip(*found, strict=True))
    if launch.var:
        returns = _var_returns(launch, residuals, mexsimdata)
    results = _matrix_slots(Q[-kept:], sigma[-kept:]) | {
        "simX": list(returns[-kept:].swapaxes(0, 1)),
        "simZ": [np.vstack([np.tile(launch.z[:, [i]], paths), z[..., i]]) for i in range(size)],
        "simRes": list(residuals[_residual_rows(fitORspec, launch, kept)].swapaxes(0, 1)),
        "rseed": np.array(seeds),
    }
    start = "unconditional" if isinstance(fitORspec, DCCspec) else method
    sizes = {"n.sim": kept, "m.sim": paths, "n.start": burn_in, "startMethod": start}
    slots = {"msim": RList(results), "model": fitORspec["model"] | sizes}
    return DCCsim(slots, {"design": launch.design.saved(), "names": launch.names})


def _seeds(rseed: object, paths: int) -> list[int]:
    """R's: a lone seed is followed by multiples of its successor."""
    seeds = read_seeds(rseed, paths) or [int(runif(1, 1, _LARGEST_SEED)[0])]
    return seeds if len(seeds) > 1 else [*seeds, *((k + 1) * (seeds[0] + 1) for k in range(paths))]


def _has_fresh_scales(launch: Launch, steps: int, as_published: object) -> bool:
    is_fresh = as_flag(as_published, "as_published")
    if not is_fresh and steps > 1 and launch.design.distribution != "mvnorm":
        warn(
            f"As in R, each path of {launch.design.distribution} keeps one random scale, so it "
            "has thin tails and the wrong variance. Use as_published=True.",
            KnownFaultWarning,
        )
    return is_fresh


def _scales(distribution: Elliptical, shape: float, count: int) -> Floats:
    """With a `count` of 0, R's one scale: it puts the stream back after each draw."""
    if count:
        return distribution.draw_scales(count, shape)
    with stream() as state:
        before, scale = state.copy(), distribution.draw_scales(1, shape)
        state[:] = before
    return scale


def _correlated_shocks(
    launch: Launch, seeds: list[int], steps: int, has_fresh_scales: bool
) -> tuple[Floats, Floats]:
    """`z` and `Q`, by time and path."""
    design, dynamics = launch.design, launch.design.recursion.at(launch.point)
    lags, noise = design.recursion.lags, np.empty((steps, len(seeds), design.size))
    shape = launch.point[-1] if design.elliptical.has_shape else 0.0
    with stream():
        for path, seed in enumerate(seeds):
            set_seed(seed + 1 if abs(seed + 1) <= _LARGEST_SEED else (seed + 1) % _LARGEST_SEED)
            normal = rnorm(design.size * (lags + steps)).reshape(design.size, -1)[:, lags:]
            noise[:, path] = (
                normal * _scales(design.elliptical, shape, steps * has_fresh_scales)
            ).T
    state = State(dynamics, launch.z, [launch.Q] * lags)
    try:
        z, Q = simulated(state, dynamics.intercept(launch.targets), noise)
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


def _simulate_column(_: None, margin: MarginLaunch) -> list[Floats]:
    assert margin.z is not None
    custom = {"name": "sample", "distfit": margin.z}
    steps, paths = margin.z.shape
    path = ugarchpath(margin.spec, steps, 0, paths, custom_dist=custom, **margin.arguments).path
    return [path["sigmaSim"], path["seriesSim"], path["residSim"]]


def _var_returns(launch: Launch, residuals: Floats, given: Any) -> Floats:
    assert launch.var is not None
    assert launch.design.var is not None
    (steps, paths, _), (coefficients, past) = residuals.shape, launch.var
    width, names = launch.design.var.regressor_count, launch.design.var.regressor_names
    if not is_absent(given) and isinstance(given, list | tuple):
        given = [matrix[:steps] if np.ndim(matrix) else matrix for matrix in given]
    outside = simulated_regressors(given, names, paths, steps, "mexsimdata")
    constants = np.ones((*outside.shape[:2], coefficients.shape[1] - past.size - width))
    w = np.concatenate([constants, outside], axis=-1)
    return continued(coefficients, past, w, residuals.swapaxes(0, 1)).swapaxes(0, 1)


def _matrix_slots(Q: Floats, sigma: Floats) -> dict[str, Any]:
    def by_path(stack: Floats) -> list[Floats]:
        return list(map(time_last, stack.swapaxes(0, 1)))

    R = cache(lambda: correlation_of(Q))
    return {
        "simH": Lazy(lambda: by_path(covariance_of(R(), sigma))),
        "simR": Lazy(lambda: by_path(R())),
        "simQ": by_path(Q),
    }


def _residual_rows(source: object, launch: Launch, kept: int) -> slice:
    """R keeps them all for a VAR, and the first for a spec. For a fit it has none."""
    if launch.var:
        return slice(None)
    return slice(kept) if isinstance(source, DCCspec) else slice(-kept, None)


class DCCsim(Designed, r_class="DCCsim"):
    """Simulated paths. Its slots are `msim` and `model`. Each method's `sim` counts from 1."""

    def _show(self) -> str:
        return text.simulation(self._design)

    def _path(self, name: str, sim: object) -> Floats:
        return self["msim"][name][as_count(sim, "sim", least=1, limit=self["model"]["m.sim"]) - 1]

    def _presented(self, name: str, sim: object, output: Output) -> Matrices:
        times, names = pd.RangeIndex(1, self["model"]["n.sim"] + 1), self._extras["names"]
        return presented(self._path(name, sim), output, names, times, diagonal=name == "simH")

    @r_function
    def fitted(self, sim: int = 1) -> pd.DataFrame:
        """The returns of one path."""
        return pd.DataFrame(self._path("simX", sim), columns=self._extras["names"], copy=True)

    @r_function
    def sigma(self, sim: int = 1) -> pd.DataFrame:
        """The conditional standard deviations of one path."""
        values = deviations(time_first(self._path("simH", sim)))
        return pd.DataFrame(values, columns=self._extras["names"])

    @r_function
    def rcov(self, sim: int = 1, output: Output = OUTPUTS) -> Matrices:
        """One path's covariances by series, series and time; as a "matrix", a column for a pair."""
        return self._presented("simH", sim, output)

    @r_function
    def rcor(self, type: str = "R", sim: int = 1, output: Output = OUTPUTS) -> Matrices:
        """One path's correlations, or with type "Q" the matrices behind them."""
        return self._presented(f"sim{matrix_kind(type)}", sim, output)
