"""`garchFit`: its arguments, and the steps from them to a result."""

import os
import time
from collections.abc import Mapping
from typing import Any, get_args

from pyrugarch._rlang.arguments import as_flag, as_number, as_positive, choose, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.printing import printable
from pyrugarch._support.choices import Algorithm, CondDist, HessianMethod, InitRec, OneOf
from pyrugarch._support.inputs import require_length
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.fgarch.calls import recording_call, updatable
from pyrugarch.fgarch.control import ALGORITHMS, GarchFitOptions, read_control
from pyrugarch.fgarch.formulas import Formula, parse_formula
from pyrugarch.fgarch.model.aparch import AparchModel
from pyrugarch.fgarch.model.estimation import estimate
from pyrugarch.fgarch.model.fit_warnings import warn_about
from pyrugarch.fgarch.model.innovations import SHAPE_RANGES, SKEW_RANGES, InnovationDistribution
from pyrugarch.fgarch.model.parameters import ParameterOptions
from pyrugarch.fgarch.response import read_response
from pyrugarch.fgarch.results.fit import fGARCH
from pyrugarch.fgarch.results.fit_slots import fit_slots
from pyrugarch.fgarch.results.fit_trace import trace_text

_RECURSIONS = get_args(InitRec)
_DISTRIBUTIONS = get_args(CondDist)
_HESSIANS = get_args(HessianMethod)


