"""The records that the parts of the solver hand to one another."""

from enum import IntEnum
from typing import NamedTuple, TypeAlias

from pyrugarch._support.typing import Floats, Ints

Free: TypeAlias = int | None
"""The number of variables not held at a bound; None, without bounds, spares compiling for them."""


class Stop(IntEnum):
    """Why the solver stopped, by Gay's return codes."""

    NOT_YET = 0
    X_CONVERGENCE = 3
    RELATIVE_CONVERGENCE = 4
    X_AND_RELATIVE_CONVERGENCE = 5
    ABSOLUTE_CONVERGENCE = 6
    SINGULAR_CONVERGENCE = 7
    FALSE_CONVERGENCE = 8
    EVALUATION_LIMIT = 9
    ITERATION_LIMIT = 10
    NO_GRADIENT = 65

    @property
    def converged(self) -> bool:
        """Whether the point passed a test for a minimum."""
        return Stop.X_CONVERGENCE <= self <= Stop.ABSOLUTE_CONVERGENCE


class Settings(NamedTuple):
    """Limits, tolerances, and the member of the family to run."""

    max_evaluations: int
    max_iterations: int
    absolute_tolerance: float
    relative_tolerance: float
    x_tolerance: float
    false_tolerance: float
    singular_tolerance: float
    first_radius: float
    singular_radius: float
    noise: float
    """The relative error of a function value, which sets the finite-difference steps."""
    revised: bool
    """The PORT library's rules, in place of those first published as TOMS 611."""
    bounded: bool


class QuadraticModel(NamedTuple):
    """The problem, and its quadratic model about `centre`. The arrays change in place."""

    lower: Floats
    upper: Floats
    scale: Floats
    centre: Floats
    gradient: Floats
    factor: Floats
    """The lower Cholesky factor of the secant Hessian, with its variables in `order`."""
    order: Ints
    """The free variables, then those held at a bound."""


class Step(NamedTuple):
    """What the model says of one step."""

    length: float
    slope: float
    predicted: float
    """The fall in the function that the model predicts."""


class PredictedReductions(NamedTuple):
    """What the model says beyond the step."""

    step_parameter: float
    """0 for a full Newton step, up to 1 for a short one, up to 2 on the bend, then steepest."""
    newton_length: float
    newton_reduction: float
    """The fall predicted for a Newton step; after a singularity probe, minus that for the probe."""


class TrialStep(NamedTuple):
    """A step, and what came of it."""

    value: float
    reduction: float
    relative_step: float
    """The relative change in the scaled variables."""
    step: Step
    predictions: PredictedReductions
