"""`ugarchboot`."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._engine.likelihood import Likelihood
from pyrugarch._engine.process import RecursionStart
from pyrugarch._parallel import Cluster
from pyrugarch._rlang.arguments import as_count, as_flag, is_absent, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support import limits
from pyrugarch._support.advice.misplaced_horizon import data_unless_horizon
from pyrugarch._support.choices import BootMethod, BootSampling, OneOf, SolverName
from pyrugarch._univariate.bootstrap import (
    BootstrapPaths,
    BootstrapShocks,
    BootstrapSource,
    paths_after,
    refitted_paths,
)
from pyrugarch._univariate.data import Dataset, dataset_of
from pyrugarch._univariate.estimation.method import read_method, with_regressors
from pyrugarch._univariate.resampling import (
    SAMPLINGS,
    SPD_DEFAULTS,
    Sampler,
    choose_in_any_case,
    draw_paths,
    read_boot_seeds,
    sampler_of,
)
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.rugarch.filter import ugarchfilter
from pyrugarch.rugarch.forecast import NO_FORECASTS, is_own, ugarchforecast
from pyrugarch.rugarch.refit_spec import specification_to_refit
from pyrugarch.rugarch.results.boot import uGARCHboot
from pyrugarch.rugarch.results.filter import uGARCHfilter
from pyrugarch.rugarch.results.fit import uGARCHfit
from pyrugarch.rugarch.results.spec import spec_of, uGARCHspec

_Sample = uGARCHfit | uGARCHfilter
_METHODS = get_args(BootMethod)


@r_function
def ugarchboot(
    fitORspec: uGARCHfit | uGARCHspec,
    data: ArrayLike | None = None,
    method: OneOf[BootMethod] = _METHODS,
    sampling: OneOf[BootSampling] = SAMPLINGS,
    spd_options: Mapping[str, Any] | None = SPD_DEFAULTS,
    n_ahead: int = 10,
    n_bootfit: int = 100,
    n_bootpred: int = 500,
    out_sample: int = 0,
    rseed: ArrayLike | None = NA,
    solver: SolverName = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: Mapping[str, Any] | None = RList(),
    external_forecasts: Mapping[str, ArrayLike | None] | None = NO_FORECASTS,
    mexsimdata: Sequence[ArrayLike] | None = None,
    vexsimdata: Sequence[ArrayLike] | None = None,
    cluster: Cluster = None,
    verbose: bool = False,
    *,
    keep_false_maximum: bool = False,
) -> uGARCHboot:
    """Find the distribution of future returns and volatility by resampling the residuals.

    A bootstrap draws its shocks from the model's own standardised residuals, so it does not
    assume that they are normal, or of any other family.

    Parameters
    ----------
    fitORspec : uGARCHfit or uGARCHspec
        A fit; or a spec with every parameter fixed, which needs `data`.
    {from_spec: data}
    method : {"Partial", "Full"}
        "Partial", the default, takes the parameters as known. "Full" also allows for their
        error: it refits the model to `n_bootfit` resampled series, and draws paths from each
        refit.
    sampling : {"raw", "kernel", "spd"}
        Where the shocks come from: the standardised residuals themselves (the default), a
        kernel estimate of their density, or a semi-parametric distribution that gives them
        generalized Pareto tails.
    spd_options : dict
        For "spd": `lower` and `upper` are the quantiles at which the tails begin, and `type`
        estimates them by probability-weighted moments ("pwm") or maximum likelihood ("mle"). As
        in R, `kernel` does not change the draws.
    {common: n_ahead}
    n_bootfit : int
        For "Full": the number of refits.
    n_bootpred : int
        The number of paths from each set of parameters.
    {from_spec: out_sample}
    rseed : sequence of int, optional
        A seed for each of the `n_bootpred` paths. For "Full", `n_bootfit` more come first.
        Without them, the draws go on from `set_seed`.
    {rugarch: solver, solver_control, fit_control}
    external_forecasts : dict, optional
        The future regressors, as in `ugarchforecast`, for the ordinary forecast that the result
        shows beside the paths.
    {simulation: mexsimdata, vexsimdata}
    {common: cluster}
    verbose : bool
        Whether to print the stages of a full bootstrap.
    {common: keep_false_maximum}

    Returns
    -------
    uGARCHboot
        The paths, in the rows of `fseries` and `fsigma`. `as_data_frame` gives their quantiles.

    References
    ----------
    {references: Pascual2006}

    Examples
    --------
    {examples: fit}
    >>> set_seed(1)
    >>> ugarchboot(fit, method="Partial", n_ahead=5, n_bootpred=100).fseries.shape
    (100, 5)
    """
    is_full = choose_in_any_case(method, _METHODS, "method") == "full"
    sample = _sample_of(fitORspec, data_unless_horizon(data), out_sample)
    _refuse_burn_in(sample._dataset)
    sizes = _sizes(sample._dataset, n_ahead, n_bootfit, n_bootpred, is_full)
    sampler = sampler_of(sample._results["z"], sampling, spd_options)
    drawing = _ShockSampler(sampler, sizes, rseed, (mexsimdata, vexsimdata))
    model = _model_slot(fitORspec["model"], sample) | sizes.slots()
    is_verbose = as_flag(verbose, "verbose")
    if is_full:
        s = specification_to_refit(fitORspec, "A full bootstrap")
        how = read_method(s, solver, solver_control, fit_control, keep_false_maximum)
        slots = _full(sample, drawing, model, partial(refitted_paths, s, how, cluster), is_verbose)
    else:
        slots = _partial(sample, drawing, model)
    forecast = _analytic_forecast(fitORspec, sample, sizes.steps, external_forecasts)
    return uGARCHboot(slots | {"forc": forecast})


class _Sizes(NamedTuple):
    steps: int
    fits: int
    paths: int

    def slots(self) -> dict[str, int]:
        return {"n.ahead": self.steps, "n.bootfit": self.fits, "n.bootpred": self.paths}


class _ShockSampler(NamedTuple):
    """`regressors` are mexsimdata and vexsimdata."""

    sampler: Sampler
    sizes: _Sizes
    rseed: object
    regressors: tuple[object, object]

    def future(self, seeds: list[int]) -> BootstrapShocks:
        seeds = seeds[: self.sizes.paths]
        return BootstrapShocks(
            draw_paths(self.sampler, self.sizes.steps, seeds), seeds, *self.regressors
        )

    def replicas(self, dataset: Dataset, seeds: list[int]) -> BootstrapShocks:
        """With the sample's regressors where the future's are given. Otherwise R's: all zero."""
        past = dataset.mean_regressors, dataset.variance_regressors
        pairs = zip(past, self.regressors, strict=True)
        own = [
            [values] if values.size and not is_absent(given) else None for values, given in pairs
        ]
        return BootstrapShocks(draw_paths(self.sampler, dataset.length, seeds), seeds, *own)


