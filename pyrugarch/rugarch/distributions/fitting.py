"""Maximum likelihood estimates of a distribution from independent values."""

import math
import time
from collections.abc import Mapping
from typing import Any, cast

from pyrugarch._engine.distributions.iid_likelihood import sample_objective
from pyrugarch._optimize.gosolnp import solnp_trace
from pyrugarch._optimize.solnp import Bounds, Progress, SolnpControl, SolnpResult, solnp
from pyrugarch._optimize.solnp_control import solnp_control, solnp_defaults, solnp_list
from pyrugarch._rlang.arguments import as_flag, match_options, named_values, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support.choices import DistributionName
from pyrugarch._support.inputs import read_series, require_length
from pyrugarch._support.inputs.series import require_variation
from pyrugarch._univariate.ranges import Range
from pyrugarch.errors import ConvergenceWarning, DataError, warn
from pyrugarch.rugarch.distributions.families import family_named
from pyrugarch.rugarch.distributions.slot_types import FittedDistribution

_INF = math.inf
_NIG_SKEW = Range(0.0, -0.999, 0.999)

# These are not the starts and bounds of a GARCH fit.
_RANGES: dict[str, dict[str, Range]] = {
    "norm": {},
    "snorm": {"skew": Range(1.0, 0.0, _INF)},
    "std": {"shape": Range(4.0, 2.01, _INF)},
    "sstd": {"skew": Range(1.5, 0.1, _INF), "shape": Range(4.0, 2.01, _INF)},
    "ged": {"shape": Range(2.0, 0.0, _INF)},
    "sged": {"skew": Range(1.0, 0.0, _INF), "shape": Range(2.0, 0.0, _INF)},
    "nig": {"skew": _NIG_SKEW, "shape": Range(1.0, 0.1, 25.0)},
    "ghyp": {"skew": _NIG_SKEW, "shape": Range(0.5, 0.1, 25.0), "lambda": Range(-2.0, -4.0, 4.0)},
    "jsu": {"skew": Range(1.0, -20.0, 20.0), "shape": Range(0.5, 0.1, 100.0)},
    "ghst": {"skew": Range(0.2, -10.0, 10.0), "shape": Range(8.0, 4.001, 25.0)},
}
# The largest size of mu, and the least and largest sigma.
_SCALES = {"nig": (200.0, 1e-12, 400.0), "ghyp": (200.0, 1e-12, 400.0), "ghst": (5.0, 1e-10, 10.0)}

# For ghst alone, rugarch leaves the defaults to Rsolnp.
_GHST_CONTROL = {
    **solnp_defaults(has_controls=True),
    "outer_iter": 400,
    "inner_iter": 800,
    "delta": 1e-7,
    "trace": 1,
}


@r_function
def fitdist(
    distribution: DistributionName = "norm", x: object = None, control: Mapping[str, Any] = RList()
) -> FittedDistribution:
    """Fit one of rugarch's distributions to independent values, by maximum likelihood.

    Parameters
    ----------
    {distribution: distribution}
    x : array_like
        The sample.
    control : dict, optional
        The settings of the solver solnp: `tol`, `delta`, `rho`, `outer_iter`, `inner_iter` and
        `trace`.

    Returns
    -------
    mapping
        The solver's result. `pars` has the estimates, the last of `values` is the negative
        log-likelihood, and `convergence` is 0 after a success.

    Examples
    --------
    {examples: import}
    >>> fitdist("norm", [1.0, 2.0, 4.0, 5.0]).pars.round(3).to_dict()
    {'mu': 3.0, 'sigma': 1.581}
    """
    family = family_named(distribution)
    values = read_series(x, "x").values
    require_variation(values, "x")
    ranges = _ranges(family.name, float(values.mean()), float(values.std(ddof=1)))
    require_length(len(values), len(ranges), f"a fit of {family.name}", "x")
    settings, trace = _read_control(control, family.name)
    start, lower, upper = zip(*ranges.values(), strict=True)

    began = time.perf_counter()
    progress: list[Progress] = []
    objective, bounds = sample_objective(family, values), Bounds(lower, upper)
    run = solnp(objective, start, bounds, control=settings, report=progress.append)
    if trace:
        print(solnp_trace(progress, run.convergence), end="")
    _warn_of_failure(run)
    result = solnp_list(run, list(ranges), time.perf_counter() - began)
    # In R, only this second entry has the names.
    return cast(
        FittedDistribution, result | {"par": result.pars} if family.name == "ghst" else result
    )


def _ranges(name: str, mean: float, sd: float) -> dict[str, Range]:
    furthest, least, largest = _SCALES.get(name, (_INF, 0.0, _INF))
    if not (abs(mean) < furthest and least < sd < largest):
        raise DataError(
            f"x has mean {mean:g} and standard deviation {sd:g}, but a fit of {name} keeps mu "
            f"within ±{furthest:g} and sigma between {least:g} and {largest:g}. Rescale x."
        )
    placement = {"mu": Range(mean, -furthest, furthest), "sigma": Range(sd, least, largest)}
    return placement | _RANGES[name]


def _read_control(control: object, name: str) -> tuple[SolnpControl, bool]:
    given = {key.lower(): value for key, value in named_values(control, "control").items()}
    defaults = _GHST_CONTROL if name == "ghst" else solnp_defaults(has_controls=bool(given))
    options = match_options(given, defaults, "control")
    return solnp_control(options), as_flag(options["trace"], "trace")


def _warn_of_failure(run: SolnpResult) -> None:
    if run.convergence:
        warn(
            f"fitdist() did not converge (code {run.convergence}). Try a larger outer_iter in "
            "control, or rescale x to a standard deviation near 1.",
            ConvergenceWarning,
        )
