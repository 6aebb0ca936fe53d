"""Going on to the maximum, where `BEKK`'s solver ends below a constant covariance."""

import numpy as np

from pyrugarch._engine.multivariate.bekk import BekkOrders
from pyrugarch._numerics.numderiv import Evaluate, optim_hessian
from pyrugarch._optimize.false_maximum import climb, is_below, shortfall_text, warn_of_false_maximum
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Bools, Floats

# The weights on past shocks and on past covariances from which the search starts.
_STARTS = (0.0, 0.0), (0.05, 0.9), (0.2, 0.5)
# No bound is meant, but the search wants one: so many times each parameter's size.
_REACH = 100.0
_STEP = 1e-4


def past_false_maximum(
    criterion: Evaluate,
    orders: BekkOrders,
    eps: Floats,
    is_free: Bools,
    found: RList,
    method: str,
    keeps: bool,
) -> RList:
    """`optim`'s result `found`; or, if that is false, the same entries for the maximum."""
    counted = eps[orders.lags :]
    covariance = counted.T @ counted / len(counted)
    starts = np.array([_scalar_model(orders, covariance, *pair) for pair in _STARTS])[:, is_free]
    floor = -float(criterion(starts[:1])[0])
    if not is_below(-found["value"], floor):
        return found
    symptom = shortfall_text(-found["value"], floor, "a constant covariance")
    if keeps:
        warn_of_false_maximum(method, symptom, None)
        return found
    sizes = _parameter_scales(orders, np.sqrt(covariance.diagonal()))[is_free]
    point, value = climb(criterion, starts, (-_REACH * sizes, _REACH * sizes), sizes)
    hessian = optim_hessian(lambda x: criterion(x * sizes), point / sizes, ndeps=_STEP)
    warn_of_false_maximum(method, symptom, -value)
    results = {"par": point, "value": value, "hessian": hessian / np.outer(sizes, sizes)}
    return found | results | {"convergence": 0, "message": "went on to the maximum"}


def _scalar_model(orders: BekkOrders, covariance: Floats, shocks: float, memory: float) -> Floats:
    """The parameters whose `A` and `G` are multiples of the identity, with this long run."""
    memory *= bool(orders.garch)
    root = np.linalg.cholesky(covariance * (1 - shocks - memory))
    weights = [shocks / orders.arch] * orders.arch + [memory / (orders.garch or 1)] * orders.garch
    matrices = np.multiply.outer(np.sqrt(weights), np.eye(orders.size))
    return np.append(root[np.tril_indices(orders.size)], matrices)


def _parameter_scales(orders: BekkOrders, deviations: Floats) -> Floats:
    ratios = np.outer(deviations, 1 / deviations).ravel()
    own = deviations[np.tril_indices(orders.size)[0]]
    return np.append(own, np.tile(ratios, orders.arch + orders.garch))
