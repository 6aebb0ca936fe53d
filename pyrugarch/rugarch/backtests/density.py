"""Tests of a whole forecast density, on the data as it transforms them."""

from statistics import NormalDist
from typing import cast, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._inference import berkowitz, chi_square, hong_li
from pyrugarch._inference.moment_conditions import lagged_products, wald_statistic
from pyrugarch._inference.normality import jarque_bera
from pyrugarch._numerics.objective import python_objective
from pyrugarch._optimize.solnp import Bounds, solnp
from pyrugarch._rlang.arguments import as_count, as_flag, r_function
from pyrugarch._rlang.lenient_arguments import choose_or
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.model_arguments import read_level
from pyrugarch._rlang.printed_list import PrintedList
from pyrugarch._support import limits
from pyrugarch._support.choices import HongLiKernel
from pyrugarch._support.inputs import Observations, read_series, require_length
from pyrugarch._support.inputs.series import require_variation
from pyrugarch._support.typing import Floats
from pyrugarch.errors import DataError, DataWarning, PValueWarning, warn
from pyrugarch.rugarch.backtests.arguments import decision, read_beside_or_one
from pyrugarch.rugarch.backtests.slot_types import DensityTest, HongLiTest, MomentTest

_MOMENTS = ["E[z]", "E[z^2]-1", "E[z^3]", "E[z^4]-3"]
_POWERS = {f"M({m},{k})": (m, k) for m, k in [(1, 1), (2, 2), (3, 3), (4, 4), (1, 2), (2, 1)]}


@r_function
def BerkowitzTest(
    data: ArrayLike,
    lags: int = 1,
    significance: float = 0.05,
    tail_test: bool = False,
    alpha: float = 0.05,
) -> DensityTest:
    """Test a forecast density, by whether it turns the returns into independent normal values.

    If the forecasts are right, `qdist("norm", pit(result))` is independent and standard normal.
    A likelihood ratio compares that with the autoregression

        data[t] - mu = rho1 (data[t - 1] - mu) + ... + sigma e[t]

    Parameters
    ----------
    data : array_like
        The transformed returns.
    lags : int
        The number of lags in the autoregression.
    significance : float
        The level of the test: it rejects at a p-value below this.
    tail_test : bool
        Whether to test the lower tail alone. The alternative is then any normal distribution,
        with no lags, and values above the `alpha` quantile count only as being above it.
    alpha : float
        With `tail_test`: the probability of that tail.

    Returns
    -------
    mapping
        The log-likelihoods `uLL` of the alternative and `rLL` of the null, the statistic `LR`,
        its p-value `LRp`, `H0` and `Decision`; the estimates `mu`, `sigma` and `rho`; and
        Jarque and Bera's statistic `JB` with its p-value `JBp`.

    References
    ----------
    {references: Berkowitz2001}

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> BerkowitzTest(rnorm(500, sd=1.2)).Decision
    'reject NULL'
    """
    level, count = read_level(significance, "significance"), _read_lags(lags)
    z = _read_varied(data, "data", count + 2).values
    if as_flag(tail_test, "tail_test"):
        return cast(DensityTest, _tail_test(z, read_level(alpha, "alpha"), level))
    fit = berkowitz.autoregression(z, count)
    restricted = berkowitz.normal_log_likelihood(z[count:])
    null = "Normal(0,1) with no autocorrelation"
    names = [f"xlag{lag}" for lag in range(1, count + 1)] if count > 1 else ["xlag"]
    return cast(
        DensityTest,
        PrintedList(
            _likelihood_ratio(fit.log_likelihood, restricted, 2 + count, null, level)
            | {"mu": float(z.mean()), "sigma": fit.sigma, "rho": pd.Series(fit.coefficients, names)}
            | dict(zip(("JB", "JBp"), jarque_bera(z), strict=True))
        ),
    )


def _read_lags(lags: object) -> int:
    return as_count(lags, "lags", least=1, limit=10 * limits.LAGS)


def _read_varied(data: object, what: str, least: int) -> Observations:
    series = read_series(data, what)
    require_length(len(series), least, "a test with these lags", what)
    require_variation(series.values, what)
    return series


def _tail_test(z: Floats, rate: float, level: float) -> PrintedList:
    cutoff = NormalDist().inv_cdf(rate)
    if z.min() >= cutoff:
        warn(
            f"No value lies below the {rate:g} quantile, so mu and sigma mean nothing. Use a "
            "longer sample or a larger alpha.",
            DataWarning,
        )
    with python_objective(lambda point: -berkowitz.tail_log_likelihood(z, cutoff, *point)) as f:
        run = solnp(f, [0.0, 0.95], Bounds([-10, 0.01], [10, 3]))
    restricted = berkowitz.tail_log_likelihood(z, cutoff, 0, 1)
    return PrintedList(
        _likelihood_ratio(-float(run.values[-1]), restricted, 2, "Normal(0,1)", level)
        | {"mu": float(run.pars[0]), "sigma": float(run.pars[1]), "rho": NA, "JB": NA, "JBp": NA}
    )


