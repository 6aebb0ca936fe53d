"""`ugarchboot`."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch.engine.likelihood import Likelihood
from pyrugarch.engine.process import Opening
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.parallel import Cluster
from pyrugarch.rlang.arguments import as_count, as_flag, is_absent, r_function
from pyrugarch.rlang.lists import RList
from pyrugarch.rlang.missing import NA
from pyrugarch.rugarch import limits
from pyrugarch.rugarch.dataset import Dataset, _dataset
from pyrugarch.rugarch.filter import uGARCHfilter, ugarchfilter
from pyrugarch.rugarch.fit import uGARCHfit
from pyrugarch.rugarch.forecast import _NO_FORECASTS, _is_own, ugarchforecast
from pyrugarch.rugarch.model_slot import specification_in
from pyrugarch.rugarch.refits.boot_paths import Future, Futures, paths_after, refitted_paths
from pyrugarch.rugarch.refits.boot_result import uGARCHboot
from pyrugarch.rugarch.refits.imitation import specification_to_refit
from pyrugarch.rugarch.refits.method import read_method, with_regressors
from pyrugarch.rugarch.refits.resampling import (
    SAMPLINGS,
    SPD_DEFAULTS,
    choose_in_any_case,
    draw_paths,
    read_boot_seeds,
    sampler_of,
)
from pyrugarch.rugarch.spec import spec_of, uGARCHspec

_METHODS = ("Partial", "Full")


@r_function
def ugarchboot(
    fitORspec: uGARCHfit | uGARCHspec,
    data: ArrayLike | None = None,
    method: str | Sequence[str] = _METHODS,
    sampling: str | Sequence[str] = SAMPLINGS,
    spd_options: Mapping[str, Any] | None = SPD_DEFAULTS,
    n_ahead: int = 10,
    n_bootfit: int = 100,
    n_bootpred: int = 500,
    out_sample: int = 0,
    rseed: ArrayLike | None = NA,
    solver: str = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: Mapping[str, Any] | None = RList(),
    external_forecasts: Mapping[str, ArrayLike | None] | None = _NO_FORECASTS,
    mexsimdata: Sequence[ArrayLike] | None = None,
    vexsimdata: Sequence[ArrayLike] | None = None,
    cluster: Cluster = None,
    verbose: bool = False,
) -> uGARCHboot:
    """Bootstrap the forecast (Pascual, Romo and Ruiz 2006), as rugarch's `ugarchboot`.

    Give a fit, or a spec with fixed parameters and its `data` and `out_sample`.
    method: "Partial" draws `n_bootpred` paths of `n_ahead` steps. "Full" does so for each of
        `n_bootfit` refits to resampled series, and so allows for the error in the parameters.
    sampling: shocks come from the "raw" standardised residuals, from their "kernel" density, or
        from "spd", which gives them Pareto tails beyond the quantiles `lower` and `upper` of
        `spd_options`, estimated by its `type`, "pwm" or "mle".
    rseed: a seed for each path; for "Full", `n_bootfit` more come first.
    solver, solver_control, fit_control, cluster: for the refits. `verbose` prints their stages.
    external_forecasts: regressors for the analytic forecast, as in `ugarchforecast`.
    mexsimdata, vexsimdata: regressors for the paths, as in `ugarchsim`.

    >>> from pyrugarch import data, set_seed, ugarchfit, ugarchspec
    >>> fit = ugarchfit(ugarchspec(), data("dem2gbp"))
    >>> set_seed(1)
    >>> ugarchboot(fit, method="Full", n_ahead=5, n_bootfit=4, n_bootpred=100).fseries.shape
    (400, 5)
    """
    is_full = choose_in_any_case(method, _METHODS, "method") == "full"
    sample = _sample_of(fitORspec, data, out_sample)
    steps, fits, paths = _sizes(sample._dataset, n_ahead, n_bootfit, n_bootpred, is_full)
    sampler = sampler_of(sample._results["z"], sampling, spd_options)
    is_verbose = as_flag(verbose, "verbose")
    if is_full:
        s = specification_to_refit(fitORspec, "A full bootstrap")
        how = read_method(s, solver, solver_control, fit_control)
        seeds = read_boot_seeds(rseed, fits + paths, "n_bootfit + n_bootpred")
        shocks = draw_paths(sampler, sample._dataset.length, seeds[:fits])
        replicas = Future(
            shocks, seeds[:fits], *_replica_regressors(sample, mexsimdata, vexsimdata)
        )
        later = seeds[fits : fits + paths]
        future = Future(draw_paths(sampler, steps, later), later, mexsimdata, vexsimdata)
        print("\nfitting stage..." * is_verbose, end="", flush=is_verbose)
        futures = refitted_paths(sample, s, how, replicas, future, cluster)
        print("done!\n\nprediction stage...done!\n" * is_verbose, end="")
    else:
        seeds = read_boot_seeds(rseed, paths, "n_bootpred")[:paths]
        future = Future(draw_paths(sampler, steps, seeds), seeds, mexsimdata, vexsimdata)
        futures = [paths_after(sample, future)]
    returns = None if sample is fitORspec else sample._dated(sample._dataset.returns)
    forecast = ugarchforecast(_cut_to(fitORspec, sample), returns, steps, 0, 0, external_forecasts)
    sizes = {"n.ahead": steps, "n.bootfit": fits, "n.bootpred": paths}
    model = _described(fitORspec["model"], sample) | sizes
    slots = _full(model, futures, seeds) if is_full else _partial(model, sample is fitORspec)
    series, sigma = (np.vstack([each[part] for each in futures]) for part in (1, 2))
    return uGARCHboot({"fseries": series, "fsigma": sigma, **slots, "forc": forecast})


def _sample_of(holder: object, data: Any, out_sample: Any) -> uGARCHfit | uGARCHfilter:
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
    if unused := [n for n, v in given.items() if not is_absent(v) and not _is_own(n, v, holder)]:
        warn(
            f"A bootstrap from a fit uses the fit's own {' and '.join(unused)}, as in R. For "
            "others, give setfixed(getspec(fit), coef(fit)).",
            IgnoredArgumentWarning,
        )
    return holder


def _sizes(
    dataset: Dataset, n_ahead: object, n_bootfit: object, n_bootpred: object, is_full: bool
) -> tuple[int, int, int]:
    steps = as_count(n_ahead, "n_ahead", least=1, limit=limits.HORIZON)
    fits = as_count(n_bootfit, "n_bootfit", least=int(is_full))
    paths = as_count(n_bootpred, "n_bootpred", least=1)
    as_count(
        steps * paths * (fits if is_full else 1), "n_ahead times the paths", limit=limits.CELLS
    )
    as_count(dataset.length * fits * is_full, "The sample times n_bootfit", limit=limits.CELLS)
    return steps, fits, paths


def _replica_regressors(sample: uGARCHfit | uGARCHfilter, *future: object) -> list[Any]:
    """The sample's own, where those of the future are given. Otherwise all are zero, as in R."""
    past = sample._dataset.mean_regressors, sample._dataset.variance_regressors
    pairs = zip(past, future, strict=True)
    return [[own] if own.size and not is_absent(given) else None for own, given in pairs]


