"""What `predict` prints with `trace=True`, which includes R's print of an `arima` fit."""

from dataclasses import replace

import numpy as np

from pyrugarch._engine.arima.model import ArmaModel
from pyrugarch._rlang.printing import format_matrix, format_number, format_vector, r_round
from pyrugarch._support.typing import Floats
from pyrugarch.fgarch.model.fitted import FittedAparch
from pyrugarch.fgarch.model.forecast import mean_process

_ARIMA_CALL = (
    "arima(x = object@data, order = c(max(u, 1), 0, max(v, 1)), transform.pars = FALSE, \n"
    "    init = c(ar, ma, mu), optim.control = list(maxit = 0))"
)


def forecast_trace(process: FittedAparch, count: int) -> str:
    arma = mean_process(process)
    arma = replace(arma, ar=_or_zero(arma.ar), ma=_or_zero(arma.ma))
    lines = ["", "Model Parameters:", _parameters(process), ""]
    lines += [f"Forecast {process.model.variance_model.upper()} Variance:", ""]
    lines += ["Forecast ARMA Mean:", "", "Call:", _ARIMA_CALL, "", *_arima_lines(arma, process.x)]
    first = len(process.x) + 1
    for name, values in zip(("pred", "se"), arma.forecast(process.x, count), strict=True):
        lines += ["", f"${name}", "Time Series:", f"Start = {first} "]
        lines += [f"End = {first + count - 1} ", "Frequency = 1 ", format_vector(values)]
    return "\n".join([*lines, ""])


def _or_zero(terms: Floats) -> Floats:
    return terms if len(terms) else np.zeros(1)


def _numbered(group: str, terms: Floats) -> dict[str, float]:
    return {f"{group}{lag}": value for lag, value in enumerate(_or_zero(terms), 1)}


def _parameters(process: FittedAparch) -> str:
    c = process.coefficients
    shown = c if process.model.leverage else c._replace(gamma=np.zeros(1))
    named: dict[str, float] = {}
    for group, value in shown._asdict().items():
        named |= _numbered(group, value) if np.ndim(value) else {group: value}
    return format_vector(list(named.values()), named)


def _arima_lines(arma: ArmaModel, x: Floats) -> list[str]:
    named = _numbered("ar", arma.ar) | _numbered("ma", arma.ma) | {"intercept": arma.mean}
    table = r_round([list(named.values()), arma.standard_errors(x).tolist()], 4)
    _, variance, log_likelihood = arma.filtered(x)
    aic = 2 * (len(named) + 1 - log_likelihood)
    return [
        "Coefficients:",
        format_matrix(table, ["", "s.e."], named, print_gap=2),
        "",
        f"sigma^2 estimated as {format_number(variance, 4)}:  "
        f"log likelihood = {format_number(r_round(log_likelihood, 2))},  "
        f"aic = {format_number(r_round(aic, 2))}",
    ]
