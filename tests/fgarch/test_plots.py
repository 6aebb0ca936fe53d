import pickle

import numpy as np
import pytest
from matplotlib import pyplot
from numpy.testing import assert_allclose

from pyrugarch import ES, VaR, plot, predict, set_seed, tsdiag
from pyrugarch.errors import ArgumentError


def titles(figure):
    return [ax.get_title() for ax in figure.axes]


def test_all_sixteen_render(fit):
    figure = plot(fit)
    figure.canvas.draw()
    assert len(figure.axes) == 16
    assert titles(figure)[12] == "qnorm - QQ Plot"


def test_lines_hold_the_fit_on_its_dates(fit, dated):
    bands, risk = plot(fit, which=[3, 16]).axes
    assert_allclose(bands.lines[1].get_ydata(), dated.mean() + 2 * fit.sigma_t)
    assert_allclose([line.get_ydata() for line in risk.lines[:3]], [dated, -VaR(fit), -ES(fit)])
    assert (risk.lines[0].get_xdata() == dated.index).all()


def test_given_axes_are_used(fit):
    figure, ax = pyplot.subplots()
    assert plot(fit, 2, ax=ax) is figure
    assert ax.get_title() == "Conditional SD"


@pytest.mark.parametrize("which", [0, 17, "some"])
def test_unknown_plots(fit, which):
    with pytest.raises(ArgumentError, match="which"):
        plot(fit, which)


def test_forecast_plot(fit, returns):
    found = predict(fit, 5, plot=True, nx=40, crit_val=2)
    past, *ahead = (line.get_ydata() for line in pyplot.gca().lines)
    assert_allclose(past[:-1], returns[-40:])
    assert_allclose(ahead, found[["meanForecast", "lowerInterval", "upperInterval"]].T)


def test_tsdiag_chooses_and_arranges(fit):
    default = tsdiag(fit, gof_lag=7).figure
    assert titles(default) == titles(plot(fit, [10, 11, 13]))
    assert len(default.axes[0].collections[0].get_segments()) == 8
    assert len(tsdiag(fit, plot=True).figure.axes) == 7
    wide = tsdiag(fit, layout=[np.array([[1, 2], [3, 3]])]).figure.axes[2]
    assert wide.get_subplotspec().colspan == range(2)
    with pytest.raises(ArgumentError, match="1 to 3"):
        tsdiag(fit, layout={"mat": [[1, 2]]})


def test_tsdiag_without_plots_has_its_tests(fit):
    set_seed(1)
    found = tsdiag(fit, plot=False)
    assert found.figure is None
    assert not pyplot.get_fignums()
    assert found.residuals.equals(fit.residuals(standardize=True))
    assert (found.gof_composite["p.value"] < 1e-3).all()
    set_seed(1)
    assert str(pickle.loads(pickle.dumps(tsdiag(fit)))) == str(found)
