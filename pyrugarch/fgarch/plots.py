"""The plots of fGarch: sixteen of a fit, and one of a forecast."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from pyrugarch._plotting.figures import new_figure
from pyrugarch._plotting.panels import (
    GREY,
    Panel,
    Target,
    default_max_lag,
    draw_acf,
    draw_ccf,
    draw_panels,
    draw_qq,
    draw_series,
    grid,
    label,
    zero_line,
)
from pyrugarch._support.typing import Floats, Ints

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The colours 2 to 5 of R's palette.
_RED, _GREEN, _BLUE, _CYAN = "#DF536B", "#61D04F", "#2297E6", "#28E2E5"
_INCHES_PER_CELL = (4.4, 3.0)


class FitPlotData(NamedTuple):
    """What the plots of a fit show."""

    labels: pd.Index[Any]
    x: Floats
    residuals: Floats
    sigma: Floats
    distribution: str
    quantile: Callable[[Floats], Floats]
    value_at_risk: Callable[[], Floats]
    expected_shortfall: Callable[[], Floats]


def fit_panels(fit: FitPlotData, max_lag: int | None = None) -> list[Panel]:
    """In the order of R's menu."""
    x, sigma, z = fit.x, fit.sigma, fit.residuals / fit.sigma
    lag = default_max_lag(len(x)) if max_lag is None else max_lag
    line, acf, ccf = partial(_line, fit.labels), partial(_acf, lag), partial(_ccf, lag)
    bands = (lambda: x.mean() + 2 * sigma, GREY), (lambda: x.mean() - 2 * sigma, GREY)
    risk = (lambda: -fit.value_at_risk(), "red")
    shortfall = (lambda: -fit.expected_shortfall(), "blue")
    return [
        line("Time Series", "x", x),
        line("Conditional SD", "x", sigma),
        line("Series with 2 Conditional SD Superimposed", "x", x, *bands),
        acf("ACF of Observations", x),
        acf("ACF of Squared Observations", x * x),
        ccf(x),
        line("Residuals", "res", fit.residuals),
        line("Conditional SD's", "xcsd", sigma),
        line("Standardized Residuals", "sres", z),
        acf("ACF of Standardized Residuals", z),
        acf("ACF of Squared Standardized Residuals", z * z),
        # R's menu promises standardised residuals here, and its plot has the raw ones.
        ccf(fit.residuals),
        partial(_qq, fit.distribution, fit.quantile, z),
        line("Series with -VaR Superimposed", "x", x, risk),
        line("Series with -ES Superimposed", "x", x, shortfall),
        line("Series with -VaR & -ES Superimposed", "x", x, risk, shortfall),
    ]


def _line(
    labels: pd.Index[Any],
    title: str,
    name: str,
    values: Floats,
    *overlays: tuple[Callable[[], Floats], str],
) -> Panel:
    def draw(ax: Axes) -> None:
        draw_series(ax, labels, values)
        for overlay, color in overlays:
            draw_series(ax, labels, overlay(), color=color)
        zero_line(ax)
        grid(ax)
        label(ax, title, "Index", name)

    return draw


def _acf(max_lag: int, title: str, values: Floats) -> Panel:
    def draw(ax: Axes) -> None:
        draw_acf(ax, values, max_lag)
        label(ax, title, "Lags", "ACF")

    return draw


def _ccf(max_lag: int, values: Floats) -> Panel:
    def draw(ax: Axes) -> None:
        draw_ccf(ax, values * values, values, max_lag)
        label(ax, "Cross Correlation", "Lags", "ACF")

    return draw


def _qq(distribution: str, quantile: Callable[[Floats], Floats], z: Floats, ax: Axes) -> None:
    draw_qq(ax, z, quantile)
    grid(ax)
    label(ax, f"q{distribution} - QQ Plot", "Theoretical Quantiles", "Sample Quantiles")


def draw_forecast(
    past: Floats, mean: Floats, errors: Floats, multiples: Floats, ax: Target
) -> None:
    """The latest observations, and the forecast between its two `multiples` of the `errors`."""

    def draw(ax: Axes) -> None:
        before, ahead = np.split(np.arange(1, len(past) + len(mean) + 1), [len(past)])
        ends = mean + np.outer(multiples, errors)
        ax.plot([*before, ahead[0]], [*past, mean[0]], color="black", linewidth=0.8)
        marker = "o" if len(mean) == 1 else None
        ax.plot(ahead, mean, color=_RED, marker=marker, label=r"$\hat{X}_{t+h}$")
        for end, multiple, color in zip(ends, multiples, (_GREEN, _BLUE), strict=True):
            name = rf"$\hat{{X}}_{{t+h}} {round(multiple, 3):+g}\sqrt{{MSE}}$"
            ax.plot(ahead, end, color=color, marker=marker, label=name)
        ax.fill_between(ahead, ends[0], ends[1], color=_CYAN, alpha=0.25, linewidth=0)
        ax.legend(loc="lower left", fontsize="small")
        grid(ax)
        label(ax, "Prediction with confidence intervals", "Index", "x")

    draw_panels([draw], 1, ax)


def arranged_axes(matrix: Ints) -> list[Axes]:
    """R's `layout`: axes 1, 2, ... on a new figure, each over the cells that hold its number."""
    (rows, columns), (width, height) = matrix.shape, _INCHES_PER_CELL
    figure = new_figure(width * columns, height * rows)
    cells = figure.add_gridspec(rows, columns)
    places = [np.nonzero(matrix == number) for number in range(1, matrix.max() + 1)]
    return [
        figure.add_subplot(cells[i.min() : i.max() + 1, j.min() : j.max() + 1]) for i, j in places
    ]
