"""Data and parameters that the rugarch cases and the unit tests share."""

import numpy as np
import pandas as pd

from pyrugarch import data

RETURNS = data("dem2gbp").to_numpy().ravel()
DATED = pd.Series(RETURNS, pd.bdate_range("1984-01-03", periods=len(RETURNS)))

FORMS = {
    "norm": {},
    "snorm": {"skew": 0.9},
    "std": {"shape": 5.123456789},
    "sstd": {"skew": 1.1, "shape": 6.0},
    "ged": {"shape": 1.4},
    "sged": {"skew": 0.85, "shape": 1.3},
    "nig": {"skew": -0.2, "shape": 1.5},
    "ghyp": {"skew": 0.15, "shape": 1.2, "ghlambda": -1.3},
    "jsu": {"skew": -0.3, "shape": 1.8},
    "ghst": {"skew": -0.4, "shape": 9.0},
}

_USUAL = {"omega": 0.012, "alpha": 0.12, "beta": 0.8}
# By block. The lags of a block share its value, the nearest getting most.
_BLOCKS = {
    "sGARCH": _USUAL,
    "iGARCH": {"omega": 0.005, "alpha": 0.15, "beta": 0.85},
    "eGARCH": {"omega": -0.13, "alpha": -0.04, "beta": 0.91, "gamma": 0.33},
    "gjrGARCH": _USUAL | {"gamma": 0.05},
    "apARCH": _USUAL | {"omega": 0.02, "gamma": 0.1, "delta": 1.4},
    "csGARCH": {"omega": 0.002, "alpha": 0.15, "beta": 0.6, "eta11": 0.99, "eta21": 0.04},
    "fiGARCH": {"omega": 0.01, "alpha": 0.3, "beta": 0.5, "delta": 0.4},
    "realGARCH": {"omega": 0.1, "alpha": 0.3, "beta": 0.6, "eta11": -0.02, "eta21": 0.15}
    | {"delta": 0.9, "lambda": 0.5, "xi": -0.9},
    "mcsGARCH": {"omega": 0.1, "alpha": 0.12, "beta": 0.78},
    "GARCH": _USUAL,
    "TGARCH": _USUAL | {"omega": 0.03, "eta1": 0.15},
    "AVGARCH": _USUAL | {"omega": 0.03, "eta1": 0.1, "eta2": -0.2},
    "NGARCH": _USUAL | {"lambda": 1.5},
    "NAGARCH": _USUAL | {"eta2": 0.3},
    "APARCH": _USUAL | {"eta1": 0.1, "lambda": 1.3},
    "GJRGARCH": _USUAL | {"eta1": 0.2},
    "ALLGARCH": _USUAL | {"eta1": -0.1, "eta2": 0.25, "lambda": 1.7},
}
MODELS = list(_BLOCKS)
PLAIN_MODELS = [model for model in MODELS if model not in ("realGARCH", "mcsGARCH")]
SUBMODELS = MODELS[MODELS.index("GARCH") :]


def variance_model(model, order=(1, 1), **options):
    name = {"model": "fGARCH", "submodel": model} if model in SUBMODELS else {"model": model}
    return name | {"garchOrder": order} | options


def variance_pars(model, order=(1, 1)):
    lags = dict.fromkeys(("alpha", "gamma", "eta1", "eta2"), order[0]) | {"beta": order[1]}
    pars = {}
    for block, value in _BLOCKS[model].items():
        if block in lags:
            weights = 0.2 ** np.arange(lags[block])
            pars |= {f"{block}{i + 1}": value * w / weights.sum() for i, w in enumerate(weights)}
        else:
            pars[block] = value
    if model == "iGARCH":
        del pars[f"beta{order[1]}"]
    return pars


def fixed_spec(r, model, distribution="norm", order=(1, 1), mean=None, pars=None, **variance):
    """By default with an ARMA(1, 1) mean; `pars` go with another `mean` or with regressors."""
    mean_pars = {"mu": 0.01, "ar1": 0.3, "ma1": -0.2} if mean is None else {}
    fixed = mean_pars | variance_pars(model, order) | FORMS[distribution] | (pars or {})
    if variance.get("variance_targeting") and model != "csGARCH":
        del fixed["omega"]
    return r.ugarchspec(
        variance_model(model, order, **variance),
        mean or {"armaOrder": (1, 1)},
        distribution,
        fixed_pars=fixed,
    )


def sample_for(model, length):
    """Returns, and the keywords that `model` needs with them."""
    if model == "mcsGARCH":
        days = pd.bdate_range("2024-03-04", periods=-(-length // 10))
        clock = pd.timedelta_range("09:30:00", periods=10, freq="30min")
        times = pd.DatetimeIndex([day + time for day in days for time in clock])[:length]
        return pd.Series(RETURNS[:length], times), {"DailyVar": daily_variances(days)}
    returns = DATED.iloc[:length]
    if model == "realGARCH":
        measure = 0.02 + returns.pow(2).ewm(alpha=0.6).mean() * 0.5
        return returns, {"realizedVol": measure}
    return returns, {}


def daily_variances(days):
    return pd.Series(0.2 + 0.05 * np.sin(days.day_of_year.to_numpy()), days)


def later_days(returns, count):
    """`DailyVar` for the days after `returns`."""
    first = returns.index[-1].normalize() + pd.offsets.BDay()
    return {"DailyVar": daily_variances(pd.bdate_range(first, periods=count))}


def regressors(length, width=2):
    """Positive, and so fit for a variance too."""
    waves = np.sin(np.outer(np.arange(length), np.arange(1, width + 1) * 0.7))
    return 1.1 + waves
