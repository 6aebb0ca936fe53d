"""`garch`: the fit, by the solver and from the start that R uses."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._numerics.objective import compiled_objective
from pyrugarch._optimize.false_maximum import is_below, shortfall_text, warn_of_false_maximum
from pyrugarch._optimize.nlminb import PortSolution, SumslControl, sumsl, sumsl_trace
from pyrugarch._rlang.arguments import as_flag, r_function
from pyrugarch._rlang.lists import Lazy
from pyrugarch._support.inputs import read_returns, require_length
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.tseries.arguments import (
    DATA_NAME,
    frequency_of,
    read_order,
    recording_call,
    require_one_each,
    series_name,
    univariate,
)
from pyrugarch.tseries.control import GarchControl, as_control
from pyrugarch.tseries.model import false_maximum
from pyrugarch.tseries.model import garch_likelihood as likelihood
from pyrugarch.tseries.model.fit_warnings import LIMITS, check_convergence
from pyrugarch.tseries.model.garch_likelihood import GarchWorkspace
from pyrugarch.tseries.results.estimates import RANK_TOLERANCE, has_full_rank, inverse_table
from pyrugarch.tseries.results.garch import Garch, sigma_bands

_FIRST_WEIGHT = 0.05


@r_function
@recording_call
def garch(
    x: ArrayLike,
    order: Sequence[int] = (1, 1),
    series: str | None = None,
    control: GarchControl | Mapping[str, Any] | None = None,
    *,
    keep_false_maximum: bool = False,
    **controls: Any,
) -> Garch:
    """Estimate a GARCH model with no mean and normal shocks, by maximum likelihood.

    The conditional variance of `x` is

        h[t] = a0 + a1 x[t-1]^2 + ... + aq x[t-q]^2 + b1 h[t-1] + ... + bp h[t-p]

    The estimates are where R's solver stops. A warning says when that is short of the maximum.

    Parameters
    ----------
    x : array_like
        The returns, or the residuals of a model of their mean, oldest first.
    order : pair of int
        (p, q). The number of lagged variances comes first, unlike in rugarch and fGarch, so
        ARCH(1) is (0, 1).
    {tseries: series}
    control : GarchControl or dict, optional
        The result of `garch_control`, or a dict of its arguments.
    {common: keep_false_maximum}
    **controls : dict
        Arguments of `garch_control`, such as `trace=False`, in place of `control`.

    Returns
    -------
    Garch
        The fit, for `summary`, `coef`, `residuals`, `predict`, `AIC` and `plot`, among others.

    References
    ----------
    {references: Bollerslev1986}

    Examples
    --------
    {examples: garch}
    >>> coef(fit).round(4).to_dict()
    {'a0': 0.0108, 'a1': 0.1541, 'b1': 0.8053}
    """
    options, (p, q), name = _options(control, controls), read_order(order), series_name(series)
    returns = read_returns(univariate(x), DATA_NAME)
    require_length(len(returns), max(p, q) + 1 + p + q, f"GARCH({p},{q})", DATA_NAME)
    names = ["a0", *(f"a{i + 1}" for i in range(q)), *(f"b{i + 1}" for i in range(p))]
    if (start := options._start_for(names)) is None:
        start = _default_start(returns.values, p + q)
    require_one_each(start, names, "start")

    sample = likelihood.garch_workspace(returns.values, p, q)
    keeps = as_flag(keep_false_maximum, "keep_false_maximum")
    solution = _past_false_maximum(
        sample, returns.values, _solve(sample, start, options), options, keeps
    )
    curvature = likelihood.information_at(sample, solution.par)
    regular = has_full_rank(curvature.outer_product, _rank_tolerance(options), "information", "tol")
    sigma = partial(likelihood.conditional_sigma, returns.values, p, q, solution.par, len(returns))
    # Labelling everything at once would take as long as the fit.
    slots = {
        "order": Lazy(lambda: pd.Series([p, q], ["p", "q"])),
        "coef": Lazy(lambda: pd.Series(solution.par, names)),
        "n.likeli": solution.value,
        "n.used": len(returns),
        "residuals": Lazy(lambda: pd.Series(returns.values / sigma(), returns.index)),
        "fitted.values": Lazy(lambda: sigma_bands(sigma(), returns.index)),
        "series": name,
        "frequency": frequency_of(returns.index),
        "call": None,
        "vcov": Lazy(lambda: inverse_table(curvature.outer_product, names, regular)),
    }
    return Garch(
        slots | check_convergence(solution, sample, curvature, names), {"data": returns.values}
    )


def _options(control: object, controls: dict[str, Any]) -> GarchControl:
    if control is not None and controls:
        warn(
            f"As in R, garch() ignores {', '.join(map(repr, controls))} when it is given control. "
            "Put every control in garch_control().",
            IgnoredArgumentWarning,
        )
    return as_control(controls if control is None else control)


def _default_start(x: Floats, lags: int) -> Floats:
    # R sums in extended precision, and the start's last bit can decide where the solver stops.
    centred = np.subtract(x, x.mean(), dtype=np.longdouble)
    variance = float(centred @ centred / (len(x) - 1))
    return np.array([variance * (1 - _FIRST_WEIGHT * lags), *[_FIRST_WEIGHT] * lags])


def _solve(sample: GarchWorkspace, start: Floats, options: GarchControl) -> PortSolution:
    is_analytical = options["grad"] == "analytical"
    control = SumslControl(
        max_evaluations=2 * options["maxiter"],
        max_iterations=options["maxiter"],
        absolute_tolerance=options["abstol"],
        relative_tolerance=options["reltol"],
        x_tolerance=options["xtol"],
        false_tolerance=options["falsetol"],
    )
    gradient = compiled_objective(likelihood.gradient, sample) if is_analytical else None
    solution = sumsl(compiled_objective(likelihood.objective, sample), gradient, start, control)
    if options["trace"]:
        print(f"\n ***** ESTIMATION WITH {options['grad'].upper()} GRADIENT ***** \n")
        print(sumsl_trace(solution))
    if not abs(solution.value) < likelihood.INADMISSIBLE:
        raise ArgumentError(
            f"The likelihood cannot be computed at the starting values {start}, and the solver "
            "found no way on from them. Give a start with a0 above 0, and other values that are "
            "not negative and sum to less than 1. The default start has that up to 19 lags."
        )
    return solution


def _past_false_maximum(
    sample: GarchWorkspace, x: Floats, solution: PortSolution, options: GarchControl, keeps: bool
) -> PortSolution:
    """`solution`; or, if it is below a constant variance, a run from the maximum."""
    stop = false_maximum.log_likelihood(sample, solution.value)
    floor = false_maximum.constant_variance_likelihood(sample, x)
    # A lowered limit is meant to stop the search.
    is_cut_short = solution.stop in LIMITS and options["maxiter"] < as_control({})["maxiter"]
    if is_cut_short or not is_below(stop, floor):
        return solution
    if not keeps:
        solution = _solve(
            sample, false_maximum.search_for_maximum(sample), as_control({"trace": False})
        )
    reached = None if keeps else false_maximum.log_likelihood(sample, solution.value)
    warn_of_false_maximum("garch", shortfall_text(stop, floor), reached)
    return solution


def _rank_tolerance(options: GarchControl) -> float:
    qr = dict(options["qr"])
    return 0.0 if qr.get("LAPACK") else qr.get("tol", RANK_TOLERANCE)
