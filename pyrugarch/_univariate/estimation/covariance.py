"""rugarch's two covariance matrices of the estimates, and its tables of them."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pyrugarch._engine.likelihood import Likelihood
from pyrugarch._inference.hac import newey_west_sum, score_lags
from pyrugarch._inference.wald import normal_p_values
from pyrugarch._numerics.linear_algebra import inverse
from pyrugarch._numerics.numderiv import central_stencil
from pyrugarch._rlang.missing import NA
from pyrugarch._support.typing import EPSILON, Floats

_SMALLEST_STEP = 1e-9


@dataclass(frozen=True)
class Covariances:
    """The inverse Hessian, and the sandwich of `A` and `B`. All NA if the Hessian is singular.

    `gradient` and `outer_product` are the sums of the scores and of their products.
    """

    plain: Floats
    robust: Floats
    A: Floats
    B: Floats
    is_known: bool
    gradient: Floats
    outer_product: Floats

    def errors(self, *, robust: bool) -> Floats:
        with np.errstate(invalid="ignore"):
            return np.sqrt(np.diag(self.robust) if robust else np.abs(np.diag(self.plain)))


def estimate_covariances(
    likelihood: Likelihood, point: Floats, hessian: Floats, count: int, *, newey_west: bool
) -> Covariances:
    plain = inverse(hessian)
    with np.errstate(all="ignore"):
        scores = _central_scores(likelihood, point, count)
        gradient, products = scores.sum(axis=1), scores @ scores.T
        if plain is None:
            unknown = np.full_like(hessian, NA)
            return Covariances(
                unknown, unknown, hessian / count, unknown, False, gradient, products
            )
        scores -= (gradient / count)[:, np.newaxis]
        lags = score_lags(count)
        meat = (
            newey_west_sum(scores, lags) / count if newey_west else scores @ scores.T / (count - 1)
        )
        robust = count * plain @ meat @ plain
        return Covariances(plain, robust, hessian / count, meat, True, gradient, products)


def _central_scores(likelihood: Likelihood, point: Floats, count: int) -> Floats:
    """A row for each parameter."""
    steps = np.maximum(np.abs(point) * EPSILON ** (1 / 3), _SMALLEST_STEP)
    scores = np.empty((len(point), count))
    points = point + central_stencil(np.diag(steps))
    for (pairs, times), terms in likelihood.blocks_of_negative_terms(points):
        np.subtract(terms[::2], terms[1::2], out=scores[pairs.start // 2 : pairs.stop // 2, times])
    scores /= 2 * steps[:, np.newaxis]
    return scores


def condition_digits(hessian: Floats) -> float:
    """The log, to base 10, of the ratio of the extreme eigenvalues; NaN unless all are positive."""
    if not np.isfinite(hessian).all():
        return math.nan
    values = np.linalg.eigvalsh(hessian)
    with np.errstate(all="ignore"):
        return math.nan if values[0] < 0 else float(np.log10(values[-1] / values[0]))


def coefficient_table(estimates: dict[str, float], errors: dict[str, float]) -> pd.DataFrame:
    """R's `matcoef`. A parameter without an error has NA."""
    values = np.array(list(estimates.values()))
    sizes = np.array([errors.get(name, NA) for name in estimates])
    with np.errstate(all="ignore"):
        t = values / sizes
    p = normal_p_values(t)
    columns = [" Estimate", " Std. Error", " t value", "Pr(>|t|)"]
    return pd.DataFrame(np.column_stack([values, sizes, t, p]), list(estimates), columns)
