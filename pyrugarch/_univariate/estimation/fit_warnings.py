"""Warnings about a fit whose numbers are R's, but are not what they seem."""

from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._engine.likelihood import Filtered
from pyrugarch._engine.stationarity import spectral_radius
from pyrugarch._inference.exact_errors import EXACT_REMEDY
from pyrugarch._numerics.numderiv import Steps
from pyrugarch._support.inputs.tables import label_text
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch._univariate.estimation.estimate import Estimate
from pyrugarch._univariate.estimation.global_search import floored_times
from pyrugarch._univariate.estimation.solvers import Solver
from pyrugarch._univariate.estimation.starts import outside_bounds
from pyrugarch._univariate.models.base import TINY
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import (
    BoundaryWarning,
    ConvergenceWarning,
    KnownFaultWarning,
    StandardErrorWarning,
    warn,
)

# An interior-point method never reaches a bound. This much of the way from the start counts.
_NEARLY = 1e-3

REMEDIES = (
    'Try solver="hybrid" or "global", fit_control=dict(scale=1), the data in percent, other '
    "start_pars or a simpler model."
)


def warn_of_failure(found: Estimate, solver: Solver) -> None:
    assert found.solution is not None
    reason = found.solution.details.get("message") or f"code {found.solution.convergence}"
    if outside := outside_bounds(found.ranges):
        reason = f"{outside[0]} starts at {found.ranges[outside[0]].start:.4g}, outside its bounds"
    warn(f"{solver.name} failed to converge ({reason}). {REMEDIES}", ConvergenceWarning)


def warn_of_no_likelihood() -> None:
    warn(
        "The estimates, which may be just the starting values, give an observation a density of 0 "
        "or a variance below 0. As in R, the fit counts as converged, and its log-likelihood is "
        'a made-up penalty. Try solver="global", start_pars with a smaller shape, or a '
        "heavier-tailed distribution.",
        ConvergenceWarning,
    )


def warn_of_floored_density(filtered: Filtered, index: "pd.Index[Any]") -> None:
    if len(times := floored_times(filtered)):
        when, size = label_text(index[times[0]]), abs(filtered.series["z"][times[0]])
        warn(
            f"The return at {when} is {size:.0f} sigmas out, and its density is too small to "
            "compute. As in R, a far larger one stands in for it, so the log-likelihood is too "
            'high and the maximum may be false. Check that return, and use solver="global" or a '
            "heavier-tailed distribution.",
            KnownFaultWarning,
        )


def warn_of_bounds(specification: Specification, found: Estimate) -> None:
    if found.solution is None:
        return
    reached, floors = [], []
    for name, value in zip(specification.free, found.solution.point, strict=True):
        start, *bounds = found.ranges[name]
        if name.startswith("vxreg") and start == TINY and abs(value) < 10 * TINY:
            warn(
                f"{name} is {value:.3g}, and has hardly left its start of {TINY:g}. If it should "
                "matter, give the data in percent or a larger value in start_pars; if it may be "
                "negative, use setbounds.",
                BoundaryWarning,
            )
        elif hit := [b for b in bounds if abs(value - b) <= _NEARLY * abs(start - b) < np.inf]:
            # The solver may have worked on scaled data.
            unit = (
                found.parameters.values[specification.layout.row_of[name]] / value if value else 1
            )
            reached.append(f"{name} ({hit[0] * unit:.4g})")
            floors += [name] if _keeps_positive(specification, name, hit[0]) else []
    if not reached:
        return
    remedy = "Widen the bound with setbounds, fix it there, or drop the term."
    if floors:
        remedy = "Fix it there, or drop the term." if len(floors) == len(reached) else remedy
        remedy += f" Below 0, {' or '.join(floors)} would allow a negative variance."
    warn(
        f"An estimate ended on its bound: {', '.join(reached)}. Its standard error and t test do "
        f"not hold. {remedy}",
        BoundaryWarning,
    )


def _keeps_positive(specification: Specification, name: str, bound: float) -> bool:
    is_weight = name.startswith(("omega", "alpha", "beta", "gamma", "vxreg"))
    return is_weight and 0 <= bound <= EPSILON and not specification.model.is_logarithmic


def warn_of_constraint(specification: Specification, constraints: Floats) -> None:
    limits = specification.model.constraint_bounds(specification.layout)
    if (
        limits is not None
        and (np.abs(np.array(limits) - constraints[: np.size(limits[0])]) < 1e-6).any()
    ):
        warn(
            "The estimates ended on the bound of the stationarity constraint, so their standard "
            "errors do not hold. Lift it with fit_control=dict(stationarity=0), or use iGARCH.",
            BoundaryWarning,
        )


def warn_of_lost_scale(specification: Specification, found: Estimate) -> None:
    if found.unit != 1 and specification.model.implied(specification.layout):
        warn(
            f"As in R, {specification.model.name} leaves mu and omega in the units of the scaled "
            "data, so the fit is wrong. Use scale=0, with the data in percent if need be.",
            KnownFaultWarning,
        )


def warn_of_mistaken_betas(specification: Specification, found: Estimate) -> None:
    if not (names := found.mistaken_for_betas):
        return
    layout = specification.layout
    start = np.array([found.ranges[name].start for name in names])
    end = found.parameters.values[[layout.row_of[name] for name in names]]
    # The limits are on the least root, which is 1 over the radius.
    on_limits = spectral_radius(end) * np.array(specification.model.constraint_bounds(layout))
    is_held = spectral_radius(start) > 1 or (np.abs(on_limits - 1) < _NEARLY).any()
    if is_held or spectral_radius(found.parameters["beta"]) >= 1:
        effect = "has distorted the estimates" if is_held else "leaves the betas explosive"
        warn(
            f"As in R, eGARCH's stationarity constraint fell on {', '.join(names)}, not on the "
            f'betas, and {effect}. Use solver="global", which constrains the betas.',
            KnownFaultWarning,
        )


def warn_of_singularity() -> None:
    warn(
        "The Hessian cannot be inverted, so the standard errors are NaN; the estimates stand. "
        "Give the data in percent, or drop a term that is on a bound or redundant. "
        f"{EXACT_REMEDY}",
        StandardErrorWarning,
    )


def warn_of_steps(found: Estimate, names: list[str], steps: Steps) -> None:
    if "omega" not in names or found.ranges["omega"].lower < 0:
        return
    omega = found.parameters["omega"]
    (step,) = steps.first(omega)
    if step > omega[0] > 0:
        warn(
            f"The Hessian's step for omega is {step / omega[0]:.3g} times omega itself, as in R, "
            "so the standard errors may be far off. Give the data in percent, or use "
            f"numderiv_control=dict(hess_zero_tol=1e-20). {EXACT_REMEDY}",
            StandardErrorWarning,
        )
