"""`ugarchfit`."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._univariate.data import read_dataset
from pyrugarch._univariate.estimation.controls import (
    FIT_DEFAULTS,
    NUMDERIV_DEFAULTS,
    FitOptions,
    NumderivOptions,
)
from pyrugarch.rugarch.results.filter import uGARCHfilter
from pyrugarch.rugarch.results.fit import fit_dataset, uGARCHfit
from pyrugarch.rugarch.results.spec import specification_of, uGARCHspec


@r_function
def ugarchfit(
    spec: uGARCHspec,
    data: ArrayLike,
    out_sample: int = 0,
    solver: str = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: FitOptions | Mapping[str, Any] | None = FIT_DEFAULTS,
    numderiv_control: NumderivOptions | Mapping[str, Any] | None = NUMDERIV_DEFAULTS,
    *,
    realizedVol: ArrayLike | None = None,
    DailyVar: "pd.Series[float] | pd.DataFrame | None" = None,
    keep_false_maximum: bool = False,
) -> "uGARCHfit | uGARCHfilter":
    """Estimate `spec` on the returns `data` by maximum likelihood, as rugarch's `ugarchfit`.

    out_sample: how many of the last observations to keep back for forecasts.
    solver: solnp, hybrid (which tries nlminb and gosolnp if solnp fails), nlminb, lbfgs, gosolnp
        or nloptr. `solver_control` takes R's controls for it, such as tol, trace or n_restarts.
        R lacks global (many starts, never below solnp; n_starts), genetic (rseed, population,
        generations, ...) and annealing (rseed, chains, temperature, cooling, ...).
    fit_control: stationarity (constrain the persistence), fixed_se (errors for fixed parameters
        too), scale (estimate on standardised data), rec_init (start the variance from "all" the
        residuals, from so many, or from a backcast of that weight) and trunclag (fiGARCH's lags).
    numderiv_control: the steps of the numerical scores and Hessian.
    realizedVol: realGARCH's measure, with a value for each observation.
    DailyVar: mcsGARCH's variance of each day.
    keep_false_maximum: R's solvers can stop below the likelihood of a constant variance, or never
        leave their start. The fit then goes on to the maximum and warns, unless this is True.

    As in R, a spec with every parameter fixed gives a filter, unless fixed_se is set.

    >>> from pyrugarch import data, ugarchspec
    >>> fit = ugarchfit(ugarchspec(mean_model=dict(armaOrder=(0, 0))), data("dem2gbp"))
    >>> fit.coef().round(3).to_dict()
    {'mu': -0.006, 'omega': 0.011, 'alpha1': 0.153, 'beta1': 0.806}
    """
    s = specification_of(spec, "ugarchfit")
    own = s.model.accepted(realizedVol=realizedVol, DailyVar=DailyVar)
    dataset = read_dataset(s, s.model.read_data(data), out_sample, own)
    return fit_dataset(
        dataset, solver, solver_control, fit_control, numderiv_control, keep_false_maximum
    )
