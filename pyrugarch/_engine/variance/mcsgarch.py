"""Engle and Sokalska's multiplicative component GARCH, for returns within the day.

sigma[t]**2 = daily[t] diurnal[t] q[t]**2
q[t]**2 = omega + sum alpha[j] eps[t-j]**2 / (daily diurnal)[t-j] + sum beta[j] q[t-j]**2

The sample's `measure` is the daily variance. The diurnal variance of a time of day is the mean of
`eps**2 / daily` at that time. `component` holds the product of the two.
"""

from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.initialization import (
    initial_variance,
    set_initial_h,
    set_omega,
    target_or,
)
from pyrugarch._engine.variance.sgarch import precompute
from pyrugarch._engine.variance.terms import (
    SigmaAndInverse,
    add_garch_terms,
    intercept,
    sigma_from_variance,
)
from pyrugarch._engine.workspace import Coefficients, Series, Workspace, is_observed
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lanes import Lanes, sqrt


@inlined
def initialize(w: Workspace, c: Coefficients, s: Series) -> Lanes:
    sums, counts = s.sigma, s.h
    for t in range(len(s.eps)):
        s.eps[t], sums[t], counts[t] = s.preliminary_eps[t], 0.0, 0.0
    for t in range(s.options.in_sample):
        sums[w.slots[t]] += s.eps[t] * s.eps[t] / w.measure[t]
        counts[w.slots[t]] += 1.0
    for t in range(len(s.eps)):
        s.component[t] = w.measure[t] * sums[w.slots[t]] / counts[w.slots[t]]
        s.z[t] = s.eps[t] / sqrt(s.component[t])
    variance = initial_variance(s, s.z)
    set_omega(c, s, target_or(s, variance))
    set_initial_h(s, variance)
    return sqrt(variance)


@inlined
def step(c: Coefficients, s: Series, t: int) -> Lanes:
    h = intercept(c, s, t)
    for j in range(len(c.alpha)):
        lagged = t - 1 - j
        square = s.eps[lagged] * s.eps[lagged] / s.component[lagged]
        h += c.alpha[j] * (square if is_observed(s, lagged) else s.h[lagged])
    return add_garch_terms(h, c, s, t)


@inlined
def sigma_from_h(c: Coefficients, s: Series, t: int) -> SigmaAndInverse:
    sigma = sigma_from_variance(c, s, t)[0] * sqrt(s.component[t])
    return sigma, 1.0 / sigma


@inlined
def h_from_sigma(c: Coefficients, s: Series, t: int) -> Lanes:
    return s.sigma[t] * s.sigma[t] / s.component[t]


MCSGARCH = VarianceModel(
    precompute,
    initialize,
    step,
    sigma_from_h,
    h_from_sigma,
    state_series=("component",),
    needs_whole_sample=True,
)
