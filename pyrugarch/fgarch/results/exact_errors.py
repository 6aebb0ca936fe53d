"""What exact standard errors need of a fit from `garchFit`, and the slots that they change."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._inference.exact_errors import Estimator, standard_errors, widen_mean_bounds
from pyrugarch._inference.hessian import MinimisedSum
from pyrugarch._inference.wald import normal_p_values
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch.fgarch.model.fitted import FittedAparch
from pyrugarch.fgarch.model.likelihood import AparchLikelihood

_REMEDY = 'Refit with algorithm="nlminb+nm" or "lbfgsb+nm", or drop a term.'
_ROUNDING = 1e-9


def estimator_of(process: FittedAparch, fit: RList) -> Estimator:
    """The likelihood that fGarch maximises, which is that of the scaled series."""
    model, params, scale = process.model, fit.params, fit.series.scale
    values, free = params.params.to_numpy(copy=True), np.flatnonzero(params.includes)

    def units(every: Floats) -> Floats:
        return model.layout.column(1.0, mu=scale, omega=scale ** every[model.layout.at.delta])

    likelihood = AparchLikelihood(model, process.x / scale, values / units(values), free)

    def terms(point: Floats) -> Floats:
        every = values.copy()
        every[free] = point
        _, z, h = likelihood.paths((every / units(every))[free])
        coefficients = model.coefficients(every)
        sigma = np.abs(h) ** (1 / coefficients.delta)
        return np.log(sigma / model.innovations(coefficients).density(z / sigma))

    point = values[free]
    bounds = np.array([params.U, params.V]) * units(values)
    bounds[:, model.layout.at.mu] = widen_mean_bounds(bounds[:, model.layout.at.mu], process.x)
    lower, upper = bounds[:, free]
    # Nelder and Mead's stage knows nothing of the bounds.
    lower[point < lower - _ROUNDING * np.abs(lower)] = -np.inf
    upper[point > upper + _ROUNDING * np.abs(upper)] = np.inf
    minimum = MinimisedSum(lambda points: np.array(list(map(terms, points))), point, lower, upper)
    return Estimator(minimum, list(fit.coef.index), _REMEDY)


def exact_fit(fit: RList, covariance: pd.DataFrame) -> Mapping[str, Any]:
    """The `fit` slot, with the errors and tests of `covariance`."""
    errors = pd.Series(standard_errors(covariance), covariance.index)
    t, table = fit.coef / errors, fit.matcoef
    table.iloc[:, 1:] = np.column_stack([errors, t, normal_p_values(t.to_numpy())])
    return fit | {"cvar": covariance, "se.coef": errors, "tval": t, "matcoef": table}
