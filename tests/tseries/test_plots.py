import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

from pyrugarch import arma, garch, plot
from pyrugarch.errors import ArgumentError

matplotlib.use("Agg")


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    pyplot.close("all")


@pytest.fixture(scope="module")
def fit(returns):
    dated = pd.Series(returns, pd.bdate_range("1984-01-03", periods=len(returns)))
    return garch(dated, series="DEM", trace=False)


def titles(figure):
    return [ax.get_title() for ax in figure.axes]


def test_garch_has_the_panels_of_r(fit):
    figure = plot(fit)
    figure.canvas.draw()
    charts = ["", "Histogram of ", "Q-Q Plot of ", "ACF of Squared "]
    assert titles(figure) == [chart + name for chart in charts for name in ("DEM", "Residuals")]
    np.testing.assert_array_equal(figure.axes[1].lines[0].get_ydata(), fit.residuals)
    assert sum(bar.get_height() for bar in figure.axes[3].patches) == fit.residuals.count()


def test_partial_autocorrelations_solve_the_yule_walker_equations(returns):
    figure = arma(np.abs(returns)).plot(which=[3, 5])
    assert titles(figure) == ["ACF of x", "PACF of x"]
    acf, pacf = (np.array(ax.collections[0].get_segments())[:, 1, 1] for ax in figure.axes)
    lags = np.arange(6)
    assert pacf[5] == pytest.approx(np.linalg.solve(acf[abs(lags - lags[:, None])], acf[1:7])[-1])


def test_draws_on_given_axes(fit):
    figure, ax = pyplot.subplots()
    assert plot(fit, which=6, ax=ax) is figure
    assert titles(figure) == ["Q-Q Plot of Residuals"]
    with pytest.raises(ArgumentError, match="cannot be used with ax"):
        plot(fit, ask=True, ax=ax)


def test_ask_shows_two_panels_at_a_time(fit, monkeypatch):
    shown = []
    monkeypatch.setattr(pyplot, "show", lambda: shown.append(titles(pyplot.gcf())))
    last = plot(fit, ask=True)
    assert [len(page) for page in [*shown, titles(last)]] == [2, 2, 2, 2]
