"""`arfimaforecast`, `arfimasim`, `arfimapath` and their classes."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any, cast

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import as_count, first_of, is_absent, match_options, r_function
from pyrugarch._rlang.missing import NA
from pyrugarch._support.choices import OneOf, SimulatedSeries, StartMethod
from pyrugarch._support.inputs import read_table
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.shocks import NO_CUSTOM_DIST
from pyrugarch.errors import IgnoredArgumentWarning, warn
from pyrugarch.rugarch.arfima import text
from pyrugarch.rugarch.arfima.fit import ARFIMAfit
from pyrugarch.rugarch.arfima.spec import ARFIMAspec, require
from pyrugarch.rugarch.forecast import ugarchforecast
from pyrugarch.rugarch.results.forecast import uGARCHforecast
from pyrugarch.rugarch.results.simulation import Simulated, uGARCHpath, uGARCHsim
from pyrugarch.rugarch.simulation import ugarchpath, ugarchsim

NO_FORECASTS: Mapping[str, Any] = MappingProxyType({"mregfor": None})
NO_CUSTOM_SHOCKS: Mapping[str, Any] = MappingProxyType({**NO_CUSTOM_DIST, "type": "z"})


@r_function
def arfimaforecast(
    fitORspec: ARFIMAfit | ARFIMAspec,
    data: ArrayLike | None = None,
    n_ahead: int = 10,
    n_roll: int = 0,
    out_sample: int = 0,
    external_forecasts: Mapping[str, ArrayLike | None] | None = NO_FORECASTS,
) -> "ARFIMAforecast":
    """Forecast a series from an ARMA or ARFIMA model.

    Parameters
    ----------
    fitORspec : ARFIMAfit or ARFIMAspec
        A fit; or a spec with every parameter fixed, which needs `data`.
    {from_spec: data}
    {common: n_ahead, n_roll}
    {from_spec: out_sample}
    external_forecasts : dict, optional
        Under the key `mregfor`, the regressors of the `n_ahead + n_roll` periods after the
        sample. If they are not given they count as zero, with a warning.

    Returns
    -------
    ARFIMAforecast
        The forecasts. `fitted` gives them with a row for each period ahead and a column for
        each origin: the last time whose value is known.

    Examples
    --------
    {examples: arfima}
    >>> fitted(arfimaforecast(spec, [1.0, 2.0, 4.0], n_ahead=3)).iloc[:, 0].tolist()
    [2.0, 1.0, 0.5]
    """
    require(fitORspec, "arfimaforecast", ARFIMAfit, ARFIMAspec)
    forecast = ugarchforecast(fitORspec, data, n_ahead, n_roll, out_sample, external_forecasts)
    return cast(ARFIMAforecast, forecast)


@r_function
def arfimasim(
    fit: ARFIMAfit,
    n_sim: int = 1000,
    n_start: int = 0,
    m_sim: int = 1,
    startMethod: OneOf[StartMethod] = ("unconditional", "sample"),
    prereturns: ArrayLike | None = NA,
    preresiduals: ArrayLike | None = NA,
    rseed: ArrayLike | None = NA,
    custom_dist: Mapping[str, Any] | None = NO_CUSTOM_SHOCKS,
    mexsimdata: Sequence[ArrayLike] | None = None,
) -> "ARFIMAsim":
    """Simulate paths from a fitted ARMA or ARFIMA model.

    A model with a fractional difference starts from its stationary distribution, and takes no
    past values. Its `n_start` is raised to at least the sum of its AR and MA orders.

    Parameters
    ----------
    fit : ARFIMAfit
        The result of `arfimafit`. For a spec, use `arfimapath`.
    {simulation: n_sim, n_start, m_sim}
    startMethod : {"unconditional", "sample"}
        Whether the paths start from the model's long-run mean (the default), or go on from the
        end of the fitted sample.
    {simulation: prereturns, preresiduals, rseed}
    {arfima: custom_dist}
    {simulation: mexsimdata}

    Returns
    -------
    ARFIMAsim
        The paths. `fitted` gives them with a row for each period and a column for each path.

    Examples
    --------
    {examples: import}
    >>> fit = arfimafit(arfimaspec(dict(armaOrder=(1, 0))), abs(data("dem2gbp")))
    >>> fitted(arfimasim(fit, n_sim=250, m_sim=4, rseed=1)).shape
    (250, 4)
    """
    fixed_model = require(fit, "arfimasim", ARFIMAfit)._fixed_model
    s, burn_in = fixed_model.specification, as_count(n_start, "n_start")
    if s.arfima and burn_in < sum(s.arma_order):
        burn_in = sum(s.arma_order)
        warn(
            "A fractional mean needs an n_start of the sum of its AR and MA orders or more; as in "
            f"R, it is {burn_in}.",
            IgnoredArgumentWarning,
        )
    given = _shared(fixed_model, prereturns, preresiduals, custom_dist)
    sizes = n_sim, burn_in, m_sim
    paths = ugarchsim(fit, *sizes, startMethod, rseed=rseed, mexsimdata=mexsimdata, **given)
    return cast(ARFIMAsim, paths)


@r_function
def arfimapath(
    spec: ARFIMAspec,
    n_sim: int = 1000,
    n_start: int = 0,
    m_sim: int = 1,
    prereturns: ArrayLike | None = NA,
    preresiduals: ArrayLike | None = NA,
    rseed: ArrayLike | None = NA,
    custom_dist: Mapping[str, Any] | None = NO_CUSTOM_SHOCKS,
    mexsimdata: Sequence[ArrayLike] | None = None,
) -> "ARFIMApath":
    """Simulate paths of an ARMA or ARFIMA model from parameters of your choice.

    The paths start from the model's long-run mean, unless you give the values before them. A
    model with a fractional difference takes no such values.

    Parameters
    ----------
    spec : ARFIMAspec
        A model with every parameter fixed.
    {simulation: n_sim, n_start, m_sim, prereturns, preresiduals, rseed}
    {arfima: custom_dist}
    {simulation: mexsimdata}

    Returns
    -------
    ARFIMApath
        The paths. `fitted` gives them with a row for each period and a column for each path.

    Examples
    --------
    {examples: arfima}
    >>> fitted(arfimapath(spec, n_sim=3, rseed=123))[0].round(4).tolist()
    [-0.5605, -0.5104, 1.3035]
    """
    s = require(spec, "arfimapath", ARFIMAspec)._specification
    fixed_model = FixedModel(s, s.fixed_parameters("arfimapath"))
    given = _shared(fixed_model, prereturns, preresiduals, custom_dist)
    paths = ugarchpath(spec, n_sim, n_start, m_sim, rseed=rseed, mexsimdata=mexsimdata, **given)
    return cast(ARFIMApath, paths)


def _shared(
    fixed_model: FixedModel, prereturns: object, preresiduals: object, custom_dist: object
) -> dict[str, Any]:
    """These arguments as a GARCH simulation takes them."""
    past = {"prereturns": prereturns, "preresiduals": preresiduals}
    unused = [name for name, value in past.items() if not is_absent(value)]
    if unused and fixed_model.specification.arfima:
        warn(
            f"As in R, a fractional mean takes no {' or '.join(unused)}: it starts from its "
            "stationary distribution.",
            IgnoredArgumentWarning,
        )
        past = {}
    custom = match_options(custom_dist, NO_CUSTOM_SHOCKS, "custom_dist")
    if (
        first_of(custom.pop("type")) != "z"
        and not callable(custom["name"])
        and np.ndim(custom["distfit"])
    ):
        residuals = read_table(custom["distfit"], "distfit of custom_dist").values
        custom["distfit"] = residuals / fixed_model.parameters.first("omega")
    return past | {"custom_dist": custom}


class ARFIMAforecast(uGARCHforecast, r_class="ARFIMAforecast"):
    """Forecasts of the mean, with a row for each step and a column for each origin.

    Its slots are `forecast` and `model`.
    """

    def _show(self) -> str:
        return text.forecast(self)


class _SimulatedMean(Simulated):
    @r_function
    def as_data_frame(self, which: SimulatedSeries = "series") -> pd.DataFrame:
        """One of the simulated quantities, as a table.

        Parameters
        ----------
        which : {"series", "residuals"}
            The simulated values or their residuals.

        Returns
        -------
        DataFrame
            The simulated "series" or "residuals", with a row for each period and a column for each
            path.

        Examples
        --------
        {examples: arfima}
        >>> arfimapath(spec, n_sim=100, m_sim=3, rseed=1).as_data_frame().shape
        (100, 3)
        """
        return super().as_data_frame(which)


class ARFIMAsim(_SimulatedMean, uGARCHsim, r_class="ARFIMAsim"):
    """Paths from a fit. Its slots are `simulation`, `model` and `seed`."""

    def _show(self) -> str:
        return text.simulation(self)


class ARFIMApath(_SimulatedMean, uGARCHpath, r_class="ARFIMApath"):
    """Paths from a spec. Its slots are `path`, `model` and `seed`."""

    def _show(self) -> str:
        return text.path(self)
