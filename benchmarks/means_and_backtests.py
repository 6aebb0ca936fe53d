"""ARFIMA fits and tests of forecasts, on the data of the published benchmark, dem2gbp."""

import numpy as np

from benchmarks.peers import here_and_in_r
from benchmarks.timing import best_times, figure, milliseconds, print_table, ratio
from parity.examples import RETURNS

_SIZES = np.log(np.abs(RETURNS) + 0.05)
_RANKS = (np.argsort(np.argsort(RETURNS)) + 0.5) / len(RETURNS)
_LOSSES = np.abs(RETURNS[:, np.newaxis] - np.linspace(-0.1, 0.1, 20))
_RISK = {"alpha": 0.05, "actual": RETURNS, "VaR": np.full(len(RETURNS), -0.8)}


def _fit(mean, distribution):
    def arguments(r):
        return {"spec": r.arfimaspec(mean, distribution), "data": _SIZES}

    return here_and_in_r("rugarch", "arfimafit", arguments, lambda fit: fit.fit.robust_se_coef)


def _call(name, **arguments):
    return here_and_in_r("rugarch", name, lambda r: arguments)


def _compare(contests, rounds):
    times = ((title, best_times(runs, rounds)) for title, runs in contests.items())
    rows = (
        [title, milliseconds(t["ours"]), milliseconds(t["R"]), figure(ratio(t["R"], t["ours"]))]
        for title, t in times
    )
    print_table(["call", "ours, ms", "rugarch, ms", "times faster"], rows)


def means(rounds):
    """`arfimafit` with robust standard errors, and `autoarfima`, beside rugarch."""
    contests = {
        "ARMA(1,1), normal": _fit({"armaOrder": (1, 1)}, "norm"),
        "AR(3), Student t": _fit({"armaOrder": (3, 0)}, "std"),
        "ARFIMA(0,d,1), normal": _fit({"armaOrder": (0, 1), "arfima": True}, "norm"),
        "autoarfima, 17 models": _call("autoarfima", data=_SIZES, method="partial"),
    }
    _compare(contests, rounds)


def backtests(rounds):
    """Tests of forecasts, beside rugarch."""
    contests = {
        "VaRTest": _call("VaRTest", **_RISK),
        "VaRDurTest": _call("VaRDurTest", **_RISK),
        "BerkowitzTest of the tail": _call("BerkowitzTest", data=2 * RETURNS, tail_test=True),
        "GMMTest": _call("GMMTest", z=2 * RETURNS),
        "HLTest": _call("HLTest", PIT=_RANKS),
        "mcsTest, 20 models": _call("mcsTest", losses=_LOSSES, alpha=0.05, nboot=1000),
    }
    _compare(contests, rounds)
