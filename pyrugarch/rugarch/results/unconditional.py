"""Persistence, half-life and unconditional moments, as methods of specs and results."""

from typing import Any, get_args

import numpy as np

from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lenient_arguments import choose_or
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.slot_types import Rarely
from pyrugarch._support.choices import MeanMethod, OneOf
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.presample import FitHistory
from pyrugarch._univariate.simulation import SimulationRequest, simulate

_BURN_IN = 1000
_METHODS = get_args(MeanMethod)


class UnconditionalMoments(RObject):
    """The methods of an object whose parameters all have values."""

    @property
    def _fixed_model(self) -> FixedModel:
        raise NotImplementedError

    @property
    def _history(self) -> FitHistory | None:
        return None

    def persistence(self) -> float | Rarely:
        """The share of a shock to the variance that is expected to remain one period later.

        Returns
        -------
        float
            The persistence. csGARCH has two values, one for each component of its variance.

        Examples
        --------
        {examples: fixed}
        >>> round(spec.persistence(), 2)
        0.95
        """
        return policy_of(self._fixed_model.specification).persistence(self._fixed_model)

    def halflife(self) -> float | Rarely:
        """The number of periods in which a shock to the variance is expected to halve.

        Returns
        -------
        float
            `log(0.5) / log(persistence)`.

        Examples
        --------
        {examples: fixed}
        >>> round(spec.halflife(), 1)
        13.5
        """
        return half_life_at(self.persistence())

    def uncvariance(self) -> float:
        """The unconditional variance: the level that forecasts of the variance approach.

        Returns
        -------
        float
            The long-run variance, with any regressors at their means.

        Examples
        --------
        {examples: fixed}
        >>> round(spec.uncvariance(), 2)
        0.2
        """
        return self._fixed_model.unconditional_variance

    @r_function
    def uncmean(
        self,
        method: OneOf[MeanMethod] = ("analytical", "simulation"),
        n_sim: int = 20000,
        rseed: float | None = NA,
    ) -> float:
        """The unconditional mean: the level that forecasts of the returns approach.

        Parameters
        ----------
        method : {"analytical", "simulation"}
            Whether to use the model's formula (the default), or the mean of a simulated path.
        n_sim : int
            The length of that path, after a burn-in of 1000 periods.
        rseed : int, optional
            The seed of that path.

        Returns
        -------
        float
            The long-run mean. A spec must have every parameter fixed.

        Examples
        --------
        {examples: fit}
        >>> round(fit.uncmean(), 3)
        -0.006
        """
        if choose_or(method, _METHODS, "method", otherwise="simulation") == "analytical":
            return self._fixed_model.unconditional_mean
        request, history = SimulationRequest(n_sim, _BURN_IN, rseed=rseed), self._history
        paths = simulate(self._fixed_model, history, history is not None, request)
        return float(paths.series["seriesSim"].mean())


def half_life_at(persistence: Any) -> Any:
    with np.errstate(all="ignore"):
        periods = np.log(0.5) / np.log(persistence)
    return float(periods) if np.ndim(periods) == 0 else periods
