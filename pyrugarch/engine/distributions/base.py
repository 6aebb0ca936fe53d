"""What the pipeline needs of a distribution."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from pyrugarch.arrays import Floats


class Form(NamedTuple):
    """The parameters beyond mean and variance. A family ignores those that it does not have."""

    skew: float = 0.0
    shape: float = 0.0
    ghlambda: float = 0.0


# The rows of a form that is laid out in lanes.
SKEW, SHAPE, GHLAMBDA = range(len(Form._fields))


@dataclass(frozen=True)
class Distribution:
    """A family of distributions with mean 0 and variance 1.

    `log_density(z, form, out)` is a kernel over C-contiguous matrices of `LANES` columns: it fills
    `out` from `z`, each column under the form in the same column of `form`. `out` may be `z`.
    `draw(count, form)` takes its numbers from the package's random stream.
    """

    name: str
    parameters: tuple[str, ...]
    log_density: Callable[[Floats, Floats, Floats], None]
    cdf: Callable[[Floats, Form], Floats]
    quantile: Callable[[Floats, Form], Floats]
    draw: Callable[[int, Form], Floats]
