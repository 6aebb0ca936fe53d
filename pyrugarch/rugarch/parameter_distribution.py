"""`ugarchdistribution`."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._parallel import Cluster, run_tasks
from pyrugarch._rlang.arguments import as_count, as_flag, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support import limits
from pyrugarch._support.choices import SolverName
from pyrugarch._support.inputs import require_length
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.estimation.method import FitMethod, read_method
from pyrugarch._univariate.estimation.post_estimation import estimates_in
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.parametric_bootstrap import account_for_failures, refit_simulated
from pyrugarch._univariate.shocks import NO_CUSTOM_DIST
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError, DataError
from pyrugarch.rugarch.refit_spec import specification_to_refit
from pyrugarch.rugarch.results.fit import uGARCHfit
from pyrugarch.rugarch.results.parameter_distribution import DistributionWindows, uGARCHdistribution
from pyrugarch.rugarch.results.simulation import Simulated
from pyrugarch.rugarch.results.spec import uGARCHspec
from pyrugarch.rugarch.simulation import ugarchpath, ugarchsim


@r_function
def ugarchdistribution(
    fitORspec: uGARCHfit | uGARCHspec,
    n_sim: int = 2000,
    n_start: int = 1,
    m_sim: int = 100,
    recursive: bool = False,
    recursive_length: int = 6000,
    recursive_window: int = 1000,
    presigma: ArrayLike | None = NA,
    prereturns: ArrayLike | None = NA,
    preresiduals: ArrayLike | None = NA,
    rseed: ArrayLike | None = NA,
    custom_dist: Mapping[str, Any] | None = NO_CUSTOM_DIST,
    mexsimdata: Sequence[ArrayLike] | None = None,
    vexsimdata: Sequence[ArrayLike] | None = None,
    fit_control: Mapping[str, Any] | None = RList(),
    solver: SolverName = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    cluster: Cluster = None,
    *,
    keep_false_maximum: bool = False,
) -> uGARCHdistribution:
    """Find the sampling distribution of the estimates, by fitting many simulated series.

    Each of `m_sim` paths is drawn from the given parameters and then fitted. The spread of the
    estimates shows how precise they are in a sample of `n_sim` returns.

    Parameters
    ----------
    fitORspec : uGARCHfit or uGARCHspec
        The true model: a fit, or a spec with every parameter fixed.
    {simulation: n_sim, n_start, m_sim, recursive, recursive_length, recursive_window}
    {simulation: presigma, prereturns, preresiduals, rseed, custom_dist, mexsimdata}
    {simulation: vexsimdata}
    {rugarch: fit_control, solver, solver_control}
    {common: cluster, keep_false_maximum}

    Returns
    -------
    uGARCHdistribution
        The refits. `as_data_frame` gives their estimates, and `plot` their densities.

    Examples
    --------
    {examples: fixed}
    >>> study = ugarchdistribution(spec, n_sim=1000, m_sim=5, rseed=1)
    >>> as_data_frame(study).shape
    (5, 4)
    """
    if not isinstance(fitORspec, uGARCHfit | uGARCHspec):
        raise ArgumentError(
            f"ugarchdistribution() takes a fit or a spec, and got {type(fitORspec).__name__}."
        )
    simulator: Callable[..., Simulated] = partial(
        ugarchsim if isinstance(fitORspec, uGARCHfit) else ugarchpath,
        presigma=presigma,
        prereturns=prereturns,
        preresiduals=preresiduals,
        rseed=rseed,
        custom_dist=custom_dist,
        mexsimdata=mexsimdata,
        vexsimdata=vexsimdata,
    )
    details = read_details(n_sim, n_start, m_sim, recursive, recursive_length, recursive_window)
    controls = solver, solver_control, fit_control, keep_false_maximum
    return distribution_of(fitORspec, simulator, details, controls, cluster)


def read_details(
    n_sim: object, n_start: object, m_sim: object, recursive: object, longest: object, step: object
) -> RList:
    """R's `dist$details`."""
    first, is_recursive = as_count(n_sim, "n_sim", least=1), as_flag(recursive, "recursive")
    paths = as_count(m_sim, "m_sim", least=1)
    last = as_count(longest, "recursive_length", least=first if is_recursive else 0)
    gap = as_count(step, "recursive_window", least=1) if is_recursive else 0
    count = 1 + round((last - first) / gap) if is_recursive else 1
    cells = paths * count * (2 * first + (count - 1) * gap) // 2
    as_count(cells, "The total length of the series", limit=limits.CELLS)
    sizes = {"n.sim": first, "n.start": as_count(n_start, "n_start"), "m.sim": paths}
    growth = {"recursive.length": last, "recursive.window": gap, "nwindows": count}
    return RList({**sizes, "recursive": is_recursive, **growth})


