"""Many ARFIMA fits at once: searches, several series, rolls and simulated distributions."""

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from parity.cases.rugarch_arfima import DATED_SIZES, MEANS, SIZES, X, fixed_spec
from parity.cases.rugarch_distribution import figures
from parity.cases.rugarch_fits import untimed
from parity.examples import DATED, FORMS, RETURNS
from parity.harness import FIT, case, signatures
from pyrugarch import arfimacv

signatures("rugarch", "autoarfima arfimacv arfimaroll arfimadistribution")
signatures("rugarch", "as_data_frame", of="ARFIMAdistribution")
signatures("rugarch", "report resume as_data_frame fpm", of="ARFIMAroll")

# An ARMA(2, 2). Where a model has terms to spare, not even R agrees with itself.
ARMA = 1 + lfilter([1, 0.5, 0.3], [1, -0.4, 0.3], RETURNS[:450])
SEARCHES = {
    "partial": {"method": "partial", "ar_max": 2, "ma_max": 1},
    "fractional": {
        "method": "partial",
        "ar_max": 1,
        "ma_max": 0,
        "arfima": True,
        "criterion": "SIC",
    },
    "full": {
        "method": "full",
        "include_mean": True,
        "criterion": "BIC",
        "distribution_model": "ged",
    },
    "regressors": {"method": "full", "include_mean": True, "external_regressors": X[:300, :1]},
    "lost_regressors": {"method": "partial", "ar_max": 0, "external_regressors": X[:300]},
}


@case("rugarch", tolerance=FIT, search=SEARCHES)
def best_orders(r, search):
    found = r.autoarfima(r.nudged(ARMA[:300]), **search)
    return {"ranks": found.rank_matrix, "coef": r.coef(found.fit), "LLH": found.fit.fit.LLH}


@case("rugarch", tolerance=FIT, return_all=[False, True])
def printed_search(r, return_all):
    found = r.autoarfima(r.nudged(SIZES[:200]), 0, 1, "HQIC", "partial", return_all=return_all)
    return [found.rank_matrix, untimed(r.printed(found))]


# R's arfimacv fails without a cluster, and returns a variable `fit` that it never sets.
CROSS_VALIDATION = """function(...) {
    workers <- parallel::makeForkCluster(1)
    assign("fit", NULL, globalenv())
    on.exit({ parallel::stopCluster(workers); rm("fit", envir = globalenv()) })
    arfimacv(..., cluster = workers, return.best = FALSE)$cv_matrix[, -13]
}"""


@case("rugarch", tolerance=FIT)
def cross_validation(r):
    """The last column is left out: R's berkowitzp_sd repeats the mean."""
    table = r.twin(lambda *a, **k: arfimacv(*a, **k).cv_matrix.iloc[:, :-1], CROSS_VALIDATION)
    training, testing = [np.arange(1, 251), np.arange(101, 351)], np.arange(251, 451).reshape(2, -1)
    series = r.nudged(pd.Series(ARMA, DATED.index[:450]))
    return table(series, training, list(testing), include_mean=True, distribution_model="snorm")


MATRIX = SIZES[:600].reshape(3, 200).T
FRAME = pd.DataFrame(MATRIX, list(map(str, range(1, 201))), ["A", "B", "C"])
AR = {"armaOrder": (1, 0)}
SEVERAL = {
    "equal": [AR] * 3,
    "regressors": [{"armaOrder": (0, 1), "external_regressors": X[:200]}] * 3,
    "unequal": [AR, {"armaOrder": (0, 0), "arfima": True}, {"armaOrder": (0, 1)}],
}


def series(r, result):
    tables = [r.fitted(result), r.residuals(result), r.residuals(result, standardize=True)]
    return [r.coef(result), r.likelihood(result), *tables, r.printed(result)]


@case("rugarch", tolerance=FIT, means=SEVERAL)
def several_fits(r, means):
    specs = r.multispec([r.arfimaspec(mean) for mean in means])
    fits = r.multifit(specs, r.nudged(FRAME), out_sample=4)
    forecasts = r.multiforecast(fits, n_ahead=3, n_roll=1)
    return [
        r.printed(specs),
        *series(r, fits),
        fits.desc,
        r.fitted(forecasts),
        r.printed(forecasts),
    ]


@case("rugarch", tolerance=FIT)
def filters_of_fits(r):
    fits = r.multifit(r.multispec([r.arfimaspec(AR)] * 3), r.nudged(MATRIX[:150]))
    return series(r, r.multifilter(fits, MATRIX))


@case("rugarch", means={"equal": ("arma11", "arma11", "arma11"), "unequal": ("d", "ar3", "ma2")})
def several_filters(r, means):
    specs = r.multispec([fixed_spec(r, MEANS[name]) for name in means])
    forecasts = r.multiforecast(specs, FRAME, n_ahead=2, n_roll=2, out_sample=5)
    return [*series(r, r.multifilter(specs, FRAME, 5)), r.fitted(forecasts), forecasts.desc]


ROLLS = {
    "recursive": (AR, "norm", {"forecast_length": 70, "refit_every": 30}),
    "moving": (AR, "sstd", {"n_start": 220, "refit_window": "moving", "VaR_alpha": (0.05, 0.1)}),
    "sized": (
        {"armaOrder": (0, 1), "external_regressors": X[:300]},
        "ged",
        {"forecast_length": 60, "refit_window": "moving", "window_size": 150, "keep_coef": False},
    ),
    "fractional": ({"armaOrder": (0, 0), "arfima": True}, "norm", {"forecast_length": 50}),
}


@case("rugarch", tolerance=FIT, ignore=["elapsed", "period", "index"], plan=ROLLS)
def rolls(r, plan):
    mean, distribution, options = plan
    options = {"refit_window": "recursive"} | options
    series = r.nudged(DATED_SIZES.iloc[:300])
    roll = r.arfimaroll(r.arfimaspec(mean, distribution), series, **options)
    return {
        "slots": roll,
        "tables": [
            r.as_data_frame(roll, which="VaR"),
            r.coef(roll),
            r.fpm(roll),
            r.fpm(roll, False),
        ],
        "text": [r.printed(r.resume(roll)), r.output(lambda: r.report(roll, "fpm"))],
    }


@case("rugarch", tolerance=FIT)
def roll_report(r):
    spec = r.arfimaspec({"armaOrder": (0, 1)})
    roll = r.arfimaroll(spec, r.nudged(RETURNS[:600]), 1, 400, None, 200, "recursive")
    return [r.printed(roll), r.output(lambda: r.report(roll, "VaR", 0.05, 0.99))]


@case("rugarch", tolerance=FIT, distribution=["norm", "ged"])
def simulated_estimates(r, distribution):
    """Moving sigma moves every simulated value, which shows R's own noise."""
    pars = {"mu": 1, "ar1": 0.5, "sigma": r.nudged(ARMA[:1])} | FORMS[distribution]
    spec = r.arfimaspec(AR, distribution, fixed_pars=pars)
    growth = {"recursive": True, "recursive_length": 400, "recursive_window": 100}
    return figures(r, r.arfimadistribution(spec, 300, 0, 2, prereturns=2, rseed=4, **growth), 2)
