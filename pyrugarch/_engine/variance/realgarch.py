"""The realized GARCH of Hansen, Huang and Shek, with a measure `r` of each period's variance.

log sigma[t]**2 = omega + sum alpha[j] log r[t-j] + sum beta[j] log sigma[t-j]**2
log r[t] = xi + delta log sigma[t]**2 + eta1 z[t] + eta2 (z[t]**2 - 1) + u[t]

`u` is normal with standard deviation lambda. The sample's `measure` and `auxiliary` hold `log r`,
and `component` holds `u`.
"""

import numpy as np

from pyrugarch._engine.distributions.normal import normal_log_density
from pyrugarch._engine.distributions.special import LOG_UNDERFLOW, rounded_by_division
from pyrugarch._engine.parameters import Parameters
from pyrugarch._engine.summation import total
from pyrugarch._engine.variance.base import VarianceModel
from pyrugarch._engine.variance.log_variance import (
    initialize_from_log,
    log_variance_from_sigma,
    sigma_from_log_variance,
)
from pyrugarch._engine.variance.terms import add_garch_terms, intercept, set_persistence
from pyrugarch._engine.workspace import Coefficients, Series, Workspace
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.lane_math import scalar_log
from pyrugarch._support.jit.lanes import Lanes, any_lane


@inlined
def precompute(c: Coefficients, s: Series) -> None:
    set_persistence(c, total(c.beta) + c.delta[0] * total(c.alpha))


@inlined
def initialize(w: Workspace, c: Coefficients, s: Series) -> Lanes:
    log_scale = scalar_log(c.lambda_[0])
    for t in range(len(s.eps)):
        s.auxiliary[t], s.measure_density[t] = w.measure[t], -log_scale
    return initialize_from_log(c, s, True)


@inlined
def step(c: Coefficients, s: Series, t: int) -> Lanes:
    h = intercept(c, s, t)
    for j in range(len(c.alpha)):
        h += c.alpha[j] * s.auxiliary[t - 1 - j]
    return add_garch_terms(h, c, s, t)


@inlined
def update_state(c: Coefficients, s: Series, t: int) -> None:
    # rugarch measures against the residuals of a mean that sigma does not enter.
    is_preliminary = not s.options.projecting and t >= s.options.lags
    z = s.preliminary_eps[t] / s.sigma[t] if is_preliminary else s.z[t]
    expected = c.xi[0] + c.delta[0] * s.h[t] + c.eta1[0] * z + c.eta2[0] * (z * z - 1.0)
    if s.options.projecting:
        s.auxiliary[t] = expected + s.component[t]
    else:
        s.component[t] = s.auxiliary[t] - expected
        log_density = normal_log_density(s.component[t] / c.lambda_[0])
        if any_lane(log_density < LOG_UNDERFLOW):
            log_density = rounded_by_division(log_density, c.lambda_[0])
        s.measure_density[t] += log_density


def _long_run(parameters: Parameters, mean_intercept: float, persistence: float) -> float:
    fed_back = parameters["alpha"].sum() * parameters.first("xi")
    return np.exp((mean_intercept + fed_back) / (1 - persistence))


REALGARCH = VarianceModel(
    precompute,
    initialize,
    step,
    sigma_from_log_variance,
    log_variance_from_sigma,
    update_state,
    state_series=("component", "auxiliary", "measure_density"),
    long_run=_long_run,
)