@updatable
@r_function
@recording_call
def garchFit(
    formula: str = "~ garch(1, 1)",
    data: Any = None,
    init_rec: OneOf[InitRec] = _RECURSIONS,
    delta: float = 2,
    skew: float = 1,
    shape: float = 4,
    cond_dist: OneOf[CondDist] = _DISTRIBUTIONS,
    include_mean: bool = True,
    include_delta: bool | None = None,
    include_skew: bool | None = None,
    include_shape: bool | None = None,
    leverage: bool | None = None,
    trace: bool = True,
    algorithm: OneOf[Algorithm] = ALGORITHMS,
    hessian: OneOf[HessianMethod] = _HESSIANS,
    control: GarchFitOptions | Mapping[str, Any] | None = RList(),
    title: str | None = None,
    description: str | None = None,
    *,
    keep_false_maximum: bool = False,
) -> fGARCH:
    """Estimate an ARMA-GARCH or ARMA-APARCH model by maximum likelihood.

    With `z` the standardised shock, the model is

        x[t] = mu + sum ar[i] x[t-i] + sum ma[i] e[t-i] + e[t],    e[t] = sigma[t] z[t]
        sigma[t]^delta = omega + sum alpha[i] (|e[t-i]| - gamma[i] e[t-i])^delta
                               + sum beta[i] sigma[t-i]^delta

    GARCH has a `delta` of 2 and no `gamma`. Here `mu` is an intercept, where rugarch's is the
    mean.

    Parameters
    ----------
    formula : str
        R's formula as text, such as "~ garch(1, 1)" or "~ arma(1, 0) + aparch(1, 1)". The
        number of alphas comes first. A left-hand side, as in "DAX ~ garch(1, 1)", picks a
        column of `data`.
    data : array_like, DataFrame or str
        The returns, oldest first; or the name of a data set that `data` knows.
    init_rec : {"mci", "uev"}
        Whether the first variance comes from the mean squared residual (the default), or is the
        model's own long-run variance.
    delta : float
        The power of sigma: its starting value, or its fixed value if it is not estimated.
    skew : float
        The skew of the distribution, as a starting or a fixed value.
    shape : float
        The shape of the distribution, as a starting or a fixed value.
    cond_dist : str
        The distribution of `z`: "norm" (the default), "std" (Student's t), "ged" (generalized
        error), their skewed forms "snorm", "sstd" and "sged", or "snig" (normal inverse
        Gaussian). "QMLE" is the normal, with standard errors that do not rely on it.
    include_mean : bool
        Whether to estimate `mu`. If not, it is 0.
    include_delta : bool, optional
        Whether to estimate `delta`. By default, only for aparch.
    include_skew : bool, optional
        Whether to estimate `skew`. By default, if the distribution has one.
    include_shape : bool, optional
        Whether to estimate `shape`. By default, if the distribution has one.
    leverage : bool, optional
        Whether to estimate `gamma`, by which falls and rises differ in their effect. By
        default, only for aparch.
    trace : bool
        Whether to print the starting values and the solver's iterations.
    algorithm : {"nlminb", "lbfgsb", "nlminb+nm", "lbfgsb+nm"}
        The solver; the first is the default. With "+nm" the Nelder-Mead method goes on from its
        result, without bounds.
    hessian : {"ropt", "rcd"}
        Whether the Hessian behind the standard errors has steps of a fixed size (the default),
        or steps in proportion to the parameters.
    control : dict, optional
        Further settings. As in R, only these have an effect:

        - `xscale`: whether to fit the series divided by its standard deviation. It is on by
          default.
        - `algorithm`: takes the place of the argument of that name.
        - `llh`: which of R's likelihoods to use, "internal", "filter" or "testing". They differ
          in how the recursion starts.
        - `tol1` and `tol2`: factors on the tolerances of the first solver and of Nelder-Mead.
    title : str, optional
        The title of the printed fit.
    description : str, optional
        Its closing line; by default, the time and the user.
    {common: keep_false_maximum}

    Returns
    -------
    fGARCH
        The fit, for `summary`, `coef`, `volatility`, `residuals`, `predict` and `plot`, among
        others.

    References
    ----------
    {references: Bollerslev1986, Ding1993, BollerslevWooldridge1992}

    Examples
    --------
    {examples: garchFit}
    >>> coef(fit).round(4).to_dict()
    {'mu': -0.0062, 'omega': 0.0108, 'alpha1': 0.1531, 'beta1': 0.806}
    """
    started, traces = time.perf_counter(), as_flag(trace, "trace")
    parsed = parse_formula(formula)
    distribution = choose(cond_dist, _DISTRIBUTIONS, "cond_dist", prefix=True)
    hessian = choose(hessian, _HESSIANS, "hessian", prefix=True)
    algorithm = choose(algorithm, ALGORITHMS, "algorithm", prefix=True)
    settings = read_control(control, algorithm, distribution)
    is_aparch = parsed.variance_model == "aparch"
    model = AparchModel(
        parsed.order,
        parsed.variance_model,
        distribution,
        _flag(leverage, is_aparch, "leverage"),
        choose(init_rec, _RECURSIONS, "init_rec", prefix=True),
        settings["llh"],
    )
    choices = ParameterOptions(
        as_positive(delta, "delta"),
        as_number(skew, "skew"),
        as_number(shape, "shape"),
        as_flag(include_mean, "include_mean"),
        _flag(include_delta, is_aparch, "include_delta"),
        _flag(include_skew, distribution in SKEW_RANGES, "include_skew"),
        _flag(include_shape, distribution in SHAPE_RANGES, "include_shape"),
    )
    _check_form(distribution, choices, settings)
    if parsed.drops_intercept and choices.include_mean:
        warn(
            "As in R, a 0 or -1 in the formula has no effect, and mu is still estimated. To leave "
            "it out, give include_mean=False.",
            IgnoredArgumentWarning,
        )
    series, table = read_response(parsed, data)
    require_length(len(series), max(model.order) + len(model.layout.names) + 1, "this model")

    keeps = as_flag(keep_false_maximum, "keep_false_maximum")
    estimation = estimate(model, series.values, choices, settings, hessian, keeps)
    slots = _texts(parsed, table is not None, title, description)
    slots |= fit_slots(estimation, series, settings)
    if traces:
        seconds = time.perf_counter() - started
        print(printable(trace_text(estimation, parsed, settings["algorithm"], hessian, seconds)))
    warn_about(estimation, settings["algorithm"])
    return fGARCH(slots, {"table": table})


def _flag(given: object, usual: bool, name: str) -> bool:
    return usual if given is None else as_flag(given, name)


def _check_form(distribution: str, choices: ParameterOptions, settings: dict[str, Any]) -> None:
    if distribution == "snig" and settings["llh"] == "internal":
        raise ArgumentError('R\'s "internal" likelihood has no snig. Leave llh at "filter".')
    # An estimated skew starts within its bounds, whatever is given.
    skew = 0.5 if choices.include_skew else choices.skew
    InnovationDistribution(distribution, skew, choices.shape).checked()


def _texts(formula: Formula, has_columns: bool, title: Any, description: Any) -> dict[str, Any]:
    if description is None:
        description = f"{time.ctime()} by user: {os.environ.get('USERNAME', '')}"
    return {
        "call": None,
        "formula": formula.text if has_columns else formula.text_for_one_series,
        "method": "Max Log-Likelihood Estimation",
        "title": "GARCH Modelling" if title is None else str(title),
        "description": str(description),
    }
