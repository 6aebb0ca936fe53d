"""The mean equation, from returns to residuals.

    m[t] = mu + archm sigma[t]**p + mxreg . x[t]
    (1 - ar(L)) (r[t] - m[t]) = (1 + ma(L)) u[t]
    eps[t] = (1 - L)**d u[t]

Until the AR order has passed, neither AR nor MA terms apply.
"""

from pyrugarch._engine.fractional_lags import fill_fractional_weights, fill_lag_sums, lag_sum
from pyrugarch._engine.workspace import (
    Coefficients,
    Series,
    Workspace,
    coefficients_of,
    regressors_at,
    series_of,
)
from pyrugarch._support.jit import inlined, kernel
from pyrugarch._support.jit.lanes import Lanes, Rows, broadcast
from pyrugarch._support.typing import Floats


@inlined
def _mean_level(c: Coefficients, s: Series, t: int, sigma: Lanes) -> Lanes:
    level = c.mu[0]
    if s.options.in_mean_power:
        risk = sigma
        for _ in range(1, s.options.in_mean_power):
            risk *= sigma
        level += c.archm[0] * risk
    x, unscaled = regressors_at(c, s, t), len(c.mxreg) - s.options.scaled_regressors
    for k in range(len(c.mxreg)):
        value = x[len(c.vxreg) + k]
        level += c.mxreg[k] * (value if k < unscaled else value * sigma)
    return level


@inlined
def _fill_innovation(c: Coefficients, s: Series, t: int, demeaned: Lanes, u: Rows) -> None:
    innovation = demeaned
    if len(c.ar):
        s.demeaned[t] = demeaned
    if t >= len(c.ar):
        for j in range(len(c.ar)):
            innovation -= c.ar[j] * s.demeaned[t - 1 - j]
        for j in range(min(len(c.ma), t)):
            innovation -= c.ma[j] * u[t - 1 - j]
    u[t] = innovation


@inlined
def fill_arma_innovations(c: Coefficients, s: Series, returns: Floats) -> None:
    """With sigma at zero: the variance recursion needs residuals before it can start."""
    u = s.innovation if len(c.arfima) else s.preliminary_eps
    mu = c.mu[0]
    # The commonest means have loops of their own, from which the compiler drops all that is idle.
    if len(c.mxreg) == 0 and len(c.ar) == 0 and len(c.ma) == 0:
        for t in range(len(u)):
            u[t] = returns[t] - mu
    elif len(c.mxreg) == 0 and len(c.ar) == 1 and len(c.ma) == 1:
        for t in range(len(u)):
            _fill_innovation(c, s, t, returns[t] - mu, u)
    else:
        for t in range(len(u)):
            _fill_innovation(c, s, t, returns[t] - _mean_level(c, s, t, broadcast(0.0)), u)


@inlined
def _fractional_residual(s: Series, t: int) -> Lanes:
    # Before the recursion starts, rugarch takes the forecast of the residual for the residual.
    is_early = 0 < t < s.options.lags
    past = lag_sum(s.mean_weights, s.eps if is_early else s.innovation, t)
    return -past if is_early else s.innovation[t] + past


@inlined
def fill_in_mean_residual(c: Coefficients, s: Series, t: int, value: float, sigma: Lanes) -> None:
    """For a mean that sigma enters."""
    _fill_innovation(c, s, t, value - _mean_level(c, s, t, sigma), s.innovation)
    if len(c.arfima):
        s.eps[t] = _fractional_residual(s, t)


@kernel
def difference_fractionally(w: Workspace) -> None:
    """From the preliminary innovations to both kinds of residual."""
    c, s = coefficients_of(w.table, w.blocks), series_of(w, 0, len(w.returns), 0)
    lags, weights = s.options.lags, s.mean_weights
    fill_fractional_weights(c.arfima[0], weights)
    fill_lag_sums(weights, s.innovation, s.eps)
    # With ARMA terms, rugarch's preliminary residuals omit the early innovations but the first.
    left_out = lags if len(c.ar) + len(c.ma) else 0
    for t in range(len(s.eps)):
        preliminary = s.innovation[t] + s.eps[t]
        s.eps[t] = _fractional_residual(s, t) if t < lags else preliminary
        for early in range(1, min(left_out, t + 1)):
            preliminary -= weights[t - early] * s.innovation[early]
        s.preliminary_eps[t] = preliminary
