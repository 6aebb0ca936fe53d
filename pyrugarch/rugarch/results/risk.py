"""Value at risk and expected shortfall, as the losses of a position."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._engine.quadrature import tail_quadrature
from pyrugarch._rlang.arguments import as_number, choose, r_function
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.advice.risk import warn_of_p_loss, warn_of_unit
from pyrugarch._support.choices import ReturnsUnit
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError

# What a return of 1 is, and whether it is a logarithm.
if TYPE_CHECKING:
    from pyrugarch._rlang.protocols import HasFitted

# The figures come in the shape of the fitted values.
Table = TypeVar("Table")

_RETURNS = {
    "simple": (1.0, False),
    "percent": (0.01, False),
    "log": (1.0, True),
    "log percent": (0.01, True),
}
_CELLS_AT_ONCE = 1_000_000


@dataclass(frozen=True)
class Position:
    """A holding worth `value`, which is negative if it is short."""

    value: float
    returns: str

    @property
    def unit(self) -> float:
        return _RETURNS[self.returns][0]

    @property
    def is_log(self) -> bool:
        return _RETURNS[self.returns][1]

    def check_unit(self, data: ArrayLike, specification: Specification) -> None:
        """With the defaults, losses are in the unit of the data, whichever that is."""
        if (abs(self.value), self.returns) != (1, "simple"):
            is_intraday = specification.model.is_intraday
            warn_of_unit(data, self.returns, is_intraday=is_intraday)

    def loss(self, returns: Floats) -> Floats:
        change = self.unit * returns
        return -self.value * (np.expm1(change) if self.is_log else change)

    def edge(self, fixed_model: FixedModel, p_loss: float) -> float:
        """The shock at which the worst share `p_loss` of outcomes begins."""
        level = np.array([p_loss if self.value > 0 else 1 - p_loss])
        return fixed_model.process.distribution.quantile(
            level, fixed_model.parameters.shape_parameters
        )[0]

    def value_at_risk(
        self, fixed_model: FixedModel, p_loss: float, mean: Floats, sigma: Floats
    ) -> Floats:
        return self.loss(mean + sigma * self.edge(fixed_model, p_loss))

    def shortfall(
        self, fixed_model: FixedModel, p_loss: float, mean: Floats, sigma: Floats
    ) -> Floats:
        """The value at risk plus the mean excess over it, which forgives a rough quantile."""
        self.require_bounded()
        edge, side = self.edge(fixed_model, p_loss), -np.sign(self.value)
        shapes = fixed_model.parameters.shape_parameters
        z, weights = tail_quadrature(fixed_model.process.distribution, shapes, edge, side)
        if not self.is_log:
            return self.loss(mean + sigma * (edge + weights @ (z - edge) / p_loss))
        parts = np.array_split(sigma.ravel(), 1 + sigma.size * len(z) // _CELLS_AT_ONCE)
        falls = [np.expm1(np.outer(self.unit * part, z - edge)) @ weights for part in parts]
        further = np.log1p(np.concatenate(falls).reshape(sigma.shape) / p_loss) / self.unit
        return self.loss(mean + sigma * edge + further)

    def require_bounded(self) -> None:
        if self.is_log and self.value < 0:
            raise ArgumentError(
                "Under log returns, a short position's expected shortfall is not computed, because "
                "heavy tails make it infinite. For the linear approximation, give "
                'returns="simple" or "percent".'
            )


def read_position(value: object, returns: object) -> Position:
    if (amount := as_number(value, "value")) == 0:
        raise ArgumentError("value must be above 0, or below 0 for a short position, not 0.")
    return Position(amount, choose(returns, _RETURNS, "returns"))


def read_p_loss(given: object) -> float:
    if not 0 < (level := as_number(given, "p_loss")) < 1:
        raise ArgumentError(f"p_loss must be between 0 and 1, as in 0.05, not {quoted(given)}.")
    warn_of_p_loss(level)
    return level


class HasRisk:
    """A fit, filter or forecast. The figures have the layout of its `sigma`."""

    @r_function
    def VaR(
        self: "HasFitted[[], Table]",
        p_loss: float = 0.05,
        *,
        value: float = 1.0,
        returns: ReturnsUnit = "simple",
    ) -> Table:
        """The value at risk: the loss that each return has a probability `p_loss` of exceeding.

        With `q` the quantile of the standardised shocks, that of a long position is

            VaR = -value (mean + sigma q(p_loss))

        R's rugarch has no such method.

        Parameters
        ----------
        {risk: p_loss, value, returns}

        Returns
        -------
        Series or DataFrame
            The value at risk of each return, laid out as `sigma` is. A loss is positive.

        Examples
        --------
        {examples: fit}
        >>> round(fit.VaR(0.01, value=10_000, returns="percent").iloc[-1])
        79
        """
        return _figures(self, Position.value_at_risk, p_loss, read_position(value, returns))

    @r_function
    def ES(
        self: "HasFitted[[], Table]",
        p_loss: float = 0.05,
        *,
        value: float = 1.0,
        returns: ReturnsUnit = "simple",
    ) -> Table:
        """The expected shortfall: the mean loss, given that it exceeds the value at risk.

        With `q` the quantile of the standardised shocks `z`, that of a long position is

            ES = -value (mean + sigma E[z | z < q(p_loss)])

        R's rugarch has no such method.

        Parameters
        ----------
        {risk: p_loss, value, returns}

        Returns
        -------
        Series or DataFrame
            The expected shortfall of each return, laid out as `sigma` is. A loss is positive.

        Examples
        --------
        {examples: fit}
        >>> ugarchforecast(fit, n_ahead=2).ES(0.025).iloc[:, 0].round(2).tolist()
        [0.9, 0.92]
        """
        return _figures(self, Position.shortfall, p_loss, read_position(value, returns))


def sample_of(result: Any) -> Floats:
    """The returns behind a fit, filter or forecast."""
    return np.asarray(result["model"]["modeldata"]["data"], dtype=float)


def _figures(result: Any, measure: Any, p_loss: object, position: Position) -> Any:
    level, table, fixed_model = read_p_loss(p_loss), result.fitted().copy(), result._fixed_model
    position.check_unit(sample_of(result), fixed_model.specification)
    mean, sigma = table.to_numpy(), np.asarray(result.sigma())
    table.iloc[:] = measure(position, fixed_model, level, mean, sigma)
    return table
