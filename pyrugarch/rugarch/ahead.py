"""What forecasts and simulations have in common."""

from functools import cached_property

import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch.advice.quoting import quoted
from pyrugarch.engine.parameters import Parameters
from pyrugarch.errors import ArgumentError
from pyrugarch.rlang.arguments import r_function
from pyrugarch.rlang.objects import RObject
from pyrugarch.rugarch.calibration import Calibration
from pyrugarch.rugarch.distributions.vectors import read_probabilities
from pyrugarch.rugarch.model_slot import specification_in


class Ahead(RObject):
    """Tables of sigma and of returns, with a row for each step."""

    @cached_property
    def _calibration(self) -> Calibration:
        model = self["model"]
        s, table = specification_in(model), model.get("ipars", model["pars"])
        return Calibration(s, Parameters(s.layout, table["Level"].to_numpy()))

    def sigma(self) -> pd.DataFrame:
        raise NotImplementedError

    def fitted(self) -> pd.DataFrame:
        raise NotImplementedError

    @r_function
    def quantile(self, probs: ArrayLike = (0.01, 0.05)) -> pd.DataFrame:
        """`fitted + sigma * q`, where `q` is the shocks' quantile at the one level `probs`."""
        level, calibration = read_probabilities(probs), self._calibration
        if level.size != 1:
            raise ArgumentError(
                f"probs must be one number for a {self.r_class}, not {quoted(probs)}."
            )
        (z,) = calibration.process.distribution.quantile(level, calibration.parameters.form)
        return self.fitted() + z * self.sigma().to_numpy()