def _sample_of(holder: object, data: Any, out_sample: Any) -> _Sample:
    if getattr(type(holder), "r_class", None) not in ("uGARCHfit", "uGARCHspec"):
        raise ArgumentError(
            f"ugarchboot() takes a GARCH fit or spec, and got {type(holder).__name__}."
        )
    if isinstance(holder, uGARCHspec):
        if data is None:
            raise ArgumentError("A bootstrap from a spec needs data.")
        holder._specification.without_implied().complete_parameters("A bootstrap from a spec")
        return ugarchfilter(holder, data, out_sample)
    assert isinstance(holder, uGARCHfit)
    given = {"data": data, "out_sample": out_sample}
    if unused := [n for n, v in given.items() if not is_absent(v) and not is_own(n, v, holder)]:
        warn(
            f"A bootstrap from a fit uses the fit's own {' and '.join(unused)}, as in R. For "
            "others, give setfixed(getspec(fit), coef(fit)).",
            IgnoredArgumentWarning,
        )
    return holder


def _source(sample: _Sample) -> BootstrapSource:
    history = sample._history if isinstance(sample, uGARCHfit) else None
    estimates = {str(name): value for name, value in sample.coef().items()}
    return BootstrapSource(
        sample._dataset, sample._fixed_model, sample._results, history, estimates
    )


def _refuse_burn_in(dataset: Dataset) -> None:
    if dataset.specification.arfima and dataset.specification.arma_order[1]:
        raise ArgumentError(
            "Paths of an ARFIMA mean with MA terms need a burn-in, and so cannot go on from the "
            "sample as a bootstrap must. Drop the MA terms, or use ugarchsim."
        )


