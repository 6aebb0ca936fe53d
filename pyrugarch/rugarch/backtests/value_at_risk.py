"""Backtests of value at risk and of expected shortfall."""

import math
from typing import TYPE_CHECKING, cast

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._inference import chi_square, var_backtests
from pyrugarch._inference.var_backtests import IMPOSSIBLE, Durations, weibull_negloglik
from pyrugarch._numerics.random import sample
from pyrugarch._optimize.optim.lbfgsb import lbfgsb
from pyrugarch._plotting.panels import Target
from pyrugarch._rlang.arguments import as_count, as_flag, r_function
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.model_arguments import read_level
from pyrugarch._rlang.printed_list import PrintedList
from pyrugarch._rlang.printing import as_character
from pyrugarch._support import limits
from pyrugarch._support.advice.risk import warn_of_confidence_level
from pyrugarch._support.inputs import read_series, require_length
from pyrugarch._support.typing import Bools, Floats
from pyrugarch.errors import DataWarning, PValueWarning, warn
from pyrugarch.rugarch.backtests.arguments import decision, read_beside, read_beside_or_one
from pyrugarch.rugarch.backtests.slot_types import CoverageTest, DurationTest, ShortfallTest

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LOSS_SHARPNESS = 2500


@r_function
def VaRTest(
    alpha: float = 0.05,
    actual: ArrayLike | None = None,
    VaR: ArrayLike | None = None,
    conf_level: float = 0.95,
) -> CoverageTest:
    """Test whether a value at risk is exceeded as often as it should be, and without clusters.

    An exceedance is a return below its VaR. Kupiec's test of unconditional coverage asks
    whether they come at the rate `alpha`. With `x` of them in `n` periods, its statistic is

        2 (x log(x / (n alpha)) + (n - x) log((n - x) / (n - n alpha)))

    Christoffersen's test of conditional coverage also asks whether one exceedance makes the
    next more likely.

    Parameters
    ----------
    {backtest: alpha, actual, VaR, conf_level}

    Returns
    -------
    mapping
        `expected_exceed` and `actual_exceed` count the exceedances. Kupiec's test has `uc_H0`,
        `uc_LRstat`, `uc_critical`, the p-value `uc_LRp` and `uc_Decision`. Christoffersen's has
        the same entries with `cc_`.

    References
    ----------
    {references: Kupiec1995, Christoffersen1998}

    Examples
    --------
    {examples: import}
    >>> test = VaRTest(0.05, [-3.0] + [0.1] * 99, [-2.0] * 100)
    >>> test.expected_exceed, test.actual_exceed, round(test.uc_LRp, 3), test.uc_Decision
    (5, 1, 0.026, 'Reject H0')
    """
    rate, confidence = read_level(alpha, "alpha"), read_level(conf_level, "conf_level")
    hits = _read_hits(rate, actual, VaR)
    coverage = var_backtests.kupiec_lr(hits, rate)
    conditional = coverage + var_backtests.christoffersen_lr(hits)
    return cast(
        CoverageTest,
        PrintedList(
            _counts(rate, hits)
            | _verdict("uc", "Correct Exceedances", coverage, 1, confidence)
            | _verdict("cc", "Correct Exceedances & Independent", conditional, 2, confidence)
        ),
    )


def _read_hits(rate: float, actual: object, VaR: object) -> Bools:
    returns = read_series(actual, "actual")
    require_length(len(returns), 2, "a backtest", "actual")
    bound = read_beside(returns, "actual", VaR, "VaR")
    hits = returns.values < bound
    if rate < 0.25 and hits.mean() > 0.75 and bound.min() > 0:
        warn(
            f"VaR is positive, and {hits.mean():.0%} of the returns lie below it. It must be a "
            "quantile of the returns, not the size of a loss: change its sign.",
            DataWarning,
        )
    _check_side(rate, hits)
    return hits


def _check_side(rate: float, hits: Bools) -> None:
    """A high `alpha` is right for a quantile of the upper tail, which most returns lie below."""
    if hits.mean() < 0.25:
        effect = f"most returns should lie below VaR, but {hits.mean():.1%} do"
        warn_of_confidence_level(rate, "alpha", effect)


