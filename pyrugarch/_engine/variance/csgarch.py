"""Engle and Lee's component GARCH: a permanent variance `q`, and departures from it.

q[t] = omega + eta1 q[t-1] + eta2 (eps[t-1]**2 - sigma[t-1]**2)
sigma[t]**2 = q[t] + sum alpha[j] (eps[t-j]**2 - q[t-j]) + sum beta[j] (sigma[t-j]**2 - q[t-j])
"""

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.shared import (
    initialize_from_variance,
    intercept,
    squared_shock,
    total,
)
from pyrugarch._engine.workspace import Coefficients, Series, Workspace, is_known
from pyrugarch._support.jit import inlined, subroutine
from pyrugarch._support.jit.lanes import Lanes, broadcast, where


@inlined
def precompute(c: Coefficients, s: Series) -> None:
    c.persistence[0] = total(c.alpha) + total(c.beta)
    c.constraints[0] = c.eta1[0] - c.persistence[0]
    c.constraints[1] = total(c.beta) - c.eta2[0]
    c.stationary[0] = where((c.constraints[0] < 0.0) | (c.constraints[1] < 0.0), 0.0, 1.0)


@inlined
def initialize(w: Workspace, c: Coefficients, s: Series) -> Lanes:
    sigma = initialize_from_variance(w, c, s)
    for t in range(s.options.lags):
        s.component[t] = c.omega[0] / (1.0 - c.eta1[0])
        s.level[t] += s.component[t]
    return sigma


@subroutine
def _whole_power(x: Lanes, n: int) -> Lanes:
    result = broadcast(1.0)
    while n:
        result, x, n = result * x if n % 2 else result, x * x, n // 2
    return result


@inlined
def _distant_forecast(c: Coefficients, s: Series, t: int) -> Lanes:
    # Past the first step, rugarch lets both parts decay from the origin, without the last shock.
    origin = s.options.known - 1
    kept = _whole_power(c.eta1[0], t - origin)
    built_up = (1.0 - kept) / (1.0 - c.eta1[0]) * intercept(c, s, t)
    s.component[t] = built_up + kept * s.component[origin]
    departure = s.level[origin] - s.component[origin]
    return s.component[t] + _whole_power(c.persistence[0], t - origin) * departure


@inlined
def step(c: Coefficients, s: Series, t: int) -> Lanes:
    if not is_known(s, t - 1):
        return _distant_forecast(c, s, t)
    q = s.component
    surprise = squared_shock(s, t - 1) - s.level[t - 1]
    q[t] = level = intercept(c, s, t) + c.eta1[0] * q[t - 1] + c.eta2[0] * surprise
    for j in range(len(c.alpha)):
        level += c.alpha[j] * (squared_shock(s, t - 1 - j) - q[t - 1 - j])
    for j in range(len(c.beta)):
        level += c.beta[j] * (s.level[t - 1 - j] - q[t - 1 - j])
    return level


def _long_run(parameters: Parameters, mean_intercept: float, persistence: float) -> float:
    return mean_intercept / (1 - parameters.first("eta1"))


CSGARCH = VarianceModel(precompute, initialize, step, own_series=("component",), long_run=_long_run)