def distribution_of(
    holder: uGARCHfit | uGARCHspec,
    simulator: Callable[..., Simulated],
    details: RList,
    controls: tuple[object, object, object, object],
    cluster: Cluster,
    names: list[str] | None = None,
) -> uGARCHdistribution:
    """`simulator` takes `holder`, n_sim, n_start and m_sim; `controls` are for `read_method`.

    `names` puts the true values in another order than the estimates.
    """
    s, paths = specification_to_refit(holder, "A parameter distribution"), details["m.sim"]
    method, lengths = (
        read_method(s, *controls),
        DistributionWindows(RList(details=details)).lengths(),
    )
    _check_lengths(s, lengths)
    series, seeds = [], []
    for length in lengths:
        simulation = simulator(holder, length, details["n.start"], paths)
        series += list(simulation[simulation._results_slot]["seriesSim"].T.copy())
        seeds.append(simulation["seed"])
    rows = run_tasks(_figures, _DistributionRefits(s, method), series, cluster, "refits")
    account_for_failures(list(rows))
    truth = _true_coefficients(holder, simulation).loc[names or slice(None)]
    windows = {
        str(i): _window(rows[i * paths : (i + 1) * paths], _first_of(rows), truth, seed)
        for i, seed in enumerate(seeds)
    }
    slots = {"dist": DistributionWindows({**windows, "details": details}), "truecoef": truth}
    return s.model.result_class(uGARCHdistribution)(slots | {"model": holder["model"]})


def _check_lengths(s: Specification, lengths: list[int]) -> None:
    count = len(s.layout.included)
    require_length(lengths[0], count + s.lags + 1, f"a fit of {count} parameters", "n_sim")
    for table in filter(None, (s.mean_regressors, s.variance_regressors)):
        if len(table.values) < lengths[-1]:
            raise DataError(
                f"The refits take the model's own regressors, which have {len(table.values)} "
                f"rows, and the series have up to {lengths[-1]}. Lower n_sim."
            )


class _DistributionRefits(NamedTuple):
    specification: Specification
    method: FitMethod


def _figures(shared: _DistributionRefits, series: Floats) -> dict[str, Any] | str:
    """One row of each of R's tables."""
    refit = refit_simulated(*shared, series, with_errors=True)
    if isinstance(refit, str):
        return refit
    s, (_, post_estimation, fixed_model) = shared.specification, refit
    estimates = estimates_in(s, post_estimation.parameters)
    errors = (
        post_estimation.inference.covariances.errors(robust=True)
        if post_estimation.inference
        else np.empty(0)
    )
    known = dict(zip(post_estimation.varied, errors, strict=True))
    z = (series - series.mean()) / series.std(ddof=1)
    figures = {
        "simcoef": list(estimates.values()),
        "simcoefse": [known.get(name, NA) for name in estimates],
        "likelist": post_estimation.filtered.log_likelihood,
        "mlongrun": fixed_model.unconditional_mean,
        "simmomdata": [np.mean((z * z) ** 2) - 3, np.mean(z * z * z)],
    }
    paths = [series, series - s.model.reported_residuals(post_estimation.filtered)]
    if not s.model.has_constant_variance:
        paths.append(post_estimation.filtered.series["sigma"])
        figures["persist"] = np.ravel(policy_of(s).persistence(fixed_model))[0]
        figures["vlongrun"] = fixed_model.unconditional_variance
    return figures | {f"sim{f.__name__}data": f(paths, axis=1) for f in (np.max, np.min, np.mean)}


def _first_of(rows: list[dict[str, Any] | str]) -> dict[str, Any]:
    return next(row for row in rows if isinstance(row, dict))


def _true_coefficients(holder: uGARCHfit | uGARCHspec, simulation: Simulated) -> pd.DataFrame:
    if isinstance(holder, uGARCHfit):
        return holder["fit"]["robust.matcoef"]
    values = estimates_in(holder._specification, simulation._fixed_model.parameters)
    return pd.DataFrame([[value, 0.0, 10.0, 0.0] for value in values.values()], list(values))


def _window(
    rows: list[dict[str, Any] | str], pattern: dict[str, Any], truth: pd.DataFrame, seed: Floats
) -> RList:
    """A failed refit has a row of NA, in the shape of `pattern`."""
    blank = {name: np.full(np.shape(value), NA) for name, value in pattern.items()}
    filled = [blank if isinstance(row, str) else row for row in rows]
    tables = {name: np.array([row[name] for row in filled]) for name in pattern}
    failed = np.array([isinstance(row, str) for row in rows])
    misses = tables["simcoef"][~failed] - truth.to_numpy()[:, 0]
    with np.errstate(all="ignore"):
        rmse = np.sqrt((misses**2).sum(axis=0) / (len(misses) - 1 if len(misses) else 0))
    extra = {"convergence": failed.astype(int), "seeds": np.ones(len(rows)), "seed": seed}
    return RList(tables | {"rmse": rmse} | extra)
