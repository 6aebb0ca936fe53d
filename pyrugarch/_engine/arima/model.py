"""What fGarch asks of R's `arima`: starting values for the mean, and the forecast of the mean."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import polynomial

from pyrugarch._engine.arima import recursion
from pyrugarch._engine.arima.kalman import KalmanFilter, exact_objective, new_filter, run_filter
from pyrugarch._engine.arima.likelihood import jones_transform
from pyrugarch._numerics.durbin_levinson import ar_to_pacf
from pyrugarch._numerics.numderiv import optim_hessian
from pyrugarch._numerics.objective import compiled_objective
from pyrugarch._optimize.optim.bfgs import CONVERGED, bfgs
from pyrugarch._support.jit.lanes import lane_array
from pyrugarch._support.typing import Floats


@dataclass(frozen=True)
class ArmaModel:
    """An ARMA process about its `mean`."""

    ar: Floats
    ma: Floats
    mean: float

    def weights(self, count: int) -> Floats:
        """The effect of a shock on the level, now and in the next `count - 1` steps."""
        return self._continued(np.concatenate(([1.0], self.ma)), count)

    def _continued(self, state: Floats, count: int) -> Floats:
        """The levels that follow from a state, without further shocks."""
        return autoregression(np.concatenate((state, np.zeros(count)))[:count], self.ar)

    def forecast(self, x: Floats, count: int) -> tuple[Floats, Floats]:
        """R's `predict`: the next values, and their errors under a constant variance."""
        if not (len(self.ar) or len(self.ma)):
            return np.full(count, self.mean), np.full(count, np.mean((x - self.mean) ** 2) ** 0.5)
        model, variance, _ = self.filtered(x)
        reach = np.array([self._continued(unit, count) for unit in np.eye(len(model.state))])
        from_state = np.einsum("it,ij,jt->t", reach, model.covariance, reach)
        from_shocks = np.cumsum(np.concatenate(([0.0], self.weights(count - 1))) ** 2)
        return self.mean + model.state @ reach, np.sqrt(variance * (from_state + from_shocks))

    def filtered(self, x: Floats) -> tuple[KalmanFilter, float, float]:
        """The filter after `x`, the variance of the shocks, and the log-likelihood."""
        model = new_filter(x, len(self.ar), len(self.ma))
        model.ar[: len(self.ar)], model.response[1 : len(self.ma) + 1] = self.ar, self.ma
        variance, criterion = run_filter(model, float(self.mean))
        return model, variance, -len(x) * (criterion + 0.5 * (1 + math.log(2 * math.pi)))

    def standard_errors(self, x: Floats) -> Floats:
        """Of the AR terms, the MA terms and the mean, taken as estimates from `x`."""
        p, q = len(self.ar), len(self.ma)

        def deviances(points: Floats) -> Floats:
            return -np.array([ArmaModel(at[:p], at[p:-1], at[-1]).filtered(x)[2] for at in points])

        point = np.concatenate((self.ar, self.ma, [self.mean]))
        hessian = optim_hessian(deviances, point, _scales(x, p + q, include_mean=True))
        with np.errstate(invalid="ignore"):
            return np.sqrt(np.diag(np.linalg.pinv(hessian, rcond=0)))


def autoregression(inputs: Floats, weights: Floats) -> Floats:
    """`y[t] = inputs[t] + sum weights[i] y[t - 1 - i]`, from a past of zeros."""
    lags, backwards = len(weights), weights[::-1]
    levels = np.concatenate((np.zeros(lags), inputs))
    for t in range(len(inputs) if lags else 0):
        levels[lags + t] += backwards @ levels[t : lags + t]
    return levels[lags:]


def estimate_arma(x: Floats, p: int, q: int, include_mean: bool) -> ArmaModel:
    """R's default method: conditional least squares, and from there maximum likelihood."""
    if p == q == 0:
        return ArmaModel(np.empty(0), np.empty(0), float(x.mean()) if include_mean else 0.0)
    scales = _scales(x, p + q, include_mean)
    point = _least_squares(x, p, q, scales)
    point[:p], point[p : p + q] = _unconstrained(point[:p]), _invertible(point[p : p + q])
    point = bfgs(
        compiled_objective(exact_objective, new_filter(x, p, q)), point, parscale=scales
    ).par
    ar = np.append(point[:p], 0.0)
    jones_transform(ar, p, np.empty(p + 1))
    return ArmaModel(
        ar[:p], _invertible(point[p : p + q]), float(point[-1]) if include_mean else 0.0
    )


def _scales(x: Floats, terms: int, include_mean: bool) -> Floats:
    mean_error = x.std(ddof=1) / math.sqrt(len(x))
    return np.array([1.0] * terms + [10 * mean_error] * include_mean)


def _least_squares(x: Floats, p: int, q: int, scales: Floats) -> Floats:
    """White noise, if the search fails or its autoregression is not stationary."""
    design = np.ones((len(x), len(scales) - p - q))
    start = np.array([0.0] * (p + q) + [x.mean()] * design.shape[1])
    scratch = lane_array(recursion.TABLES, 2 * max(p, q) + len(start) + 2)
    problem = recursion.ArmaWorkspace(x, design, p, q, max(p, q), scratch)
    objective = compiled_objective(recursion.conditional_objective, problem)
    found = bfgs(objective, start, parscale=scales)
    is_usable = found.convergence == CONVERGED and np.isfinite(_unconstrained(found.par[:p])).all()
    return found.par if is_usable else start


def _unconstrained(ar: Floats) -> Floats:
    """The inverse of `jones_transform`: the atanh of the partial autocorrelations."""
    with np.errstate(all="ignore"):
        return np.arctanh(ar_to_pacf(ar))


def _invertible(ma: Floats) -> Floats:
    """The MA terms with the same autocorrelations, and no root inside the unit circle."""
    if np.abs(ma).sum() <= 1:
        return ma
    roots = polynomial.polyroots(np.concatenate(([1.0], ma)))
    if np.abs(roots).min() >= 1:
        return ma
    terms = polynomial.polyfromroots(np.where(np.abs(roots) < 1, 1 / roots, roots))
    return np.pad((terms[1:] / terms[0]).real, (0, len(ma) - len(roots)))
