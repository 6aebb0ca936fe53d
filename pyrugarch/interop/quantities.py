"""What `verify` compares for each class: slots by their path, and accessors by `name()`."""

from functools import reduce
from operator import getitem
from typing import Any


def _under(slot: str, names: str) -> list[str]:
    return [f"{slot}/{name}" for name in names.split()]


_FIT = [*_under("fit", "convergence LLH coef se.coef robust.se.coef"), "infocriteria()"]
_IN_SAMPLE = ["fitted()", "residuals()"]

_SPEC = _under("model", "modelinc pars")
_ROLL = _under("forecast", "density VaR")
_MANY = ["likelihood()", "coef()", *_IN_SAMPLE]
_CORRELATIONS = ["sigma()", "rcov()", "rcor()"]

_BY_CLASS = {
    "uGARCHspec": _SPEC,
    "uGARCHfit": [*_FIT, "sigma()", *_IN_SAMPLE],
    "uGARCHfilter": ["filter/LLH", "infocriteria()", "sigma()", *_IN_SAMPLE],
    "uGARCHforecast": _under("forecast", "sigmaFor seriesFor"),
    "uGARCHsim": _under("simulation", "sigmaSim seriesSim residSim"),
    "uGARCHpath": _under("path", "sigmaSim seriesSim residSim"),
    "uGARCHroll": ["model/loglik", *_ROLL],
    "uGARCHboot": ["fsigma", "fseries", "bcoef"],
    "uGARCHdistribution": ["truecoef", "as_data_frame()"],
    "uGARCHmultifit": [*_MANY, "sigma()"],
    "uGARCHmultifilter": [*_MANY, "sigma()"],
    "uGARCHmultiforecast": ["sigma()", "fitted()"],
    "ARFIMAspec": _SPEC,
    "ARFIMAfit": [*_FIT, *_IN_SAMPLE],
    "ARFIMAfilter": ["filter/LLH", "infocriteria()", *_IN_SAMPLE],
    "ARFIMAforecast": ["forecast/seriesFor"],
    "ARFIMAsim": _under("simulation", "seriesSim residSim"),
    "ARFIMApath": _under("path", "seriesSim residSim"),
    "ARFIMAroll": _ROLL,
    "ARFIMAdistribution": ["truecoef", "as_data_frame()"],
    "ARFIMAmultifit": _MANY,
    "ARFIMAmultifilter": _MANY,
    "ARFIMAmultiforecast": ["fitted()"],
    "DCCspec": _SPEC,
    "DCCfit": [*_under("mfit", "llh coef"), "mfit/matcoef", "infocriteria()", *_CORRELATIONS],
    "DCCfilter": [*_under("mfilter", "llh coef"), *_CORRELATIONS],
    "DCCforecast": _under("mforecast", "mu H R"),
    "DCCsim": _under("msim", "simX simH simR"),
    "DCCroll": ["likelihood()", "coef()", "fitted()", *_CORRELATIONS],
    "BEKK": ["estimation/value", "est.params", "asy.se.coef", "sd"],
    "simulateBEKK": ["eps", "sd"],
    "fGARCHSPEC": ["model", "presample"],
    "fGARCH": [*_under("fit", "llh coef se.coef ics"), "sigma.t", "residuals"],
    "garch": ["n.likeli", "coef", "vcov", "fitted.values", "residuals"],
    "arma": ["css", "coef", "vcov", "residuals"],
    "htest": ["statistic", "p.value"],
}
WHOLE = ""
# Of a result that is compared whole, these entries say how it was found, not what it is.
INCIDENTAL = (
    *("timer", "elapsed", "solver", "period", "kappa", "scores", "index"),
    *("iterations", "evaluations", "gradient"),
)


# Where the log-likelihood of each fit is, and its sign there.
_LIKELIHOODS = {
    **dict.fromkeys(("uGARCHfit", "ARFIMAfit"), ("fit/LLH", 1)),
    **dict.fromkeys(("uGARCHroll", "ARFIMAroll"), ("model/loglik", 1)),
    **dict.fromkeys(("uGARCHmultifit", "ARFIMAmultifit", "DCCroll"), ("likelihood()", 1)),
    "DCCfit": ("mfit/llh", 1),
    "BEKK": ("estimation/value", -1),
    "fGARCH": ("fit/llh", -1),
    "garch": ("n.likeli", -1),
}


def likelihood_of(result: object) -> tuple[str, int] | None:
    return _LIKELIHOODS.get(getattr(type(result), "r_class", ""))


def quantities_of(result: object) -> list[str]:
    return _BY_CLASS.get(getattr(type(result), "r_class", ""), [WHOLE])


def read(r: Any, result: Any, quantity: str) -> Any:
    """`r` has the functions, and is pyrugarch or R."""
    if quantity.endswith("()"):
        return getattr(r, quantity.removesuffix("()"))(result)
    return reduce(getitem, filter(None, quantity.split("/")), result)
