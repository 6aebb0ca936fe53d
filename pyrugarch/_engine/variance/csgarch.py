"""Engle and Lee's component GARCH: a permanent variance `q`, and departures from it.

q[t] = omega + eta1 q[t-1] + eta2 (eps[t-1]**2 - sigma[t-1]**2)
sigma[t]**2 = q[t] + sum alpha[j] (eps[t-j]**2 - q[t-j]) + sum beta[j] (sigma[t-j]**2 - q[t-j])
"""

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.summation import total
from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.initialization import initialize_from_variance
from pyrugarch._engine.variance.terms import intercept, squared_shock
from pyrugarch._engine.workspace import Coefficients, Series, Workspace, is_observed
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
        s.h[t] += s.component[t]
    return sigma


@subroutine
def _integer_power(x: Lanes, n: int) -> Lanes:
    result = broadcast(1.0)
    while n:
        result, x, n = result * x if n % 2 else result, x * x, n // 2
    return result


@inlined
def _multistep_forecast(c: Coefficients, s: Series, t: int) -> Lanes:
    # Past the first step, rugarch lets both parts decay from the origin, without the last shock.
    origin = s.options.observed - 1
    kept = _integer_power(c.eta1[0], t - origin)
    built_up = (1.0 - kept) / (1.0 - c.eta1[0]) * intercept(c, s, t)
    s.component[t] = built_up + kept * s.component[origin]
    transitory = s.h[origin] - s.component[origin]
    return s.component[t] + _integer_power(c.persistence[0], t - origin) * transitory


@inlined
def step(c: Coefficients, s: Series, t: int) -> Lanes:
    if not is_observed(s, t - 1):
        return _multistep_forecast(c, s, t)
    q = s.component
    forecast_error = squared_shock(s, t - 1) - s.h[t - 1]
    q[t] = h = intercept(c, s, t) + c.eta1[0] * q[t - 1] + c.eta2[0] * forecast_error
    for j in range(len(c.alpha)):
        h += c.alpha[j] * (squared_shock(s, t - 1 - j) - q[t - 1 - j])
    for j in range(len(c.beta)):
        h += c.beta[j] * (s.h[t - 1 - j] - q[t - 1 - j])
    return h


def _long_run(parameters: Parameters, mean_intercept: float, persistence: float) -> float:
    return mean_intercept / (1 - parameters.first("eta1"))


CSGARCH = VarianceModel(
    precompute, initialize, step, state_series=("component",), long_run=_long_run
)
