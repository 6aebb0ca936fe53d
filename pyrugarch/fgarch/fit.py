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
    """Fit an ARMA-GARCH or ARMA-APARCH model by maximum likelihood, as fGarch's `garchFit` does.

        x[t] = mu + sum ar[i] x[t-i] + sum ma[i] e[t-i] + e[t],    e[t] = sigma[t] z[t]
        sigma[t]^delta = omega + sum alpha[i] (|e[t-i]| - gamma[i] e[t-i])^delta
                               + sum beta[i] sigma[t-i]^delta

    Args:
        formula: Such as "~ garch(1, 1)", or "DAX ~ arma(1, 0) + aparch(1, 1)" to pick a column.
            The ARCH order comes first.
        data: A series of returns, a DataFrame, or the name of a data set.
        init_rec: The first variance comes from the mean squared residual ("mci"), or is the
            model's own long-run variance ("uev").
        delta, skew, shape: Starting values, or fixed ones if they are not estimated.
        cond_dist: The distribution of z. "QMLE" is the normal, with robust standard errors.
        include_mean, include_delta, include_skew, include_shape, leverage: Whether to estimate mu,
            delta, skew, shape and gamma. `None` leaves it to the formula and the distribution.
        trace: Print the starting values and the solver's iterations.
        algorithm: The solver; "+nm" goes on from its result by Nelder-Mead, without bounds.
        hessian: Differences with absolute steps ("ropt") or relative ones ("rcd").
        control: See `GarchFitOptions`.
        title, description: Texts for the printed fit.
        keep_false_maximum: R's solver can stop below the likelihood of a constant variance. The
            fit then goes on to the maximum and warns, unless this is True.

    Example:
        >>> fit = garchFit("~ garch(1, 1)", data="dem2gbp", trace=False)
        >>> fit.coef().round(4).tolist()
        [-0.0062, 0.0108, 0.1531, 0.806]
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
