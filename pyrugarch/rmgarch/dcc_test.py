"""Engle and Sheppard's (2001) test that correlations are constant."""

from collections.abc import Mapping, Sequence
from statistics import NormalDist
from typing import Any, cast

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.matrices import covariance_of, whitened
from pyrugarch._multivariate.dcc.controls import read_controls
from pyrugarch._multivariate.dcc.model import LEAST_OBSERVATIONS
from pyrugarch._parallel import Cluster
from pyrugarch._rlang.arguments import as_count, as_flag, is_absent, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support import limits
from pyrugarch._support.choices import SolverName
from pyrugarch._support.inputs import require_length
from pyrugarch._support.inputs.panel import read_panel, require_full_rank
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch._univariate.estimation.fit_warnings import REMEDIES
from pyrugarch.errors import ConvergenceError, IgnoredArgumentWarning, KnownFaultWarning, warn
from pyrugarch.rmgarch.model.margins import (
    MarginData,
    fit_margin,
    has_failed,
    map_series,
    slot_columns,
    standardised_residuals,
)
from pyrugarch.rmgarch.results.slot_types import ConstantCorrelationTest
from pyrugarch.rugarch.spec import ugarchspec

# R takes the correlations from a normal copula, whose probabilities it keeps within these.
_CLIPPED = NormalDist().inv_cdf(EPSILON), NormalDist().inv_cdf(0.99999)
_LEVEL = 0.05


@r_function
def DCCtest(
    Data: ArrayLike | None = None,
    garchOrder: Sequence[int] = (1, 1),
    n_lags: int = 1,
    solver: SolverName = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    cluster: Cluster = None,
    Z: ArrayLike | None = None,
    *,
    as_published: bool = False,
    keep_false_maximum: bool = False,
) -> ConstantCorrelationTest:
    """Test whether the correlations of several series are constant.

    The residuals are first whitened: transformed to be uncorrelated, with variance 1, if the
    correlations are constant. The products of each pair are then regressed on a constant and
    their own lags. The statistic is chi-square, with `n_lags + 1` degrees of freedom.

    Parameters
    ----------
    Data : DataFrame or array_like
        The returns, with a column for each series. Each gets a GARCH model with a constant
        mean.
    garchOrder : pair of int
        The order of those models. As in R, it is (1, 1) whatever you give, unless
        `as_published` is True.
    n_lags : int
        The number of lags in the regression.
    {rugarch: solver, solver_control}
    {common: cluster}
    Z : array_like, optional
        Whitened residuals of your own, in place of `Data`.
    as_published : bool
        R swaps the two sides of the regression, and divides by a standard deviation in place of
        a variance. True gives Engle and Sheppard's own statistic.
    {common: keep_false_maximum}

    Returns
    -------
    mapping
        The `statistic`, its `p_value` and `H0`. A small p-value speaks for a DCC model.

    References
    ----------
    {references: EngleSheppard2001}

    Examples
    --------
    {examples: returns}
    >>> round(DCCtest(returns, n_lags=2, as_published=True).p_value, 2)
    0.08
    """
    lags = as_count(n_lags, "n_lags", least=1, limit=limits.LAGS)
    is_published = as_flag(as_published, "as_published")
    if not is_published and np.ravel(garchOrder).tolist() != [1, 1]:
        garchOrder = 1, 1
        warn("As in R, garchOrder has no effect without as_published=True.", IgnoredArgumentWarning)
    if is_absent(Z):
        z = _whitened_residuals(
            Data, garchOrder, (solver, solver_control), cluster, keep_false_maximum
        )
    else:
        z = read_panel(Z, "Z").values
    require_length(len(z), 2 * lags + 2, f"a test of {lags} lags")
    r_own, published = (_test_result(statistic, lags) for statistic in _statistics(z, lags))
    if not is_published and (r_own["p.value"] < _LEVEL) != (published["p.value"] < _LEVEL):
        warn(
            f"R's statistic has a p-value of {r_own['p.value']:.3g}, and Engle and Sheppard's has "
            f"{published['p.value']:.3g}. For theirs, use as_published=True.",
            KnownFaultWarning,
        )
    return cast(ConstantCorrelationTest, published if is_published else r_own)


def _whitened_residuals(
    data: object,
    order: Sequence[int],
    solver_arguments: tuple[object, object],
    cluster: Cluster,
    keep_false_maximum: bool,
) -> Floats:
    panel, spec = read_panel(data, "Data"), ugarchspec({"garchOrder": order}, {"armaOrder": (0, 0)})
    require_length(len(panel), LEAST_OBSERVATIONS, "DCCtest", "Data")
    require_full_rank(panel, "Data")
    options = read_controls(
        *solver_arguments, {"eval_se": False}, {"scale": True}, keep_false_maximum
    ).margins
    columns = [MarginData(spec, returns, 0, None) for _, returns in panel.frame().items()]
    fits = map_series(fit_margin, options, columns, cluster)
    for name, fit in zip(panel.names, fits, strict=True):
        if has_failed(fit):
            raise ConvergenceError(f"The fit of column {name!r} did not converge. {REMEDIES}")
    correlation = np.atleast_2d(
        np.corrcoef(np.clip(standardised_residuals(fits), *_CLIPPED), rowvar=False)
    )
    return whitened(
        covariance_of(correlation, slot_columns(fits, "sigma")), slot_columns(fits, "residuals")
    )


def _statistics(z: Floats, lags: int) -> tuple[float, float]:
    """R's and the published one, from the sums of products of (lags, response, 1)."""
    sums = np.zeros((lags + 2, lags + 2))
    for i in range(z.shape[1] - 1):
        windows = sliding_window_view(z[:, [i]] * z[:, i + 1 :], lags + 1, axis=0)
        rows = np.pad(windows.reshape(-1, lags + 1), ((0, 0), (0, 1)), constant_values=1)
        sums += rows.T @ rows
    terms, count = [*range(lags), lags + 1], sums[-1, -1]
    xx, xy, yy = sums[np.ix_(terms, terms)], sums[terms, lags], sums[lags, lags]

    def explained_and_variance(slopes: Floats) -> tuple[float, float]:
        explained = float(slopes @ xx @ slopes)
        return explained, (yy - 2 * slopes @ xy + explained) / count

    swapped, variance = explained_and_variance(xy / yy)
    explained, least = explained_and_variance(np.asarray(np.linalg.lstsq(xx, xy, rcond=None)[0]))
    return float(swapped / np.sqrt(variance)), float(explained / least)


def _test_result(statistic: float, lags: int) -> RList:
    from scipy.special import chdtr

    p_value = float(1 - chdtr(lags + 1, statistic))
    return RList({"H0": "Constant Probability", "p.value": p_value, "statistic": statistic})
