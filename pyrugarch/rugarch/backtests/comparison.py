"""Tests that compare forecasts with chance, and with one another."""

import math
from statistics import NormalDist
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._inference.confidence_set import model_confidence_set
from pyrugarch._inference.directional_accuracy import anatolyev_gerko, pesaran_timmermann
from pyrugarch._numerics.random import runif
from pyrugarch._rlang.arguments import as_count, as_positive, choose, r_function
from pyrugarch._rlang.lenient_arguments import choose_or
from pyrugarch._rlang.model_arguments import read_level
from pyrugarch._rlang.printed_list import PrintedList
from pyrugarch._support import limits
from pyrugarch._support.choices import BlockBootstrap, DirectionTestName, OneOf
from pyrugarch._support.inputs import read_series, read_table, require_length
from pyrugarch._support.typing import Floats, Ints
from pyrugarch.errors import DataError, PValueWarning, warn
from pyrugarch.rugarch.backtests.arguments import read_beside
from pyrugarch.rugarch.backtests.slot_types import ConfidenceSetTest, DirectionTest

_DIRECTION_TESTS = {
    "PT": (pesaran_timmermann, "Pesaran and Timmermann", "Independently Distributed"),
    "AG": (anatolyev_gerko, "Anatolyev and Gerko", "No Predictability"),
}


@r_function
def DACTest(
    forecast: ArrayLike,
    actual: ArrayLike,
    test: OneOf[DirectionTestName] = ("PT", "AG"),
    conf_level: float = 0.95,
) -> DirectionTest:
    """Test whether forecasts get the sign of the returns right more often than chance would.

    Parameters
    ----------
    forecast : array_like
        The forecasts of the returns.
    {backtest: actual}
    test : {"PT", "AG"}
        "PT", the default, is Pesaran and Timmermann's test of the share of right signs. "AG" is
        Anatolyev and Gerko's test of the profit `sign(forecast) * actual`.
    {backtest: conf_level}

    Returns
    -------
    mapping
        `Test`, `Stat`, `p_value`, `H0`, `Decision`, and the share of right signs, `DirAcc`.
        `Stat` is standard normal if the forecasts are useless, and only a high value rejects
        that.

    References
    ----------
    {references: PesaranTimmermann1992, AnatolyevGerko2005}

    Examples
    --------
    {examples: import}
    >>> test = DACTest([1, -1, 1, -1, 1, 1], [2, -1, 3, -2, -1, 1], "PT")
    >>> round(test.DirAcc, 2), round(test.Stat, 2)
    (0.83, 1.9)
    """
    from scipy.special import ndtr

    measure, name, null = _DIRECTION_TESTS[
        choose_or(test, _DIRECTION_TESTS, "test", otherwise="AG")
    ]
    critical = NormalDist().inv_cdf(read_level(conf_level, "conf_level"))
    returns = read_series(actual, "actual")
    found = measure(read_beside(returns, "actual", forecast, "forecast"), returns.values)
    if math.isnan(found.statistic):
        warn(
            "The sign of forecast or of actual never changes, as under a constant mean, so there "
            "is no statistic. DirAcc still holds.",
            PValueWarning,
        )
    return cast(
        DirectionTest,
        PrintedList(
            {
                "Test": name,
                "Stat": found.statistic,
                "p.value": 1 - (1 - float(ndtr(-found.statistic))),
                "H0": null,
                "Decision": "Reject  H0" if found.statistic > critical else "Fail to Reject H0",
                "DirAcc": found.accuracy,
            }
        ),
    )


@r_function
def mcsTest(
    losses: ArrayLike,
    alpha: float,
    nboot: int = 100,
    nblock: float = 1,
    boot: OneOf[BlockBootstrap] = ("stationary", "block"),
) -> ConfidenceSetTest:
    """Find the model confidence set: the models that cannot be told apart from the best.

    While the models' mean losses differ significantly, the worst one is dropped. A bootstrap of
    the rows gives the p-values, so `set_seed` makes them repeatable.

    Parameters
    ----------
    losses : array_like
        The loss of each model in each period, with a column for each model.
    alpha : float
        The significance level. The set holds the best model with a probability of `1 - alpha`.
    nboot : int
        The number of resamples.
    nblock : float
        The length of the blocks of rows that are resampled. Longer blocks keep more of the
        losses' autocorrelation.
    boot : {"stationary", "block"}
        Whether the blocks have random lengths with the mean `nblock` (the default), or just
        that length.

    Returns
    -------
    mapping
        `excludedR` and `includedR` number the models from 1, the worst first, and `pvalsR` has
        the p-values of the one and then of the other. These use the largest t statistic of any
        pair of models. The entries that end in `SQ` use the sum of the squared t statistics.

    References
    ----------
    {references: Hansen2011}

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> losses = runif(600).reshape(200, 3) + [0, 0.3, 0]
    >>> mcsTest(losses, 0.05).excludedR.tolist()
    [2]
    """
    table, level = read_table(losses, "losses").values, read_level(alpha, "alpha")
    rows, models = table.shape
    if models < 2:
        raise DataError("losses has one column; it needs one for each of two or more models.")
    require_length(rows, 2, "a bootstrap", "losses")
    draws = as_count(nboot, "nboot", least=1, limit=limits.CELLS // max(rows, models))
    resample = _BOOTSTRAPS[choose(boot, _BOOTSTRAPS, "boot", prefix=True)]
    ranking = model_confidence_set(table, resample(rows, draws, nblock))
    return cast(
        ConfidenceSetTest,
        PrintedList(
            _confidence_set("R", ranking.order, ranking.range_p_values, level)
            | _confidence_set("SQ", ranking.order, ranking.quadratic_p_values, level),
            {"one_column": ["pvalsR", "pvalsSQ"]},
        ),
    )


def _confidence_set(kind: str, order: Ints, p_values: Floats, level: float) -> dict[str, object]:
    dropped, numbers = int(np.sum(p_values < level)), order + 1
    return {
        f"included{kind}": numbers[dropped:],
        f"pvals{kind}": p_values,
        f"excluded{kind}": numbers[:dropped] if dropped else None,
    }


def _stationary_resamples(rows: int, draws: int, nblock: object) -> Ints:
    """Politis and Romano (1994): at each step, go on round the sample or jump at random."""
    chance = 1 / as_positive(nblock, "nblock")
    starts = np.zeros((draws, rows), dtype=np.int64)
    starts[:, 0] = np.ceil(rows * runif(draws)) - 1
    jumps = runif(draws * rows).reshape(draws, rows) < chance
    starts[jumps] = np.ceil(rows * runif(int(jumps.sum()))) - 1
    steps = np.arange(rows)
    last_jump = np.maximum.accumulate(jumps * steps, axis=1)
    return (np.take_along_axis(starts, last_jump, axis=1) + steps - last_jump) % rows


def _block_resamples(rows: int, draws: int, nblock: object) -> Ints:
    """Politis and Romano (1992): blocks of one length, which wrap round the sample."""
    length = as_count(nblock, "nblock", least=1, limit=rows)
    starts = (rows * runif(draws * math.ceil(rows / length))).astype(np.int64)
    return np.add.outer(starts, np.arange(length)).reshape(draws, -1)[:, :rows] % rows


_BOOTSTRAPS = {"stationary": _stationary_resamples, "block": _block_resamples}
