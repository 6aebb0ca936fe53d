"""Where a simulation starts from: the end of a fit, the long run, or the user's values."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from pyrugarch._rlang.arguments import is_absent
from pyrugarch._rlang.lists import RList
from pyrugarch._support.inputs import read_table
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn


def read_presample(
    given: object, lags: int, what: str, *, positive: bool = False, from_end: bool = False
) -> Floats | None:
    """One value for each lag, oldest first; None if there are none."""
    if is_absent(given):
        return None
    values = read_table([given] if np.ndim(given) == 0 else given, what).values.ravel()  # type: ignore[arg-type]
    if len(values) < lags:
        raise ArgumentError(
            f"{what} must have {lags} values, one for each lag of the model, and has {len(values)}."
        )
    if positive and (values <= 0).any():
        raise ArgumentError(f"{what} must be above 0, and holds {values.min():g}.")
    if from_end:
        return values[len(values) - lags :]
    if len(values) > lags:
        warn(
            f"{what} has {len(values)} values and the model has {lags} lag(s); only the first "
            f"{lags} are used. Pass the {lags} that come last before the simulation.",
            IgnoredArgumentWarning,
        )
    return values[:lags]


@dataclass(frozen=True)
class FitHistory:
    """The fit that a simulation follows: its data, and its `fit` and `model` slots."""

    dataset: Dataset
    results: RList
    model: RList


@dataclass(frozen=True)
class SimulationStart:
    """A simulation of `steps`, of which the first `burn_in` are dropped.

    It starts from the end of `history` if `from_sample`, and otherwise from the long run.
    """

    fixed_model: FixedModel
    history: FitHistory | None
    from_sample: bool
    steps: int
    burn_in: int
    paths: int
    seeds: list[int]
    own_arguments: Mapping[str, Any]

    @property
    def lags(self) -> int:
        return self.fixed_model.process.lags

    def last(self, name: str, count: int | None = None) -> Floats:
        """The end of a series in the fit's slot."""
        assert self.history is not None
        series = self.history.results[name]
        return series[len(series) - (self.lags if count is None else count) :]

    def kept(self, series: Floats) -> Floats:
        """R's layout: a row for each step after the burn-in, and a column for each path."""
        return series[:, self.burn_in - self.steps :].T
