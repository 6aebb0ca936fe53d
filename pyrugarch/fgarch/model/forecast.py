"""Forecasts of the mean and the standard deviation, and intervals round the mean."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._engine.arima.model import ArmaModel, autoregression
from pyrugarch._rlang.arguments import as_number
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.inputs import read_table
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, ForecastWarning, warn
from pyrugarch.fgarch.model.fitted import FittedAparch

MOST_STEPS_AHEAD = 100_000


class Forecast(NamedTuple):
    """R's columns."""

    meanForecast: Floats
    meanError: Floats
    standardDeviation: Floats


def forecast(process: FittedAparch, count: int, mse: str) -> Forecast:
    """`mse` is "uncond" for a constant variance, and else "cond" (R's way) or "exact"."""
    arma = mean_process(process)
    mean, errors = arma.forecast(process.x, count)
    with np.errstate(all="ignore"):
        sigma = _expected_powers(process, count) ** (1 / process.coefficients.delta)
        if mse != "uncond":
            weights = _r_weights(arma, count) if mse == "cond" else arma.weights(count)
            squares = np.trim_zeros(weights**2, "b")
            errors = np.sqrt(np.convolve(squares, sigma**2)[:count])
    return Forecast(mean, errors, sigma)


def mean_process(process: FittedAparch) -> ArmaModel:
    c = process.coefficients
    with np.errstate(all="ignore"):
        return ArmaModel(c.ar, c.ma, float(c.mu / (1 - c.ar.sum())))


def _expected_powers(process: FittedAparch, count: int) -> Floats:
    """The expected values of `sigma ** delta`."""
    c, lags = process.coefficients, max(process.model.order[2:])
    # What each step owes to the observed past, and the weights of the forecasts before it.
    known, weights = np.full(count + lags, c.omega), np.zeros(lags)
    for lag, (alpha, news, kappa) in enumerate(_arch_terms(process), 1):
        known[:lag] += alpha * news[-lag:]
        weights[lag - 1] += alpha * kappa
    for lag, beta in enumerate(c.beta, 1):
        known[:lag] += beta * process.h[-lag:]
        weights[lag - 1] += beta
    return autoregression(known[:count], weights)


def _arch_terms(process: FittedAparch) -> list[tuple[float, Floats, float]]:
    """For each lag: alpha, the latest news, and the expected news per unit of `h`."""
    model, c = process.model, process.coefficients
    latest = process.z[-model.order.p :]
    if model.variance_model == "aparch":
        news = [(np.abs(latest) - gamma * latest) ** c.delta for gamma in c.gamma]
    else:
        news = [latest**2] * model.order.p
        if model.leverage or c.delta != 2:
            warn(
                "As in R, the forecast of a model written garch takes gamma as 0 and squares the "
                "residuals, unlike the fit. Write the same model as aparch.",
                ForecastWarning,
            )
    return list(zip(c.alpha, news, model.kappas(c), strict=True))


def _r_weights(arma: ArmaModel, count: int) -> Floats:
    """R carries only the first AR term from one weight to the next, and fails beyond AR(2)."""
    if len(arma.ar) != 2 or count <= 3:
        return arma.weights(count)
    warn(
        "As in R, meanError leaves out part of ar2 from the fourth step on. "
        'Use mse="exact" for the whole of it.',
        ForecastWarning,
    )
    ma = np.pad(arma.ma, (0, 2))
    ma[1] += arma.ar[1]
    return ArmaModel(arma.ar[:1], ma, arma.mean).weights(count)


def critical_values(process: FittedAparch, crit_val: ArrayLike | None, conf: object) -> Floats:
    """The multiples of `meanError` at the lower and the upper end of an interval."""
    if crit_val is not None:
        given = read_table(np.ravel(crit_val), "crit_val").values.ravel()
        if len(given) > 2:
            raise ArgumentError(f"crit_val must have one value or two, not {len(given)}.")
        return given if len(given) == 2 else np.abs(given) * [-1, 1]
    level = 0.95 if conf is None else as_number(conf, "conf")
    if not 0 < level < 1:
        raise ArgumentError(f"conf must be between 0 and 1, as in 0.95, not {quoted(conf)}.")
    tail, n = (1 - level) / 2, len(process.x)
    if process.model.cond_dist == "QMLE":
        ranks = [max(round(n * (1 - level) / 2), 1), round(n * (1 - tail))]
        return np.sort(process.standardised)[np.array(ranks) - 1]
    return process.innovations.quantile(np.array([tail, 1 - tail]))
