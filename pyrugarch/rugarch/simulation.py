"""`ugarchsim` and `ugarchpath`."""

from collections.abc import Mapping, Sequence
from typing import Any, get_args

import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lenient_arguments import choose_or
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support.choices import OneOf, StartMethod
from pyrugarch._univariate.estimation.controls import read_truncation
from pyrugarch._univariate.fixed_model import DEFAULT_TRUNCATION, FixedModel
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.shocks import NO_CUSTOM_DIST
from pyrugarch._univariate.simulation import SimulationRequest, simulate
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.results.fit import uGARCHfit
from pyrugarch.rugarch.results.model_slot import model_slot, parameter_table
from pyrugarch.rugarch.results.simulation import uGARCHpath, uGARCHsim
from pyrugarch.rugarch.results.spec import specification_of, uGARCHspec

_START_METHODS = get_args(StartMethod)


@r_function
def ugarchsim(
    fit: uGARCHfit,
    n_sim: int = 1000,
    n_start: int = 0,
    m_sim: int = 1,
    startMethod: OneOf[StartMethod] = _START_METHODS,
    presigma: ArrayLike | None = NA,
    prereturns: ArrayLike | None = NA,
    preresiduals: ArrayLike | None = NA,
    rseed: ArrayLike | None = NA,
    custom_dist: Mapping[str, Any] | None = NO_CUSTOM_DIST,
    mexsimdata: Sequence[ArrayLike] | None = None,
    vexsimdata: Sequence[ArrayLike] | None = None,
    *,
    preq: ArrayLike | None = None,
    prerealized: ArrayLike | None = None,
    DailyVar: "pd.Series[float] | pd.DataFrame | None" = None,
) -> "uGARCHsim":
    """Simulate paths of returns and volatility from a fitted model.

    Parameters
    ----------
    fit : uGARCHfit
        The result of `ugarchfit`. For a spec, use `ugarchpath`.
    {simulation: n_sim, n_start, m_sim, startMethod, presigma, prereturns, preresiduals}
    {simulation: rseed, custom_dist, mexsimdata, vexsimdata, preq, prerealized}
    DailyVar : Series, optional
        For mcsGARCH: the variance of each day to be simulated, indexed by date.

    Returns
    -------
    uGARCHsim
        The paths. `fitted` gives the returns and `sigma` their volatility, with a row for each
        period and a column for each path.

    Examples
    --------
    {examples: fit}
    >>> fitted(ugarchsim(fit, n_sim=250, m_sim=4, startMethod="sample", rseed=1)).shape
    (250, 4)
    """
    if not isinstance(fit, uGARCHfit):
        raise ArgumentError(
            f"ugarchsim() takes a fit, and got {type(fit).__name__}. For a spec, use ugarchpath."
        )
    from_sample = (
        choose_or(startMethod, _START_METHODS, "startMethod", otherwise="sample") == "sample"
    )
    if not isinstance(startMethod, str) and len(startMethod) > 1:
        from_sample |= fit._fixed_model.specification.model.simulates_from_sample
    own = {"preq": preq, "prerealized": prerealized, "DailyVar": DailyVar}
    past = presigma, prereturns, preresiduals
    request = SimulationRequest(
        n_sim, n_start, m_sim, *past, rseed, custom_dist, mexsimdata, vexsimdata, own
    )
    series, seed = simulate(fit._fixed_model, fit._history, from_sample, request)
    data = fit["model"]["modeldata"] | {"sigma": fit["fit"]["sigma"]}
    model = fit["model"] | {"modeldata": data}
    kind = fit._fixed_model.specification.model.result_class(uGARCHsim)
    return kind({"simulation": RList(series), "model": model, "seed": seed})


@r_function
def ugarchpath(
    spec: uGARCHspec,
    n_sim: int = 1000,
    n_start: int = 0,
    m_sim: int = 1,
    presigma: ArrayLike | None = NA,
    prereturns: ArrayLike | None = NA,
    preresiduals: ArrayLike | None = NA,
    rseed: ArrayLike | None = NA,
    custom_dist: Mapping[str, Any] | None = NO_CUSTOM_DIST,
    mexsimdata: Sequence[ArrayLike] | None = None,
    vexsimdata: Sequence[ArrayLike] | None = None,
    trunclag: int = DEFAULT_TRUNCATION,
    *,
    preq: ArrayLike | None = None,
    prerealized: ArrayLike | None = None,
) -> "uGARCHpath":
    """Simulate paths of returns and volatility from parameters of your choice.

    The paths start from the model's long-run mean and variance, unless you give the values
    before them.

    Parameters
    ----------
    spec : uGARCHspec
        A model with every parameter fixed.
    {simulation: n_sim, n_start, m_sim, presigma, prereturns, preresiduals, rseed}
    {simulation: custom_dist, mexsimdata, vexsimdata}
    {rugarch: trunclag}
    {simulation: preq, prerealized}

    Returns
    -------
    uGARCHpath
        The paths. `fitted` gives the returns and `sigma` their volatility, with a row for each
        period and a column for each path.

    Examples
    --------
    {examples: fixed}
    >>> fitted(ugarchpath(spec, n_sim=3, rseed=123))[0].round(4).tolist()
    [-0.2311, -0.0903, 0.5715]
    """
    s = specification_of(spec, "ugarchpath").without_implied()
    fixed_model = FixedModel(s, s.complete_parameters("ugarchpath"), read_truncation(trunclag))
    policy_of(s).warn_of_path(fixed_model)
    own = {"preq": preq, "prerealized": prerealized}
    past = presigma, prereturns, preresiduals
    request = SimulationRequest(
        n_sim, n_start, m_sim, *past, rseed, custom_dist, mexsimdata, vexsimdata, own
    )
    series, seed = simulate(fixed_model, None, False, request)
    model = model_slot(s)
    if s.model.implied(s.layout):
        model |= {"ipars": Lazy(lambda: parameter_table(s, fixed_model.derived.parameters.values))}
    return s.model.result_class(uGARCHpath)({"path": RList(series), "model": model, "seed": seed})
