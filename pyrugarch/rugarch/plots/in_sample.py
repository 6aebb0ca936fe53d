"""The twelve plots of a fit, and of a filter."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np

from pyrugarch._plotting.panels import (
    BLUE,
    MathText,
    Target,
    Which,
    default_max_lag,
    draw_acf,
    draw_ccf,
    draw_curve,
    draw_histogram,
    draw_qq,
)
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.printing import as_character, r_round, signif
from pyrugarch._support.choices import DistributionName
from pyrugarch._support.typing import Floats
from pyrugarch.rugarch.distributions import ddist, qdist
from pyrugarch.rugarch.plots.charts import PALE, RED, Chart, Line, draw_charts, draw_lines
from pyrugarch.rugarch.plots.densities import scott_breaks

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from numpy.typing import ArrayLike

    from pyrugarch._univariate.data import Dataset

_LEAST_DENSITY_AXIS = 0.6
_BAR_SHARE = 0.55


class SampleSeries(Protocol):
    """What a fit or a filter works out from its slots."""

    @property
    def _dataset(self) -> Dataset: ...

    def sigma(self) -> pd.Series[float]: ...

    def residuals(self, standardize: bool = False) -> pd.Series[float]: ...

    def quantile(self, probs: ArrayLike) -> pd.DataFrame: ...

    def newsimpact(self, z: ArrayLike | None) -> Mapping[str, Any]: ...


def plot_fit(result: SampleSeries, slots: RList, which: Which = "ask", ax: Target = None) -> Figure:
    """R's `plot` of a `uGARCHfit`; see that class's method for the panels."""
    charts = _charts(result, slots["model"], slots["fit"], "Conditional SD (vs |returns|)")
    return draw_charts(charts, slots["model"], which, ax)


def plot_filter(
    result: SampleSeries, slots: RList, which: Which = "ask", ax: Target = None
) -> Figure:
    """R's `plot` of a `uGARCHfilter`; see that class's method for the panels."""
    charts = _charts(result, slots["model"], slots["filter"], "Conditional Sigma (vs |returns|)")
    return draw_charts(charts, slots["model"], which, ax)


def _charts(result: SampleSeries, model: RList, slot: RList, volatility_title: str) -> list[Chart]:
    z = np.asarray(result.residuals(standardize=True), np.float64)
    x = model["modeldata"]["data"][: len(z)]
    times, sigma = result.sigma().index, np.asarray(result.sigma(), np.float64)
    name, shape_arguments = model["modeldesc"]["distribution"], _shape_arguments(slot["ipars"])
    returns = Line(times, x, BLUE)
    bands = [returns, Line(times, 2 * sigma, RED), Line(times, -2 * sigma, RED)]
    volatility = [Line(times, np.abs(x), PALE), Line(times, sigma, BLUE)]
    cross = partial(_draw_bars, partial(draw_ccf, x=x * x, y=x, max_lag=default_max_lag(len(x))))
    of_shocks = [
        _density(z, name, shape_arguments),
        _quantiles(z, name, shape_arguments),
        _acf("Standardized Residuals", z),
        _acf("Squared Standardized Residuals", z * z),
    ]
    if not (np.isfinite(z).all() and np.ptp(z)):
        obstacle = "these parameters make the standardized residuals infinite, NaN or constant."
        of_shocks = [replace(chart, obstacle=obstacle) for chart in of_shocks]
    over_time = partial(Chart, xlabel="Time", ylabel="Returns")
    return [
        over_time("Series with 2 Conditional SD Superimposed", draw=partial(draw_lines, bands)),
        over_time("Series with 1% VaR Limits", draw=partial(_draw_limits, result, returns)),
        Chart(volatility_title, "Time", "Volatility", partial(draw_lines, volatility)),
        _acf("Observations", x),
        _acf("Squared Observations", x * x),
        _acf("Absolute Observations", np.abs(x)),
        Chart("Cross-Correlations of\nSquared vs Actual Observations", "lag", "ACF", cross),
        *of_shocks,
        _news_impact(result),
    ]


def _shape_arguments(parameters: pd.DataFrame) -> dict[str, Any]:
    """The arguments of `ddist` and `qdist`."""
    levels = parameters["Level"]
    return {"lambda_": levels["ghlambda"], "skew": levels["skew"], "shape": levels["shape"]}


def _draw_limits(result: SampleSeries, returns: Line, ax: Axes) -> None:
    lower, upper = result.quantile((0.01, 0.99)).to_numpy().T
    times = returns.times
    draw_lines([returns, Line(times, lower, RED), Line(times, upper, "limegreen")], ax)


def _acf(subject: str, values: Floats) -> Chart:
    draw = partial(_draw_bars, partial(draw_acf, x=values, first_lag=1))
    return Chart(f"ACF of {subject}", "lag", "ACF", draw)


def _draw_bars(draw_correlations: Callable[[Axes], None], ax: Axes) -> None:
    """rugarch widens the usual spikes to bars, and colours them by their sign."""
    draw_correlations(ax)
    spikes: Any = ax.collections[-1]
    heights = np.array([path.vertices[-1, 1] for path in spikes.get_paths()])
    points_across = 72 * ax.bbox.width / ax.figure.dpi
    spikes.set_linewidth(_BAR_SHARE * points_across / (len(heights) + 1))
    spikes.set_color(np.where(heights < 0, "orange", BLUE).tolist())


def _density(z: Floats, name: DistributionName, shape_arguments: dict[str, Any]) -> Chart:
    mean, median = float(np.mean(z)), float(np.median(z))

    def draw(ax: Axes) -> None:
        breaks: Any = scott_breaks(z)
        draw_histogram(ax, z, bins=breaks, color="silver")
        curve = partial(draw_curve, ax, low=breaks[0], high=breaks[-1])
        curve(lambda s: np.asarray(ddist("norm", s)), color="blue", label="normal Density")
        fitted = f"{name} (0,1) Fitted Density"
        curve(lambda s: np.asarray(ddist(name, s, **shape_arguments)), color="orange", label=fitted)
        ax.axvline(mean, color="red")
        ax.axvline(median, color="darkgreen")
        ax.set_ylim(0, max(_LEAST_DENSITY_AXIS, ax.get_ylim()[1]))

    note = f"Median: {as_character(r_round(median, 2))}\nMean: {as_character(signif(mean, 3))}"
    title = "Empirical Density of Standardized Residuals"
    return Chart(title, "zseries", "Probability", draw, note)


def _quantiles(z: Floats, name: DistributionName, shape_arguments: dict[str, Any]) -> Chart:
    draw = partial(draw_qq, x=z, quantile=lambda p: np.asarray(qdist(name, p, **shape_arguments)))
    return Chart(f"{name} - QQ Plot", "Theoretical Quantiles", "Sample Quantiles", draw)


def _news_impact(result: SampleSeries) -> Chart:
    def draw(ax: Axes) -> None:
        ax.plot(curve["zx"], curve["zy"], color=BLUE, linewidth=2)

    chart = Chart("News Impact Curve", "", "", draw)
    variance = result._dataset.specification.model
    reach = np.abs(result.residuals().to_numpy()).max()
    if not variance.has_unconditional_variance:
        obstacle = f"{variance.name} has no unconditional variance, and so no news impact curve."
        return replace(chart, obstacle=obstacle)
    if not np.isfinite(reach):
        return replace(chart, obstacle="these parameters make the residuals infinite or NaN.")
    curve = result.newsimpact(None)
    if not np.ptp(curve["zx"]):
        # R rounds the lowest residual to two places, which leaves small returns a single point.
        curve = result.newsimpact(np.linspace(-reach, reach, len(curve["zx"])))
    if not np.isfinite(curve["zy"]).any():
        obstacle = "these parameters give no unconditional variance, and so no news impact curve."
        return replace(chart, obstacle=obstacle)
    return replace(chart, xlabel=_mathtext(curve["xexpr"]), ylabel=_mathtext(curve["yexpr"]))


def _mathtext(expression: str) -> str:
    r"""R's `sigma[t]^2` becomes `$\sigma_{t}^2$`."""
    typeset = re.sub(r"(\w+)\[(.+?)\](\^\d)?", r"$\1_{\2}\3$", expression)
    return MathText(re.sub(r"\$(sigma|epsilon)", r"$\\\1", typeset))
