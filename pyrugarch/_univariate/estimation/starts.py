"""Where rugarch starts each parameter, and how it bounds it. Its estimates depend on both."""

import math
from collections.abc import Callable, Iterable, Mapping

import numpy as np

from pyrugarch._engine.arima import conditional_arma, exact_arma
from pyrugarch._engine.hurst import hurst_exponent
from pyrugarch._engine.parameters import Parameters
from pyrugarch._numerics.linear_algebra import least_squares
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.estimation.solvers import SEARCH_SOLVERS
from pyrugarch._univariate.models.base import TINY, policy_of
from pyrugarch._univariate.ranges import RANGES, Range
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn

UserBounds = Mapping[str, tuple[float, float]]

# The lags of these blocks share one start between them.
_SHARING = ("alpha", "beta", "gamma", "eta1", "eta2")
# A start that is moved inside its bounds goes this share of the way across, or of its own size.
_INSIDE = 0.1


def effective_bounds(s: Specification, solver: str) -> UserBounds:
    """Those of the user's bounds that R's solvers keep to. The solvers that R lacks keep to all."""
    ignored = [name for name in s.model.with_ignored_bounds(s.layout) if name in s.bounds]
    if not ignored or solver in SEARCH_SOLVERS:
        return s.bounds
    warn(
        f"As in R, {s.model.name} ignores setbounds for {', '.join(ignored)}. Use "
        'solver="global", which keeps to them, or setfixed.',
        IgnoredArgumentWarning,
    )
    return {name: pair for name, pair in s.bounds.items() if name not in ignored}


def starting_ranges(
    dataset: Dataset, unit: float, bounds: UserBounds, pilot_sigma: Callable[[], Floats]
) -> dict[str, Range]:
    """The range of each parameter in the model. The returns have been divided by `unit`.

    `pilot_sigma` fits the model without its premium for risk.
    """
    s, layout = dataset.specification, dataset.specification.layout
    ranges = policy_of(s).mean_ranges(dataset, _mean_ranges(dataset, pilot_sigma))
    blocks = policy_of(s).ranges(dataset, dataset.variance) | RANGES[s.distribution]
    for block, (start, lower, upper) in blocks.items():
        for name in layout.names_in(block):
            share = layout.size(block) if block in _SHARING else 1
            ranges[name] = Range(start / share, lower, upper)
    if missing := [name for name in s.free if name not in ranges]:
        raise TypeError(f"The ranges of {s.model.name} give no start and bounds for {missing[0]}.")

    for name, (lower, upper) in bounds.items():
        if name in ranges:
            size = unit ** _power_of_unit(s, name, ranges)
            ranges[name] = _narrowed(name, ranges[name], lower / size, upper / size)
    for name, start in policy_of(s).chosen_starts(s).items():
        ranges[name] = ranges[name]._replace(
            start=start / unit if name in ("mu", "omega") else start
        )
    return ranges | {name: Range(v, v, v) for name, v in s.without_implied().fixed.items()}


def outside_bounds(ranges: Mapping[str, Range]) -> list[str]:
    """The free parameters whose start is not strictly inside their bounds."""
    return [
        name
        for name, (start, lower, upper) in ranges.items()
        if lower < upper and not lower < start < upper
    ]


def moved_inside(ranges: dict[str, Range], names: Iterable[str]) -> dict[str, Range]:
    """With each start of `names` that its bounds exclude a little way inside the nearer one."""
    moved = {}
    for name in outside_bounds({name: ranges[name] for name in names if name in ranges}):
        start, lower, upper = ranges[name]
        nearer, inwards = (lower, 1) if start <= lower else (upper, -1)
        step = _INSIDE * min(upper - lower, max(abs(nearer), abs(start)) or 1.0)
        moved[name] = Range(nearer + inwards * step, lower, upper)
    return ranges | moved


def _power_of_unit(s: Specification, name: str, ranges: Mapping[str, Range]) -> float:
    """The parameter is in the unit of the data to this power."""
    if name == s.layout.label("omega"):
        starts = s.values({other: each.start for other, each in ranges.items()})
        return s.model.power(Parameters(s.layout, starts))
    return float(any(name in s.layout.names_in(block) for block in ("mu", "mxreg")))


def _narrowed(name: str, default: Range, lower: float, upper: float) -> Range:
    lower = default.lower if math.isnan(lower) else lower
    upper = default.upper if math.isnan(upper) else upper
    if lower >= upper:
        raise ArgumentError(f"The bounds of {name}, {lower:g} and {upper:g}, leave it no room.")
    return Range(default.start, lower, upper)


def _mean_ranges(dataset: Dataset, pilot_sigma: Callable[[], Floats]) -> dict[str, Range]:
    s, x = dataset.specification, dataset.returns
    reach = 100 * abs(dataset.mean) or 0.5
    ar_reach, ma_reach = (1.0 if order == 1 else 4.0 for order in s.arma_order)
    bounds = {
        "mu": (-reach, reach),
        "ar": (TINY - ar_reach, TINY + ar_reach),
        "ma": (TINY - ma_reach, TINY + ma_reach),
        "arfima": (TINY, 0.5),
        "archm": (-10.0, 10.0),
        "mxreg": (-100.0, 100.0),
    }
    starts = _mean_starts(dataset, pilot_sigma)
    if s.arfima:
        starts["arfima"] = [hurst_exponent(x) - 0.5]
    return {
        name: Range(float(starts[block][i]) if block in starts else 0.0, *bounds[block])
        for block in bounds
        for i, name in enumerate(s.layout.names_in(block))
    }


def _mean_starts(
    dataset: Dataset, pilot_sigma: Callable[[], Floats]
) -> dict[str, Floats | list[float]]:
    s, x = dataset.specification, dataset.returns
    design = dataset.mean_regressors.copy()
    if s.scaled_regressors:
        design[:, -s.scaled_regressors :] *= x.std(ddof=1)
    needs_premium = s.in_mean_power and "archm" not in s.start
    if needs_premium:
        design = np.column_stack([design, pilot_sigma() ** s.in_mean_power])

    if any(s.arma_order):
        estimator = exact_arma if needs_premium else conditional_arma
        arma = estimator(x, *s.arma_order, s.include_mean, design if design.size else None)
        slopes = np.nan_to_num(arma.regression)
        premium = slopes[-1:] if needs_premium else [0.0]
        return {
            "mu": [arma.intercept],
            "ar": arma.ar,
            "ma": arma.ma,
            "mxreg": slopes,
            "archm": premium,
        }
    if s.in_mean_power and not needs_premium:
        return {}
    if not design.size:
        return {"mu": [dataset.mean]}
    # Without a premium, rugarch regresses on a constant even if the model has none.
    if s.include_mean or not needs_premium:
        design = np.column_stack([np.ones(len(x)), design])
    estimates = np.nan_to_num(least_squares(design, x).coefficients)
    slopes = estimates[int(s.include_mean or not needs_premium) :]
    return {"mu": estimates[:1], "mxreg": slopes, "archm": slopes[-1:]}
