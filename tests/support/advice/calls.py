"""A small valid call of every public function and method, for tests that spoil one argument."""

import inspect
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

import pyrugarch as p

X = np.ravel(p.data("dem2gbp"))[:300]
TWO = (100 * np.log(p.data("EuStockMarkets")).diff()).iloc[1:301, :2].reset_index(drop=True)
FLAT = {"armaOrder": (0, 0)}
SPEC, MEAN_SPEC = p.ugarchspec(mean_model=FLAT), p.arfimaspec({"armaOrder": (1, 0)})
PARS = {"mu": 0, "omega": 0.01, "alpha1": 0.15, "beta1": 0.8}
FIXED, MEAN_FIXED = p.setfixed(SPEC, PARS), p.setfixed(MEAN_SPEC, {"mu": 0, "ar1": 0.1, "sigma": 1})
PAIR, FIXED_PAIR = p.multispec([SPEC] * 2), p.multispec([FIXED] * 2)
DCC = p.dccspec(PAIR)
FIXED_DCC = p.dccspec(FIXED_PAIR, fixed_pars={"dcca1": 0.05, "dccb1": 0.9})
RISK = {"alpha": 0.05, "actual": X, "VaR": np.full(300, -0.6)}
ROLL = {"forecast_length": 10, "refit_every": 10}
DATES = pd.bdate_range("2024-03-04", periods=5)
LAGS = {"X": TWO.iloc[:20], "Bcoef": [[0.5, 0], [0, 0.25]], "p": 1}


class Made(str):
    """The result of the call of this name."""


FIT, MEAN_FIT, DCC_FIT = Made("ugarchfit"), Made("arfimafit"), Made("dccfit")

_AHEAD = ("ugarchforecast", "ugarchsim", "ugarchpath", "arfimasim")
# Any other argument that has no default comes from `_BY_NAME`.
_GIVEN = {
    "absMoments": {"n": 2},
    "arfimacv": {
        "indexin": [range(1, 201)],
        "indexout": [range(201, 301)],
        "ar_max": 1,
        "ma_max": 0,
    },
    "arfimadistribution": {"fitORspec": MEAN_FIT, "n_sim": 100, "m_sim": 2},
    "arfimafilter": {"spec": MEAN_FIXED},
    "arfimafit": {"spec": MEAN_SPEC},
    "arfimaforecast": {"fitORspec": MEAN_FIT},
    "arfimapath": {"spec": MEAN_FIXED, "n_sim": 5},
    "arfimaroll": {"spec": MEAN_SPEC, **ROLL},
    "arfimasim": {"fit": MEAN_FIT, "n_sim": 5},
    "autoarfima": {"ar_max": 1, "ma_max": 0, "include_mean": True},
    "basel_capital_charge": {"roll": Made("ugarchroll")},
    "basel_traffic_light": {"roll": Made("ugarchroll")},
    "BEKK": {"eps": TWO, "maxit": 2},
    "DACTest": {"forecast": X[::-1], "actual": X},
    "data": {"name": "dem2gbp"},
    "dccfilter": {"spec": FIXED_DCC, "data": TWO},
    "dccfit": {"spec": DCC, "data": TWO},
    "dccforecast": {"fit": DCC_FIT},
    "dccroll": {"spec": DCC, "data": TWO, **ROLL},
    "dccsim": {"fitORspec": DCC_FIT, "n_sim": 5},
    "dccspec": {"uspec": PAIR, "VAR": True},
    "DCCtest": {"Data": TWO},
    "ddist": {"y": 0.5},
    "diagnoseBEKK": {"estimation": Made("BEKK")},
    "distplot": {"n_points": 3},
    "ESTest": {**RISK, "ES": np.full(300, -0.9)},
    "first": {"x": np.zeros((2, 2, 4))},
    "fitdist": {"x": X},
    "forecastBEKK": {"estimation": Made("BEKK")},
    "ftseq": {
        "T0": "2024-03-08 10:00",
        "length_out": 2,
        "by": "hours",
        "interval": ["10:00:00", "11:00:00"],
    },
    "garch_comparison": {"models": "sGARCH", "distributions": "norm"},
    "garch_stationarity": {"object": FIXED, "n_sim": 1000},
    "garchFit": {"data": X, "trace": False},
    "generatefwd": {"T0": "2024-03-07"},
    "halflife": {"object": FIXED},
    "HLTest": {"PIT": np.linspace(0.01, 0.99, 30)},
    "horizon_risk": {"object": FIT},
    "last": {"x": np.zeros((2, 2, 4))},
    "mcsTest": {"losses": TWO**2, "alpha": 0.05, "nboot": 10},
    "move": {"index": DATES},
    "multifilter": {"multifitORspec": FIXED_PAIR, "data": TWO},
    "multifit": {"multispec": PAIR, "data": TWO},
    "multiforecast": {"multifitORspec": Made("multifit")},
    "multispec": {"speclist": [SPEC] * 2},
    "mvBEKK_est": {"eps": TWO, "maxit": 2},
    "pdist": {"q": 0.5},
    "persistence": {"object": FIXED},
    "portfolio_var": {"object": DCC_FIT},
    "qdist": {"p": 0.5},
    "rdist": {"n": 2},
    "readRDS": {"file": Path(__file__).parents[3] / "parity/saved/sGARCH.rds"},
    "show": {"object": SPEC},
    "simulateBEKK": {"series_count": 2, "T": 10},
    "skdomain": {"n_points": 3, "plot": False},
    "stationarityBEKK": {"x": Made("BEKK")},
    "to_r_code": {"result": SPEC},
    "ugarchboot": {"fitORspec": FIT, "n_ahead": 2, "n_bootpred": 10},
    "ugarchdistribution": {"fitORspec": FIT, "n_sim": 200, "m_sim": 2},
    "ugarchfilter": {"spec": FIXED},
    "ugarchfit": {"spec": SPEC, "out_sample": 5},
    "ugarchspec": {"mean_model": FLAT, "fixed_pars": PARS},
    **{f"{maker}.quantile": {"probs": 0.05} for maker in _AHEAD},
    "ugarchboot.plot": {"which": 2},
    "ugarchforecast": {"fitORspec": FIT, "n_ahead": 5},
    "ugarchpath": {"spec": FIXED, "n_sim": 5},
    "ugarchroll": {"spec": SPEC, "data": np.tile(X, 2), "forecast_length": 260, "refit_every": 260},
    "ugarchsim": {"fit": FIT, "n_sim": 5},
    "uncvariance": {"object": FIXED},
    **dict.fromkeys(("VaRDurTest", "VaRloss", "VaRplot", "VaRTest"), RISK),
    "varxfilter": LAGS,
    "varxfit": {"X": TWO, "p": 1},
    "varxforecast": {**LAGS, "out_sample": 0, "n_ahead": 2, "n_roll": 0, "mregfor": None},
    "varxsim": {**LAGS, "n_sim": 2, "n_start": 0}
    | dict.fromkeys(("prereturns", "resids", "mexsimdata")),
    "with_exact_errors": {"fit": FIT},
    "wmargin": {"weights": [0.5, 0.5], "mean": [1, 3], "Sigma": np.eye(2)},
    "ugarchfit.gof": {"groups": 20},
    "ugarchfit.quantile": {"probs": 0.05},
    **{
        f"{spec}.{setter}": {"value": {}}
        for spec in ("ugarchspec", "arfimaspec", "dccspec")
        for setter in ("setfixed", "setstart", "setbounds")
    },
}
_BY_NAME = {
    "x": X,
    "z": X,
    "data": X,
    "p": 0.5,
    "q": 0.5,
    "n": 2,
    "df": 4,
    "shape": 2,
    "seed": 1,
    "groups": 20,
}
# The first needs R, and the second takes minutes.
_LEFT_OUT = ("verify", "ugarchbench")
# The functions whose results have methods with arguments.
MAKERS = (
    *("ugarchspec", "ugarchfit", "ugarchforecast", "ugarchsim", "ugarchpath", "ugarchboot"),
    *("ugarchdistribution", "ugarchroll", "multifit", "arfimasim", "garchFit", "garchSpec"),
    *("garch", "arma", "dccspec", "dccfit", "dccforecast", "dccroll", "dccsim", "BEKK"),
)


