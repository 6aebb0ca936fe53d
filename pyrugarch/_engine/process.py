"""What is modelled, and the data that it is modelled on."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from pyrugarch._engine.distributions import Distribution
from pyrugarch._engine.parameters import Layout
from pyrugarch._engine.variance import VarianceModel
from pyrugarch._support.typing import Floats, Ints


@dataclass(frozen=True)
class Process:
    """A mean, a variance and a distribution, without values for their parameters.

    The mean has `archm * sigma**in_mean_power`, and its last `scaled_regressors` are multiplied by
    sigma. With `targeting`, omega is not a parameter: it follows from `target`, or from the
    sample if that is NaN. `truncation` is the number of lags of a long-memory variance.
    """

    variance: VarianceModel
    distribution: Distribution
    layout: Layout
    in_mean_power: int = 0
    scaled_regressors: int = 0
    targeting: bool = False
    target: float = float("nan")
    truncation: int = 0

    @cached_property
    def lags(self) -> int:
        """The observations that come before the recursion can start."""
        return max(map(self.layout.size, ("ar", "ma", "alpha", "beta")))

    @property
    def is_first_order(self) -> bool:
        """Of order (1, 1), with no regressors in the variance and no sigma in the mean."""
        sizes = [self.layout.size(block) for block in ("alpha", "beta", "vxreg")]
        return sizes == [1, 1, 0] and not self.sigma_in_mean

    @property
    def sigma_in_mean(self) -> bool:
        return bool(self.in_mean_power or self.scaled_regressors)


class Sample(NamedTuple):
    """Regressors have a row an observation.

    `measure` is the outside variance that some models take, and `slots` the time of day.
    """

    returns: Floats
    mean_regressors: Floats
    variance_regressors: Floats
    measure: Floats
    slots: Ints

    def head(self, length: int) -> "Sample":
        return Sample._make(column[:length] for column in self)


class RecursionStart(NamedTuple):
    """The recursion starts from the mean size of the first `length` residuals.

    With a `decay`, it starts from their exponentially weighted backcast instead. What else a model
    estimates from the residuals, it takes from the first `in_sample`.
    """

    length: int
    decay: float
    in_sample: int
