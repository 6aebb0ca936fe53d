"""SUMSL and its finite-difference form SMSNO, as published in TOMS 611 and used by tseries."""

import math
from dataclasses import dataclass

import numpy as np

from pyrugarch._numerics.objective import Objective
from pyrugarch._optimize.nlminb.records import Settings, Stop
from pyrugarch._optimize.nlminb.solution import IterationHistory, PortSolution, minimise
from pyrugarch._support.typing import EPSILON, Floats

HEADLINES = {
    Stop.X_CONVERGENCE: "X-CONVERGENCE",
    Stop.RELATIVE_CONVERGENCE: "RELATIVE FUNCTION CONVERGENCE",
    Stop.X_AND_RELATIVE_CONVERGENCE: "X- AND RELATIVE FUNCTION CONVERGENCE",
    Stop.ABSOLUTE_CONVERGENCE: "ABSOLUTE FUNCTION CONVERGENCE",
    Stop.SINGULAR_CONVERGENCE: "SINGULAR CONVERGENCE",
    Stop.FALSE_CONVERGENCE: "FALSE CONVERGENCE",
    Stop.EVALUATION_LIMIT: "FUNCTION EVALUATION LIMIT",
    Stop.ITERATION_LIMIT: "ITERATION LIMIT",
}

_ITERATION_HEADER = (
    "    IT   NF      F         RELDF    PRELDF    RELDX   STPPAR   D*STEP   NPRELDF"
)
_ITERATION_ROW = "%6d%5d%11.3e%10.2e%10.2e%9.1e%9.1e%9.1e%10.2e"


@dataclass(frozen=True)
class SumslControl:
    """The limits and tolerances that a caller may set."""

    max_evaluations: int = 200
    max_iterations: int = 150
    absolute_tolerance: float = 1e-20
    relative_tolerance: float = 1e-10
    x_tolerance: float = math.sqrt(EPSILON)
    false_tolerance: float = 100 * EPSILON


def sumsl(
    objective: Objective, gradient: Objective | None, start: Floats, control: SumslControl
) -> PortSolution:
    """Minimise `objective`, unscaled and without bounds.

    `gradient` writes a row of derivatives for each point; without it, differences are taken.
    """
    settings = Settings(
        max_evaluations=int(control.max_evaluations),
        max_iterations=int(control.max_iterations),
        absolute_tolerance=float(control.absolute_tolerance),
        relative_tolerance=float(control.relative_tolerance),
        x_tolerance=float(control.x_tolerance),
        false_tolerance=float(control.false_tolerance),
        singular_tolerance=1e-10,
        first_radius=1.0,
        singular_radius=1.0,
        noise=1000 * EPSILON,
        revised=False,
        bounded=False,
    )
    unbounded = np.full(len(start), np.inf)
    bounds = -unbounded, unbounded
    return minimise(objective, gradient, start, bounds, np.ones(len(start)), settings)


def sumsl_trace(solution: PortSolution) -> str:
    """The report that SUMSL prints, each line ending in a newline."""
    history = solution.history
    rows = _iteration_rows(history)
    _, evaluations, value, _, predicted, relative_step, _, _, newton = rows[-1]
    # At the iteration limit, the last iteration has already had its row.
    shown = rows[1:-1] if solution.stop == Stop.ITERATION_LIMIT else rows[1:]
    ends = zip(solution.par.tolist(), solution.gradient.tolist(), strict=True)
    lines = [
        "\n     I     INITIAL X(I)        D(I)\n",
        *(f" {i:5d}{x:17.6e}{1:14.3e}" for i, x in enumerate(history.points[0].tolist(), 1)),
        f"\n{_ITERATION_HEADER}",
        f"     0    1{history.value[0]:11.3e}",
        *(_ITERATION_ROW % tuple(row) for row in shown),
        f"\n ***** {HEADLINES[solution.stop]} *****",
        f"\n FUNCTION{value:17.6e}   RELDX{relative_step:17.3e}",
        f" FUNC. EVALS{evaluations:8.0f}         GRAD. EVALS{solution.gradient_evaluations:8d}",
        f" PRELDF{predicted:16.3e}      NPRELDF{newton:15.3e}",
        "\n     I      FINAL X(I)        D(I)          G(I)\n",
        *(f" {i:5d}{x:16.6e}{1:14.3e}{slope:14.3e}" for i, (x, slope) in enumerate(ends, 1)),
    ]
    return "\n".join(lines) + "\n"


def _iteration_rows(history: IterationHistory) -> list[list[float]]:
    size = np.maximum(np.abs(history.value_before), np.abs(history.value))
    gains = np.array([history.reduction, history.predicted_reduction, history.newton_reduction])
    actual, predicted, newton = gains / np.where(size > 0, size, np.inf)
    counts = history.iteration, history.evaluations
    step = history.relative_step, history.step_parameter, history.step_length
    rows: list[list[float]] = np.array(
        [*counts, history.value, actual, predicted, *step, newton]
    ).T.tolist()
    return rows
