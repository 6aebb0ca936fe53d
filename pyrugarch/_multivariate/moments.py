"""The joint distribution of the returns at each time, and that of a portfolio."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._engine.distributions import DISTRIBUTIONS, ShapeParameters
from pyrugarch._engine.multivariate.elliptical import ELLIPTICAL
from pyrugarch._rlang.missing import NA
from pyrugarch._support.typing import Floats


@dataclass(frozen=True)
class ConditionalMoments:
    """The joint distribution at each of some times, which are the first axis of every array."""

    times: "pd.Index[Any]"
    names: list[str]
    mean: Floats
    covariance: Floats
    distribution: str
    shape: Floats

    def rows(self, chosen: slice) -> "ConditionalMoments":
        parts = "times", "mean", "covariance", "shape"
        return replace(self, **{name: getattr(self, name)[chosen] for name in parts})

    def weighted(self, weights: Floats) -> pd.DataFrame:
        """R's table of mu, sigma, skew and shape. `weights` has one row, or one for each time."""
        w = np.broadcast_to(weights, self.mean.shape)
        with np.errstate(invalid="ignore"):
            sigma = np.sqrt(np.einsum("ti,tij,tj->t", w, self.covariance, w))
        own = ELLIPTICAL[self.distribution].margin_shape
        columns = {"mu": (w * self.mean).sum(axis=1), "sigma": sigma, "skew": 0.0}
        return pd.DataFrame(columns | {"shape": self.shape if own is None else own}, self.times)

    def quantiles(self, weights: Floats, levels: Floats) -> Floats:
        """A column for each level."""
        mu, sigma, _, shape = self.weighted(weights).to_numpy().T
        margin = DISTRIBUTIONS[ELLIPTICAL[self.distribution].margin]
        standard = np.full((len(mu), len(levels)), NA)
        # A window of a roll that failed has no shape.
        for each in np.unique(shape[~np.isnan(sigma)]):
            rows = (shape == each) | np.isnan(each)
            standard[rows] = margin.quantile(levels, ShapeParameters(shape=each))
        return mu[:, np.newaxis] + sigma[:, np.newaxis] * standard
