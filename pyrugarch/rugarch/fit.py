"""`ugarchfit`."""

from collections.abc import Mapping
from typing import Any, cast

import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support.choices import SolverName
from pyrugarch._univariate.data import read_dataset
from pyrugarch._univariate.estimation.controls import (
    FIT_DEFAULTS,
    NUMDERIV_DEFAULTS,
    FitOptions,
    NumderivOptions,
)
from pyrugarch.rugarch.results.fit import fit_dataset, uGARCHfit
from pyrugarch.rugarch.results.spec import specification_of, uGARCHspec


@r_function
def ugarchfit(
    spec: uGARCHspec,
    data: ArrayLike,
    out_sample: int = 0,
    solver: SolverName = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: FitOptions | Mapping[str, Any] | None = FIT_DEFAULTS,
    numderiv_control: NumderivOptions | Mapping[str, Any] | None = NUMDERIV_DEFAULTS,
    *,
    realizedVol: ArrayLike | None = None,
    DailyVar: "pd.Series[float] | pd.DataFrame | None" = None,
    keep_false_maximum: bool = False,
) -> uGARCHfit:
    """Estimate a GARCH model by maximum likelihood.

    Print the result to see the estimates, their standard errors and tests of the residuals. A
    fit that fails gives a `ConvergenceWarning`, and then `convergence(fit)` is 1.

    Parameters
    ----------
    spec : uGARCHspec
        The model, from `ugarchspec`.
    {rugarch: data, out_sample, solver, solver_control, fit_control, numderiv_control}
    {rugarch: realizedVol, DailyVar}
    {common: keep_false_maximum}

    Returns
    -------
    uGARCHfit
        The fit, for `coef`, `sigma`, `residuals`, `plot` and `ugarchforecast`, among others. As
        in R, a spec with every parameter fixed gives a uGARCHfilter, unless `fit_control` sets
        `fixed_se`.

    References
    ----------
    {references: Bollerslev1986, White1982}

    Examples
    --------
    {examples: fit}
    >>> coef(fit).round(3).to_dict()
    {'mu': -0.006, 'omega': 0.011, 'alpha1': 0.153, 'beta1': 0.806}
    """
    s = specification_of(spec, "ugarchfit")
    own = s.model.accepted(realizedVol=realizedVol, DailyVar=DailyVar)
    dataset = read_dataset(s, s.model.read_data(data), out_sample, own)
    # The filter that a wholly fixed spec gives comes with a warning, and is left out of the type.
    return cast(
        "uGARCHfit",
        fit_dataset(
            dataset, solver, solver_control, fit_control, numderiv_control, keep_false_maximum
        ),
    )
