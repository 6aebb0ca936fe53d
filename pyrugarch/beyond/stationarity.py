"""`garch_stationarity` and its class."""

import math
from typing import Any

from pyrugarch._engine.stationarity import (
    CHAINS,
    MonteCarloEstimate,
    VarianceRecursion,
    spectral_radius,
)
from pyrugarch._numerics.random import set_seed, stream
from pyrugarch._rlang.arguments import as_count, is_absent, r_function
from pyrugarch._rlang.objects import RObject
from pyrugarch.beyond.dynamics import dynamics_of
from pyrugarch.errors import NegativeVarianceWarning, warn

_MOST_DRAWS = 1_000_000_000
# An exponent within so many of its errors of 0 settles nothing.
_DOUBT = 3.0
_UNKNOWN = MonteCarloEstimate(math.nan, math.nan)
_ANSWERS = {True: "yes", False: "no", None: "not settled"}


class GarchStationarity(RObject, r_class="garch.stationarity"):
    """The result of `garch_stationarity`.

    `weak`, `strict`, `fourth_moment` and `mean_stationary` are True, False or None (not settled).
    `lyapunov` and `kurtosis` have Monte Carlo errors in `lyapunov_se` and `kurtosis_se`.
    `positive` is False if some shocks would take the variance below zero.
    """

    model: str
    weak: bool
    strict: bool
    lyapunov: float
    lyapunov_se: float
    fourth_moment: bool
    kurtosis: float
    kurtosis_se: float
    mean_stationary: bool
    positive: bool

    def _show(self) -> str:
        rows = {
            "Weak (finite variance)": _ANSWERS[self["weak"]],
            "Strict": _ANSWERS[self["strict"]],
            "Top Lyapunov exponent": self._figure("lyapunov"),
            "Finite fourth moment": _ANSWERS[self["fourth.moment"]],
            "Kurtosis": self._figure("kurtosis"),
            "Stationary AR terms": _ANSWERS[self["mean.stationary"]],
        }
        if not self._slots.get("positive", True):
            rows["Positive variance"] = "no: a large shock can make it negative"
        lines = (f"{title:<23}: {text}" for title, text in rows.items())
        return "\n".join([f"Stationarity of {self['model']}", *lines])

    def _figure(self, name: str) -> str:
        error = self[f"{name}.se"]
        return f"{self[name]:.5g}" + (f" (Monte Carlo error {error:.2g})" if error > 0 else "")


@r_function
def garch_stationarity(
    object: RObject, n_sim: int = 500_000, rseed: int | None = None
) -> GarchStationarity:
    """Check whether a model's residuals are stationary, and whether they have a kurtosis.

    For GARCH(1,1), let `c = alpha1 z**2 + beta1`. The residuals have a finite variance (weak
    stationarity) if `E[c] < 1`. Their distribution settles down (strict stationarity) if the
    Lyapunov exponent `E[log c]` is below 0. They have a fourth moment if `E[c**2] < 1`. R has
    no such function.

    Parameters
    ----------
    object : fit, filter or spec
        A fit from `ugarchfit`, `garchFit` or `garch`, a filter, or a spec with every parameter
        fixed. Regressors are taken as constant.
    n_sim : int
        The number of shocks behind a figure that has to be simulated.
    rseed : int, optional
        Their seed.

    Returns
    -------
    GarchStationarity
        The verdicts `weak`, `strict`, `fourth_moment`, `mean_stationary` and `positive`: True,
        False, or None where it is not settled. `lyapunov` and `kurtosis` have their Monte Carlo
        errors in `lyapunov_se` and `kurtosis_se`.

    References
    ----------
    {references: Bollerslev1986}

    Examples
    --------
    {examples: fixed}
    >>> found = garch_stationarity(spec, n_sim=10_000, rseed=1)
    >>> found.weak, found.strict, round(found.kurtosis, 2)
    (True, True, 5.57)
    """
    name, ar, recursion, negativity = dynamics_of(object)
    steps = as_count(n_sim, "n_sim", least=CHAINS, limit=_MOST_DRAWS) // CHAINS
    with stream():
        if not is_absent(rseed):
            set_seed(rseed)
        if recursion is None:
            verdicts = _slots(False, _UNKNOWN, False, MonteCarloEstimate(math.inf))
        else:
            verdicts = _verdicts(recursion, steps)
    if negativity:
        verdicts |= dict.fromkeys(("weak", "strict", "fourth.moment"))
        warn(
            f"These parameters allow a negative variance: {negativity}. The process is then not "
            "defined, so its stationarity is not settled. Refit with no weight below 0.",
            NegativeVarianceWarning,
        )
    verdicts |= {"mean.stationary": spectral_radius(ar) < 1, "positive": not negativity}
    return GarchStationarity({"model": name, **verdicts})


def _verdicts(recursion: VarianceRecursion, steps: int) -> dict[str, Any]:
    fourth, exponent = recursion.has_moment(4), recursion.lyapunov(steps)
    missing = _UNKNOWN if fourth is None else MonteCarloEstimate(math.inf)
    kurtosis = recursion.kurtosis(steps) if fourth else missing
    return _slots(fourth or recursion.has_moment(2), exponent, fourth, kurtosis)


def _slots(
    weak: bool | None,
    exponent: MonteCarloEstimate,
    fourth: bool | None,
    kurtosis: MonteCarloEstimate,
) -> dict[str, Any]:
    is_settled = abs(exponent.value) >= _DOUBT * exponent.error
    strict = weak or (exponent.value < 0 if is_settled else None)
    return {
        "weak": False if strict is False else weak,
        "strict": strict,
        "lyapunov": exponent.value,
        "lyapunov.se": exponent.error,
        "fourth.moment": False if weak is False or strict is False else fourth,
        "kurtosis": float(kurtosis.value),
        "kurtosis.se": float(kurtosis.error),
    }