def _sizes(
    dataset: Dataset, n_ahead: object, n_bootfit: object, n_bootpred: object, is_full: bool
) -> _Sizes:
    steps = as_count(n_ahead, "n_ahead", least=1, limit=limits.HORIZON)
    fits = as_count(n_bootfit, "n_bootfit", least=int(is_full))
    paths = as_count(n_bootpred, "n_bootpred", least=1)
    as_count(
        steps * paths * (fits if is_full else 1), "n_ahead times the paths", limit=limits.CELLS
    )
    as_count(dataset.length * fits * is_full, "The sample times n_bootfit", limit=limits.CELLS)
    return _Sizes(steps, fits, paths)


def _analytic_forecast(
    holder: uGARCHfit | uGARCHspec, sample: _Sample, steps: int, future: Any
) -> Any:
    if isinstance(holder, uGARCHfit):
        return ugarchforecast(holder, n_ahead=steps, external_forecasts=future)
    dataset = sample._dataset
    if dataset.held_out:
        holder = spec_of(with_regressors(holder._specification, slice(dataset.length)))
    return ugarchforecast(holder, sample._dated(dataset.returns), steps, external_forecasts=future)


def _model_slot(model: RList, sample: _Sample) -> RList:
    dataset = sample._dataset
    data = model["modeldata"] | (_held_out(sample) if dataset.held_out else {})
    return model | {"modeldata": data, "truecoef": sample.coef(), "indexT": dataset.index[-1]}


def _held_out(sample: _Sample) -> dict[str, Any]:
    """The returns that followed the sample, and their sigma if the regressors reach that far."""
    dataset, fixed_model = sample._dataset, sample._fixed_model
    s, data, later = dataset.specification, dataset.observations, slice(dataset.length, None)
    known = {"realized.x": pd.Series(data.values[later], data.index[later])}
    whole = dataset_of(s, data, len(data), dataset.measure)
    if min(len(whole.mean_regressors), len(whole.variance_regressors)) < len(data):
        return known
    recursion_start = RecursionStart(len(data), 0.0, len(data))
    run = Likelihood(fixed_model.process, whole.sample(), recursion_start, fixed_model.parameters)
    return known | {
        "filtered.s": pd.Series(run.filtered().series["sigma"][later], data.index[later])
    }


def _partial(sample: _Sample, drawing: _ShockSampler, model: RList) -> dict[str, Any]:
    seeds = read_boot_seeds(drawing.rseed, drawing.sizes.paths, "n_bootpred")
    _, series, sigma = paths_after(_source(sample), drawing.future(seeds))
    is_fit = isinstance(sample, uGARCHfit)
    estimates = sample.coef().to_frame("coef(fit)") if is_fit else pd.DataFrame()
    model |= {"type": "partial"}
    return {"fseries": series, "fsigma": sigma, "bcoef": estimates, "model": model}


def _full(
    sample: _Sample,
    drawing: _ShockSampler,
    model: RList,
    refit: Callable[[BootstrapSource, BootstrapShocks, BootstrapShocks], list[BootstrapPaths]],
    is_verbose: bool,
) -> dict[str, Any]:
    _, fits, paths = drawing.sizes
    seeds = read_boot_seeds(drawing.rseed, fits + paths, "n_bootfit + n_bootpred")
    replicas = drawing.replicas(sample._dataset, seeds[:fits])
    if is_verbose:
        print("\nfitting stage...", end="", flush=True)
    futures = refit(_source(sample), replicas, drawing.future(seeds[fits:]))
    if is_verbose:
        print("done!\n\nprediction stage...done!")
    estimates, series, sigma = (np.array(part) for part in zip(*futures, strict=True))
    means = {"meanfit.x": series.mean(axis=1), "meanfit.s": sigma.mean(axis=1)}
    model |= {"modeldata": model["modeldata"] | means, "n.bootfit": len(futures)}
    # A filter of iGARCH does not name its last beta.
    is_fit = isinstance(sample, uGARCHfit)
    names = sample.coef().index if is_fit else sample._dataset.specification.layout.included
    return {
        "fseries": series.reshape(-1, series.shape[2]),
        "fsigma": sigma.reshape(-1, sigma.shape[2]),
        "bcoef": pd.DataFrame(estimates, columns=names),
        "model": model | {"seeds": np.array(seeds), "type": "full"},
    }