def _cut_to(holder: uGARCHfit | uGARCHspec, sample: uGARCHfit | uGARCHfilter) -> Any:
    """A spec's regressors must end with the sample."""
    if isinstance(holder, uGARCHfit) or not sample._dataset.held_out:
        return holder
    return spec_of(with_regressors(holder._specification, slice(sample._dataset.length)))


def _described(model: RList, sample: uGARCHfit | uGARCHfilter) -> RList:
    dataset = sample._dataset
    data = model["modeldata"] | (_held_out(sample) if dataset.held_out else {})
    return model | {"modeldata": data, "truecoef": sample.coef(), "indexT": dataset.index[-1]}


def _held_out(sample: uGARCHfit | uGARCHfilter) -> dict[str, Any]:
    """The returns that followed the sample, and their sigma if the regressors reach that far."""
    dataset, calibration = sample._dataset, sample._calibration
    s, data, later = dataset.specification, dataset.observations, slice(dataset.length, None)
    known = {"realized.x": pd.Series(data.values[later], data.index[later])}
    whole = _dataset(s, data, len(data), dataset.measure)
    if min(len(whole.mean_regressors), len(whole.variance_regressors)) < len(data):
        return known
    opening = Opening(len(data), 0.0, len(data))
    run = Likelihood(calibration.process, whole.sample(), opening, calibration.parameters)
    return known | {
        "filtered.s": pd.Series(run.filtered().series["sigma"][later], data.index[later])
    }


def _partial(model: RList, is_from_fit: bool) -> dict[str, Any]:
    estimates = model["truecoef"].to_frame("coef(fit)") if is_from_fit else pd.DataFrame()
    return {"bcoef": estimates, "model": model | {"type": "partial"}}


def _full(model: RList, futures: list[Futures], seeds: list[int]) -> dict[str, Any]:
    means = {
        "meanfit.x": np.array([each.series.mean(axis=0) for each in futures]),
        "meanfit.s": np.array([each.sigma.mean(axis=0) for each in futures]),
    }
    model |= {"modeldata": model["modeldata"] | means, "n.bootfit": len(futures)}
    names = model["truecoef"].index
    if len(names) != len(futures[0].estimates):
        # An iGARCH spec does not name its last beta.
        names = specification_in(model).layout.included
    return {
        "bcoef": pd.DataFrame([each.estimates for each in futures], columns=names),
        "model": model | {"seeds": np.array(seeds), "type": "full"},
    }