def functions():
    found = [name for name in p.__all__ if inspect.isfunction(getattr(p, name))]
    own = [name for name in found if "generics" not in getattr(p, name).__module__]
    return [name for name in own if name not in _LEFT_OUT]


def methods(maker):
    kind = type(result_of(maker))
    names = [
        name for name in dir(kind) if name[0] != "_" and inspect.isfunction(getattr(kind, name))
    ]
    taking = [name for name in names if len(parameters(getattr(kind, name))) > 1]
    return [f"{maker}.{name}" for name in taking]


@cache
def result_of(name):
    function, arguments = call_of(name)
    return function(**arguments)


def call_of(name):
    """The function or bound method, and arguments that it accepts."""
    maker, _, method = name.partition(".")
    if method:
        owner = result_of(maker)
        function = getattr(type(owner), method).__get__(owner)
    else:
        function = getattr(p, name)
    given = {
        key: result_of(str(value)) if isinstance(value, Made) else value
        for key, value in _GIVEN.get(name, {}).items()
    }
    for key, parameter in parameters(function).items():
        if parameter.default is parameter.empty and key not in given:
            given[key] = _BY_NAME[key]
    if method == "plot":
        given.setdefault("which", 1)
    return function, given


def parameters(function):
    every = inspect.signature(function).parameters.values()
    return {
        each.name: each
        for each in every
        if each.kind not in (each.VAR_KEYWORD, each.VAR_POSITIONAL)
    }


# Options that a dict takes, beyond those of its default.
_OPTIONS = {
    "solver_control": ("tol", "outer_iter", "trace"),
    "start_pars": ("mu",),
    "fixed_pars": ("mu",),
    "value": ("mu",),
    "control": ("maxit", "maxiter", "tol", "tol1", "llh", "iter_max"),
    "custom_dist": ("name", "distfit"),
    "model": ("omega", "alpha", "shape"),
}


def places(function):
    """Each argument, and each option of an argument that is a dict."""
    for name, parameter in parameters(function).items():
        yield name, None
        is_dict = "Mapping" in str(function.__annotations__.get(name))
        own = parameter.default if isinstance(parameter.default, Mapping) else ()
        for option in dict.fromkeys([*own, *_OPTIONS.get(name, ())] if is_dict else ()):
            yield name, option


def changed(arguments, place, value):
    name, option = place
    return arguments | {name: value if option is None else {option: value}}
