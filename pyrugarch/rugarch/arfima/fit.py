"""`arfimafit`, `arfimafilter` and their classes."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, cast

import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._inference.specification_tests import information_criteria
from pyrugarch._rlang.arguments import match_options, r_function
from pyrugarch._rlang.lists import RList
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
    solver: str = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: FitOptions | Mapping[str, Any] | None = _FIT_DEFAULTS,
    numderiv_control: NumderivOptions | Mapping[str, Any] | None = NUMDERIV_DEFAULTS,
    *,
    keep_false_maximum: bool = False,
) -> "ARFIMAfit | ARFIMAfilter":
    """Estimate `spec` on `data` by maximum likelihood, as rugarch's `arfimafit`.

    The arguments are those of `ugarchfit`. `fit_control` may set fixed_se, scale and stationarity,
    which keeps the smallest root of the AR polynomial between 1.01 and 100, and is on by default.

    >>> from pyrugarch import arfimaspec, data
    >>> fit = arfimafit(arfimaspec(dict(armaOrder=(0, 0), arfima=True)), abs(data("dem2gbp")))
    >>> fit.coef().round(2).to_dict()
    {'mu': 0.32, 'arfima': 0.21, 'sigma': 0.31}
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
    return cast("ARFIMAfit | ARFIMAfilter", fit)


def read_arfima_control(fit_control: object) -> dict[str, Any]:
    """Without the options that only a variance recursion has a use for."""
    return match_options(fit_control, {**_FIT_DEFAULTS, "stationarity": 1}, "fit_control")


@r_function
def arfimafilter(
    spec: ARFIMAspec, data: ArrayLike, out_sample: int = 0, n_old: int | None = None
) -> "ARFIMAfilter":
    """Run a model with fixed parameters over `data`, as rugarch's `arfimafilter`.

    The last `out_sample` observations are left out. No residual depends on later data, so the
    first `n_old` are those of a fit on that many, whatever `n_old` is.

    >>> from pyrugarch import arfimaspec
    >>> spec = arfimaspec(dict(armaOrder=(1, 0)), fixed_pars=dict(mu=0, ar1=0.5, sigma=1))
    >>> arfimafilter(spec, [1.0, 2.0, 4.0]).residuals().tolist()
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
        """The spec of the fit. As in R, it has no starting values. Its bounds stay in force."""
        return cast(ARFIMAspec, self._spec_with(start={}))


class ARFIMAfilter(uGARCHfilter, r_class="ARFIMAfilter"):
    """A model of the mean with fixed parameters, run over data. Its slots are `filter`, `model`."""

    def _show(self) -> str:
        return text.filter(self)

    def infocriteria(self) -> pd.DataFrame:
        """The criteria of a fit. As in R, every parameter counts as if it had been estimated."""
        criteria = information_criteria(self.likelihood(), self._dataset.length, len(self.coef()))
        return pd.DataFrame({"": criteria})
