"""The pairs of skewness and kurtosis that a distribution can reach."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from pyrugarch._engine.distributions import DISTRIBUTIONS, Distribution, ShapeParameters
from pyrugarch._numerics.spline import fmm_spline
from pyrugarch._numerics.uniroot import uniroot
from pyrugarch._plotting.panels import Target, draw_panels
from pyrugarch._rlang.arguments import as_count, as_flag, as_number, choose, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.choices import DomainDistribution
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.ranges import RANGES
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.distributions.plots import draw_domain
from pyrugarch.rugarch.distributions.slot_types import MomentDomain

_FAMILIES = {"nig": "nig", "hyp": "ghyp", "ghyp": "ghyp", "jsu": "jsu", "sstd": "sstd"}
_FIRST_KURTOSIS = 5.0
_LARGEST_SHAPE = 100.0
_LEAST_SHAPE_WITH_KURTOSIS = {"sstd": 4.1, "jsu": 0.5}
_MOST_POINTS = 10_000
_SEARCH_GRID = np.linspace(0, 2, 201)


@r_function
def skdomain(
    distribution: DomainDistribution = "nig",
    kurt_max: float = 30,
    n_points: int = 25,
    lambda_: float = 1,
    plot: bool = True,
    legend: object = None,
    *,
    ax: Target = None,
) -> MomentDomain:
    """Find the most skewness that a distribution allows at each kurtosis.

    A sample whose skewness lies beyond this limit cannot be matched by the family.

    Parameters
    ----------
    distribution : {"nig", "hyp", "ghyp", "jsu", "sstd"}
        The family. "hyp" is ghyp with a `lambda_` of 1.
    kurt_max : float
        The highest kurtosis to go to.
    n_points : int
        At how many values of the kurtosis, from 5 up, to find the limit. A spline joins them.
    lambda_ : float
        For ghyp: its second shape parameter.
    plot : bool
        Whether to draw the region.
    legend : optional
        As in R, None draws a legend, and any other value leaves it out.
    {common: ax}

    Returns
    -------
    mapping
        `Kurtosis`, and the most negative `Skewness` at each; the positive limit mirrors it.
        With `plot`, also the `figure`.

    Examples
    --------
    {examples: import}
    >>> domain = skdomain("nig", plot=False)
    >>> domain.Kurtosis[-1].item(), domain.Skewness[-1].round(3).item()
    (30.0, -4.019)
    """
    name = choose(distribution, _FAMILIES, "distribution")
    boundary = _Boundary(
        DISTRIBUTIONS[_FAMILIES[name]], as_number(lambda_, "lambda_") if name == "ghyp" else 1.0
    )
    largest, least = as_number(kurt_max, "kurt_max"), float(boundary.kurtosis(0.0))
    if largest <= least:
        raise ArgumentError(f"kurt_max must be above {least:g} for {name}, not {quoted(kurt_max)}.")
    count = as_count(n_points, "n_points", least=1, limit=_MOST_POINTS)

    knots, limits = _limits(boundary, np.linspace(_FIRST_KURTOSIS, largest, count))
    kurtosis = np.linspace(knots[0], knots[-1], 3 * (count + 1))
    skewness = fmm_spline(knots, -limits)(kurtosis)
    domain = RList(Kurtosis=kurtosis, Skewness=skewness)
    if not as_flag(plot, "plot"):
        return cast(MomentDomain, domain)
    label = name if legend is None else None
    figure = draw_panels([lambda ax: draw_domain(ax, kurtosis, skewness, largest, label)], ax=ax)
    return cast(MomentDomain, domain | {"figure": figure})


@dataclass(frozen=True)
class _Boundary:
    """The bounds of the parameters, on which the most skewed members of each kurtosis lie.

    From place 0 to 1 the skew rises to its bound, and from 1 to 2 the shape falls to its own.
    """

    family: Distribution
    lambda_: float

    def shape_parameters(self, place: Any) -> ShapeParameters:
        name, ranges = self.family.name, RANGES[self.family.name]
        symmetric = 1.0 if name == "sstd" else 0.0
        skew = symmetric + np.minimum(place, 1) * (ranges["skew"].upper - symmetric)
        least_shape = _LEAST_SHAPE_WITH_KURTOSIS.get(name, ranges["shape"].lower)
        shape = _LARGEST_SHAPE * (least_shape / _LARGEST_SHAPE) ** np.maximum(place - 1, 0)
        return ShapeParameters(skew, shape, self.lambda_)

    def kurtosis(self, place: Floats | float) -> Floats:
        return np.asarray(self.family.excess_kurtosis(self.shape_parameters(place))) + 3

    def place_of(self, kurtosis: float, end: float) -> float:
        return uniroot(lambda place: float(self.kurtosis(place)) - kurtosis, 0.0, end, 1e-13)


def _limits(boundary: _Boundary, levels: Floats) -> tuple[Floats, Floats]:
    """The knots of R's spline: the nearly normal member, and one for each level within reach."""
    on_grid = boundary.kurtosis(_SEARCH_GRID)
    end, least, most = _SEARCH_GRID[on_grid.argmax()], on_grid[0], on_grid.max()
    # R looks for each level plus the excess of the first member. Only for ghyp does it say so.
    excess = least - 3
    targets = np.unique(np.minimum(levels + excess, most))
    places = np.array([boundary.place_of(target, end) for target in targets.tolist()])
    knots = (
        targets
        if boundary.family.name == "ghyp"
        else np.where(targets < most, targets - excess, most)
    )
    return np.append(least, knots), np.append(
        0.0, boundary.family.skewness(boundary.shape_parameters(places))
    )
