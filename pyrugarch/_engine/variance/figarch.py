"""The fractionally integrated GARCH of Baillie, Bollerslev and Mikkelsen.

sigma[t]**2 = omega - m[t] + sum alpha[j] (eps[t-j]**2 + m[t-j])
                           + sum beta[j] (sigma[t-j]**2 - eps[t-j]**2)
m[t] = ((1 - L)**delta - 1) eps[t]**2, cut off at the process's truncation

`component` holds `m`, and `auxiliary` the squares that it sums.
"""

import math

from pyrugarch._engine.convolution import FEWEST_LAGS, convolve_lags
from pyrugarch._engine.fractional_lags import fill_fractional_weights, fill_lag_sums, lag_sum
from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.initialization import initialize_from_variance
from pyrugarch._engine.variance.terms import intercept, squared_shock
from pyrugarch._engine.workspace import Coefficients, Series, Workspace
from pyrugarch._rlang.missing import NA
from pyrugarch._support.jit import inlined, subroutine
from pyrugarch._support.jit.lanes import LANES, Lanes, broadcast, lane, where, with_lane

_MOST_TERMS = 10_000


@subroutine
def _positivity_conditions(
    alpha: float, d: float, beta: float, truncation: int
) -> tuple[float, float]:
    """Conrad and Haag's ARCH weights, which rugarch keeps between 0 and 1, by its own rules."""
    if alpha in (beta, 0.0) or beta == 0.0 or max(abs(alpha), abs(beta)) >= 1 or not 0 < d < 1:
        return 1.0, 1.0
    psi, weight = d + alpha - beta, -d
    if beta > 0.0:
        last = 1.0 if alpha <= (1.0 - d) / 2.0 else min((1.0 + d) / (1.0 - alpha), _MOST_TERMS)
        for j in range(2, math.ceil(last)):
            psi = beta * psi + ((j - 1 - d) / j - alpha) * weight
            weight *= (j - 1 - d) / j
        return psi, 0.01
    following = beta * psi + ((1.0 - d) / 2.0 - alpha) * d
    earlier, later = psi, following
    for j in range(3, truncation + 1):
        before, ratio = (j - 2 - d) / (j - 1), (j - 1 - d) / j
        if beta * (before - alpha) + (ratio - alpha) * before >= 0.0:
            return earlier, later
        weight *= before
        earlier, later = later, beta * later - (ratio - alpha) * weight
    return psi, following


@inlined
def precompute(c: Coefficients, s: Series) -> None:
    fill_fractional_weights(c.delta[0], s.variance_weights)
    first = second = broadcast(0.0)
    for k in range(LANES):
        leading = lane(c.alpha[0], k), lane(c.delta[0], k), lane(c.beta[0], k)
        weights = _positivity_conditions(*leading, len(s.variance_weights) - 1)
        first, second = with_lane(first, k, weights[0]), with_lane(second, k, weights[1])
    c.constraints[0], c.constraints[1], c.persistence[0] = first, second, math.nan
    inside = (first > 0.0) & (first < 1.0) & (second > 0.0) & (second < 1.0)
    c.stationary[0] = where(inside, 1.0, 0.0)


@inlined
def _sums_recursively(s: Series) -> bool:
    return s.options.projecting or s.options.sigma_in_mean


@inlined
def initialize(w: Workspace, c: Coefficients, s: Series) -> Lanes:
    sigma = initialize_from_variance(w, c, s)
    for t in range(len(s.eps)):
        s.auxiliary[t], s.component[t] = s.eps[t] * s.eps[t], 0.0
    if not _sums_recursively(s):
        if s.options.estimating and min(len(s.variance_weights), len(s.eps)) > FEWEST_LAGS:
            convolve_lags(s.variance_weights, s.auxiliary, s.component)
        else:
            fill_lag_sums(s.variance_weights, s.auxiliary, s.component)
    # The initial variance stands for every square before the sample.
    before = broadcast(0.0)
    for t in range(len(s.variance_weights) - 2, -1, -1):
        before += s.variance_weights[t + 1] * s.h[0]
        if t < len(s.eps):
            s.component[t] += before
    for t in range(1, s.options.lags):
        s.component[t] = 0.0
    return sigma


@inlined
def step(c: Coefficients, s: Series, t: int) -> Lanes:
    m = s.component
    if _sums_recursively(s):
        m[t] += lag_sum(s.variance_weights, s.auxiliary, t)
    h = intercept(c, s, t) - m[t]
    for j in range(len(c.alpha)):
        h += c.alpha[j] * (squared_shock(s, t - 1 - j) + m[t - 1 - j])
    for j in range(len(c.beta)):
        h += c.beta[j] * (s.h[t - 1 - j] - squared_shock(s, t - 1 - j))
    return h


@inlined
def update_state(c: Coefficients, s: Series, t: int) -> None:
    s.auxiliary[t] = squared_shock(s, t)


FIGARCH = VarianceModel(
    precompute,
    initialize,
    step,
    update_state=update_state,
    state_series=("component", "auxiliary"),
    long_run=lambda *_: NA,
)