def _counts(rate: float, hits: Bools) -> dict[str, object]:
    return {"expected.exceed": math.floor(rate * len(hits)), "actual.exceed": int(hits.sum())}


def _verdict(
    test: str, null: str, statistic: float, degrees: int, confidence: float
) -> dict[str, object]:
    p_value = chi_square.p_value(statistic, degrees)
    return {
        f"{test}.H0": null,
        f"{test}.LRstat": statistic,
        f"{test}.critical": chi_square.critical_value(confidence, degrees),
        f"{test}.LRp": p_value,
        f"{test}.Decision": decision(1 - confidence - p_value),
    }


@r_function
def VaRDurTest(
    alpha: float, actual: ArrayLike, VaR: ArrayLike, conf_level: float = 0.95
) -> DurationTest:
    """Test that the waits between exceedances of a value at risk have no memory.

    Under a correct model, the time since the last exceedance says nothing about the next. The
    test fits a Weibull density to the waits `d`,

        f(d) = a**b b d**(b - 1) exp(-(a d)**b)

    and asks whether `b` is 1. A `b` below 1 means that exceedances come in clusters. It needs
    at least three exceedances, and `alpha` does not enter its statistic.

    Parameters
    ----------
    {backtest: alpha, actual, VaR, conf_level}

    Returns
    -------
    mapping
        The estimate `b`, the log-likelihoods `uLL` with `b` free and `rLL` with `b` at 1, the
        p-value `LRp`, `H0` and `Decision`.

    References
    ----------
    {references: ChristoffersenPelletier2004}

    Examples
    --------
    {examples: import}
    >>> returns = data("dem2gbp")
    >>> test = VaRDurTest(0.05, returns, [-0.8] * len(returns))
    >>> round(test.b, 2), test.Decision
    (0.73, 'Reject H0')
    """
    confidence = read_level(conf_level, "conf_level")
    hits = _read_hits(read_level(alpha, "alpha"), actual, VaR)
    durations = Durations.between(hits)
    best = lbfgsb(durations.objective(), [2.0], lower=0.001, upper=10)
    if best.value == IMPOSSIBLE or hits.sum() < 3:
        warn(
            f"The waits between these {hits.sum()} exceedance(s) cannot be fitted, so the result, "
            "which is R's, means nothing. Use a longer sample, a larger alpha, or VaRTest.",
            PValueWarning,
        )
    free, restricted = -float(best.value), -weibull_negloglik(durations, 1.0)
    p_value = chi_square.p_value(2 * (free - restricted), 1)
    figures = {"b": float(best.par[0]), "uLL": free, "rLL": restricted, "LRp": p_value}
    null = "Duration Between Exceedances have no memory (Weibull b=1 = Exponential)"
    return cast(
        DurationTest,
        PrintedList(figures | {"H0": null, "Decision": decision(1 - confidence - p_value)}),
    )


