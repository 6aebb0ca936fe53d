"""Estimation as R's `arima` and `arima0` set it up: the start, the scales and the solver."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pyrugarch._engine.arima.likelihood import exact_objective, jones_transform
from pyrugarch._engine.arima.recursion import TABLES, ArmaWorkspace, conditional_objective
from pyrugarch._numerics.linear_algebra import least_squares
from pyrugarch._numerics.objective import compiled_objective
from pyrugarch._optimize.optim.bfgs import bfgs
from pyrugarch._support.jit.lanes import lane_array
from pyrugarch._support.typing import Floats


@dataclass(frozen=True)
class ArmaEstimate:
    """A regression with ARMA errors: `x - intercept - regressors @ regression` is the ARMA."""

    ar: Floats
    ma: Floats
    intercept: float
    regression: Floats


class _PrincipalAxesRegression(NamedTuple):
    """Least squares on the principal axes of the design."""

    axes: Floats
    design: Floats
    coefficients: Floats
    standard_errors: Floats


def conditional_arma(
    x: Floats, ar_order: int, ma_order: int, include_mean: bool, regressors: Floats | None = None
) -> ArmaEstimate:
    """R's `arima(method = "CSS")`. Where R stops with an error, the best point found."""
    return _estimate(conditional_objective, 10.0, x, ar_order, ma_order, include_mean, regressors)


def exact_arma(
    x: Floats, ar_order: int, ma_order: int, include_mean: bool, regressors: Floats | None = None
) -> ArmaEstimate:
    """R's `arima0`, by maximum likelihood. Where R stops with an error, the best point found."""
    free = _estimate(exact_objective, 1.0, x, ar_order, ma_order, include_mean, regressors)
    return replace(free, ar=_unfolded(free.ar), ma=_unfolded(free.ma))


def _unfolded(free: Floats) -> Floats:
    # A column of lanes, which is the layout that the kernel is compiled for.
    table = lane_array(len(free) + 2)
    table[: len(free), 0] = free
    with np.errstate(all="ignore"):
        jones_transform(table[:, 0], len(free), table[:, 1])
    return table[: len(free), 0].copy()


def _estimate(
    criterion: Callable[[ArmaWorkspace, Floats, Floats], None],
    errors_per_unit: float,
    x: Floats,
    ar_order: int,
    ma_order: int,
    include_mean: bool,
    regressors: Floats | None,
) -> ArmaEstimate:
    """Minimise from white noise round least squares, whose standard errors set the scale."""
    series = np.array(x, dtype=np.float64)
    p, q = int(ar_order), int(ma_order)
    regression = _regress(series, _design(len(series), include_mean, regressors))
    start = np.concatenate((np.zeros(p + q), regression.coefficients))
    scale = np.concatenate((np.ones(p + q), errors_per_unit * regression.standard_errors))
    # A perfect fit leaves no error to measure by.
    scale[~(scale > 0.0)] = 1.0

    scratch = lane_array(TABLES, 2 * max(p, q) + len(start) + 2)
    problem = ArmaWorkspace(series, regression.design, p, q, max(p, q), scratch)
    par = bfgs(compiled_objective(criterion, problem), start, parscale=scale).par
    slopes = regression.axes @ par[p + q :]
    if include_mean:
        return ArmaEstimate(par[:p], par[p : p + q], float(slopes[0]), slopes[1:])
    return ArmaEstimate(par[:p], par[p : p + q], 0.0, slopes)


def _design(length: int, include_mean: bool, regressors: Floats | None) -> Floats:
    constant = np.ones((length, 1 if include_mean else 0))
    return constant if regressors is None else np.column_stack((constant, regressors))


def _regress(series: Floats, design: Floats) -> _PrincipalAxesRegression:
    if design.shape[1] == 1 and design.any():
        return _regress_on_one_column(series, design)
    axes = _principal_axes(design)
    turned = design @ axes
    fit = least_squares(turned, series)
    return _PrincipalAxesRegression(axes, turned, fit.coefficients, fit.standard_errors)


def _regress_on_one_column(series: Floats, design: Floats) -> _PrincipalAxesRegression:
    """The usual case, a constant, where a factorisation would cost more than the whole search."""
    column = design.ravel()
    norm = column @ column
    slope = column @ series / norm
    residuals = series - slope * column
    error = np.sqrt(residuals @ residuals / max(len(series) - 1, 1) / norm)
    return _PrincipalAxesRegression(
        np.ones((1, 1)), column[:, None], np.array([slope]), np.array([error])
    )


def _principal_axes(design: Floats) -> Floats:
    """The right singular vectors, less those along which collinear columns do not vary."""
    if not design.any():
        return np.empty((design.shape[1], 0))
    norms = np.linalg.norm(design, axis=0)
    rank = np.linalg.matrix_rank(design[:, norms > 0.0] / norms[norms > 0.0])
    return np.linalg.svd(design, full_matrices=False).Vh[:rank].T
