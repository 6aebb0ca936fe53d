"""The likelihoods of `garch` and `arma` term by term, for exact standard errors."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from pyrugarch._inference.exact_errors import Estimator
from pyrugarch._inference.hessian import MinimisedSum
from pyrugarch._support.typing import Floats
from pyrugarch.tseries.model import arma_css
from pyrugarch.tseries.model.garch_likelihood import fill_variances


def garch_estimator(x: Floats, p: int, q: int, coef: "pd.Series[float]") -> Estimator:
    squares, given = x * x, max(p, q)
    h = np.full(len(x), squares.mean())

    def terms(point: Floats) -> Floats:
        fill_variances(squares, p, q, point, h)
        return (np.log(h) + squares / h)[given:] / 2

    return _estimator(terms, coef, 0.0, "Use garchFit(..., include_mean=False), or a lower order.")


def arma_estimator(x: Floats, ar: list[int], ma: list[int], coef: "pd.Series[float]") -> Estimator:
    """As in R, the variance is the sum of squares over the whole length."""
    problem = arma_css.css_workspace(x.copy(), ar, ma)
    variance = arma_css.value_at(problem, np.array(coef, float)) / len(x)

    def terms(point: Floats) -> Floats:
        return arma_css.residuals_at(problem, point) ** 2 / (2 * variance)

    return _estimator(terms, coef, -np.inf, 'Refit with method="BFGS", or a lower order.')


def _estimator(
    terms: Callable[[Floats], Floats], coef: "pd.Series[float]", least: float, remedy: str
) -> Estimator:
    bounds = np.full(len(coef), least), np.full(len(coef), np.inf)
    point = np.array(coef, float)
    minimum = MinimisedSum(lambda points: np.array(list(map(terms, points))), point, *bounds)
    return Estimator(minimum, list(coef.index), remedy)
