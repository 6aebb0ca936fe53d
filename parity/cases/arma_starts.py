"""The estimates that start rugarch's mean equation."""

import numpy as np

from parity.harness import FIT, NUMERICAL, case
from pyrugarch._engine.arima import conditional_arma, exact_arma
from pyrugarch._engine.hurst import hurst_exponent
from pyrugarch.datasets import data

DEM2GBP = data("dem2gbp").to_numpy().ravel()
STOCKS = np.diff(np.log(data("EuStockMarkets").to_numpy()), axis=0)
METHODS = {
    "css": (conditional_arma, "function(...) arima(..., method = 'CSS')"),
    "exact": (exact_arma, "arima0"),
}


def coefficients(r, method, x, order, mean, regressors=None):
    def ours(x, order, mean, regressors):
        found = method[0](x, *order, mean, regressors)
        return np.concatenate((found.ar, found.ma, [found.intercept][:mean], found.regression))

    source = f"""function(x, order, mean, regressors) unname(suppressWarnings(({method[1]})(
        x, order = c(order[1], 0, order[2]), include.mean = mean, xreg = regressors))$coef)"""
    return r.twin(ours, source)(x, order, mean, regressors)


ORDERS = {"ar": (1, 0), "ma": (0, 1), "arma": (1, 1), "ar4": (4, 0), "ma3": (0, 3)}
SERIES = {"percent": DEM2GBP, "decimals": STOCKS[:600, 3]}


@case("stats", tolerance=NUMERICAL, method=METHODS, x=SERIES, order=ORDERS, mean=[True, False])
def plain(r, method, x, order, mean):
    return coefficients(r, method, x, order, mean)


@case("stats", tolerance=NUMERICAL, method=METHODS, width=[1, 3], mean=[True, False])
def with_regressors(r, method, width, mean):
    return coefficients(r, method, STOCKS[:800, 3], (1, 1), mean, STOCKS[:800, :width])


@case("stats", tolerance=FIT, method=METHODS, order={"21": (2, 1), "12": (1, 2), "22": (2, 2)})
def roots_that_nearly_cancel(r, method, order):
    return coefficients(r, method, r.nudged(100 * STOCKS[:500, 0]), order, True)


@case("stats", tolerance=NUMERICAL, method=METHODS)
def persistent_series(r, method):
    return coefficients(r, method, np.abs(DEM2GBP), (1, 1), True)


@case("rugarch", length=[20, 30, 100, 300, 947, 1974], kind={"returns": np.array, "sizes": np.abs})
def hurst(r, length, kind):
    return r.twin(hurst_exponent, "function(x) unname(rugarch:::.absHmom(x))")(
        kind(DEM2GBP[:length])
    )
