"""The way into the kernels from Python, and what they found."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pyrugarch._numerics.objective import Objective
from pyrugarch._optimize.nlminb.iteration import MEASURES, iterate
from pyrugarch._optimize.nlminb.records import QuadraticModel, Settings, Stop
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError


class IterationHistory(NamedTuple):
    """One entry for the start, one for each iteration completed, and one for the stop."""

    iteration: Floats
    evaluations: Floats
    value: Floats
    value_before: Floats
    reduction: Floats
    predicted_reduction: Floats
    newton_reduction: Floats
    relative_step: Floats
    step_parameter: Floats
    step_length: Floats
    points: Floats


@dataclass(frozen=True)
class PortSolution:
    """Where and why the solver stopped."""

    stop: Stop
    par: Floats
    value: float
    gradient: Floats
    iterations: int
    function_evaluations: int
    gradient_evaluations: int
    """Calls of an analytic gradient, or points spent on finite differences."""
    history: IterationHistory


def check_range(name: str, value: float, lowest: float, highest: float) -> None:
    """Refuse a control that the solver cannot work with."""
    if not lowest <= value <= highest:
        raise ArgumentError(
            f"The control {name}={value:g} is out of range: "
            f"it must lie between {lowest:g} and {highest:g}."
        )


def minimise(
    objective: Objective,
    derivative: Objective | None,
    start: Floats,
    bounds: tuple[Floats, Floats],
    scale: Floats,
    settings: Settings,
) -> PortSolution:
    """Run the solver, from the diagonal Hessian that `scale` implies."""
    count = len(start)
    centre = np.minimum(np.maximum(start, bounds[0]), bounds[1])
    model = QuadraticModel(
        *bounds, scale, centre, np.zeros(count), np.diag(scale), np.arange(count)
    )
    differenced = objective if derivative is None else None
    free = count if settings.bounded else None
    # Only interpreted kernels would warn of the infinities that the solver handles.
    with np.errstate(all="ignore"):
        code, gradients, log = iterate(objective, derivative, differenced, model, settings, free)
    history = IterationHistory._make((*log.T[:MEASURES], log[:, MEASURES:]))
    return PortSolution(
        stop=Stop(code),
        par=history.points[-1].copy(),
        value=float(history.value[-1]),
        gradient=model.gradient,
        iterations=int(history.iteration[-1]),
        function_evaluations=int(history.evaluations[-1]),
        gradient_evaluations=int(gradients),
        history=history,
    )
