"""What the pipeline needs of a distribution."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from pyrugarch._support.jit import Pointer, pointer_to
from pyrugarch._support.jit.lanes import LANES
from pyrugarch._support.typing import Floats


class ShapeParameters(NamedTuple):
    """The parameters beyond mean and variance. A family ignores those that it does not have.

    A vector may stand for any of them, with one element for each value or draw.
    """

    skew: float = 0.0
    shape: float = 0.0
    ghlambda: float = 0.0


# The rows of `ShapeParameters` that are laid out in lanes.
SKEW, SHAPE, GHLAMBDA = range(len(ShapeParameters._fields))

LogDensity: TypeAlias = Callable[[Floats, Floats, Floats], None]
DistributionFunction: TypeAlias = Callable[[Floats, ShapeParameters], Floats]
Values: TypeAlias = Floats | float


@dataclass(frozen=True)
class Distribution:
    """A family of distributions with mean 0 and variance 1.

    `log_density(z, pars, out)` is a kernel over C-contiguous matrices of `LANES` columns: it fills
    `out` from `z`, each column with the parameters in the same column of `pars`. `out` may be
    `z`. It is the density of rugarch's likelihood, with that one's floors and failures; `density`
    is the one for users. `draw(count, pars)` takes its numbers from the package's random stream.

    `summed_log_density` is quicker, and gives only the column sums, in the first row of `out`.
    """

    name: str
    parameters: tuple[str, ...]
    log_density: LogDensity
    cdf: DistributionFunction
    quantile: DistributionFunction
    draw: Callable[[int, ShapeParameters], Floats]
    density: DistributionFunction
    skewness: Callable[[ShapeParameters], Values]
    excess_kurtosis: Callable[[ShapeParameters], Values]
    summed_log_density: LogDensity | None = None


def density_pointer(distribution: Distribution, *, summed: bool = False) -> Pointer:
    """The address of `log_density`, for kernels to `invoke` with three matrices.

    A caller that only sums the columns can ask for the `summed` kernel, if the family has one.
    """
    matrix = np.empty((1, LANES))
    quicker = distribution.summed_log_density if summed else None
    return pointer_to(quicker or distribution.log_density, matrix, matrix, matrix)


def as_vector(values: Values) -> Floats:
    """A new contiguous vector, so that a kernel compiles for one type only."""
    return np.array(values, dtype=np.float64).ravel()


def _in_lanes(values: Values, shape: tuple[int, ...]) -> Floats:
    """The last row is filled up with its last value."""
    flat = np.broadcast_to(values, shape).ravel()
    matrix = np.empty((-(-flat.size // LANES), LANES))
    matrix.ravel()[: flat.size] = flat
    matrix.ravel()[flat.size :] = flat[-1:]
    return matrix


def log_density_at(log_density: LogDensity, z: Floats, pars: ShapeParameters) -> Floats:
    """The kernel `log_density` at each element of `z`."""
    shape = np.broadcast(z, *pars).shape
    values = _in_lanes(z, shape)
    with np.errstate(all="ignore"):
        if all(np.size(parameter) == 1 for parameter in pars):
            log_density(
                values, np.vstack([np.full(LANES, each) for each in pars], dtype=float), values
            )
        else:
            columns = np.stack([_in_lanes(parameter, shape) for parameter in pars], axis=1)
            for row, pars_of_row in zip(values[:, np.newaxis], columns, strict=True):
                log_density(row, pars_of_row, row)
    return values.ravel()[: int(np.prod(shape))].reshape(shape)


def density_from(log_density: LogDensity) -> DistributionFunction:
    """The `density` of a family whose likelihood has nothing to hide from users."""
    return lambda z, pars: np.exp(log_density_at(log_density, z, pars))
