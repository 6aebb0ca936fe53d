"""The tests that GARCH scripts run before and after a fit."""

import numpy as np

from parity.harness import case, signatures
from pyrugarch.datasets import data

RETURNS = data("dem2gbp").to_numpy().ravel()
PRICES = data("EuStockMarkets")

# Their lengths and statistics fall in different parts of the tables, and beyond both ends.
SERIES = {
    "returns": RETURNS,
    "few_returns": RETURNS[:12],
    "some_returns": RETURNS[100:140],
    "cube": RETURNS[:65].cumsum(),
    "walk": RETURNS[:330].cumsum(),
    "prices": PRICES["FTSE"].to_numpy(),
    "log_prices": np.log(PRICES["CAC"].to_numpy()[:700]),
    "explosive": 1.04 ** np.arange(90) + RETURNS[:90],
}

signatures("tseries", "adf_test pp_test kpss_test jarque_bera_test")
signatures("stats", "Box_test")


def reported(r, *tests):
    return [{"slots": test, "text": r.printed(test)} for test in tests]


@case("tseries", x=SERIES)
def adf(r, x):
    return reported(r, r.adf_test(x), r.adf_test(x, k=0), r.adf_test(x, "expl", 3))


@case("tseries", x=SERIES, type=["Z(alpha)", "Z(t_alpha)"])
def pp(r, x, type):
    return reported(r, r.pp_test(x, type=type), r.pp_test(x, "explosive", type, lshort=False))


@case("tseries", x=SERIES, null=["Level", "T"])
def kpss(r, x, null):
    return reported(r, r.kpss_test(x, null), r.kpss_test(x, null, lshort=False))


@case("tseries", x=SERIES)
def jarque_bera(r, x):
    return reported(r, r.jarque_bera_test(x))


def with_gaps(x, *positions):
    return np.where(np.isin(np.arange(len(x)), positions), np.nan, x)


@case(
    "stats",
    x={
        "returns": RETURNS,
        "squares": RETURNS[:400] ** 2,
        "short": RETURNS[:12],
        "leading_gap": with_gaps(RETURNS[:200], 0, 1),
        "inner_gaps": with_gaps(RETURNS[:50], 3, 4, 20, 49),
    },
    type=["Box-Pierce", "Ljung"],
)
def box(r, x, type):
    tests = [r.Box_test(x, lag, type, fitdf) for lag, fitdf in [(1, 0), (10, 2), (3, 3), (5, 0.5)]]
    return reported(r, *tests)
