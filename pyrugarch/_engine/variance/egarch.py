"""Nelson's exponential GARCH.

log sigma[t]**2 = omega + sum (alpha[j] z[t-j] + gamma[j] (|z[t-j]| - E|z|))
                        + sum beta[j] log sigma[t-j]**2
"""

import math

import numpy as np

from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.summation import total
from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.log_variance import (
    initialize_from_log,
    log_variance_from_sigma,
    sigma_from_log_variance,
)
from pyrugarch._engine.variance.shock_moments import absolute_moment
from pyrugarch._engine.variance.terms import add_garch_terms, intercept, set_persistence
from pyrugarch._engine.workspace import Coefficients, Series, Workspace, is_observed
from pyrugarch._support.jit import inlined, rare, subroutine
from pyrugarch._support.jit.lane_math import clip
from pyrugarch._support.jit.lanes import Lanes, Rows, any_lane, broadcast, where

# rugarch keeps a filtered or simulated variance between 1e-20 and 1e20.
_MAX_LOG_VARIANCE = math.log(1e20)
_BISECTIONS = 64


@subroutine
def smallest_root(beta: Rows, a: Rows) -> Lanes:
    """The least modulus of a root of `1 - sum beta[j] x**j`; `a` is room for as many numbers."""
    if len(beta) == 1:
        return 1.0 / abs(beta[0])
    # Bisect on its inverse. Shrunk by that much, the betas have partial correlations within 1.
    # This is `ar_to_pacf` on lanes. It multiplies where that divides, and so rounds differently.
    low, high = broadcast(0.0), broadcast(1.0)
    for j in range(len(beta)):
        high += abs(beta[j])
    for _ in range(_BISECTIONS):
        radius, shrinkage, largest = 0.5 * (low + high), broadcast(1.0), broadcast(0.0)
        for j in range(len(beta)):
            shrinkage *= radius
            a[j] = beta[j] / shrinkage
        for last in range(len(beta) - 1, -1, -1):
            k = a[last]
            largest = where(abs(k) > largest, abs(k), largest)
            for j in range((last + 1) // 2):
                near, far, scale = a[j], a[last - 1 - j], 1.0 / (1.0 - k * k)
                a[j], a[last - 1 - j] = (near + k * far) * scale, (far + k * near) * scale
        low, high = where(largest < 1.0, low, radius), where(largest < 1.0, radius, high)
    return 1.0 / high


@inlined
def precompute(c: Coefficients, s: Series) -> None:
    c.kappa[0] = absolute_moment(c, s, 0, broadcast(0.0), broadcast(0.0), broadcast(1.0))
    set_persistence(c, total(c.beta))
    if s.options.estimating and len(c.beta):
        c.constraints[0] = smallest_root(c.beta, s.z)


@inlined
def initialize(w: Workspace, c: Coefficients, s: Series) -> Lanes:
    return initialize_from_log(c, s, s.options.estimating)


@inlined
def step(c: Coefficients, s: Series, t: int) -> Lanes:
    h = add_garch_terms(intercept(c, s, t), c, s, t)
    for j in range(len(c.alpha)):
        if is_observed(s, t - 1 - j):
            z = s.z[t - 1 - j]
            h += c.alpha[j] * z + c.gamma[j] * (abs(z) - c.kappa[0])
    # The processor guesses the outcome of this test, and does not wait for it.
    if is_observed(s, t) and any_lane(abs(h) > _MAX_LOG_VARIANCE):
        return _bounded(h)
    return h


@rare
def _bounded(h: Lanes) -> Lanes:
    return clip(h, -_MAX_LOG_VARIANCE, _MAX_LOG_VARIANCE)


def _long_run(parameters: Parameters, mean_intercept: float, persistence: float) -> float:
    return np.exp(mean_intercept / (1 - persistence))


EGARCH = VarianceModel(
    precompute,
    initialize,
    step,
    sigma_from_log_variance,
    log_variance_from_sigma,
    long_run=_long_run,
)
