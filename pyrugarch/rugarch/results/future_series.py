"""What forecasts and simulations have in common."""

from functools import cached_property

import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._engine.parameters import Parameters
from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.objects import RObject
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.distributions.vectors import read_probabilities
from pyrugarch.rugarch.results.model_slot import specification_in


class FutureSeries(RObject):
    """Tables of sigma and of returns, with a row for each step."""

    @cached_property
    def _fixed_model(self) -> FixedModel:
        model = self["model"]
        s, table = specification_in(model), model.get("ipars", model["pars"])
        return FixedModel(s, Parameters(s.layout, table["Level"].to_numpy()))

    def sigma(self) -> pd.DataFrame:
        raise NotImplementedError

    def fitted(self) -> pd.DataFrame:
        raise NotImplementedError

    @r_function
    def quantile(self, probs: ArrayLike = (0.01, 0.05)) -> pd.DataFrame:
        """One quantile of each future return.

        Parameters
        ----------
        probs : float
            The probability. Only one is allowed here, so the default, which is R's, cannot be used.

        Returns
        -------
        DataFrame
            `fitted + sigma * q`, where `q` is that quantile of the standardised shocks. `probs`
            must be one number.

        Examples
        --------
        {examples: fit}
        >>> ugarchforecast(fit, n_ahead=2).quantile(0.01).iloc[:, 0].round(2).tolist()
        [-0.9, -0.91]
        """
        level, fixed_model = read_probabilities(probs), self._fixed_model
        if level.size != 1:
            raise ArgumentError(
                f"probs must be one number for a {self.r_class}, not {quoted(probs)}."
            )
        (z,) = fixed_model.process.distribution.quantile(
            level, fixed_model.parameters.shape_parameters
        )
        return self.fitted() + z * self.sigma().to_numpy()