def _likelihood_ratio(
    free: float, restricted: float, degrees: int, null: str, level: float
) -> dict[str, object]:
    ratio = 2 * (free - restricted)
    p_value = chi_square.p_value(ratio, degrees)
    words = {"H0": null, "Decision": "reject NULL" if p_value < level else "fail to reject NULL"}
    return {"uLL": free, "rLL": restricted, "LR": ratio, "LRp": p_value, **words}


@r_function
def GMMTest(
    z: ArrayLike, lags: int = 1, skew: ArrayLike = 0, kurt: ArrayLike = 3, conf_level: float = 0.95
) -> MomentTest:
    """Test that standardised residuals have the right four moments, with no autocorrelation.

    The conditions are

        E[z] = E[z**2 - 1] = E[z**3 - skew] = E[z**4 - kurt] = 0

    Parameters
    ----------
    z : array_like
        The residuals, each divided by its conditional standard deviation.
    lags : int
        The number of lags at which to test the last three conditions for autocorrelation.
    skew : float or array_like
        The skewness that the model gives to `z`: one number, or one for each value.
    kurt : float or array_like
        The kurtosis likewise. It is 3 for the normal: this is not the excess.
    {backtest: conf_level}

    Returns
    -------
    mapping
        `moment_mat` tests each condition. In `joint_mat`, Q2, Q3 and Q4 test the last three for
        autocorrelation, and J tests everything at once. `Decision` has those four verdicts.

    References
    ----------
    {references: Hansen1982}

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> GMMTest(rnorm(500)).Decision[3]
    'Fail to Reject H0'
    """
    count, confidence = _read_lags(lags), read_level(conf_level, "conf_level")
    series = _read_varied(z, "z", 4 * count + 4)
    third = read_beside_or_one(series, "z", skew, "skew")
    fourth = read_beside_or_one(series, "z", kurt, "kurt")
    x = series.values
    moments = np.array([x, x**2 - 1, x**3 - third, x**4 - fourth])
    products = [lagged_products(row, count) for row in moments[1:]]
    groups = [*products, np.vstack([moments[:, count:], *products])]
    statistics = np.array([wald_statistic(group) for group in groups])
    if np.isnan(statistics).any():
        raise DataError("The powers of z are collinear. Pass residuals divided by their sigma.")
    critical = np.array([chi_square.critical_value(confidence, len(group)) for group in groups])
    rows, columns = ["t-value", "critical.value"], ["Q2", "Q3", "Q4", "J"]
    return cast(
        MomentTest,
        PrintedList(
            {
                "joint.mat": pd.DataFrame([statistics, critical], rows, columns),
                "moment.mat": _moment_table(moments[:, count:]),
                "H0": "[Q-Moment Conditions] Model is Correctly Specified",
                "Decision": [decision(margin) for margin in statistics - critical],
            }
        ),
    )


def _moment_table(moments: Floats) -> pd.DataFrame:
    means, variances = moments.mean(axis=1), np.mean(moments**2, axis=1) / moments.shape[1]
    rows = [means, variances, means / np.sqrt(variances)]
    return pd.DataFrame(rows, ["mean", "var", "t.value"], _MOMENTS)


@r_function
def HLTest(
    PIT: ArrayLike, lags: int = 4, kernel: HongLiKernel = "quartic", conf_level: float = 0.95
) -> HongLiTest:
    """Test a forecast density, by whether its probability transforms are independent and uniform.

    Parameters
    ----------
    PIT : array_like
        The forecast probability of a return below each one seen, as `pit` gives it.
    lags : int
        The number of lags to test; give 2 or more.
    kernel : {"quartic"}
        The kernel of the density estimate. There is only this one.
    {backtest: conf_level}

    Returns
    -------
    mapping
        `statistic`, `H0` and `Decision`, for seven tests. W compares the joint density of each
        value and an earlier one with the uniform. M(m,l) tests whether the power m of each
        value is correlated with the power l of earlier ones: M(2,2) finds ARCH effects, and
        M(2,1) leverage. Each is compared with a quantile of the standard normal.

    References
    ----------
    {references: HongLi2005}

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> HLTest(runif(500) ** 2).Decision["W"]
    'Reject H0'
    """
    choose_or(kernel, get_args(HongLiKernel), "kernel", otherwise="quartic")
    count, critical = _read_lags(lags), NormalDist().inv_cdf(read_level(conf_level, "conf_level"))
    u = _read_varied(PIT, "PIT", count + 2).values
    _warn_of_hong_li(u, count)
    moments = {name: hong_li.hong_li_m(u, count, pair) for name, pair in _POWERS.items()}
    statistics = pd.Series(moments | {"W": hong_li.hong_li_w(u, count)})
    verdicts = [decision(margin) for margin in statistics - critical]
    return cast(
        HongLiTest,
        PrintedList(
            {
                "statistic": statistics,
                "H0": [f"{name} Correctly Specified" for name in (*_POWERS, "Model")],
                "Decision": pd.Series(verdicts, statistics.index, dtype=object),
            }
        ),
    )


def _warn_of_hong_li(u: Floats, lags: int) -> None:
    if u.min() < 0 or u.max() > 1:
        warn(
            f"PIT runs from {u.min():g} to {u.max():g}, so it holds no probabilities. Pass "
            "pit(fit).",
            DataWarning,
        )
    if lags == 1:
        warn("The M statistics give the last lag no weight: use lags of 2 or more.", PValueWarning)
