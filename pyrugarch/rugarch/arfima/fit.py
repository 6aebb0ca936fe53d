"""`arfimafit`, `arfimafilter` and their classes."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, cast

import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._inference.specification_tests import information_criteria
from pyrugarch._rlang.arguments import match_options, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support.choices import SolverName
from pyrugarch._univariate.estimation.controls import NUMDERIV_DEFAULTS, FitOptions, NumderivOptions
from pyrugarch.errors import IgnoredArgumentWarning, warn
from pyrugarch.rugarch.arfima import text
from pyrugarch.rugarch.arfima.spec import ARFIMAspec, require
from pyrugarch.rugarch.filter import ugarchfilter
from pyrugarch.rugarch.fit import ugarchfit
from pyrugarch.rugarch.results.filter import uGARCHfilter
from pyrugarch.rugarch.results.fit import uGARCHfit

_FIT_DEFAULTS: Mapping[str, Any] = MappingProxyType(FitOptions(fixed_se=0, scale=0))


@r_function
def arfimafit(
    spec: ARFIMAspec,
    data: ArrayLike,
    out_sample: int = 0,
    solver: SolverName = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: FitOptions | Mapping[str, Any] | None = _FIT_DEFAULTS,
    numderiv_control: NumderivOptions | Mapping[str, Any] | None = NUMDERIV_DEFAULTS,
    *,
    keep_false_maximum: bool = False,
) -> "ARFIMAfit":
    """Estimate an ARMA or ARFIMA model by maximum likelihood.

    Parameters
    ----------
    spec : ARFIMAspec
        The model, from `arfimaspec`.
    {rugarch: data, out_sample, solver, solver_control}
    {arfima: fit_control}
    {rugarch: numderiv_control}
    {common: keep_false_maximum}

    Returns
    -------
    ARFIMAfit
        The fit, with the methods of a GARCH fit. A spec with every parameter fixed gives an
        ARFIMAfilter, unless `fit_control` sets `fixed_se`.

    References
    ----------
    {references: Hosking1981}

    Examples
    --------
    {examples: import}
    >>> fit = arfimafit(arfimaspec(dict(armaOrder=(1, 0))), abs(data("dem2gbp")))
    >>> coef(fit).round(2).to_dict()
    {'mu': 0.33, 'ar1': 0.27, 'sigma': 0.32}
    """
    if "sigma" in require(spec, "arfimafit", ARFIMAspec)._specification.start:
        warn(
            "As in R, sigma starts from the standard deviation of the data, whatever start_pars "
            "says. To hold it elsewhere, use setfixed or setbounds.",
            IgnoredArgumentWarning,
        )
    control = read_arfima_control(fit_control)
    fit = ugarchfit(
        spec,
        data,
        out_sample,
        solver,
        solver_control,
        control,
        numderiv_control,
        keep_false_maximum=keep_false_maximum,
    )
    # The filter that a wholly fixed spec gives comes with a warning, and is left out of the type.
    return cast("ARFIMAfit", cast("ARFIMAfit | ARFIMAfilter", fit))


def read_arfima_control(fit_control: object) -> dict[str, Any]:
    """Without the options that only a variance recursion has a use for."""
    return match_options(fit_control, {**_FIT_DEFAULTS, "stationarity": 1}, "fit_control")


@r_function
def arfimafilter(
    spec: ARFIMAspec, data: ArrayLike, out_sample: int = 0, n_old: int | None = None
) -> "ARFIMAfilter":
    """Find the fitted values and residuals of an ARFIMA model whose parameters are known.

    Parameters
    ----------
    spec : ARFIMAspec
        A model with every parameter fixed.
    {rugarch: data, out_sample}
    n_old : int, optional
        The length of an earlier fit to the first of these data. No residual depends on later
        data, so that fit's residuals are reproduced whatever `n_old` is.

    Returns
    -------
    ARFIMAfilter
        The model run over the data, with `fitted`, `residuals` and `likelihood`.

    Examples
    --------
    {examples: arfima}
    >>> residuals(arfimafilter(spec, [1.0, 2.0, 4.0])).tolist()
    [1.0, 1.5, 3.0]
    """
    require(spec, "arfimafilter", ARFIMAspec)._specification.fixed_parameters("arfimafilter")
    return cast(ARFIMAfilter, ugarchfilter(spec, data, out_sample, n_old))


class ARFIMAfit(uGARCHfit, r_class="ARFIMAfit"):
    """An estimated model of the mean. Its slots are `fit` and `model`."""

    def _show(self) -> str:
        return text.fit(self)

    @r_function
    def getspec(self) -> ARFIMAspec:
        """The model of the fit, without its data or estimates.

        Returns
        -------
        ARFIMAspec
            The spec. As in R, it has no starting values. The fit's bounds stay in force.

        Examples
        --------
        {examples: import}
        >>> fit = arfimafit(arfimaspec(dict(armaOrder=(1, 0))), abs(data("dem2gbp")))
        >>> fit.getspec().model.modeldesc.distribution
        'norm'
        """
        return cast(ARFIMAspec, self._spec_with(start={}))


class ARFIMAfilter(uGARCHfilter, r_class="ARFIMAfilter"):
    """A model of the mean with fixed parameters, run over data. Its slots are `filter`, `model`."""

    def _show(self) -> str:
        return text.filter(self)

    def infocriteria(self) -> pd.DataFrame:
        """Four information criteria, which weigh the fit against the number of parameters.

        Returns
        -------
        DataFrame
            The four criteria of a fit. As in R, every parameter counts as if it had been estimated.

        Examples
        --------
        {examples: arfima}
        >>> arfimafilter(spec, data("dem2gbp")).infocriteria().loc["Akaike"].round(3).item()
        2.115
        """
        criteria = information_criteria(self.likelihood(), self._dataset.length, len(self.coef()))
        return pd.DataFrame({"": criteria})
