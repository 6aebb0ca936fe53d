"""A fitted model as its methods need it, read back from the slots of the fit."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import elements
from pyrugarch._rlang.lists import RList
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.advice.risk import warn_of_p_loss
from pyrugarch._support.inputs import read_table
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError
from pyrugarch.fgarch.formulas import Order
from pyrugarch.fgarch.model.aparch import AparchCoefficients, AparchModel
from pyrugarch.fgarch.model.innovations import InnovationDistribution


@dataclass(frozen=True)
class FittedAparch:
    """The data `x`, their residuals `z`, and the standard deviations `sigma`, `h ** (1/delta)`."""

    model: AparchModel
    coefficients: AparchCoefficients
    index: "pd.Index[Any]"
    x: Floats
    z: Floats
    h: Floats
    sigma: Floats

    @property
    def innovations(self) -> InnovationDistribution:
        return self.model.innovations(self.coefficients)

    @property
    def standardised(self) -> Floats:
        return self.z / self.sigma

    def value_at_risk(self, p_loss: ArrayLike, mean: Floats, sigma: Floats) -> Floats:
        """The loss that is exceeded with probability `p_loss`."""
        return -mean - sigma * self.innovations.quantile(_probabilities(p_loss, len(mean)))

    def expected_shortfall(self, p_loss: ArrayLike, mean: Floats, sigma: Floats) -> Floats:
        """The mean of the losses beyond the value at risk."""
        levels, places = np.unique(_probabilities(p_loss, len(mean)), return_inverse=True)
        return (
            -mean
            + sigma * np.array([self.innovations.shortfall(level) for level in levels])[places]
        )


def fitted_model_of(slots: RList) -> FittedAparch:
    series, params, data = slots.fit.series, slots.fit.params, slots.data
    model = AparchModel(
        Order(*series.order.tolist()),
        series.model[1],
        params.cond_dist,
        params.leverage,
        series.init_rec,
        params.control.llh,
    )
    coefficients = model.coefficients(params.params.to_numpy())
    x = data.to_numpy(copy=True)
    return FittedAparch(
        model, coefficients, data.index, x, slots.residuals, slots.h_t, slots.sigma_t
    )


def _probabilities(p_loss: ArrayLike, count: int) -> Floats:
    levels = read_table(elements(p_loss), "p_loss").values.ravel()
    if len(levels) not in (1, count):
        raise ArgumentError(
            f"p_loss must be one probability, or one for each of the {count} rows, not "
            f"{len(levels)}. Make one call for each level."
        )
    if not ((levels > 0) & (levels < 1)).all():
        raise ArgumentError(f"p_loss must be between 0 and 1, as in 0.05, not {quoted(p_loss)}.")
    warn_of_p_loss(levels)
    return levels
