"""Estimates of a density, with the defaults of R's `hist` and `density`."""

import math

import numpy as np

from pyrugarch._support.typing import Floats

DENSITY_POINTS = 512
_MARGIN_IN_BANDWIDTHS = 3
# R's `pretty` moves on to the next round width once the ideal one passes these.
_ROUND_WIDTHS, _THRESHOLDS = (1, 2, 5, 10), (1.4, 2.8, 7.0)


def scott_breaks(x: Floats) -> Floats:
    """The edges of `hist(x, breaks = "Scott")`: Scott's (1979) classes, between round numbers."""
    low, high = x.min(), x.max()
    classes = math.ceil((high - low) / (3.5 * x.std(ddof=1) * len(x) ** (-1 / 3)))
    ideal = (high - low) / classes
    power = 10.0 ** math.floor(math.log10(ideal))
    width = power * _ROUND_WIDTHS[int(np.searchsorted(_THRESHOLDS, ideal / power))]
    return width * np.arange(math.floor(low / width), math.ceil(high / width) + 1, dtype=float)


def kernel_density(x: Floats) -> tuple[Floats, Floats]:
    """The points and heights of `density(x, kernel = "epanechnikov")`, without R's binning."""
    x = np.sort(x)
    bandwidth = silverman_bandwidth(x)
    margin = _MARGIN_IN_BANDWIDTHS * bandwidth
    points = np.linspace(x[0] - margin, x[-1] + margin, DENSITY_POINTS)
    # The bandwidth is the kernel's standard deviation.
    reach = math.sqrt(5) * bandwidth
    starts, stops = np.searchsorted(x, [points - reach, points + reach])
    weights = [
        np.sum(1 - ((x[start:stop] - point) / reach) ** 2)
        for point, start, stop in zip(points, starts, stops, strict=True)
    ]
    return points, 0.75 * np.array(weights) / (reach * len(x))


def silverman_bandwidth(x: Floats) -> float:
    """Silverman (1986), equation 3.31. As in R, values without a spread go by their size."""
    first, third = np.quantile(x, [0.25, 0.75])
    deviation = x.std(ddof=1) if np.ptp(x) else 0.0
    spread = min(deviation, (third - first) / 1.34) or deviation or abs(x[0]) or 1.0
    return 0.9 * spread * len(x) ** -0.2