@r_function
def ESTest(
    alpha: float = 0.05,
    actual: ArrayLike | None = None,
    ES: ArrayLike | None = None,
    VaR: ArrayLike | None = None,
    conf_level: float = 0.95,
    boot: bool = False,
    n_boot: int = 1000,
) -> ShortfallTest:
    """Test that the losses beyond a value at risk are no worse than the expected shortfall says.

    The test is one-sided. Over the `n` returns below their VaR, with `e = ES - actual` and
    `Phi` the normal distribution function,

        p_value = 1 - Phi(mean(e) / (sd(e) / sqrt(n)))

    Parameters
    ----------
    {backtest: alpha, actual}
    ES : array_like
        The forecast mean of each return, given that it falls below its VaR. A loss is negative.
    {backtest: VaR, conf_level}
    boot : bool
        Whether to add `boot_p_value`. As in R, it is the mean p-value over resamples of `e`.
        That is no bootstrap test, and `Decision` does not use it.
    n_boot : int
        The number of those resamples.

    Returns
    -------
    mapping
        `expected_exceed`, `actual_exceed`, `H1`, `boot_p_value`, `p_value` and `Decision`.

    References
    ----------
    {references: McNeilFrey2000}

    Examples
    --------
    {examples: import}
    >>> test = ESTest(0.05, [-3.0, -2.4, -2.9] + [0.1] * 57, [-2.5] * 60, [-2.0] * 60)
    >>> test.actual_exceed, round(test.p_value, 3)
    (3, 0.075)
    """
    rate, confidence = read_level(alpha, "alpha"), read_level(conf_level, "conf_level")
    hits, returns = _read_hits(rate, actual, VaR), read_series(actual, "actual")
    excesses = (read_beside(returns, "actual", ES, "ES") - returns.values)[hits]
    draws = as_count(n_boot, "n_boot", least=1, limit=limits.CELLS // max(len(excesses), 1))
    p_value, boot_p_value = _shortfall_p_values(excesses, draws * as_flag(boot, "boot"))
    return cast(
        ShortfallTest,
        PrintedList(
            _counts(rate, hits)
            | {
                "H1": "Mean of Excess Violations of VaR is greater than zero",
                "boot.p.value": boot_p_value,
                "p.value": p_value,
                "Decision": decision(1 - confidence - p_value),
            }
        ),
    )


def _shortfall_p_values(excesses: Floats, draws: int) -> tuple[float, float]:
    if len(excesses) < 2:
        warn(
            f"ESTest needs two exceedances and has {len(excesses)}, so it has no p-value. Use a "
            "longer sample or a larger alpha.",
            PValueWarning,
        )
        return NA, NA
    p_value = float(var_backtests.shortfall_p_values(excesses[np.newaxis])[0])
    if not draws:
        return p_value, NA
    resamples = sample(excesses, draws * len(excesses), replace=True).reshape(-1, draws).T
    return p_value, float(var_backtests.shortfall_p_values(resamples).mean())


@r_function
def VaRloss(alpha: float, actual: ArrayLike, VaR: ArrayLike) -> Floats:
    """Score each forecast of a value at risk, so that models can be compared.

    The score is a smooth form of the quantile loss, whose mean is least for the true quantile:

        loss = (alpha - 1 / (1 + exp(2500 e))) e,   e = 100 (actual - VaR)

    Parameters
    ----------
    {backtest: alpha, actual, VaR}

    Returns
    -------
    ndarray
        The loss of each period. The losses of several models, side by side, are what `mcsTest`
        takes.

    References
    ----------
    {references: GonzalezRivera2004}

    Examples
    --------
    {examples: import}
    >>> VaRloss(0.05, [0.01, -0.03], [-0.02, -0.02]).round(2).tolist()
    [0.15, 0.95]
    """
    returns = read_series(actual, "actual")
    bound = read_beside_or_one(returns, "actual", VaR, "VaR")
    shortfalls = 100 * returns.values - 100 * bound
    _check_side(rate := read_level(alpha, "alpha"), shortfalls < 0)
    return var_backtests.smooth_quantile_loss(shortfalls, rate, _LOSS_SHARPNESS)


@r_function
def VaRplot(
    alpha: float,
    actual: ArrayLike,
    VaR: ArrayLike,
    title: str | None = None,
    ylab: str = "Daily Log Returns",
    xlab: str = "Time",
    *,
    ax: Target = None,
) -> "Figure":
    """Draw returns and their value at risk, with the exceedances in red.

    Parameters
    ----------
    {backtest: alpha, actual, VaR}
    title : str, optional
        The title. The default one states `alpha`.
    ylab : str
        The label of the vertical axis.
    xlab : str
        The label of the horizontal axis.
    {common: ax}

    Returns
    -------
    {common: Figure}

    Examples
    --------
    {examples: import}
    >>> figure = VaRplot(0.05, [0.5, -2.5, 1.0], [-2.0, -2.0, -2.2])
    """
    from pyrugarch.rugarch.plots.exceedances import plot_exceedances

    rate, returns = read_level(alpha, "alpha"), read_series(actual, "actual")
    if title is None:
        title = f"Daily Returns and Value-at-Risk \nExceedances\n(alpha={as_character(rate)})"
    bound = read_beside(returns, "actual", VaR, "VaR")
    return plot_exceedances(returns, bound, (title, xlab, ylab), ax)
